namespace Kendall;

/// <summary>
/// The clock on the wall where a log was kept. It runs with the log's time, and may be put forward or back, as for summer time.
/// What it shows is a number in the log's unit, counted from any midnight.
/// </summary>
/// <example>
/// <code>
/// var clock = new LogClock(start: 9 * 3600, changes: [(17 * 3600, 3600)]);
/// RosterEntry[] days = clock.Lay([new(8 * 3600, 12), new(18 * 3600, 3)], period: 86_400, until: trace.Span);
/// </code>
/// </example>
public sealed class LogClock
{
    private const int MostSteps = 1_000_000;

    // From each time on, the clock is so far ahead of the log's time.
    private readonly List<(double From, double Ahead)> stretches;

    /// <summary>A clock with its changes.</summary>
    /// <param name="start">What it shows at time 0, if it has not been changed by then.</param>
    /// <param name="changes">The times at which it is put forward, and by how much. A negative amount puts it back.</param>
    /// <exception cref="RefusalException">A number is not finite.</exception>
    public LogClock(double start, IEnumerable<(double At, double By)>? changes = null)
    {
        stretches = [(double.NegativeInfinity, Finite(start))];
        foreach (var (at, by) in (changes ?? []).Order())
        {
            stretches.Add((Finite(at), stretches[^1].Ahead + Finite(by)));
        }
    }

    /// <summary>How far ahead of a time of the log the clock is then.</summary>
    public double Ahead(double time) => stretches.FindLast(stretch => stretch.From <= time).Ahead;

    /// <summary>The clock of the same log at so many times its speed. What it shows is divided by that too.</summary>
    public LogClock SpeedUp(double factor) =>
        new(
            stretches[0].Ahead / factor,
            stretches.Zip(stretches.Skip(1), (before, next) => (next.From / factor, (next.Ahead - before.Ahead) / factor))
        );

    /// <summary>The first time at which the clock shows this, or jumps past it.</summary>
    public double TimeOf(double shown)
    {
        int place = 0;
        while (shown - stretches[place].Ahead >= End(place) && place + 1 < stretches.Count)
        {
            place++;
        }

        return Math.Max(shown - stretches[place].Ahead, stretches[place].From);
    }

    /// <summary>
    /// A roster on the log's time. At each moment it has the count for what the clock shows, also in an hour that comes twice.
    /// </summary>
    /// <param name="steps">Each count, with what the clock shows when it begins. Of several at one moment, the last holds.</param>
    /// <param name="period">After how long they come round, such as a day; null if they never do.</param>
    /// <param name="until">The time of the log up to which they come round.</param>
    /// <returns>The changes of the count, from time 0. Before the first step there are no servers.</returns>
    /// <exception cref="RefusalException">The period is not positive, or the steps would come more than a million times.</exception>
    public RosterEntry[] Lay(IEnumerable<RosterEntry> steps, double? period = null, double until = 0)
    {
        ArgumentNullException.ThrowIfNull(steps);
        RosterEntry[] shown = [.. (period is { } turn ? Repeat([.. steps], turn, until) : steps).OrderBy(step => step.Start)];
        List<RosterEntry> laid = [new(0, 0)];
        foreach (var (place, (from, ahead)) in stretches.Index().Where(each => End(each.Index) > 0))
        {
            double start = Math.Max(from, 0);
            var inside = shown.Select(step => step with { Start = step.Start - ahead }).TakeWhile(step => step.Start < End(place));
            foreach (var step in inside.Prepend(new(start, 0)))
            {
                if (laid is [.., var last] && last.Start >= Math.Max(step.Start, start))
                {
                    laid.RemoveAt(laid.Count - 1);
                }

                if (laid.Count == 0 || laid[^1] != step with { Start = laid[^1].Start })
                {
                    laid.Add(step with { Start = Math.Max(step.Start, start) });
                }
            }
        }

        return [.. laid];
    }

    /// <summary>The same clock for a log whose time 0 lies at a time of this one.</summary>
    internal LogClock From(double time) =>
        new(
            stretches[0].Ahead + time,
            stretches.Zip(stretches.Skip(1), (before, next) => (next.From - time, next.Ahead - before.Ahead))
        );

    private static double Finite(double time) => Require.Between(time, -1e100, 1e100, Subject.Trace, "A time of a clock");

    private double End(int place) => place + 1 < stretches.Count ? stretches[place + 1].From : double.PositiveInfinity;

    private IEnumerable<RosterEntry> Repeat(RosterEntry[] steps, double period, double until)
    {
        Require.Positive(period, new(Subject.Roster, nameof(period)), "The period");
        double[] starts = [.. steps.Select(step => step.Start).DefaultIfEmpty()];
        double first = Math.Floor((stretches.Min(stretch => stretch.Ahead) - starts.Max()) / period),
            turns = Math.Floor((Finite(until) + stretches.Max(stretch => stretch.Ahead) - starts.Min()) / period) - first + 1;
        if (!(turns * starts.Length <= MostSteps))
        {
            throw RefusalException.TooLarge(
                Subject.Roster,
                $"The roster would change more than {MostSteps:N0} times during the log, which is the limit. Give a part of the log."
            );
        }

        return Enumerable
            .Range(0, (int)Math.Max(turns, 1))
            .SelectMany(turn => steps.Select(step => step with { Start = step.Start + ((first + turn) * period) }));
    }
}
