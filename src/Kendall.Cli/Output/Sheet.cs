namespace Kendall.Cli.Output;

/// <summary>A table that is written out, as CSV or as a workbook. Its rows may be gone through more than once.</summary>
internal sealed record Sheet(IReadOnlyList<string> Header, IEnumerable<SheetCell[]> Rows, char Separator = ',', bool HasBom = false)
{
    public Action<Stream> Csv => stream => CsvOutput.Write(stream, Header, Rows.Select(row => row.Select(ForCsv)), Separator, HasBom);

    private object ForCsv(SheetCell cell) => cell.Number is null || cell.Text.Contains(Separator) ? cell.Text : new RawNumber(cell.Text);
}

/// <summary>How a workbook shows a cell.</summary>
internal enum SheetStyle
{
    General,
    Text,
    Header,
    Share,
    Decimal,
    Date,
    DateAndTime,
    TimeOfDay,
    Elapsed,
}

/// <summary>A cell of a table that is written out: its text for CSV, and its number, if it is one, for a workbook.</summary>
internal readonly record struct SheetCell(string Text, double? Number = null, SheetStyle Style = SheetStyle.Text)
{
    /// <summary>A workbook holds dates and times as days. The style is that of a plain number.</summary>
    public static SheetCell Of(Cell cell, SheetStyle style = SheetStyle.General) =>
        cell.Value switch
        {
            double number => new(cell.Text, number, style),
            DateOnly date => new(cell.Text, date.ToDateTime(default).ToOADate(), SheetStyle.Date),
            DateTime moment => new(cell.Text, (moment - DateTime.FromOADate(0)).TotalDays, SheetStyle.DateAndTime),
            TimeOnly time => new(cell.Text, time.ToTimeSpan().TotalDays, SheetStyle.TimeOfDay),
            TimeSpan length => new(cell.Text, length.TotalDays, SheetStyle.Elapsed),
            _ => new(cell.Text),
        };
}
