namespace Kendall.Files;

/// <summary>A file that the user gave: a path, standard input or an upload. Its stream may be unseekable, and is opened once.</summary>
internal sealed class InputFile
{
    private readonly Func<Stream> open;

    private InputFile(string name, string? path, string? option, Func<Stream> open) =>
        (Name, Path, Option, this.open, Parts) = (name, path, option, open, [this]);

    /// <summary>What messages and reports call the file.</summary>
    public string Name { get; }

    /// <summary>The path as it was typed, or null for standard input and uploads.</summary>
    public string? Path { get; }

    /// <summary>The option that named the file, without its dashes.</summary>
    public string? Option { get; }

    /// <summary>The files that this one stands for, in the order given: itself, unless several are read as one.</summary>
    public IReadOnlyList<InputFile> Parts { get; private init; }

    /// <summary>Several files as one. Its name is singular, so that it can start any sentence about a file.</summary>
    public static InputFile Join(IReadOnlyList<InputFile> parts)
    {
        if (parts is [var only])
        {
            return only;
        }

        string others = parts.Count == 2 ? parts[1].Name : FormattableString.Invariant($"{parts.Count - 1:N0} more files");
        return new($"{parts[0].Name} (with {others})", null, parts[0].Option, parts[0].open) { Parts = parts };
    }

    public static InputFile FromPaths(IReadOnlyList<string> paths, string? option)
    {
        var files = paths.Select(path => FromPath(path, option)).ToList();
        var seen = new HashSet<string>();
        foreach (var file in files)
        {
            var info = file.Path is null ? null : new FileInfo(file.Path);
            if (!seen.Add(info is null ? "" : (info.ResolveLinkTarget(returnFinalTarget: true) ?? info).FullName))
            {
                throw file.Refuse($"is given twice, so its rows would count twice. Give each file once.");
            }
        }

        // Files of one name in several folders are told apart by their paths.
        bool namesRepeat = files.DistinctBy(file => file.Name).Count() < files.Count;
        return Join(
            namesRepeat
                ? files.ConvertAll(file => new InputFile(Excerpt.Printable(file.Path ?? file.Name), file.Path, option, file.open))
                : files
        );
    }

    public static InputFile FromPath(string path, string? option)
    {
        if (path == "-")
        {
            return new("standard input", null, option, Console.OpenStandardInput);
        }

        if (!File.Exists(path))
        {
            string problem = Directory.Exists(path) ? "is a folder" : "does not exist";
            throw new ReadException($"'{Excerpt.Printable(path)}' {problem}. Give the path of a file, or - for standard input.", option);
        }

        // A spreadsheet program may hold the file open while we read it.
        return new(Excerpt.Printable(System.IO.Path.GetFileName(path)), path, option, () =>
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0)
        );
    }

    public static InputFile FromStream(string name, Func<Stream> open, string? option = "file") =>
        new(Excerpt.Printable(name), null, option, open);

    /// <summary>What messages call a file inside this archive.</summary>
    public InputFile Inner(string name) => new($"{Excerpt.Printable(name)} in {Name}", null, Option, open);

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
    public ReadException Refuse(FormattableString rest, string? option = null) =>
        new($"{Name} {FormattableString.Invariant(rest)}", option ?? Option);
}
