using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Forecasts;

/// <summary>What a forecast's times say: how long a row is, and the order of the rows.</summary>
internal sealed class Timeline
{
    // A longer break is a night or a weekend, and needs no remark.
    private const long LongestHole = 6 * Stamp.Hour;

    // So many equal gaps in a row are no accident, however long the table is.
    private const int SureRun = 4;

    // Months differ in length, and readings are taken a little late: an interval up to this many steps is still one row's.
    private const double Slack = 1.15;

    private readonly Table table;
    private readonly StampColumn stamps;
    private readonly long[] clocks;
    private readonly long[] distinct;
    private readonly long[] steps;
    private readonly long least;
    private readonly bool isGrid;
    private readonly Dictionary<long, byte> weekdays = [];

    /// <param name="table">Takes the refusals and the notes.</param>
    /// <param name="stamps">Those of the rows.</param>
    /// <param name="written">The same stamps, as they are written.</param>
    /// <param name="given">The length that --interval gives.</param>
    /// <param name="isGrid">Whether the rows are the cells of a grid, which come in no order of time.</param>
    /// <param name="place">What a message calls a row.</param>
    public Timeline(Table table, StampColumn stamps, List<Stamp> written, double? given, bool isGrid, Func<int, string> place)
    {
        (this.table, this.stamps, this.isGrid) = (table, stamps, isGrid);
        clocks = stamps.Finish();
        for (int at = 0; at < clocks.Length; at++)
        {
            if (written[at] is { HasDate: true, Weekday: { } weekday })
            {
                weekdays[Stamp.Floor(clocks[at], Stamp.Day)] = weekday;
            }
        }

        if (isGrid && Clock.Kind == ClockKind.Weekly)
        {
            // The week starts with the grid's first day.
            long start = Stamp.Floor(clocks[0], Stamp.Day);
            clocks = Array.ConvertAll(clocks, clock => clock < start ? clock + Stamp.Week : clock);
        }

        Midnights.RunThrough(clocks, Clock.Period);
        if (!isGrid && Clock.Kind is ClockKind.Dated or ClockKind.Weekly && Midnights.EndWorkingDays(clocks) is { } row)
        {
            table.Warn(
                "past-midnight",
                $"From {place(row)} on, the times pass midnight while the day stays the same. They were put on the next day."
            );
        }

        distinct = [.. clocks.Distinct().Order()];
        steps = [.. distinct.Steps()];
        least = steps.DefaultIfEmpty().Min();
        stamps.SayDoubt(matters: given is null && stamps.GapsAreInDoubt && least >= Stamp.Day);

        long[] ranges = written.Exists(stamp => stamp.RangeSeconds == 0)
            ? []
            : [.. written.Select(stamp => stamp.RangeSeconds * Stamp.Second).Distinct()];
        bool hasOneRange = ranges.Length == 1;
        if (ranges is [var range] && Array.FindIndex(steps, step => step < range) is >= 0 and var overlap)
        {
            AllowOverlap(place(Array.IndexOf(clocks, distinct[overlap + 1])), Stamp.Seconds(range), given);
        }

        var problem = hasOneRange ? null : Problem(ranges);
        if (given is not { } interval)
        {
            Step = Interval = problem is null
                ? Stamp.Seconds(hasOneRange ? ranges[0] : least)
                : throw table.File.Refuse(problem, "interval");
            if (!hasOneRange && Array.FindIndex(steps, step => step > least && step <= LongestHole) is >= 0 and var hole)
            {
                table.Note(
                    "missing-rows",
                    $"No row lies between {Clock.Show(distinct[hole])} and {Clock.Show(distinct[hole + 1])}. "
                        + $"Every row is taken to be as long as the shortest step."
                );
            }

            return;
        }

        Interval = interval;
        Step = RowLength(hasOneRange ? Stamp.Seconds(ranges[0]) : UsualStep(), isSure: problem is null, hasOneRange);
    }

    public StampClock Clock => stamps.Clock;

    /// <summary>The length of an interval of the plan, in seconds.</summary>
    public double Interval { get; }

