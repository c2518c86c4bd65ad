namespace Kendall.Engines;

/// <summary>Estimates of what it takes to carry a queue through a forecast, made before any of it is done.</summary>
internal static class Workload
{
    /// <summary>States times steps in one pass.</summary>
    public const double MostExact = 3e11;

    /// <summary>Customers.</summary>
    public const double MostSimulated = 1e9;

    // What one core does of each.
    private const double ExactInSecond = 2e9,
        SimulatedInSecond = 5e6;

    // A search takes about as long as judging its answer so many times, and the second more for each block that a count is felt in.
    private const double SearchPasses = 5,
        PassesForReach = 3;

    // A pass of a simulation aims at so many customers, and its runs together hold no more than the second.
    private const double UsualSimulated = 4e6,
        MostHeld = 1e5;

    private const int MostRunsInGroup = 128;

    // A row in implicit steps costs as much as so many uniformized ones for each phase of the arrivals.
    private const double StepsForPhase = 350;

    // A cycle takes about so many laps to settle.
    private const double Laps = 10;

    // A band of states is so many standard deviations wide, and a geometric tail so many e-folds long.
    private const double Width = 17,
        Depth = 39;

    /// <summary>The counts that a search will find, roughly: half a standard deviation above the load.</summary>
    public static int[] LikelyCounts(Timeline timeline, HeldBlock[] blocks)
    {
        int[] counts = Array.ConvertAll(OfferedLoads.Of(timeline), load =>
            (int)Math.Min(Math.Ceiling((load + (0.6 * Math.Sqrt(load)) + 0.5) / timeline.Rules.ServerCapacity), Limits.Servers)
        );
        Array.ForEach(Array.FindAll(blocks, block => block.IsClosed), closed => counts.AsSpan(closed.First..closed.End).Clear());
        return counts;
    }

    /// <summary>About how long one core takes to judge a roster, to search for one, or to do both.</summary>
    public static double Seconds(ForecastTimeline timeline, int[]? roster, bool searches)
    {
        double Pass(int[] counts) =>
            timeline is ExactForecast exact
                ? Exact(exact, counts, exact.Nodes, hopesForShortcuts: true) / ExactInSecond
                : Simulated(timeline, counts, SimulatedForecast.Groups * RunsInGroup(timeline)) / SimulatedInSecond;

        // A simulated search goes back over the blocks in which a count is felt, and copies those who are present at each.
        double felt = Math.Floor(timeline.Rows.Blocks.Length * Math.Min(timeline.Reach / timeline.Periods.Length, 1)),
            copied = timeline is ExactForecast ? 0 : SimulatedForecast.Groups * RunsInGroup(timeline) * OfferedLoads.Of(timeline).Sum();
        double Search() =>
            (SearchPasses * Pass(LikelyCounts(timeline, timeline.Rows.Blocks)))
            + (felt * copied * timeline.Rows.Blocks.Length / timeline.Periods.Length / SimulatedInSecond);
        return (roster is null ? 0 : Pass(roster)) + (searches ? Search() : 0);
    }

    /// <summary>The most arrivals that the state of the queue can depend on.</summary>
    public static double Remembered(Timeline timeline, int[] counts)
    {
        var (periods, rules) = (timeline.Periods, timeline.Rules);
        double inRun = 0,
            most = 0;
        for (int period = 0; period < periods.Length; period++)
        {
            bool startsRun = periods[period].FollowsBreak || timeline.Closes(period, counts[period], 1);
            inRun = (startsRun ? 0 : inRun) + periods[period].Volume;
            most = Math.Max(most, inRun);
        }

        double bounded = 10 * periods.Max(period => period.Volume / period.Length * Math.Max(period.ServiceTime, rules.Patience ?? 0));
        bounded += rules.PatienceLaw is null ? Math.Pow(Room(rules), 2) : 0;
        return timeline.IsCycle && !timeline.IsBroken(counts) ? bounded : Math.Min(most, bounded);
    }

    /// <summary>The states times the steps of an exact answer. A limit must hold even where no shortcut works.</summary>
    public static double Exact(ForecastTimeline timeline, int[] counts, (double Factor, double)[] nodes, bool hopesForShortcuts = false)
    {
        // Every node need not be looked at, since neighbours cost alike.
        var sample = nodes
            .Chunk(1 + (nodes.Length / 8))
            .Select(some => some.Length * Exact(timeline, counts, some[some.Length / 2].Factor, hopesForShortcuts));
        return sample.Sum() * (timeline.IsCycle ? Laps : 1);
    }

