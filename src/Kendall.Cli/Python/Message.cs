using System.Text;

namespace Kendall.Cli.Python;

/// <summary>What passes through a pipe: the number of parts, the length of each, and then their bytes.</summary>
internal static class Message
{
    public static byte[][] Read(Stream stream)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        byte[][] parts = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => new byte[reader.ReadInt32()])];
        Array.ForEach(parts, part => stream.ReadExactly(part));
        return parts;
    }

    public static void Write(Stream stream, ReadOnlyMemory<byte>[] parts)
    {
        // It flushes the stream when it is disposed.
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(parts.Length);
        Array.ForEach(parts, part => writer.Write(part.Length));
        Array.ForEach(parts, part => writer.Write(part.Span));
    }

    public static ReadOnlyMemory<byte> Part(Action<Stream> write)
    {
        using var buffer = new MemoryStream();
        write(buffer);
        return buffer.GetBuffer().AsMemory(0, (int)buffer.Length);
    }
}
