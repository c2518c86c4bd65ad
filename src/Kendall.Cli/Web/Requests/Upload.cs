using Kendall.Cli.Input.Options;
using Microsoft.AspNetCore.Http;

namespace Kendall.Cli.Web.Requests;

/// <summary>
/// The files of one request, kept for its length in private temporary files. The client's name for a file is only a label.
/// </summary>
/// <param name="place">Where it has taken a place, which it gives back.</param>
internal sealed class Upload(SemaphoreSlim place) : IDisposable
{
    public const int Block = 1 << 16;

    private readonly List<FileStream> stores = [];

    public async Task<InputFile> ReceiveAsync(string clientName, Stream body, OptionSpec option, CancellationToken cancellation)
    {
        string path = Path.Combine(Path.GetTempPath(), $"kendall-upload-{Guid.NewGuid():N}");
        byte[] block = new byte[Block];
        Store(() => stores.Add(Create(path)));
        for (int count; (count = await body.ReadAtLeastAsync(block, Block, throwOnEndOfStream: false, cancellation)) > 0;)
        {
            Store(() => stores[^1].Write(block, 0, count));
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
        stores.ForEach(store => store.Dispose());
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