    public static int RunsInGroup(ForecastTimeline timeline)
    {
        // It must not depend on a roster, or a plan and the same counts as a roster would meet other customers.
        double laps = timeline.IsCycle ? WarmUpLaps(timeline, LikelyCounts(timeline, [])) / 4.0 : 0,
            held = 1 + OfferedLoads.Of(timeline).Max() + timeline.StartCustomers;
        double runs = Math.Min(UsualSimulated / ((laps * OneLap(timeline)) + OneRun(timeline)), MostHeld / held),
            inGroup = Math.Clamp(runs / SimulatedForecast.Groups, 1, MostRunsInGroup);
        return (int)Math.Max(timeline.Rules.Effort * inGroup / Senders.Thinning(timeline.Rules), 1);
    }

    /// <summary>Refuses a simulation that would take too long.</summary>
    /// <param name="timeline">The rows.</param>
    /// <param name="counts">The servers of each.</param>
    /// <param name="runs">The runs that go through them.</param>
    /// <param name="blocks">The counts that are searched for; 0 for a roster.</param>
    /// <param name="why">Why it is simulated, if that was not asked for.</param>
    public static void CheckSimulation(ForecastTimeline timeline, int[] counts, double runs, int blocks = 0, string? why = null)
    {
        double most = MostSimulated * Math.Max(timeline.Rules.Effort, 1),
            pass = Simulated(timeline, counts, runs),
            plain = pass * (blocks > 0 ? SearchPasses : 1),
            felt = timeline.Reach / counts.Length,
            customers = plain + (pass * PassesForReach * Math.Floor(blocks * Math.Min(felt, 1)));
        why = why is null ? "" : $"{why} ";
        if (plain > most)
        {
            Phrase remedy = new(
                timeline.IsCycle ? "Give a number for --start"
                : blocks > 0 ? "Give fewer rows"
                : "Give fewer rows or more servers"
            );
            throw RefusalException.TooLarge(
                Subject.Forecast,
                $"{why}Simulating this queue through time would take about {customers:0.#e0} customers, and the limit is {most:0e0}. {remedy}, or plan each row as a steady queue."
            );
        }

        if (customers > most)
        {
            throw RefusalException.TooLarge(
                Subject.Hold,
                $"{why}Each of the {blocks:N0} counts is felt for long after, so searching for them by simulation would take about {customers:0.#e0} customers, and the limit is {most:0e0}. Keep each count for longer, or give all for one count throughout."
            );
        }
    }

    /// <summary>
    /// The laps after which a cycle has forgotten how it began. It is a power of 2, so that similar rosters have the same.
    /// </summary>
    public static int WarmUpLaps(ForecastTimeline timeline, int[] counts)
    {
        var (periods, rules) = (timeline.Periods, timeline.Rules);
        double length = periods.Sum(period => period.Length),
            volume = periods.Sum(period => period.Volume),
            capacity = timeline.Capacity(counts),
            variation = (rules.Arrivals.Dispersion * rules.Sizes.Mean) + rules.Service.Scv;

        // A diffusion forgets in its variance over half the square of its drift, or in the time that it takes to cross its room.
        // Lines that do not balance each other have their own share of the capacity, and so are slower.
        double lines = rules.Routing == Routing.Shared ? 1 : Math.Max(counts.Max(), 1),
            apart = rules.Routing is Routing.LeastBusy or Routing.TwoChoices ? 1 : lines,
            queue = 2 * apart * variation * capacity / Math.Pow(capacity - volume, 2),
            room = Math.Pow(lines * Room(rules), 2) / ((apart * variation * capacity) + 1),
            service = periods.Max(period => period.ServiceTime) * rules.FullStretch * Math.Max(1, (1 + rules.Service.Scv) / 2) / length;
        service += ((rules.TriesAgain ? rules.Retry!.Pause?.Mean * Math.Min(rules.Tries(lost: 0.5), 5) : null) ?? 0) / length;
        double leaving = rules.Persists
            ? double.PositiveInfinity
            : rules.Patience ?? (rules.DropsLateWork ? rules.Deadline!.Value : double.PositiveInfinity);
        double laps = 5 * Math.Max(service, double.MinNumber(double.MinNumber(queue, rules.Persists ? queue : room), leaving / length));
        return (int)Math.Pow(2, Math.Clamp(Math.Ceiling(Math.Log2(laps)), 0, 30));
    }

    private static double Simulated(ForecastTimeline timeline, int[] counts, double runs)
    {
        double laps = timeline.IsCycle && !timeline.IsBroken(counts) ? WarmUpLaps(timeline, counts) : 0;
        int[] serving = timeline.Rules.Autoscaler is { } scaler
            ? Array.ConvertAll(LikelyCounts(timeline, []), count => Math.Min(count, scaler.MaxServers ?? count))
            : counts;
        return runs * ((laps * OneLap(timeline)) + OneRun(timeline) + Backlogs(timeline, serving));
    }

