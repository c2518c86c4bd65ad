using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>A forecast that many runs of the event engine go through side by side. Every count meets the same customers.</summary>
internal sealed class SimulatedForecast : ForecastTimeline
{
    /// <summary>The runs are summed in so many groups, whose scatter gives the intervals.</summary>
    public const int Groups = 16;

    // A row that expects less than one arrival is gone through again with other arrivals, up to so many times, until about one has come.
    private const int MostForks = 256;

    // Where few customers come, one pass cannot tell two counts apart. Further passes may take so many customers' time in all, and a row
    // without any takes that of a few.
    private const double MostInPasses = 6e6,
        EmptyRow = 2.5;

    private readonly int runsInGroup;
    private readonly double[] factors;
    private readonly Dictionary<(int Servers, Detail Detail), (int Passes, PeriodRuns?[] Sums, IQueueState? End)> further = [];

    // Picks other random numbers for a further pass.
    private int pass;

    /// <param name="rows">The rows, of any model.</param>
    /// <param name="runsInGroup">The runs in each of the <see cref="Groups"/>.</param>
    /// <param name="isSearch">Whether only the goals will be read of it.</param>
    public SimulatedForecast(ForecastRows rows, int runsInGroup, bool isSearch)
        : base(rows)
    {
        (this.runsInGroup, factors) = (runsInGroup, FactorNodes.Sample(Rules.VolumeError, Groups * runsInGroup, new(Rules.Seed)));
        FollowsService = Watch.HasResponses || (Watch.KeepsDelays && !isSearch);
        MostPasses = (int)(Rules.Effort * MostInPasses / (factors.Length * Periods.Sum(period => period.Volume + EmptyRow)));

        // Beyond a server for everyone, only the busy share still falls.
        double everyone = 100.0 + StartCustomers + (10.0 * Workload.LikelyCounts(this, []).Max() * Rules.Sizes.Mean),
            busy = rows.Goals.Where(goal => goal.Measure.Basis == Basis.ServerTime).Min(goal => (double?)goal.Bound) ?? 1;
        MostServers = (int)Math.Min(everyone / busy, int.MaxValue);
    }

    /// <summary>The passes that the deepest <see cref="Effort"/> adds up.</summary>
    public int MostPasses { get; }

    private bool FollowsService { get; set; }

    protected override ForecastTimeline InFull
    {
        get
        {
            var copy = (SimulatedForecast)MemberwiseClone();
            copy.FollowsService = true;
            return copy;
        }
    }

    public override bool IsExact => false;

    /// <summary>The same rows with a sixteenth of the runs.</summary>
    public SimulatedForecast Sketch() => new(Rows, (runsInGroup + 15) / 16, isSearch: true);

    public override double Present(IQueueState state) => ((Runs)state).Queues.SelectMany(group => group).Average(queue => queue.Present);

    protected override IEnumerable<Carried> Follow(int[] roster, IQueueState? start, Detail detail, Effort effort)
    {
        int passes = Math.Min(1 << (2 * effort.Depth), Math.Max(MostPasses, 1));
        var more = FurtherPasses(roster, start, passes - 1, detail, effort.Part(0, 1 - (1.0 / passes)));
        var steps = Walk(roster, start, detail, spends: effort.Deciding is not null, effort.Part(1 - (1.0 / passes), 1.0 / passes));
        foreach (var (period, (before, passage, later)) in steps.Index())
        {
            var runs = ((Passage?)passage)?.Tallies(later, effort.CancellationToken).With(more[period]);
            yield return new(runs?.Measures(), before, passage?.After, runs) { CanRunLonger = 2 * passes <= MostPasses };
        }
    }

    protected override Carried Read(IPassage passage, Outlook later, CancellationToken cancellationToken)
    {
        var runs = ((Passage)passage).Tallies(later, cancellationToken);
        return new(runs.Measures(), Before: null, After: null, runs);
    }

    protected override IQueueState Holding(int customers, int period = 0)
    {
        EventQueue Run(int group, int member) => new(Rules, DrawnCustomers.Of(Rules, SeedOf(group, member, period)));
        return new Runs(
            this,
            [
                .. Enumerable
                    .Range(0, Groups)
                    .Select(group => Enumerable.Range(0, runsInGroup).Select(member => Run(group, member)).ToArray()),
            ]
        )
        {
            ToSeat = customers,
        };
    }

