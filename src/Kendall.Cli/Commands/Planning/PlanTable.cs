using System.Globalization;
using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Forecasts;
using Kendall.Cli.Input.Stamps;
using Kendall.Cli.Input.Tables;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Planning;

/// <summary>The user's own table, in its own order, with the plan's columns after it.</summary>
internal sealed class PlanTable(PlanResult result)
{
    private static readonly string[] DateFormats =
    [
        "yyyy-MM-dd HH:mm",
        "yyyy-MM-dd HH:mm:ss",
        "yyyy-MM-ddTHH:mm",
        "yyyy-MM-ddTHH:mm:ss",
        "yyyy-MM-dd",
    ];

    private readonly Forecast forecast = result.Forecast;

    // A table with semicolons comes from a spreadsheet that could not open one with commas.
    private char Separator => forecast.Table.Separator == ';' ? ';' : ',';

    private char DecimalMark => Separator == ';' ? forecast.Columns.VolumeNumbers.Mark : '.';

    public void WriteCsv(Stream stream)
    {
        var (header, rows) = Build();
        object Cell(SheetCell cell) => cell.Number is null || cell.Text.Contains(Separator) ? cell.Text : new RawNumber(cell.Text);
        CsvOutput.Write(stream, header, rows.Select(row => row.Select(Cell)), Separator);
    }

    public void WriteWorkbook(Stream stream)
    {
        var (header, rows) = Build();
        XlsxWriter.Write(stream, header, rows);
    }

    private (List<string> Header, IEnumerable<SheetCell[]> Rows) Build()
    {
        int width = Math.Max(forecast.Table.Names.Count, forecast.Rows.Max(row => row.Cells.Width));
        var names = forecast.Table.Names;
        List<string> header = [.. Enumerable.Range(0, width).Select(column => names.ElementAtOrDefault(column) ?? "")];
        if (header.TrueForAll(name => name.Length == 0))
        {
            header = [.. header.Select((_, column) => $"column {column + 1}")];
        }

        var added = AddedColumns();
        foreach (string name in added.Select(column => column.Name))
        {
            // The table may have a column of today's servers, or be an earlier plan.
            header.Add(
                Enumerable
                    .Range(1, int.MaxValue)
                    .Select(number => number == 1 ? name : $"{name} {number}")
                    .First(free => !header.Contains(free, StringComparer.OrdinalIgnoreCase))
            );
        }

        SheetCell[] Cells(Row own, Fields planned) =>
            [
                .. Enumerable.Range(0, width).Select(column => Own(own[column].ToString(), column)),
                .. added.Select(column => Added(column.Value(planned), column.Style)),
            ];

        var inFileOrder = forecast.Rows.Index().OrderBy(row => row.Item.Place).ToList();
        return (header, inFileOrder.Select(row => Cells(row.Item.Cells, result.Row(row.Index))));
    }

    private List<(string Name, Func<Fields, object?> Value, SheetStyle Style)> AddedColumns()
    {
        var busiest = result.Row(result.Peak);
        List<(string Name, Func<Fields, object?> Value, SheetStyle Style)> columns =
        [
            Field("plannedVolume", SheetStyle.General),
            Field("servers", SheetStyle.General),
            Field("scheduled", SheetStyle.General),
            .. MeasureColumn.All.Select(column =>
                Field(column.Field, column.Target == Target.MaxMeanWait ? SheetStyle.Decimal : SheetStyle.Share)
            ),
        ];
        foreach (var (label, _) in (busiest["waitPercentiles"] as Fields)?.Entries ?? [])
        {
            columns.Add(($"waitPercentiles.{label}", row => (row["waitPercentiles"] as Fields)?[label], SheetStyle.Decimal));
        }

        return columns.FindAll(column => column.Value(busiest) is not null);

        static (string, Func<Fields, object?>, SheetStyle) Field(string name, SheetStyle style) => (name, row => row[name], style);
    }

    private SheetCell Added(object? value, SheetStyle style) =>
        value is null
            ? new("")
            : new(Convert.ToString(value, CultureInfo.InvariantCulture)!.Replace('.', DecimalMark), Convert.ToDouble(value, null), style);

    /// <summary>
    /// A cell is a number, a date or a time only where that loses nothing: 007, +44 and a service time of 3:20 stay text.
    /// </summary>
    private SheetCell Own(string text, int column)
    {
        var columns = forecast.Columns;
        var numbers =
            column == columns.Volume ? columns.VolumeNumbers
            : column == columns.ServiceTime?.Index ? columns.ServiceTime.Numbers
            : null;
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

        bool isClock = column == (columns.Time?.Second ?? columns.Time?.First);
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
