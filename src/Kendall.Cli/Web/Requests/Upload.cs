using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Microsoft.AspNetCore.Http;

namespace Kendall.Cli.Web.Requests;

/// <summary>
/// An uploaded file, kept for the length of its request in a private temporary file. The client's name for it is only a label.
/// </summary>
/// <param name="place">Where it has taken a place, which it gives back.</param>
internal sealed class Upload(SemaphoreSlim place) : IDisposable
{
    public const int Block = 1 << 16;

    private FileStream? store;

    public async Task<InputFile> ReceiveAsync(string clientName, Stream body, OptionSpec option, CancellationToken cancellation)
    {
        string path = Path.Combine(Path.GetTempPath(), $"kendall-upload-{Guid.NewGuid():N}");
        byte[] block = new byte[Block];
        Store(() => store = Create(path));
        for (int count; (count = await body.ReadAtLeastAsync(block, Block, throwOnEndOfStream: false, cancellation)) > 0;)
        {
            Store(() => store?.Write(block, 0, count));
        }

        string label = clientName[(clientName.AsSpan().LastIndexOfAny('/', '\\') + 1)..];
        return InputFile.FromStream(
            label.Length > 0 ? label : "the upload",
            () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0),
            option.Name
        );
    }

    public void Dispose()
    {
        store?.Dispose();
        place.Release();
    }

    private static FileStream Create(string path)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Options = FileOptions.DeleteOnClose,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new(path, options);
    }

    // A full disk must not pass for a broken request, which is an IOException too.
    private static void Store(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ProblemException(
                StatusCodes.Status507InsufficientStorage,
                "The upload cannot be kept in the temporary folder. Make room there, or use the command line."
            );
        }
    }
}
