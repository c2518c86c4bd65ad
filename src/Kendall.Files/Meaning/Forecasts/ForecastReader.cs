using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Forecasts;

/// <summary>Reads a table of volumes, and turns it into a count of customers for each interval.</summary>
internal static class ForecastReader
{
    public static Forecast Read(Table table)
    {
        var (file, settings) = (table.File, (ForecastSettings)table.Settings);
        var hours = DailyHours.Parse(settings.Hours);
        if (table.Sample.Count == 0)
        {
            throw file.Refuse($"has a header but no rows. A forecast needs a row for each interval.");
        }

        var columns = new ForecastColumns(table, settings);
        var kind = VolumeColumn.Kind(table, columns.Volume, VolumeKind.Of(settings.VolumeAs));
        var stamps = FindStamps(table, columns);
        var cells = new ForecastCells(table, columns, stamps, kind);
        var rows = cells.Read();
        if (rows.Count == 0)
        {
            throw file.Refuse($"has no row that can be read. A forecast needs a row for each interval.");
        }

        var timeline = stamps is null
            ? null
            : new Timeline(table, stamps, cells.Written, settings.Interval, isGrid: columns.Grid is not null, row =>
                table.Place(rows[row].Cells)
            );
        var days = timeline is null && settings.Interval is null ? NamedDays.Midnights(rows) : null;
        double interval = timeline?.Interval
            ?? settings.Interval
            ?? (days is null ? (double?)null : 86_400)
            ?? throw file.Refuse(
                $"has no dates or times of day from which to tell the length of an interval. Give --interval, such as 30min or 1d.",
                "interval"
            );
        if (timeline is null && interval is (< 3600 or > 86_400) && NamedDays.Midnights(rows) is [_, _, ..])
        {
            // Less than a day may be its opening hours.
            table.Warn("other-interval", $"The rows are named as days, but --interval makes each last {interval:time}. Leave it out.");
        }

        double step = timeline?.Step ?? interval;
        bool areEnds = columns.TimesAreEnds && kind?.IsCounter != true && cells.Written.TrueForAll(stamp => stamp.RangeSeconds == 0);
        rows = Queues.Name(table, columns, timeline?.Place(rows, areEnds) ?? rows);
        rows = Queues.WithoutTotals(table, rows);
        rows = (settings.AddUp ? null : timeline?.Arrange(rows)) ?? (days is null ? rows : NamedDays.Place(rows, days));

        // "Calls per day" on a row for each day is a count, also where --interval gives the opening hours.
        bool isOwnCount = settings.VolumeAs is null && kind?.Period is { } period && period == (timeline?.OwnStep ?? step);
        kind = isOwnCount ? new() : kind;
        rows = Counts(table, columns, rows, kind, step);
        int apart = rows.Count;
        rows = settings.AddUp ? LongerIntervals.AddQueues(table, rows) : rows;
        bool keepsRows = columns.Grid is null && kind?.IsCounter != true && step == interval && rows.Count == apart;
        if (kind?.Period is not null && settings.VolumeAs is null)
        {
            Phrase taken = $"The numbers in {columns.Volume.Words} were read{kind.Words}, as the file calls them.";
            table.Note("assumed-volume-kind", $"{taken} --volume-as says otherwise.");
        }

        ServiceTimeColumn.Check(table, settings, columns, rows, step);
        CheckLastRow(table, columns, rows);
        bool IsKept(ForecastRow row, double length) =>
            hours?.Touch(timeline!.Clock.Shown(row.Clock!.Value), (long)Math.Round(length * Stamp.Second)) != false;
        if (hours is not null)
        {
            DailyHours.Require(file, timeline?.Clock, Math.Max(interval, timeline?.OwnStep ?? 0));
        }

        var clock = timeline?.Clock ?? (days is null ? null : NamedDays.Clock);
        BlankVolumes.Check(table, rows, clock, step, row => IsKept(row, step));
        rows = step < interval ? LongerIntervals.AddUp(table, timeline!, rows, areRates: kind?.Period is not null) : rows;
        rows = hours is null ? rows : Keep(table, rows, row => IsKept(row, interval));
        return new(table, columns, timeline?.Label(rows) ?? rows, interval, Describe(table, columns, kind), keepsRows) { Clock = clock };
    }

