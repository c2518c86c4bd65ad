using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;

namespace Kendall.Files.Formats.Packing;

/// <summary>A gzip or zstd stream, of one member or many. Every byte of it must be accounted for.</summary>
internal sealed class Compression : IDisposable
{
    private readonly InputFile file;
    private readonly PeekedStream packed;
    private readonly Stream unpacker;
    private readonly ArrayBufferWriter<byte> lastBlock = new();
    private long unpacked;

    public Compression(InputFile file, PeekedStream bytes)
    {
        this.file = file;
        packed = new(file, bytes, Remember);
        unpacker = IsGzip(bytes.Head) ? new GZipStream(packed, CompressionMode.Decompress) : new ZstdSharp.DecompressionStream(packed);
    }

    private static ReadOnlySpan<byte> Padding => "\0\r\n "u8;

    // A zstd file may start with a frame that is to be skipped.
    public static bool Starts(ReadOnlySpan<byte> head) =>
        IsGzip(head) || head is [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..];

    public PeekedStream Open(PeekedStream.Watcher watcher) => new(file, unpacker, block =>
        {
            watcher(block);
            unpacked += block.Length;
            if (block.IsEmpty && unpacker is GZipStream && lastBlock.WrittenCount > 0 && !OnlyPaddingFollows())
            {
                throw file.Refuse(
                    $"has other bytes after its gzip data, which may be more rows. Unpack it with gzip, and pack the whole again."
                );
            }
        });

    public void Dispose() => unpacker.Dispose();

    private static bool IsGzip(ReadOnlySpan<byte> head) => head is [0x1F, 0x8B, ..];

    private void Remember(ReadOnlySpan<byte> block)
    {
        lastBlock.ResetWrittenCount();
        lastBlock.Write(block);
    }

    /// <summary>
    /// The runtime stops in silence at bytes that start no member, and so never asks for the file's end. A member ends with its
    /// length (RFC 1952), which shows where those bytes start.
    /// </summary>
    private bool OnlyPaddingFollows()
    {
        Span<byte> length = stackalloc byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32LittleEndian(length, unchecked((uint)unpacked));
        var block = lastBlock.WrittenSpan;
        int at = block.LastIndexOf(length);
        if (at < 0 || block[(at + length.Length)..].ContainsAnyExcept(Padding))
        {
            return false;
        }

        byte[] rest = new byte[1 << 16];
        for (int count; (count = packed.Read(rest)) > 0;)
        {
            if (rest.AsSpan(0, count).ContainsAnyExcept(Padding))
            {
                return false;
            }
        }

        return true;
    }
}
