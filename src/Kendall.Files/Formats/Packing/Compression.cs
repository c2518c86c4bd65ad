using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;

namespace Kendall.Files.Formats.Packing;

/// <summary>A gzip or zstd stream, of one member or many. Every byte of it must be accounted for.</summary>
internal static class Compression
{
    private static ReadOnlySpan<byte> Padding => "\0\r\n "u8;

    // A zstd file may start with a frame that is to be skipped.
    public static bool Starts(ReadOnlySpan<byte> head) =>
        IsGzip(head) || head is [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..];

    public static PeekedStream Open(InputFile file, PeekedStream bytes, Action<ReadOnlySpan<byte>> watcher)
    {
        var lastBlock = new ArrayBufferWriter<byte>();
        var packed = new PeekedStream(file, bytes, block =>
        {
            lastBlock.ResetWrittenCount();
            lastBlock.Write(block);
        });
        bool isGzip = IsGzip(bytes.Head);
        long unpacked = 0;
        return new(file, isGzip ? new GZipStream(packed, CompressionMode.Decompress) : new ZstdSharp.DecompressionStream(packed), block =>
        {
            watcher(block);
            unpacked += block.Length;
            if (block.IsEmpty && isGzip && lastBlock.WrittenCount > 0 && !OnlyPaddingFollows(lastBlock.WrittenSpan, unpacked, packed))
            {
                throw file.Refuse(
                    $"has other bytes after its gzip data, which may be more rows. Unpack it with gzip, and pack the whole again."
                );
            }
        });
    }

    private static bool IsGzip(ReadOnlySpan<byte> head) => head is [0x1F, 0x8B, ..];

    /// <summary>
    /// The runtime stops in silence at bytes that start no member, and so never asks for the file's end. A member ends with its
    /// length (RFC 1952), which shows where those bytes start.
    /// </summary>
    private static bool OnlyPaddingFollows(ReadOnlySpan<byte> block, long unpacked, Stream packed)
    {
        Span<byte> length = stackalloc byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32LittleEndian(length, unchecked((uint)unpacked));
        int at = block.LastIndexOf(length);
        byte[] buffer = new byte[1 << 16];
        var rest = at < 0 ? default : block[(at + length.Length)..];
        while (at >= 0 && !rest.ContainsAnyExcept(Padding))
        {
            if ((rest = buffer.AsSpan(0, packed.Read(buffer))).IsEmpty)
            {
                return true;
            }
        }

        return false;
    }
}