    // The queue starts near its mean, and runs until it has forgotten that.
    protected override IQueueState Settle(int[] counts, IQueueState? near, CancellationToken cancellationToken)
    {
        int laps = Workload.WarmUpLaps(this, counts);
        Workload.CheckSimulation(this, counts, Groups * runsInGroup);
        var start = (Runs)Holding((int)Math.Min(OfferedLoads.Of(this)[^1], (double)counts[0] * Rules.Concurrency));
        EventQueue Warm(int group, int member)
        {
            var queue = start.Queues[group][member];
            for (long row = 0; row < (long)laps * counts.Length; row++)
            {
                int period = (int)(row % counts.Length);
                queue.ForgetTallies();
                queue.RunUntil(
                    Begin(queue, period, counts[period], new(), Factor(group, member), row == 0 ? start.ToSeat : 0),
                    cancellationToken
                );
            }

            return queue;
        }

        return new Runs(this, Each(Warm, cancellationToken));
    }

    // A cycle that has settled just goes on round, which spares it another warm-up. Anything else starts again with other random numbers.
    private PeriodRuns?[] FurtherPasses(int[] roster, IQueueState? start, int passes, Detail detail, Effort effort)
    {
        if (passes == 0)
        {
            return new PeriodRuns?[roster.Length];
        }

        // Only one count throughout gets further passes, and each longer run goes on from the one before.
        (detail, var token, bool goesOn) = (
            detail == Detail.Shares ? Detail.Means : detail,
            effort.CancellationToken,
            IsCycle && !IsBroken(roster)
        );
        if (!further.TryGetValue((roster[0], detail), out var known) || known.Passes > passes)
        {
            known = (0, new PeriodRuns?[roster.Length], goesOn ? Carry(start, roster, .., token) : null);
        }

        var (done, sums, state) = known;
        for (int next = done + 1; next <= passes; next++)
        {
            var other = (SimulatedForecast)MemberwiseClone();
            other.pass = next;
            state = !goesOn ? other.Start(roster, null, token) : (Runs)state! with { Forecast = other };
            foreach (
                var (period, step) in other
                    .Walk(roster, state, detail, spends: true, effort.Part((next - 1.0) / passes, 1.0 / passes))
                    .Index()
            )
            {
                (sums[period], state) = (((Passage?)step.Passage)?.Tallies(step.Later, token).With(sums[period]), step.Passage?.After);
            }
        }

        further[(roster[0], detail)] = (passes, sums, state);
        return sums;
    }

    private T[][] Each<T>(Func<int, int, T> make, CancellationToken cancellationToken) =>
        Cores.Each(Groups, group => Enumerable.Range(0, runsInGroup).Select(member => make(group, member)).ToArray(), cancellationToken);

    private long SeedOf(int group, int member, int period) =>
        (long)
            RandomStream.Mix(
                RandomStream.Mix(RandomStream.Mix((ulong)Rules.Seed) + (ulong)(group + (Groups * (member + (runsInGroup * pass)))))
                    + (ulong)period
            );

    // The factors are in rising order, so every group gets some of each size.
    private double Factor(int group, int member) => factors[(Groups * member) + ((group + (member * member)) % Groups)];

    /// <summary>Sets a row's rates on a queue that has begun it, and returns the moment of its end.</summary>
    private double Enter(EventQueue queue, int period, double factor)
    {
        queue.SetDemand(factor * ArrivalRate(period), Periods[period].ServiceTime, Periods[period].Classes);
        return queue.Now + Periods[period].Length;
    }

    private double Begin(EventQueue queue, int period, int servers, RunTally tally, double factor, int toSeat)
    {
        queue.Begin(servers, tally);
        double end = Enter(queue, period, factor);
        queue.Seat(toSeat);
        return end;
    }

    private int Forks(int period) =>
        Periods[period] is { Volume: > 0, IsPart: false } row
            ? (int)Math.Clamp(Math.Round(Rules.Sizes.Mean / row.Volume) - 1, 0, MostForks)
            : 0;

