using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Forecasts;

/// <summary>Reads the cells of a forecast into rows, as they stand in the file. A grid's row gives one for each of its volumes.</summary>
internal sealed class ForecastCells(Table table, ForecastColumns columns, StampColumn? stamps, VolumeKind? kind)
{
    private readonly List<ForecastRow> rows = [];

    /// <summary>The stamp of each row as it is written, or none if the rows have no stamps.</summary>
    public List<Stamp> Written { get; } = [];

    public List<ForecastRow> Read()
    {
        long size = 0;
        table.WorkOf = kind?.IsCounter == true || columns.Grid is not null ? null : columns.Volume.Read;
        for (int count = 1; table.Read(); count++)
        {
            size += table.Row.Length + (4 * table.Row.Count);
            if (Math.Max(count, rows.Count + columns.Volumes.Count) > FileLimits.ForecastRows || size > FileLimits.ForecastCharacters)
            {
                throw table.File.Refuse(
                    $"is past the limit for a forecast, which is {FileLimits.ForecastRows:N0} rows and {FileLimits.ForecastCharacters:N0} characters. Plan it in parts."
                );
            }

            columns.Dates.Fill(table.Row);
            var own = table.Row.Copy();
            if (columns.Dates.IsHeading(own))
            {
                table.LeaveOut("heading a day");
            }
            else if (columns.Grid is not { } grid)
            {
                Add(own, columns.Volume, columns.Time is null ? default : columns.Time.Text(own));
            }
            else if (!table.LeaveOutIfNotData())
            {
                // Each rejection counts a whole row as left out, so the first ends the row.
                _ = grid.Cells(own).All(cell => Add(own, columns.Volumes[cell.Column], cell.Stamp));
            }
        }

        table.SaySkipped(rows.DistinctBy(row => row.Cells).Count(), rows.Sum(row => row.Volume));
        return rows;
    }

    private bool Add(Row own, ColumnSum volumes, ReadOnlySpan<char> time)
    {
        string? label = null;
        double servers = 0;
        if (
            !(stamps?.TryRead(time, columns.Time?.First ?? 0) ?? TryReadLabel(time, out label))
            || !TryReadVolume(volumes, out double volume)
            || !TryReadServiceTime(volume, out double? serviceTime)
            || columns.Servers?.TryReadServers(blankIsZero: volume == 0, out servers) == false
            || !columns.Targets.TryRead(out double? level, out double? within)
        )
        {
            return false;
        }

        // A counter that was not read has not fallen to 0.
        if (kind?.IsCounter == true && volumes.IsBlank(own))
        {
            return true;
        }

        if (stamps is not null)
        {
            stamps.Keep();
            int? weekday = columns.Time?.Weekday is { } column ? Weekdays.Named(own[column]) : null;
            Written.Add(stamps.Last with { Weekday = stamps.Last.Weekday ?? (byte?)weekday });
        }

        double? given = columns.Servers is null ? null : servers;
        var row = new ForecastRow(rows.Count, own, volume, serviceTime, label) { Servers = given, IsBlank = volumes.IsBlank(own) };
        rows.Add((level ?? within) is null ? row : row with { ServiceLevel = level, Within = within });
        return true;
    }

    private bool TryReadLabel(ReadOnlySpan<char> time, out string? label)
    {
        label = columns.Time is null ? null : time.Trim().ToString();
        return label is "" ? table.Reject(columns.Time!.First, label, $"the interval's time or name") : !table.LeaveOutIfNotData(label);
    }

    private bool TryReadVolume(ColumnSum volumes, out double volume)
    {
        // An accountant's format shows 0 as a dash.
        volume = 0;
        bool isBlank = volumes.IsBlank(table.Row) && !volumes.Columns.Any(table.Lacks);
        return isBlank || volumes.TryRead(table.Row, out volume) || volumes.Reject();
    }

    private bool TryReadServiceTime(double volume, out double? seconds)
    {
        var column = columns.ServiceTime;
        seconds = column is not null && column.TryRead(table.Row, out double value) && value > 0 ? value : null;

        // With no volume, a spreadsheet's average is 0, blank or #DIV/0!, and nothing depends on it. A counter's volume shows only later.
        return column is null || seconds is not null || volume == 0 || kind?.IsCounter == true || column.Reject();
    }
}
