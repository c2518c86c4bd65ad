using System.Text.RegularExpressions;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Formats.Text;

namespace Kendall.Files.Formats.Lines;

/// <summary>A text with one row on each line.</summary>
internal abstract partial class LineRows(TextWindow text) : RowSource
{
    protected InputFile File => text.File;

    /// <summary>A line without the colours that it had on a terminal.</summary>
    public static ReadOnlySpan<char> Uncoloured(ReadOnlySpan<char> line) =>
        line.Contains('\e') ? Colour().Replace(line.ToString(), "") : line;

    public sealed override bool Read(Row row)
    {
        row.Start(text.Line);
        bool any = text.TryReadLine(out var line);
        if (!line.IsWhiteSpace())
        {
            Split(Uncoloured(line), row);
        }

        return any;
    }

    protected abstract void Split(ReadOnlySpan<char> line, Row row);

    [GeneratedRegex(@"\e\[[0-9;]{0,20}[mK]")]
    private static partial Regex Colour();
}