    // Beginning a row costs about as much as a few customers, and copying the queue at its end as some more.
    private static double OneLap(ForecastTimeline timeline) =>
        timeline.Periods.Sum(period =>
            5 + (period.Volume * (timeline.Rules.Reacts ? 2 : 1)) + (period.Length / timeline.Rules.Autoscaler?.Every ?? 0)
        );

    private static double OneRun(ForecastTimeline timeline) => OneLap(timeline) + OfferedLoads.Of(timeline).Sum(load => 15 + (load / 10));

    /// <summary>
    /// The customers left at the end of each row, as a fluid, added up. Each row's last arrival is followed past all of them.
    /// </summary>
    private static double Backlogs(ForecastTimeline timeline, int[] counts)
    {
        var rules = timeline.Rules;
        double left = timeline.StartCustomers,
            sum = 0;
        foreach (var (period, (length, volume, serviceTime, followsBreak)) in timeline.Periods.Index())
        {
            left = followsBreak || timeline.Closes(period, counts[period], 1) ? 0 : left;
            double most = Math.Min(Room(rules), volume * rules.Patience / length ?? left + volume);
            sum += left = Math.Clamp(left + volume - (counts[period] * rules.ServerCapacity * length / serviceTime), 0, most);
        }

        return sum;
    }

    private static double Room(QueueModel rules) => rules.FixedCapacity ?? rules.WaitingRoom ?? double.PositiveInfinity;

    /// <summary>Follows the mean and the variance of the backlog as a fluid, for the width of the band in each row.</summary>
    private static double Exact(ForecastTimeline timeline, int[] counts, double factor, bool hopesForShortcuts)
    {
        var (periods, rules) = (timeline.Periods, timeline.Rules);
        var phases = rules.Arrivals.ToPhases();
        double peak = phases.Moves.Zip(phases.Rates, (moves, rate) => moves.Sum() + rate).Max() / phases.Rate,
            terms = phases.Count + phases.Moves.Concat(phases.Arrivals).Sum(row => row.Count(rate => rate > 0)),
            dispersion = 1 + rules.Arrivals.Dispersion,
            present = timeline.StartCustomers,
            variance = 0,
            work = 0;
        for (int period = 0; period < periods.Length; period++)
        {
            var (length, volume, serviceTime, followsBreak) = periods[period];
            var rates = timeline.Rates(period, counts[period]);
            (present, variance) = followsBreak || timeline.Closes(period, counts[period], 1) ? (0, 0) : (present, variance);
            double rate = factor * volume / length,
                drain = rates[rates.Places],
                settles = Math.Min(
                    rates.FirstAbove(rate),
                    rules.FixedCapacity ?? (double)rates.Places + rules.WaitingRoom ?? double.PositiveInfinity
                ),
                before = present;
            present =
                present < settles ? Math.Min(settles, present + (rate * length)) : Math.Max(settles, present - (rates[present] * length));
            present = rate >= drain && before >= rates.Places ? Math.Min(present, before + ((rate - drain) * length)) : present;

            // The band grows as a diffusion, until the drift or the patience or the room holds it.
            double held = double.MinNumber(
                present > rates.Places ? double.PositiveInfinity : Depth * dispersion * rate / (2 * Math.Max(drain - rate, 0)),
                Math.Min(Width * Math.Sqrt(dispersion * rate / rates.Abandonment), Room(rules))
            );
            variance = double.MinNumber(variance + (dispersion * rate * length), Math.Pow(held / Width, 2));
            double most = Math.Max(before, present),
                states = Depth + (Width * Math.Sqrt(variance + (dispersion * Math.Min(most, rates.Places)))),
                forgets =
                    Depth * Math.Max(serviceTime, 4 * variance / Math.Max(rate, drain))
                    + (Math.Abs(present - before) / Math.Abs(drain - rate));
            double pace = (peak * rate) + rates[most + states];
            double steps = pace * double.MinNumber(length, (4 * forgets) + (RowChain.LongestPiece / pace));
            steps = hopesForShortcuts && phases.Count > 1 ? Math.Min(steps, StepsForPhase * phases.Count) : steps;
            work += terms / 2 * (Depth + steps) * (states + 100);

            // A backlog's last arrivals are followed to the head of the queue, past as many states again.
            work += present > rates.Places ? states * states / 2 : 0;
        }

        return work;
    }
}
