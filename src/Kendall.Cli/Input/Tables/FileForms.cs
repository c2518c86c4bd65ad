using System.IO.Compression;
using Kendall.Cli.Input.Tables.Text;
using Kendall.Cli.Input.Tables.Workbooks;

namespace Kendall.Cli.Input.Tables;

/// <summary>Tells a file's form from its content, whatever its name, and owns what is opened on the way to its rows.</summary>
internal sealed class FileForms(InputFile file, TableSettings settings, IProgress<double>? progress, CancellationToken cancellation)
    : IDisposable
{
    private readonly Stack<IDisposable> opened = new();
    private double reported;

    public RowSource Open(List<string> notes)
    {
        var raw = Own(file.Open());
        long length = raw.CanSeek ? raw.Length : 0;
        var packed = new PeekedStream(file, raw, read => Report(read, length));
        var bytes = packed.Head is [0x1F, 0x8B, ..] ? Unpack(packed) : packed;
        if (bytes.Head is [(byte)'P', (byte)'K', 3, 4, ..])
        {
            var workbook = Own(new Workbook(file, bytes == packed && raw.CanSeek ? raw : InMemory(bytes), cancellation));
            return SheetChoice.Open(file, workbook, settings.Sheet, Report, notes);
        }

        if (bytes.Head is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw file.Refuse($"is an old XLS workbook, or one with a password. Save it as XLSX or CSV, without a password.");
        }

        if (settings.Sheet is not null)
        {
            throw file.Refuse($"is not a workbook, so it has no sheets. Leave out --sheet.", "sheet");
        }

        var text = new TextWindow(file, Own(TextEncoding.Open(file, bytes)));
        return JsonRows.TryOpen(text) ?? WebLogRows.TryOpen(text) ?? (RowSource)Separators.Open(text, settings.GivenDecimalMark(), notes);
    }

    public void Dispose()
    {
        while (opened.TryPop(out var last))
        {
            last.Dispose();
        }
    }

    private PeekedStream Unpack(PeekedStream packed) =>
        new(file, Own(new GZipStream(packed, CompressionMode.Decompress)), read => FileLimits.Gzip.Check(file, packed.Position, read));

    // A zip archive keeps its index at its end, so it cannot be streamed.
    private static MemoryStream InMemory(PeekedStream bytes)
    {
        var copy = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count; copy.Length <= FileLimits.WorkbookBytes && (count = bytes.Read(block)) > 0;)
        {
            copy.Write(block, 0, count);
        }

        return copy;
    }

    private void Report(long read, long length)
    {
        cancellation.ThrowIfCancellationRequested();
        double share = length > 0 ? Math.Min(1, (double)read / length) : 0;
        if (Math.Abs(share - reported) >= 0.005)
        {
            progress?.Report(reported = share);
        }
    }

    private T Own<T>(T resource)
        where T : IDisposable
    {
        opened.Push(resource);
        return resource;
    }
}
