using System.Globalization;
using Kendall.Cli.Output;
using Kendall.Files.Meaning.Forecasts;

namespace Kendall.Cli.Commands.Plan;

/// <summary>
/// A forecast as a table to write back: the user's own rows in their own order, or, where the intervals are not those rows, as with
/// a grid or a counter, a plain row for each interval.
/// </summary>
internal sealed class OwnTable
{
    private static readonly string[] DateFormats =
    [
        "yyyy-MM-dd HH:mm",
        "yyyy-MM-dd HH:mm:ss",
        "yyyy-MM-ddTHH:mm",
        "yyyy-MM-ddTHH:mm:ss",
        "yyyy-MM-dd",
    ];

    private readonly Forecast forecast;
    private readonly List<(string Name, Func<ForecastRow, SheetCell> Cell)> columns;

    public OwnTable(Forecast forecast)
    {
        this.forecast = forecast;
        columns = forecast.KeepsRows ? OwnColumns() : PlainColumns();
    }

    // A table with semicolons comes from a spreadsheet that could not open one with commas.
    public char Separator => forecast.Table.Separator == ';' ? ';' : ',';

    private char DecimalMark => Separator == ';' ? forecast.Columns.Volume.Numbers.Mark : '.';

    public bool HasByteOrderMark => forecast.Table.HasByteOrderMark;

    public IEnumerable<string> Header => columns.Select(column => column.Name);

    /// <summary>The places of the forecast's rows, in the order in which they are written.</summary>
    public IEnumerable<int> Order =>
        Enumerable.Range(0, forecast.Rows.Count).OrderBy(place => forecast.KeepsRows ? forecast.Rows[place].Place : place);

    public IEnumerable<SheetCell> Cells(int place) => columns.Select(column => column.Cell(forecast.Rows[place]));

    /// <summary>A number in the table's own dialect, or an empty cell.</summary>
    public SheetCell Figure(object? value, SheetStyle style) =>
        value is null
            ? new("")
            : new(Convert.ToString(value, CultureInfo.InvariantCulture)!.Replace('.', DecimalMark), Convert.ToDouble(value, null), style);

    private List<(string, Func<ForecastRow, SheetCell>)> OwnColumns()
    {
        var names = forecast.Table.Names;
        bool hasHeader = names.Any(name => name.Length > 0);
        (string, Func<ForecastRow, SheetCell>) Column(int column) =>
            (hasHeader ? names.ElementAtOrDefault(column) ?? "" : $"column {column + 1}", row => Own(row.Cells[column].ToString(), column));
        return [.. Enumerable.Range(0, Math.Max(names.Count, forecast.Rows.Max(row => row.Cells.Width))).Select(Column)];
    }

    private List<(string, Func<ForecastRow, SheetCell>)> PlainColumns()
    {
        List<(string Name, Func<ForecastRow, SheetCell> Cell)> all =
        [
            ("time", row => Own(row.Time ?? "", column: -1)),
            ("queue", row => new(row.Queue ?? "")),
            ("volume", row => Figure(row.Volume, SheetStyle.General)),
            ("serviceTime (s)", row => Figure(row.ServiceTime, SheetStyle.General)),
        ];
        return all.FindAll(column => forecast.Rows.Any(row => column.Cell(row).Text.Length > 0));
    }

    /// <summary>
    /// A cell is a number, a date or a time only where that loses nothing: 007, +44 and a service time of 3:20 stay text.
    /// </summary>
    private SheetCell Own(string text, int column)
    {
        var read = forecast.Columns;
        var numbers = Array.Find([read.Volume, read.ServiceTime], sum => sum?.Single == column)?.Numbers;
        double number = 0;
        if (text is not ['+', ..] && (numbers?.TryRead(text, out number) ?? IsPlainNumber(text, out number)))
        {
            return new(text, number, SheetStyle.General);
        }

        if (
            DateTime.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var moment)
            && moment.Year > Stamp.FirstYear
        )
        {
            return new(text, (moment - SerialDate.Zero).TotalDays, text.Contains(':') ? SheetStyle.DateAndTime : SheetStyle.Date);
        }

        bool isClock = column < 0 || column == read.Time?.Last;
        string[] formats = [@"h\:mm\:ss", isClock ? @"h\:mm" : @"h\:mm\:ss\.FFF"];
        return TimeSpan.TryParseExact(text, formats, CultureInfo.InvariantCulture, out var time)
            ? new(text, time.TotalDays, isClock && time.Seconds == 0 ? SheetStyle.TimeOfDay : SheetStyle.Elapsed)
            : new(text);
    }

    private bool IsPlainNumber(string text, out double number) =>
        NumberText.TryRead(text, DecimalMark, out number)
        && Math.Abs(number) < 1e15
        && number.ToString(CultureInfo.InvariantCulture).Replace('.', DecimalMark)
            == (text.Contains(DecimalMark) ? text.TrimEnd('0').TrimEnd(DecimalMark) : text);
}
