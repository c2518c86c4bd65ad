using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;

namespace Kendall.Cli.Terminal;

/// <summary>A file that the user asked for. It is written beside its place and then moved in, so it is never left half written.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly OptionSpec option;
    private readonly string typed;
    private string? draft;

    /// <summary>Checks, before any work is done, that the place is usable and is not one of the inputs.</summary>
    public OutputFile(OptionSpec option, string typed, IEnumerable<string?> taken)
    {
        (this.option, this.typed) = (option, Excerpt.Quote(typed));
        Path = typed.Length > 0 && !typed.Contains('\0') ? typed : throw option.Refuse("Give the name of a file.");
        Guard(() => Path = IsDevice ? typed : Resolved(typed));
        if (Directory.Exists(Path) || !Directory.Exists(System.IO.Path.GetDirectoryName(Path)))
        {
            throw option.Refuse(
                $"{this.typed} {(Directory.Exists(Path) ? "is a folder" : "is in a folder that does not exist")}. Give the path of a file in an existing folder."
            );
        }

        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        if (!IsDevice && taken.OfType<string>().Select(Resolved).Contains(Path, comparer))
        {
            throw option.Refuse(
                $"{this.typed} is already an input or an output of this command, and would be overwritten. Give another name."
            );
        }
    }

    public string Path { get; private set; }

    // /dev/null, /dev/stdout and a shell's >(…) must be written to, not replaced.
    private bool IsDevice => Path.StartsWith("/dev/", StringComparison.Ordinal) && !Path.StartsWith("/dev/shm/", StringComparison.Ordinal);

    public void Draft(Action<Stream> write) =>
        Guard(() =>
        {
            draft = IsDevice
                ? null
                : System.IO.Path.Combine(System.IO.Path.GetDirectoryName(Path) ?? "", $".kendall-{Guid.NewGuid():N}.tmp");
            using var stream = new FileStream(
                draft ?? Path,
                IsDevice ? FileMode.Open : FileMode.CreateNew,
                FileAccess.Write,
                FileShare.ReadWrite
            );
            write(stream);
            if (draft is not null && !OperatingSystem.IsWindows() && File.Exists(Path))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(Path));
            }
        });

    public void Commit() =>
        Guard(() =>
        {
            if (draft is not null)
            {
                File.Move(draft, Path, overwrite: true);
            }
        });

    /// <summary>Removes a draft that was not committed.</summary>
    public void Dispose()
    {
        if (File.Exists(draft))
        {
            File.Delete(draft);
        }
    }

    // Follows links in every part of the path, so that two names of one file compare equal.
    private static string Resolved(string path)
    {
        var file = new FileInfo(System.IO.Path.TrimEndingDirectorySeparator(path));
        string target =
            file.LinkTarget is null || path.StartsWith("/dev/", StringComparison.Ordinal)
                ? file.FullName
                : file.ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? file.FullName;
        return System.IO.Path.GetDirectoryName(target) is string folder
            ? System.IO.Path.Combine(Resolved(folder), System.IO.Path.GetFileName(target))
            : target;
    }

    private void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw option.Refuse($"{typed} cannot be written: {error.Message}");
        }
    }
}
