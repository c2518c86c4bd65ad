using System.Globalization;
using Kendall.Files.Meaning.Forecasts;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files;

/// <summary>
/// A forecast as a table to write back: the user's own rows in their own order, or, where the intervals are not those rows, as with
/// a grid or a counter, a plain row for each interval.
/// </summary>
public sealed class OwnTable
{
    private static readonly string[] DateFormats =
    [
        "yyyy-MM-dd HH:mm",
        "yyyy-MM-dd HH:mm:ss",
        "yyyy-MM-ddTHH:mm",
        "yyyy-MM-ddTHH:mm:ss",
        "yyyy-MM-dd",
    ];

    private readonly Table table;
    private readonly ForecastColumns read;
    private readonly List<ForecastRow> rows;
    private readonly List<(string Name, Func<ForecastRow, Cell> Cell)> columns;

    internal OwnTable(Table table, ForecastColumns read, List<ForecastRow> rows, bool keepsRows)
    {
        (this.table, this.read, this.rows) = (table, read, rows);
        columns = keepsRows ? OwnColumns() : PlainColumns();
        Order = Enumerable.Range(0, rows.Count).OrderBy(place => keepsRows ? rows[place].Place : place);
    }

    /// <summary>
    /// A comma, or a semicolon for a file that had them: it comes from a spreadsheet that could not open one with commas.
    /// </summary>
    public char Separator => table.Separator == ';' ? ';' : ',';

    /// <summary>Whether the file began with a byte-order mark.</summary>
    public bool HasByteOrderMark => table.HasByteOrderMark;

    /// <summary>The names of the columns.</summary>
    public IEnumerable<string> Header => columns.Select(column => column.Name);

    /// <summary>The places of the forecast's rows, in the order in which they are written.</summary>
    public IEnumerable<int> Order { get; }

    private char DecimalMark => Separator == ';' ? read.Volume.Numbers.Mark : '.';

    /// <summary>The cells of one of the forecast's rows.</summary>
    public IEnumerable<Cell> Cells(int place) => columns.Select(column => column.Cell(rows[place]));

    /// <summary>A number with the table's own decimal mark, or an empty cell for null.</summary>
    public Cell Figure(double? value) =>
        value is { } number ? new(number.ToString(CultureInfo.InvariantCulture).Replace('.', DecimalMark), number) : new("");

    private List<(string, Func<ForecastRow, Cell>)> OwnColumns()
    {
        var names = table.Names;
        bool hasHeader = names.Any(name => name.Length > 0);
        (string, Func<ForecastRow, Cell>) Column(int column) =>
            (hasHeader ? names.ElementAtOrDefault(column) ?? "" : $"column {column + 1}", row => Own(row.Cells[column].ToString(), column));
        return [.. Enumerable.Range(0, Math.Max(names.Count, rows.Max(row => row.Cells.Width))).Select(Column)];
    }

    private List<(string, Func<ForecastRow, Cell>)> PlainColumns()
    {
        List<(string Name, Func<ForecastRow, Cell> Cell)> all =
        [
            ("time", row => Own(row.Time ?? "", column: -1)),
            ("queue", row => new(row.Queue ?? "")),
            ("volume", row => Figure(row.Volume)),
            ("serviceTime (s)", row => Figure(row.ServiceTime)),
        ];
        return all.FindAll(column => rows.Any(row => column.Cell(row).Text.Length > 0));
    }

    /// <summary>
    /// A cell is a number, a date or a time only where that loses nothing: 007, +44 and a service time of 3:20 stay text.
    /// </summary>
    private Cell Own(string text, int column)
    {
        var numbers = Array.Find([read.Volume, read.ServiceTime], sum => sum?.Single == column)?.Numbers;
        double number = 0;
        if (text is not ['+', ..] && (numbers?.TryRead(text, out number) ?? IsPlainNumber(text, out number)))
        {
            return new(text, number);
        }

        if (
            DateTime.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var moment)
            && moment.Year > Stamp.FirstYear
        )
        {
            return new(text, text.Contains(':') ? moment : DateOnly.FromDateTime(moment));
        }

        bool isClock = column < 0 || column == read.Time?.Last;
        string[] formats = [@"h\:mm\:ss", isClock ? @"h\:mm" : @"h\:mm\:ss\.FFF"];
        return TimeSpan.TryParseExact(text, formats, CultureInfo.InvariantCulture, out var time)
            ? new(text, isClock && time.Seconds == 0 ? TimeOnly.FromTimeSpan(time) : time)
            : new(text);
    }

    private bool IsPlainNumber(string text, out double number) =>
        NumberText.TryRead(text, DecimalMark, out number)
        && Math.Abs(number) < 1e15
        && number.ToString(CultureInfo.InvariantCulture).Replace('.', DecimalMark)
            == (text.Contains(DecimalMark) ? text.TrimEnd('0').TrimEnd(DecimalMark) : text);
}
