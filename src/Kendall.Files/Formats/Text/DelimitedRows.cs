using System.Buffers;
using Kendall.Files.Formats.Rows;

namespace Kendall.Files.Formats.Text;

/// <summary>CSV and its kin: RFC 4180, with any separator and line ending, and with padding allowed around quotes.</summary>
internal sealed class DelimitedRows(TextWindow text, char separator) : RowSource
{
    /// <summary>The separator of a file with one column: no line holds it.</summary>
    public const char None = '\n';

    private readonly ArrayBufferWriter<char> quoted = new();

    public override string Form =>
        separator switch
        {
            None => "a list",
            '\t' => "TSV",
            ',' => "CSV",
            _ => $"CSV with {Excerpt.Quote([separator])} between cells",
        };

    public override char? Separator => separator;

    public override bool Read(Row row)
    {
        row.Start(text.Line);
        if (!text.TryReadLine(out var rest))
        {
            return false;
        }

        if (!row.TrySplit(rest, separator))
        {
            SplitQuoted(rest, row);
        }

        return true;
    }

    private void SplitQuoted(ReadOnlySpan<char> rest, Row row)
    {
        while (true)
        {
            int end = rest.IndexOf(separator);
            var cell = end < 0 ? rest : rest[..end];
            if (cell.TrimStart() is ['"', ..])
            {
                rest = ReadQuoted(rest[(rest.IndexOf('"') + 1)..], row);
                end = rest.IndexOf(separator);
                var tail = end < 0 ? rest : rest[..end];

                // With a tail, the quote that seemed to close the cell opens another, and the rows between them would be lost.
                quoted.Write(tail.IsWhiteSpace() || !quoted.WrittenSpan.Contains('\n') ? tail : throw Unclosed(row));
                cell = quoted.WrittenSpan;
            }

            row.Add(cell);
            if (end < 0)
            {
                return;
            }

            rest = rest[(end + 1)..];
        }
    }

    /// <summary>Gathers a quoted cell, over as many lines as it takes, and returns what follows its closing quote.</summary>
    private ReadOnlySpan<char> ReadQuoted(ReadOnlySpan<char> rest, Row row)
    {
        quoted.ResetWrittenCount();
        while (true)
        {
            int quote = rest.IndexOf('"');
            if (quote < 0)
            {
                quoted.Write(rest);
                quoted.Write("\n");
                if (row.Length + row.Count + quoted.WrittenCount > FileLimits.RowLength || !text.TryReadLine(out rest))
                {
                    throw Unclosed(row);
                }
            }
            else if (rest[(quote + 1)..] is ['"', ..])
            {
                quoted.Write(rest[..(quote + 1)]);
                rest = rest[(quote + 2)..];
            }
            else
            {
                quoted.Write(rest[..quote]);
                return rest[(quote + 1)..];
            }
        }
    }

    private ReadException Unclosed(Row row) =>
        text.File.Refuse($"has a quote in line {row.Line} that is never closed. Close it, or remove it.");
}