    /// <summary>The length of a row of the file, in seconds. <see cref="Interval"/> is a multiple of it.</summary>
    public double Step { get; }

    /// <summary>The shortest step between the rows, in seconds, whatever --interval says.</summary>
    public double? OwnStep => steps.Length == 0 ? null : Stamp.Seconds(least);

    /// <summary>The rows of the file with the moments at which they start. A date names its day, even if it is called an end.</summary>
    public List<ForecastRow> Place(List<ForecastRow> rows, bool stampsAreEnds)
    {
        long shift = 0;
        if (stampsAreEnds && Step < 86_400 && least < Stamp.Day)
        {
            table.Note("times-are-ends", $"The times are named as the ends of their intervals. Each row is shown under its start.");
            shift = -(long)Math.Round(Step * Stamp.Second);
            shift += distinct[0] + shift < 0 ? Clock.Period ?? 0 : 0;
        }

        return [.. rows.Zip(clocks, (row, clock) => row with { Clock = clock + shift })];
    }

    /// <summary>The rows in order of time, where that order is beyond doubt.</summary>
    public List<ForecastRow> Arrange(List<ForecastRow> rows)
    {
        bool falls = rows.Zip(rows.Skip(1)).Any(pair => pair.Second.Clock < pair.First.Clock);

        // Repeated times belong to several days or queues.
        if (distinct.Length < clocks.Length)
        {
            Phrase doubt =
                $"Some times have more than one row. Each row was staffed as a queue of its own, and the peak is that of one row.";
            if (rows.DistinctBy(row => (row.Clock, row.Queue)).Count() == rows.Count)
            {
                table.Note("several-queues", $"{doubt} --where keeps one queue, and --add-up adds them up.");
            }
            else
            {
                table.Warn("repeated-rows", $"{doubt} Remove any row that is a copy.");
            }
        }
        else if (falls && (isGrid || !stamps.GapsAreInDoubt))
        {
            if (!isGrid)
            {
                table.Note(
                    "sorted-rows",
                    $"The rows are out of order. They are shown in order of time, and written back in the file's order."
                );
            }

            return [.. rows.OrderBy(row => row.Clock)];
        }

        return rows;
    }

    /// <summary>The rows with their times and days as text.</summary>
    public List<ForecastRow> Label(List<ForecastRow> rows)
    {
        bool wholeDays = Clock.Kind == ClockKind.Dated && rows.TrueForAll(row => Clock.Shown(row.Clock!.Value) % Stamp.Day == 0);
        return rows.ConvertAll(row =>
        {
            long clock = row.Clock!.Value;
            int? written = weekdays.TryGetValue(Stamp.Floor(clock, Stamp.Day), out byte own) ? Clock.Weekday(clock) ?? own : null;
            string Named(int? weekday, string text) =>
                weekday is { } day && Clock.Kind == ClockKind.Dated ? $"{Weekdays.Name(day)} {text}" : text;
            return row with
            {
                Time = Named(written, wholeDays ? Clock.ShowDay(clock)! : Clock.Show(clock)),
                Day = Clock.ShowDay(clock) is { } date ? Named(written ?? Clock.Weekday(clock), date) : null,
            };
        });
    }

    /// <summary>Ranges that overlap may be staffed one by one if --interval asks for it, but never added up.</summary>
    private void AllowOverlap(string row, double range, double? given)
    {
        string overlap = $"ranges of time that overlap: that of {row} starts before the end of the one before";
        if (!(given <= Slack * range))
        {
            throw table.Refuse($"has {overlap}. Give rows that follow each other, or --interval {range:0.###}s to staff each by itself.");
        }

        table.Warn("overlapping-rows", $"The file has {overlap}. Each was staffed by itself, so the totals count some customers twice.");
    }

