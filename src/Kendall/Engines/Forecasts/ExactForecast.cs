using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// A forecast under exponential service, carried as the chance of each state. An error in the volume makes it several side by side.
/// </summary>
/// <param name="rows">Rows that it has not declined.</param>
/// <param name="nodes">The factors on the volume, with their weights.</param>
/// <param name="floor">The chance below which a state is dropped.</param>
internal sealed class ExactForecast(ForecastRows rows, (double Factor, double Weight)[] nodes, double floor) : ForecastTimeline(rows)
{
    private const Features Knows =
        Features.PhaseGaps
        | Features.CorrelatedArrivals
        | Features.Capacity
        | Features.PlainPatience
        | Features.Concurrency
        | Features.Slowdown
        | Features.VolumeError;

    // Stands in for a volume of 0: nobody comes, while bursts still begin and end, and what an arrival would find is still defined.
    private const double NoVolume = 1e-30;

    public override bool IsExact => true;

    // A row without volume has measures: those that one arrival would meet.
    public override bool KeepsServersInUse(int period) => false;

    private double[] PhaseLaw => field ??= Rules.Arrivals.ToPhases().TimeAverage;

    public (double Factor, double Weight)[] Nodes => nodes;

    /// <summary>A sentence on why it cannot carry these counts at these factors; null if it can.</summary>
    public string? Declines(int[] counts, (double, double)[] factors)
    {
        var unknown = Rules.Features & ~Knows;
        if (unknown != Features.None || Watch.ResponseWithin is not null)
        {
            string what = unknown == Features.None ? "response times" : ModelFeatures.Describe(unknown).Words;
            return $"No exact method covers {what} in a queue that carries over.";
        }

        // The estimate leaves out whether there is a search, so that a plan and the same counts as a roster are solved alike. With an
        // error in the volume, a long run takes very many factors, and a simulation is then far quicker.
        double work = Workload.Exact(this, counts, factors),
            most = Workload.MostExact / (factors.Length > 1 && Rules.Method == SolveMethod.Auto ? 10 : 1);
        return work <= most
            ? null
            : FormattableString.Invariant(
                $"Carrying this queue over exactly would take about {work:0.#e0} steps, and the limit is {most:0e0}."
            );
    }

    public override double Present(IQueueState state) =>
        ((Chances)state).Present.Zip(nodes, (phases, node) => node.Weight * phases.Sum(phase => phase.Sum(present => present))).Sum();

    public override IQueueState? Adopt(IQueueState? state) => state is Chances chances ? chances with { Forecast = this } : state;

    protected override IQueueState Holding(int customers, int period = 0) =>
        new Chances(this, 0, Array.ConvertAll(nodes, _ => Array.ConvertAll(PhaseLaw, share => new Spread(customers, [share]))));

    protected override IQueueState Settle(int[] counts, IQueueState? near, CancellationToken cancellationToken)
    {
        Spread[] Solve(int node)
        {
            RowChain[] chains = [.. counts.Select((servers, period) => Chain(period, servers, node))];
            return new CycleStart(chains, Periods, PhaseLaw, nodes[node].Factor).Find((near as Chances)?.Present[node], cancellationToken);
        }

        return new Chances(this, counts[^1], Cores.Each(nodes.Length, Solve, cancellationToken));
    }

    private RowChain Chain(int period, int servers, int node)
    {
        var (rates, length) = (Rates(period, servers), Periods[period].Length);
        double rate = Math.Max(nodes[node].Factor * Periods[period].Volume, NoVolume) / length;
        var arrivals = Rules.Arrivals.IsPoisson
            ? new ArrivalPhases(
                [
                    [0],
                ],
                [
                    [rate],
                ]
            )
            : Rules.Arrivals.WithRate(rate).ToPhases();
        int capacity = (int)Math.Min(Rules.FixedCapacity ?? (long)rates.Places + Rules.WaitingRoom ?? int.MaxValue, int.MaxValue);

        // An unlikely factor needs fewer digits.
        double least = Math.Max(floor, Limits.Negligible);
        return new(rates, arrivals, capacity, length, Math.Clamp(least / (nodes[node].Weight * nodes.Length), least, 1e-8));
    }

