using System.Text;
using Kendall.Files.Formats.Packing;

namespace Kendall.Files.Formats.Text;

/// <summary>Turns bytes into text: UTF-8, UTF-16 with or without its mark, or Windows-1252.</summary>
internal static class TextEncoding
{
    public static StreamReader Open(InputFile file, PeekedStream bytes)
    {
        var head = bytes.Head;
        var encoding = head switch
        {
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when IsBinary(head) => throw file.Refuse(
                $"is not text or a workbook. Give CSV, TSV, XLSX, JSON or a text log, plain or packed with gzip, zstd or zip."
            ),
            _ => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new Windows1252Fallback()),
        };
        return new StreamReader(bytes, encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);
    }

    public static bool HasByteOrderMark(ReadOnlySpan<byte> head) => head is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];

    // One byte in eight of packed or random data is a control character. Text has a stray one at most.
    private static bool IsBinary(ReadOnlySpan<byte> head) =>
        Array.FindAll(head.ToArray(), value => value is < 9 or (> 13 and < 32 and not 27)).Length > 2 + (head.Length / 20);

    /// <summary>Reads whatever is not UTF-8 as Windows-1252, since the first such byte may come long after the start.</summary>
    private sealed class Windows1252Fallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters();

        private sealed class Letters : DecoderFallbackBuffer
        {
            private string letters = "";
            private int next;

            public override int Remaining => letters.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (letters, next) = (CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => Remaining > 0 ? letters[next++] : '\0';

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}