    /// <summary>The way of one group of runs through a row.</summary>
    /// <param name="Queues">Each at the row's end.</param>
    /// <param name="Forks">The same under other arrivals, where the row has few. They tell only what an arrival would meet.</param>
    /// <param name="Prompt">The arrivals of further forks, who all found a free place.</param>
    internal sealed record GroupPassage(EventQueue[] Queues, List<(int Member, EventQueue Queue)> Forks, RunTally Prompt);

    internal sealed record Runs(SimulatedForecast Forecast, EventQueue[][] Queues) : IQueueState
    {
        public int ToSeat { get; init; }

        public int Servers => Queues[0][0].Servers;

        public int ServersInUse
        {
            get
            {
                long[] present = [.. Queues.SelectMany(group => group).Select(queue => queue.Present).OrderDescending()];
                return Followed.ServersInUse(present[(int)(Seldom * present.Length)], Servers, Forecast.Rules);
            }
        }

        public IPassage Through(int period, int servers, Detail detail, bool isSpent, CancellationToken cancellationToken)
        {
            bool followsService = Forecast.FollowsService;
            var watch = Forecast.WatchIn(period) with { KeepsDelays = detail == Detail.Everything };
            RunTally Tally() => RunTally.For(watch, followsService);
            GroupPassage Pass(int group)
            {
                var course = new GroupPassage(new EventQueue[Queues[group].Length], [], Tally());
                var stream = new RandomStream(Forecast.SeedOf(group, 0, period), stream: 1);
                Line[] spare = [];
                for (int member = 0; member < course.Queues.Length; member++)
                {
                    var queue = course.Queues[member] = isSpent ? Queues[group][member] : Queues[group][member].Copy(spare);
                    queue.ForgetTallies();
                    double end = Forecast.Begin(queue, period, servers, Tally(), Forecast.Factor(group, member), ToSeat);
                    for (int forks = Forecast.Forks(period); forks > 0; forks--)
                    {
                        if (queue.Fork(end, stream, followsService ? null : course.Prompt, cancellationToken) is { } fork)
                        {
                            course.Forks.Add((member, fork));
                        }
                    }

                    queue.RunUntil(end, cancellationToken);
                    spare = isSpent ? [] : queue.Park();
                }

                return course;
            }

            // Shares are known a little after the time of the service level, however long a backlog lasts.
            double followed =
                detail == Detail.Shares ? watch.LongestWithin + (1e-3 * Forecast.Periods[period].Length) : double.PositiveInfinity;
            return new Passage(Forecast, period, Cores.Each(Groups, Pass, cancellationToken), followed);
        }
    }

    internal sealed class Passage(SimulatedForecast forecast, int period, GroupPassage[] courses, double followed) : IPassage
    {
        public IQueueState After { get; } = new Runs(forecast, Array.ConvertAll(courses, course => course.Queues));

        public QueueMeasures? Follow(Outlook later, CancellationToken cancellationToken) => Tallies(later, cancellationToken).Measures();

        public PeriodRuns Tallies(Outlook later, CancellationToken cancellationToken)
        {
            RunTally Tally(EventQueue queue, int group, int member) =>
                queue.Tally.IsKnown(forecast.FollowsService) ? queue.Tally : Onward(queue, group, member);

            RunTally Onward(EventQueue queue, int group, int member) =>
                Followed.Tally(
                    queue,
                    later.Spells(),
                    (own, spell) => forecast.Enter(own, spell.Period, forecast.Factor(group, member)),
                    untilFinished: forecast.FollowsService,
                    followed,
                    cancellationToken
                );

            (RunTally Own, RunTally All) Sums(int group)
            {
                var (queues, forks, prompt) = courses[group];
                var own = RunTally.Sum(queues.Select((queue, member) => Tally(queue, group, member)), keepsDelays: true);
                return (
                    own,
                    RunTally.Sum([own, prompt, .. forks.Select(fork => Tally(fork.Queue, group, fork.Member))], keepsDelays: true)
                );
            }

            var sums = Cores.Each(Groups, Sums, cancellationToken);
            RunTally[] own = [.. sums.Select(sum => sum.Own)],
                all = [.. sums.Select(sum => sum.All)];
            return new(own, courses[0].Queues.Length, forecast.Rules, forecast.Periods[period].ServiceTime, rounding: 0, all)
            {
                FollowsService = forecast.FollowsService,
                IsIdle = forecast.Periods[period].Volume == 0,
                Demand = forecast.Periods[period].Classes,
            };
        }
    }
}
