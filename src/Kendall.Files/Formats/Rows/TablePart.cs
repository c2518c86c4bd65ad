using Kendall.Files.Values;

namespace Kendall.Files.Formats.Rows;

/// <summary>One file of a table: its own header, and the rows under it.</summary>
internal sealed class TablePart
{
    public const int SampleRows = 1000;

    private readonly LeftOutRows leftOut;
    private readonly Queue<Row> ahead;
    private readonly Row? header;
    private readonly string[] headerNames;

    public TablePart(InputFile file, RowSource source, LeftOutRows leftOut)
    {
        (File, Source, this.leftOut) = (file, source, leftOut);
        var sample = TableLayout.Sample(ReadFilled, SampleRows);
        IsEmpty = sample.Count == 0;
        int? place = source.Names is null && !IsEmpty ? TableLayout.FindHeader(sample) : null;

        // One cell above rows of several is only a title.
        bool isTitle = place is { } title && sample[title].Count == 1 && sample[^1].Count > 1 && source.Separator is not null;
        header = place is { } found && !isTitle ? sample[found] : null;
        int width =
            header is not null && source.Separator is not null ? header.Count : sample.Select(row => row.Width).DefaultIfEmpty().Max();
        if (width > FileLimits.Columns)
        {
            throw file.Refuse($"has {width:N0} columns, and the limit is {FileLimits.Columns:N0}. Give one row on each line.");
        }

        headerNames = [.. Enumerable.Range(0, width).Select(column => header is null ? "" : header[column].ToString())];
        if (place is { } last)
        {
            sample[..(header is null ? last + 1 : last)]
                .ForEach(row => leftOut.Add(header is null ? "above the data" : "above the header", row));
            sample.RemoveRange(0, last + 1);
            sample.RemoveRange(0, sample is [var under, ..] && TableLayout.IsRule(under) ? 1 : 0);
            TakeUnitsRow(sample);
        }

        ahead = new(sample);
    }

    public InputFile File { get; }

    public RowSource Source { get; }

    /// <summary>Whether it has neither a header nor a row.</summary>
    public bool IsEmpty { get; }

    public bool HasHeader => header is not null;

    /// <summary>The number of columns so far. A form with keys may add more as it is read.</summary>
    public int Width => Source.Names is { } names && names.Count > headerNames.Length ? names.Count : headerNames.Length;

    public string Name(int column) => Source.Names is { } names && column < names.Count ? names[column] : headerNames[column];

    /// <summary>Fills in the next row that is not blank. One that does not line up with the header has a fault.</summary>
    public bool Read(Row row)
    {
        if (ahead.Count > 0)
        {
            row.CopyFrom(ahead.Dequeue());
        }
        else if (!ReadFilled(row))
        {
            return false;
        }

        if (header is not null && row.Width > header.Width && row.Count > header.Count && Source.Separator is not null)
        {
            row.Fault ??= Excess(row, header);
        }

        return true;
    }

    /// <summary>
    /// What a row is, in the words of <see cref="LeftOutRows"/>, if it is a comment, the header again or a row of totals.
    /// </summary>
    public string? KindIfNotData(Row row) =>
        TableLayout.IsComment(row) ? "of comment"
        : RepeatsHeader(row) ? "repeating the header"
        : TableLayout.IsTotals(row) ? "of totals"
        : null;

    // Where files were joined, the header comes again with its byte-order mark.
    private bool RepeatsHeader(Row row) =>
        header is not null
        && row[0].TrimStart('\uFEFF').SequenceEqual(header[0])
        && row.Cells().Skip(1).SequenceEqual(header.Cells().Skip(1));

    // Messages are built apart from the methods that every row passes through, which they would slow even when unused.
    private static string Excess(Row row, Row header) =>
        $"it has {row.Width} cells where the header has {header.Width}. Quote the cell that holds the separator";

    private ReadException TooManyBlanks() =>
        File.Refuse($"has more than {FileLimits.BlankRows:N0} blank lines in a row, which is the limit. Remove them.");

    private bool ReadFilled(Row row)
    {
        for (int blanks = 0; Source.Read(row);)
        {
            row.Part = this;
            if (row.Omission is { } kind)
            {
                leftOut.Add(kind, row);
                blanks = 0;
            }
            else if (!row.IsBlank)
            {
                return true;
            }
            else if (blanks++ > FileLimits.BlankRows)
            {
                throw TooManyBlanks();
            }
        }

        return false;
    }

    private void TakeUnitsRow(List<Row> sample)
    {
        if (sample is [var units, ..] && (TableLayout.IsUnits(units) || TableLayout.NamesUnitOfTime(units)))
        {
            for (int column = 0; column < headerNames.Length; column++)
            {
                string unit = units[column].Trim("()[]-#").ToString();
                headerNames[column] += unit.Length > 0 && TimeUnit.InName(headerNames[column]) is null ? $" ({unit})" : "";
            }

            leftOut.Add("of units", units);
            sample.RemoveAt(0);
        }
    }
}
