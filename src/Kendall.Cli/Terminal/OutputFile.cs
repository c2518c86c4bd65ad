using Kendall.Cli.Input.Options;

namespace Kendall.Cli.Terminal;

/// <summary>
/// A file that the user asked for. It is written beside its place and then moved in, so it is never left half written.
/// What must not be replaced, such as a pipe, a device or a file that the shell has opened for us, is written to as it is.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly OptionSpec option;
    private readonly string quoted;
    private Func<Stream>? openInPlace;
    private DraftFile? draft;

    /// <summary>Checks, before any work is done, that the place is usable and is none of the command's other files.</summary>
    /// <param name="option">The option that names it.</param>
    /// <param name="typed">Its name.</param>
    /// <param name="taken">The paths of the inputs and of the other outputs. Null stands for standard input.</param>
    public OutputFile(OptionSpec option, string typed, IEnumerable<string?> taken)
    {
        (this.option, quoted) = (option, Excerpt.Quote(typed));
        Path = typed.Length > 0 && !typed.Contains('\0') ? typed : throw option.Refuse("Give the name of a file.");
        Guard(() => Check(taken));
    }

    public string Path { get; private set; }

    /// <summary>Whether what is written shows at once, and cannot be taken back.</summary>
    public bool IsInPlace => openInPlace is not null;

    public void Write(Action<Stream> write) =>
        Guard(() =>
        {
            using var stream = openInPlace?.Invoke() ?? (draft = new(Path)).Create();
            write(stream);
        });

    public void Commit() => Guard(() => draft?.Commit());

    public void Dispose() => draft?.Dispose();

    private static Func<Stream>? InPlace(string path, FileIdentity? identity)
    {
        Stream Open(FileMode mode) => new FileStream(path, mode, FileAccess.Write, FileShare.ReadWrite);

        if (identity is not FileIdentity file)
        {
            return IsDeviceByName(path) ? () => Open(FileMode.Open) : null;
        }

        // Opened anew, these would start from the top of a file, and not where the shell and our own printing have got to.
        if (file == FileIdentity.Of(FileIdentity.StandardOutput))
        {
            return Console.OpenStandardOutput;
        }

        if (file == FileIdentity.Of(FileIdentity.StandardError))
        {
            return Console.OpenStandardError;
        }

        if (!file.IsRegular)
        {
            return () => Open(FileMode.Open);
        }

        // Such as /dev/fd/3.
        bool isDescriptor = int.TryParse(System.IO.Path.GetFileName(path), out int descriptor) && file == FileIdentity.Of(descriptor);
        return isDescriptor ? () => Open(FileMode.Append) : null;
    }

    // For systems that tell no identity. Windows spells NUL and its pipes from \\.\ once their names are made whole.
    private static bool IsDeviceByName(string path) =>
        path.StartsWith(@"\\.\", StringComparison.Ordinal) || (path.StartsWith("/dev/", StringComparison.Ordinal) && File.Exists(path));

    // Follows links in every part of the path, so that a link is written through, and a file that is yet to be made has one name.
    private static string Resolved(string path)
    {
        var file = new FileInfo(System.IO.Path.TrimEndingDirectorySeparator(path));
        string target = ((file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true)) ?? file).FullName;
        return System.IO.Path.GetDirectoryName(target) is string folder
            ? System.IO.Path.Combine(Resolved(folder), System.IO.Path.GetFileName(target))
            : target;
    }

    // .NET takes ".." out of a path before it opens it, so the system is asked about that same path.
    private static FileIdentity? IdentityOf(string? path) =>
        path is null ? FileIdentity.Of(FileIdentity.StandardInput) : FileIdentity.Of(System.IO.Path.GetFullPath(path));

    private void Check(IEnumerable<string?> taken)
    {
        Path = System.IO.Path.GetFullPath(Path);
        openInPlace = InPlace(Path, IdentityOf(Path));
        Path = IsInPlace ? Path : Resolved(Path);
        if (Directory.Exists(Path) || !(IsInPlace || Directory.Exists(System.IO.Path.GetDirectoryName(Path))))
        {
            string problem = Directory.Exists(Path) ? "is a folder" : "is in a folder that does not exist";
            throw option.Refuse($"{quoted} {problem}. Give the path of a file in an existing folder.");
        }

        if (taken.Any(IsAlso))
        {
            throw option.Refuse($"{quoted} is already an input or an output of this command, and would be overwritten. Give another name.");
        }

        // Moving a draft in needs only the right to change the folder, so the file's own rights are checked here.
        if (!IsInPlace && File.Exists(Path))
        {
            if (new FileInfo(Path).IsReadOnly)
            {
                throw option.Refuse($"{quoted} is read-only. Give another name, or make it writable.");
            }

            File.OpenHandle(Path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
    }

    private bool IsAlso(string? other)
    {
        if (IdentityOf(Path) is FileIdentity file)
        {
            return file.IsRegular && file == IdentityOf(other);
        }

        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return !IsInPlace && other is not null && Resolved(other).Equals(Path, comparison);
    }

    private void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw option.Refuse($"{quoted} cannot be written: {error.Message}");
        }
    }
}
