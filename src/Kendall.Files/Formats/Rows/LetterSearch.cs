using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Kendall.Files.Formats.Rows;

/// <summary>
/// Searches within a line. Cells are so short that a call to the runtime's search for each costs more than the searching.
/// </summary>
internal static class LetterSearch
{
    private static int Block => Vector128<ushort>.Count;

    /// <summary>Fills in the place of each cell and returns their number, or -1 if the line has a quote.</summary>
    public static int Split(ReadOnlySpan<char> line, char separator, Span<(int Start, int Length)> cells)
    {
        Vector128<ushort> separators = Vector128.Create((ushort)separator),
            quotes = Vector128.Create((ushort)'"');
        int count = 0,
            start = 0,
            at = 0;
        for (; at <= line.Length - Block; at += Block)
        {
            var block = Load(line, at);
            if (Vector128.EqualsAny(block, quotes))
            {
                return -1;
            }

            for (uint ends = Vector128.Equals(block, separators).ExtractMostSignificantBits(); ends != 0; ends &= ends - 1)
            {
                int end = at + (int)uint.TrailingZeroCount(ends);
                cells[count++] = (start, end - start);
                start = end + 1;
            }
        }

        for (; at < line.Length && line[at] != '"'; at++)
        {
            if (line[at] == separator)
            {
                cells[count++] = (start, at - start);
                start = at + 1;
            }
        }

        cells[count] = (start, at - start);
        return at < line.Length ? -1 : count + 1;
    }

    /// <inheritdoc cref="Next(ReadOnlySpan{char}, int, char, char, char, char)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next(ReadOnlySpan<char> text, int start, char first, char second) => Next(text, start, first, second, first, second);

    /// <summary>The place of the first of these letters from a start on, or the text's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next(ReadOnlySpan<char> text, int start, char first, char second, char third, char fourth)
    {
        int at = start;
        for (; at <= text.Length - Block; at += Block)
        {
            var block = Load(text, at);
            var hits =
                Vector128.Equals(block, Vector128.Create((ushort)first))
                | Vector128.Equals(block, Vector128.Create((ushort)second))
                | Vector128.Equals(block, Vector128.Create((ushort)third))
                | Vector128.Equals(block, Vector128.Create((ushort)fourth));
            if (hits.ExtractMostSignificantBits() is not 0 and var bits)
            {
                return at + (int)uint.TrailingZeroCount(bits);
            }
        }

        while (at < text.Length && text[at] != first && text[at] != second && text[at] != third && text[at] != fourth)
        {
            at++;
        }

        return at;
    }

    // Both callers have checked that a whole block lies here.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Load(ReadOnlySpan<char> text, int at) =>
        Vector128.LoadUnsafe(ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(text)), (nuint)at);
}
