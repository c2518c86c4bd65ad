using Kendall.Files.Meaning.Forecasts;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files;

/// <summary>Where a figure came from.</summary>
/// <param name="Name">As a setting would take it.</param>
/// <param name="Words">As a sentence has it, such as "column 'Calls'".</param>
public sealed record Origin(string Name, string Words);

/// <summary>Where a forecast came from.</summary>
/// <param name="File">The name of the file.</param>
/// <param name="Form">Its form in words, such as "CSV".</param>
/// <param name="Time">The times, if it has any.</param>
/// <param name="Volume">The volumes.</param>
/// <param name="ServiceTime">The service times, if they were read.</param>
/// <param name="Servers">The servers, if they were read.</param>
public sealed record ForecastSource(string File, string Form, Origin? Time, Origin Volume, Origin? ServiceTime, Origin? Servers);

/// <summary>A table of volumes, as a count of customers for each interval.</summary>
/// <example>
/// <code>
/// var forecast = Forecast.Read(InputFile.FromPath("week.xlsx"));
/// var plan = StaffingPlan.For(queue, targets, forecast.Demand, forecast.Interval);
/// </code>
/// </example>
public sealed class Forecast
{
    private readonly Table table;
    private readonly Lazy<OwnTable> own;
    private readonly List<int> queueColumns;

    internal Forecast(Table table, ForecastColumns columns, List<ForecastRow> rows, double interval, ForecastSource source, bool keepsRows)
    {
        (this.table, Rows, Interval, Source) = (table, rows, interval, source);
        queueColumns = columns.OfQueues;
        own = new(() => new(table, columns, rows, keepsRows));
    }

    /// <summary>The rows in order of time, or in the file's order where their times do not give one.</summary>
    public IReadOnlyList<ForecastRow> Rows { get; }

    /// <summary>The same rows, for a <see cref="ForecastModel"/> or a <see cref="StaffingPlan"/>.</summary>
    public IReadOnlyList<Demand> Demand => [.. Rows.Select(DemandOf)];

    /// <summary>The length of an interval in seconds.</summary>
    public double Interval { get; }

    /// <summary>Whether several rows have one time, so that the busiest row need not be the busiest time.</summary>
    public bool RepeatsTimes => Rows.Where(row => row.Time is not null).CountBy(row => (row.Clock, row.Time)).Any(same => same.Value > 1);

    /// <summary>The file and its columns.</summary>
    public ForecastSource Source { get; }

    /// <summary>What was guessed, assumed and left out.</summary>
    public IReadOnlyList<Notice> Notices => table.Notices;

    /// <summary>The table to write back, with your own columns beside it.</summary>
    public OwnTable Table => own.Value;

    /// <summary>Null where the rows have no times.</summary>
    internal StampClock? Clock { get; init; }

    /// <summary>Reads a forecast with a row for each interval, or a grid, as <c>kendall plan</c> does.</summary>
    /// <exception cref="ReadException">The file cannot be read so.</exception>
    public static Forecast Read(InputFile file, ForecastSettings? settings = null, CancellationToken cancellationToken = default)
    {
        if (settings?.Interval is { } interval && !(interval > 0 && double.IsFinite(interval)))
        {
            throw new ReadException($"--interval: Give a length above 0, such as 30min.");
        }

        return Meaning.Tables.Table.Read(file, settings ?? new(), progress: null, cancellation: cancellationToken, read: table =>
        {
            table.Trial = new(file, again => ForecastReader.Read(again).Figures(), cancellationToken);
            var forecast = ForecastReader.Read(table);
            new OtherReadings(table, forecast.Figures()).Weigh();
            return forecast;
        });
    }

    /// <summary>One of <see cref="Rows"/> as a message calls it, such as "line 12 of week.csv".</summary>
    public string Place(int row) => $"{table.Place(Rows[row].Cells)} of {Source.File}";

    /// <summary>When one of <see cref="Rows"/> ends, as a row that began then would be called; null if there is no such name.</summary>
    public string? EndOf(int row)
    {
        long? end = Rows[row].Clock + (long)Math.Round(Interval * Stamp.Second);
        if (Clock is null || (row + 1 < Rows.Count && Math.Abs((Rows[row + 1].Clock - end)!.Value) <= 0.02 * Interval * Stamp.Second))
        {
            return Rows.ElementAtOrDefault(row + 1)?.Time;
        }

        // The row's own name may have a weekday before its date, or no time of day.
        string own = Rows[row].Time!,
            shown = Clock.Show(end!.Value);
        shown = own.Contains(':') || Stamp.TimeOfDay(Clock.Shown(end.Value)) != 0 ? shown : Clock.ShowDay(end.Value) ?? shown;
        return Clock.Kind == ClockKind.Dated && Weekdays.Named(own.AsSpan(0, 3)) is not null && Clock.Weekday(end.Value) is int weekday
            ? $"{Weekdays.Name(weekday)} {shown}"
            : shown;
    }

    /// <summary>Refuses rows that one queue cannot run through, one after another.</summary>
    /// <param name="input">Your name for what asks for that, such as <c>carry-over</c>.</param>
    /// <exception cref="ReadException">The rows overlap, or are of several queues.</exception>
    public void RequireOneQueue(string input)
    {
        for (int row = 1; row < Rows.Count; row++)
        {
            // Readings that are taken a little early do not overlap.
            bool overlaps = (Rows[row].Clock - Rows[row - 1].Clock) / 1e9 < 0.98 * Interval;
            if (overlaps || Rows[row].Queue != Rows[row - 1].Queue)
            {
                string hint = overlaps && Rows[row].Queue is null ? " If the clocks went back, give each time its offset from UTC." : "";
                string queues =
                    Rows[row].Queue is null
                        ? "If the file has several queues,"
                        : $"The queues are named in column {string.Join(" and ", queueColumns.Select(table.Label))}:";
                throw new ReadException(
                    $"{new Setting(input)} needs rows that follow each other, but {Place(row)} "
                        + $"{(overlaps ? "starts before the end of" : "is of another queue than")} {table.Place(Rows[row - 1].Cells)}. "
                        + $"{queues} keep one with --where.{hint}"
                );
            }
        }
    }

    // Without service times, the load would follow the volume, which is there already.
    private Figures Figures()
    {
        double span = ((Rows.Max(row => row.Start) - Rows.Min(row => row.Start)) ?? ((Rows.Count - 1) * Interval)) + Interval,
            load = Rows.Average(row => row.Volume * (row.ServiceTime ?? 0)) / Interval;
        return new(Rows.Sum(row => row.Volume), span, load, 0, Rows.Max(row => row.Volume), Rows.Average(row => row.Servers ?? 0));
    }

    private Demand DemandOf(ForecastRow row) =>
        new(row.Volume, row.ServiceTime)
        {
            Start = row.Start,
            Day = row.Day,
            Queue = row.Queue,
            ServiceLevel = row.ServiceLevel,
            Within = row.Within,
            TimeOfDay = Clock?.Stretches.Count > 0 ? Stamp.Seconds(Stamp.TimeOfDay(Clock.Shown(row.Clock!.Value))) : null,
            Weekday = (Clock?.Weekday(row.Clock!.Value) ?? Weekdays.Named(row.Day?.Split(' ')[0])) is int day
                ? Weekdays.AsDayOfWeek(day)
                : null,
        };
}