    /// <param name="Forecast">The rows.</param>
    /// <param name="Servers">The count of the row before.</param>
    /// <param name="Present">For each factor and each phase, the chance of each number of customers.</param>
    private sealed record Chances(ExactForecast Forecast, int Servers, Spread[][] Present) : IQueueState
    {
        public int ServersInUse => Servers;

        public IPassage Through(int period, int servers, Detail detail, bool isSpent, CancellationToken cancellationToken)
        {
            double length = Forecast.Periods[period].Length;
            ExactRow Row(int node) =>
                new(Forecast, Forecast.Chain(period, servers, node), Present[node], length, detail, cancellationToken);
            return new Passage(Forecast, period, servers, Cores.Each(Present.Length, Row, cancellationToken));
        }
    }

    private sealed class Passage(ExactForecast forecast, int period, int servers, ExactRow[] rows) : IPassage
    {
        public IQueueState After { get; } = new Chances(forecast, servers, Array.ConvertAll(rows, row => row.Flow.Present));

        public QueueMeasures? Follow(Outlook later, CancellationToken cancellationToken)
        {
            if (servers == 0 && forecast.Periods[period].Volume == 0)
            {
                return null;
            }

            var (nodes, rates) = (forecast.Nodes, rows[0].Rates);
            double meanFactor = nodes.Sum(node => node.Weight * node.Factor);
            double[] shares = Array.ConvertAll(nodes, node => node.Weight * node.Factor / meanFactor);
            var waits = Array.ConvertAll(rows, row => new FollowedWaits(row, later));
            double PerArrival(Func<ExactRow, double> value) => rows.Select((row, node) => shares[node] * value(row)).Sum();
            double OverTime(Func<ExactRow, double> value) => rows.Select((row, node) => nodes[node].Weight * value(row)).Sum();
            Fate Sums(CancellationToken token) =>
                waits.Select((own, node) => own.Sums(token).Times(shares[node])).Aggregate((x, y) => x + y);

            var all = new MixedWaits([.. shares.Zip<double, IWaits>(waits)], Sums);
            double waitProbability = Limits.Reported(PerArrival(row => row.Found.From(rates.Places).Mass)),
                blockProbability = Limits.Reported(PerArrival(row => row.Blocked));
            if (rows[0].Flow.Waiting is null)
            {
                return new(all) { WaitProbability = waitProbability, BlockProbability = blockProbability };
            }

            double admitted = PerArrival(row => row.Found.Mass),
                waited = PerArrival(row =>
                    row.Flow.Waited
                    + new Waiters(row.Floor)
                        .Follow(row.Flow.Waiting!.Value, new FollowedWaits(row, later).Spells, cancellationToken)
                        .Waiting
                ),
                busy = OverTime(row => row.TimeAverage(present => Math.Min(present, rates.Places))),
                queued = OverTime(row => row.TimeAverage(Queued));
            return new(all)
            {
                WaitProbability = waitProbability,
                BlockProbability = blockProbability,
                AbandonProbability = Limits.Reported(rates.Abandonment * waited),
                Ignoring = forecast.Rules.IgnoredUnder is > 0 and var under ? (Ignored(under), servers > 0) : null,
                MeanWait = admitted > 0 ? waited / admitted : 0,
                MeanInQueue = queued,
                MeanInSystem = busy + queued,
                Utilization = servers > 0 ? Math.Min(busy / rates.Places, 1) : 0,
                Throughput = rates.Service * OverTime(row => row.TimeAverage(present => rates.Speed(present))),
                QueueAtEnd = OverTime(row => row.Flow.Present.Sum(phase => phase.Sum(Queued))),
            };

            double Ignored(double under) =>
                double.IsInfinity(under)
                    ? rates.Abandonment * waited
                    : waits.Select((own, node) => shares[node] * own.GivenUp(under, cancellationToken)!.Value).Sum();

            double Queued(int present) => Math.Max(present - rates.Places, 0);
        }
    }
}