    /// <summary>Why the times do not show how long a row is, if they do not.</summary>
    private Phrase? Problem(long[] ranges)
    {
        if (
            Clock.Kind == ClockKind.Dated
            && steps.Length > 0
            && Array.TrueForAll(steps, step => step / Stamp.Day is >= 28 and <= 31)
            && Array.Exists(steps, step => step != 28 * Stamp.Day)
        )
        {
            return $"has a row for each month, and customers do not arrive evenly through a month. Plan the intervals of a typical day, "
                + $"or give a month's opening hours with --interval, such as 160h.";
        }

        string? problem =
            ranges.Length > 1 ? "has ranges of time of different lengths"
            : steps.Length == 0 ? "has only one time"
            : least >= Stamp.Day && distinct.Length < clocks.Length ? "has several rows for one date"
            : FirstUneven(steps, least) is >= 0 and var at
                ? $"has uneven steps of time, as from {Clock.Show(distinct[at])} to {Clock.Show(distinct[at + 1])}"
            : FirstOfLongerRun(steps, least) is >= 0 and var run ? $"has a run of longer steps from {Clock.Show(distinct[run])} on"
            : null;
        return problem is null
            ? null
            : (Phrase)$"{problem}, so it does not show the length of an interval. Give --interval, such as {Example()}.";
    }

    /// <summary>An interval that the rows fit.</summary>
    private Phrase Example() =>
        (steps.Length == 0 ? 1800 : UsualStep()) is var step && step % 60 == 0
            ? (Phrase)$"{step / 60:0}min"
            : $"{step:0.#########}s";

    /// <summary>The shortest step if the others are multiples of it, and else the middle one.</summary>
    private double UsualStep()
    {
        bool areMultiples = Array.TrueForAll(steps, step => step % least == 0 || step > LongestHole) && least % Stamp.Second == 0;
        return steps.Length == 0 ? Interval
            : areMultiples && 10 * steps.Count(step => step == least) >= steps.Length ? Stamp.Seconds(least)
            : Stamp.Seconds(steps.Order().ElementAt(steps.Length / 2));
    }

    /// <summary>Rows that would overlap at the length of --interval are parts of one.</summary>
    private double RowLength(double step, bool isSure, bool isRange)
    {
        double ratio = Interval / step;
        string Seen() => isRange ? "The length of the range" : $"The step from {Clock.Show(distinct[0])} to {Clock.Show(distinct[1])}";
        if (ratio <= Slack)
        {
            if (isSure && Math.Abs(ratio - 1) > 1e-9)
            {
                // A day's row with the opening hours as its interval is the usual way to plan by the day.
                Phrase differs = $"{Seen()} is not what --interval says. The plan follows --interval.";
                table.Say(new("other-interval", step >= 86_400 ? NoticeLevel.Note : NoticeLevel.Warning, differs) { Input = "interval" });
            }

            return Interval;
        }

        if (Math.Abs((ratio / Math.Round(ratio)) - 1) > (isSure ? 1e-9 : 0.02) || Interval > 366 * 86_400)
        {
            throw table.Refuse($"has rows every {step:0.###} s, which do not add up to --interval. Give a multiple of that, up to a year.");
        }

        return Interval / Math.Round(ratio);
    }

    /// <summary>Where equal steps longer than the least follow each other too often to be missing rows; else -1.</summary>
    private static int FirstOfLongerRun(long[] steps, long least)
    {
        for (int at = 1, run = 1; at < steps.Length; at++)
        {
            run = steps[at] == steps[at - 1] ? run + 1 : 1;
            bool isRun =
                steps[at] <= LongestHole
                    ? run >= SureRun || (run > 1 && SureRun * run >= steps.Length)
                    : run >= SureRun && least > LongestHole;
            if (steps[at] > least && isRun)
            {
                return at - run + 1;
            }
        }

        return -1;
    }

    /// <summary>The place of a step that is no multiple of the least, or of the least if it is not the usual one; else -1.</summary>
    private static int FirstUneven(long[] steps, long least)
    {
        int leastCount = steps.Count(step => step == least);
        return steps.CountBy(step => step).Any(same => same.Value > leastCount)
            ? Array.IndexOf(steps, least)
            : Array.FindIndex(steps, step => step % least != 0 && (step <= LongestHole || least > LongestHole));
    }
}
