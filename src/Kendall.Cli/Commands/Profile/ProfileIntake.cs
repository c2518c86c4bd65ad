using Kendall.Files.Meaning.Forecasts;
using Kendall.Files.Meaning.Logs;

namespace Kendall.Cli.Commands.Profile;

/// <summary>Passes a log's rows to the library as they are read, in seconds from a midnight, so that intervals lie on the clock.</summary>
internal sealed class ProfileIntake(ProfileQuestion question)
{
    private long? origin;

    public LogProfiler Profiler { get; } = new(question.Interval, question.Within);

    /// <summary>The moment of the log's clock that is the library's time 0. It starts a Monday, if intervals divide a week.</summary>
    public long Origin => origin!.Value;

    public long First { get; private set; } = long.MaxValue;

    public long Last { get; private set; } = long.MinValue;

    /// <summary>The longest time, up to a day, that divides every stamp.</summary>
    public long Tick { get; private set; } = Stamp.Day;

    public void Take(LogRows rows, StampClock clock)
    {
        long[] clocks = rows.Clocks;
        for (int row = 0; row < clocks.Length; row++)
        {
            origin ??= OriginFor(clocks.Min(), clock);
            (First, Last) = (Math.Min(First, clocks[row]), Math.Max(Last, clocks[row]));
            for (long rest = Math.Abs(clocks[row] % Tick); rest != 0;)
            {
                (Tick, rest) = (rest, Tick % rest);
            }

            double time = (double)(clocks[row] - origin.Value) / Stamp.Second;
            Profiler.Add(time, rows.Durations?[row] ?? double.NaN, rows.Waits?[row] ?? double.NaN, rows.GaveUp?[row]);
        }
    }

    private long OriginFor(long first, StampClock clock)
    {
        int? weekday = clock.Weekday(first);
        if (question.Period == Stamp.Week && weekday is null)
        {
            string remedy = clock.LacksYear ? "Give --year" : "Give stamps with dates";
            throw question.Log.Refuse($"has stamps that do not tell their weekday. {remedy}, or --repeat day.", "repeat");
        }

        if (clock.Kind == ClockKind.Relative)
        {
            return Stamp.Floor(first, question.Period ?? question.Step);
        }

        return Stamp.Floor(first, Stamp.Day) - (Stamp.Week % question.Step == 0 ? (weekday ?? 0) * Stamp.Day : 0);
    }
}
