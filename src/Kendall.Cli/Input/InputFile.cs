namespace Kendall.Cli.Input;

/// <summary>A file that the user gave: a path, standard input or an upload. Its stream may be unseekable, and is opened once.</summary>
internal sealed class InputFile
{
    private readonly Func<Stream> open;

    private InputFile(string name, string? path, string? option, Func<Stream> open) =>
        (Name, Path, Option, this.open) = (name, path, option, open);

    /// <summary>What messages and reports call the file.</summary>
    public string Name { get; }

    /// <summary>The path as it was typed, or null for standard input and uploads.</summary>
    public string? Path { get; }

    /// <summary>The option that named the file, without its dashes.</summary>
    public string? Option { get; }

    public static InputFile FromPath(string path, string? option)
    {
        if (path == "-")
        {
            return new("standard input", null, option, Console.OpenStandardInput);
        }

        if (!File.Exists(path))
        {
            string problem = Directory.Exists(path) ? "is a folder" : "does not exist";
            throw new InputException($"'{Excerpt.Printable(path)}' {problem}. Give the path of a file, or - for standard input.", option);
        }

        // A spreadsheet program may hold the file open while we read it.
        return new(Excerpt.Printable(System.IO.Path.GetFileName(path)), path, option, () =>
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0)
        );
    }

    public static InputFile FromStream(string name, Func<Stream> open, string? option = "file") =>
        new(Excerpt.Printable(name), null, option, open);

    public Stream Open()
    {
        try
        {
            return open();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refuse($"cannot be opened: {error.Message}");
        }
    }

    /// <summary>
    /// A refusal whose sentence starts with the file's name, and which belongs to the file unless another option is at fault.
    /// </summary>
    public InputException Refuse(FormattableString rest, string? option = null) =>
        new($"{Name} {FormattableString.Invariant(rest)}", option ?? Option);
}
