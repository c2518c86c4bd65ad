using ZstdSharp;
using ZstdSharp.Unsafe;

namespace Kendall.Files.Formats.Packing;

/// <summary>
/// Reads any stream once from start to end, with its first bytes on show so that its form can be told.
/// After each read it shows the bytes to a watcher, which is where progress, limits, checksums and cancellation hook in.
/// </summary>
/// <param name="file">Takes the refusals.</param>
/// <param name="inner">Is closed with this one.</param>
/// <param name="afterRead">Sees each block as it is read, and an empty one at the end.</param>
/// <param name="headLength">The bytes that are on show.</param>
internal sealed class PeekedStream(InputFile file, Stream inner, Action<ReadOnlySpan<byte>> afterRead, int headLength = 512) : Stream
{
    private readonly byte[] head = Peek(file, inner, new byte[headLength]);
    private long position;

    public ReadOnlySpan<byte> Head => head;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => position;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (buffer.IsEmpty)
        {
            return 0;
        }

        var unread = head.AsSpan((int)Math.Min(position, head.Length));
        int count = unread.IsEmpty ? Fill(file, inner, buffer, least: 1) : Math.Min(buffer.Length, unread.Length);
        unread[..Math.Min(count, unread.Length)].CopyTo(buffer);
        position += count;
        afterRead(buffer[..count]);
        return count;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            inner.Dispose();
        }

        base.Dispose(disposing);
    }

    private static byte[] Peek(InputFile file, Stream inner, byte[] first) => first[..Fill(file, inner, first, first.Length)];

    private static int Fill(InputFile file, Stream inner, Span<byte> buffer, int least)
    {
        try
        {
            return inner.ReadAtLeast(buffer, least, throwOnEndOfStream: false);
        }
        catch (ZstdException error) when (error.Code == ZSTD_ErrorCode.ZSTD_error_frameParameter_windowTooLarge)
        {
            throw file.Refuse($"was packed by zstd with a window of over 128 MiB, which is the limit. Unpack it first.");
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or ZstdException)
        {
            throw file.Refuse($"is damaged or cut short: it cannot be unpacked to its end. Copy or pack it again.");
        }
        catch (IOException error)
        {
            throw file.Refuse($"cannot be read: {error.Message}");
        }
    }
}