    private static List<ForecastRow> Keep(Table table, List<ForecastRow> rows, Predicate<ForecastRow> isInHours)
    {
        var kept = rows.FindAll(isInHours);
        table.Note("filtered-rows", $"--hours kept {kept.Count:N0} of {rows.Count:count interval}.");
        return kept.Count > 0 ? kept : throw table.Refuse($"has no interval within --hours.");
    }

    /// <summary>The stamps of the rows, or null if they have mere labels, such as "Week 1".</summary>
    private static StampColumn? FindStamps(Table table, ForecastColumns columns)
    {
        if (columns.Grid is { } grid)
        {
            List<string> joined = [.. table.Sample.SelectMany(grid.Cells).Select(cell => cell.Stamp).Take(5000)];
            var written = StampFormat.Given(table.Settings.TimeFormat) ?? StampFormats.Written(table, joined);
            return new(table, $"{grid.Side?.Label(table) ?? "1"} and the headings", written, joined);
        }

        if (columns.Time is not { } cells || StampFormats.Choose(table, cells) is not { } format)
        {
            return null;
        }

        var sample = cells.Sample(table);
        bool IsStamp(string cell) => format.TryRead(cell, out _) || StampParser.TryParse(cell, StampStyles.HoursPassMidnight, out _);
        bool areStamps = table.Settings.TimeFormat is not null || 2 * sample.Count(IsStamp) >= Math.Max(sample.Count, 1);
        return areStamps ? new(table, cells.Label(table), format, sample) : null;
    }

    private static List<ForecastRow> Counts(Table table, ForecastColumns columns, List<ForecastRow> rows, VolumeKind? kind, double step)
    {
        bool isOfSource = table.Given is ForecastSettings { Source: not null, VolumeAs: null };
        if (kind is null || (kind.Period is not null && isOfSource))
        {
            Counters.Check(table, columns.Volume, rows, step, areRates: kind is not null);
        }

        if (kind is null)
        {
            VolumeColumn.CheckCounts(table, columns.Grid is null ? columns.Volume.Single : null, rows, step);
        }

        return kind?.IsCounter == true ? Counters.Steps(table, rows, step, needsServiceTimes: columns.ServiceTime is not null)
            : kind?.Period is { } period ? rows.ConvertAll(row => row with { Volume = row.Volume * step / period })
            : rows;
    }

    private static void CheckLastRow(Table table, ForecastColumns columns, List<ForecastRow> rows)
    {
        bool isUntimed = columns.Time is null && columns.Grid is null;
        if (isUntimed && rows.Count > 3 && rows[^1].Volume > 0 && Math.Abs((rows.Sum(row => row.Volume) / rows[^1].Volume) - 2) < 1e-9)
        {
            table.Warn(
                "total-as-row",
                $"The volume in {table.Place(rows[^1].Cells)} is the sum of all the others, but it was planned like them. "
                    + $"If it is a total, remove it."
            );
        }
    }

    private static ForecastSource Describe(Table table, ForecastColumns columns, VolumeKind? kind)
    {
        static Origin? Of(ColumnSum? sum) => sum is null ? null : new(sum.Name, sum.Words);
        return new(
            table.File.Name,
            table.Form,
            columns.Time is { } time ? new(time.Name(table), $"column {time.Label(table)}") : null,
            new(
                string.Join(',', columns.Volumes.Values.Select(sum => sum.Name)),
                $"{columns.Grid?.Words ?? columns.Volume.Words}{kind?.Words}"
            ),
            Of(columns.ServiceTime),
            Of(columns.Servers)
        );
    }
}
