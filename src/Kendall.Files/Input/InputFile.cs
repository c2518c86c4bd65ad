namespace Kendall.Files;

/// <summary>
/// A file to read: a path, standard input or any stream, or several as one. A stream that cannot seek is opened once.
/// Any other is opened again for each other reading that is tried.
/// </summary>
public sealed class InputFile
{
    private const int MostKept = 8 << 20;

    private readonly Func<Stream> open;

    // The start of a stream that cannot be opened again, and the bytes that it has given in all.
    private MemoryStream? kept;
    private long length;

    private InputFile(string name, string? path, string? input, Func<Stream> open) =>
        (Name, Path, Input, this.open, Parts) = (name, path, input, open, [this]);

    /// <summary>What messages and reports call the file.</summary>
    public string Name { get; }

    /// <summary>The path as it was typed, or null for standard input and uploads.</summary>
    public string? Path { get; }

    /// <summary>Your name for this input, such as <c>roster</c>. Notices and refusals of the file as a whole carry it.</summary>
    public string? Input { get; }

    /// <summary>The files that this one stands for, in the order given: itself, unless several are read as one.</summary>
    public IReadOnlyList<InputFile> Parts { get; private init; }

    /// <summary>Whether it can be read anew from its start, as a pipe cannot. That shows once it has been opened.</summary>
    internal bool CanRepeat => Parts.All(part => part.kept is null);

    /// <summary>The least share of a part's bytes that <see cref="Again"/> has.</summary>
    internal double KeptShare => Parts.Min(part => part.length > MostKept ? (double)MostKept / part.length : 1);

    /// <summary>Several files as one. Its name is singular, so that it can start any sentence about a file.</summary>
    public static InputFile Join(IReadOnlyList<InputFile> parts)
    {
        if (parts is [var only])
        {
            return only;
        }

        string others = parts.Count == 2 ? parts[1].Name : FormattableString.Invariant($"{parts.Count - 1:N0} more files");
        return new($"{parts[0].Name} (with {others})", null, parts[0].Input, parts[0].open) { Parts = parts };
    }

    /// <summary>The files at these paths, as one. A file that is given twice is refused.</summary>
    public static InputFile FromPaths(IReadOnlyList<string> paths, string? input = null)
    {
        var files = paths.Select(path => FromPath(path, input)).ToList();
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
                ? files.ConvertAll(file => new InputFile(Excerpt.Printable(file.Path ?? file.Name), file.Path, input, file.open))
                : files
        );
    }

    /// <summary>The file at a path, or standard input for <c>-</c>.</summary>
    public static InputFile FromPath(string path, string? input = null)
    {
        if (path == "-")
        {
            return new("standard input", null, input, Console.OpenStandardInput);
        }

        if (!File.Exists(path))
        {
            string problem = Directory.Exists(path) ? "is a folder" : "does not exist";
            throw new ReadException($"'{Excerpt.Printable(path)}' {problem}. Give the path of a file, or - for standard input.", input);
        }

        // A spreadsheet program may hold the file open while we read it.
        return new(Excerpt.Printable(System.IO.Path.GetFileName(path)), path, input, () =>
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0)
        );
    }

    /// <summary>The bytes of a stream, which is closed once it has been read.</summary>
    public static InputFile FromStream(string name, Func<Stream> open, string? input = null) =>
        new(Excerpt.Printable(name), null, input, open);

    /// <summary>What messages call a file inside this archive.</summary>
    internal InputFile Inner(string name) => new($"{Excerpt.Printable(name)} in {Name}", null, Input, open);

    /// <summary>The file to read once more. Of a pipe, that is only the start, which was kept.</summary>
    internal InputFile Again() =>
        Parts.Count > 1 ? Join([.. Parts.Select(part => part.Again())])
        : kept is { } start ? new(Name, null, Input, () => new MemoryStream(start.GetBuffer(), 0, (int)start.Length))
        : this;

    /// <summary>Takes the next bytes that were read.</summary>
    internal void Keep(ReadOnlySpan<byte> block)
    {
        kept?.Write(block[..(int)Math.Min(block.Length, MostKept - kept.Length)]);
        length += kept is null ? 0 : block.Length;
    }

    internal Stream Open()
    {
        try
        {
            var stream = open();
            (kept, length) = (stream.CanSeek ? null : new(), 0);
            return stream.CanRead ? stream : throw new IOException("Its stream is closed.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refuse($"cannot be opened: {error.Message}");
        }
    }

    /// <summary>
    /// A refusal whose sentence starts with the file's name, and which belongs to the file unless another input is at fault.
    /// </summary>
    internal ReadException Refuse(Phrase rest, string? input = null) => new($"{Name} {rest}", input ?? Input);
}
