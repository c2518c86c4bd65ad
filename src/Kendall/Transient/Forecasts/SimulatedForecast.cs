using Kendall.Numerics;
using Kendall.Simulation;

namespace Kendall.Transient.Forecasts;

/// <summary>A forecast that many runs of the event engine go through side by side. Every count meets the same customers.</summary>
/// <param name="periods">The rows.</param>
/// <param name="rules">Any model.</param>
/// <param name="runsInGroup">The runs in each of the <see cref="Groups"/>.</param>
internal sealed class SimulatedForecast(Period[] periods, QueueModel rules, int runsInGroup) : ForecastTimeline(periods, rules)
{
    /// <summary>The runs are summed in so many groups, whose scatter gives the intervals.</summary>
    public const int Groups = 16;

    private readonly double[] factors = FactorNodes.Sample(rules.VolumeError, Groups * runsInGroup, new(rules.Seed));

    /// <summary>
    /// The time for which the response level will be asked. If it is null, customers are not followed through their service.
    /// </summary>
    public double? ResponseWithin { get; init; }

    public override bool IsExact => false;

    public override double Present(IQueueState state) => ((Runs)state).Queues.SelectMany(group => group).Average(queue => queue.Present);

    protected override IQueueState Holding(int customers, int period = 0)
    {
        EventQueue Run(int group, int member)
        {
            ulong run = RandomStream.Mix(RandomStream.Mix((ulong)Rules.Seed) + (ulong)(group + (Groups * member)));
            return new(Rules, new RandomCustomers(Rules, (long)RandomStream.Mix(run + (ulong)period)));
        }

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
                Pass(queue, period, counts[period], new(), Factor(group, member), row == 0 ? start.ToSeat : 0, cancellationToken);
            }

            return queue;
        }

        return new Runs(this, Each(Warm, cancellationToken));
    }

    private T[][] Each<T>(Func<int, int, T> make, CancellationToken cancellationToken) =>
        Cores.Each(Groups, group => Enumerable.Range(0, runsInGroup).Select(member => make(group, member)).ToArray(), cancellationToken);

    // The factors are in rising order, so every group gets some of each size.
    private double Factor(int group, int member) => factors[(Groups * member) + ((group + (member * member)) % Groups)];

    /// <summary>Sets a row's rates on a queue that has begun it, and returns the moment of its end.</summary>
    private double Enter(EventQueue queue, int period, double factor)
    {
        queue.SetDemand(factor * ArrivalRate(period), Periods[period].ServiceTime);
        return queue.Now + Periods[period].Length;
    }

    private void Pass(
        EventQueue queue,
        int period,
        int servers,
        RunTally tally,
        double factor,
        int toSeat,
        CancellationToken cancellationToken
    )
    {
        queue.Begin(servers, tally);
        double end = Enter(queue, period, factor);
        queue.Seat(toSeat);
        queue.RunUntil(end, cancellationToken);
    }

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

        public IPassage Through(int period, int servers, Detail detail, CancellationToken cancellationToken)
        {
            bool keepsDelays = detail == Detail.Everything;
            EventQueue Pass(int group, int member)
            {
                var queue = Queues[group][member].Copy();
                queue.ForgetTallies();
                var tally = new RunTally
                {
                    Within = Forecast.Within,
                    ResponseWithin = Forecast.ResponseWithin ?? 0,
                    Waits = keepsDelays ? new DelayList() : null,
                    Responses = keepsDelays && Forecast.ResponseWithin is not null ? new DelayList() : null,
                };
                Forecast.Pass(queue, period, servers, tally, Forecast.Factor(group, member), ToSeat, cancellationToken);
                return queue;
            }

            // Shares are known a little after the time of the service level, however long a backlog lasts.
            double followed =
                detail == Detail.Shares ? Forecast.Within + (1e-3 * Forecast.Periods[period].Length) : double.PositiveInfinity;
            return new Passage(new(Forecast, Forecast.Each(Pass, cancellationToken)), followed);
        }
    }

    internal sealed class Passage(Runs after, double followed) : IPassage
    {
        public IQueueState After => after;

        public QueueMeasures? Follow(Outlook later, CancellationToken cancellationToken) => Tallies(later, cancellationToken).Measures();

        public RunGroups Tallies(Outlook later, CancellationToken cancellationToken)
        {
            var forecast = after.Forecast;
            RunTally Tally(int group, int member) =>
                Followed.Tally(
                    after.Queues[group][member],
                    later.Spells(),
                    (queue, spell) => forecast.Enter(queue, spell.Period, forecast.Factor(group, member)),
                    untilFinished: forecast.ResponseWithin is not null,
                    followed,
                    cancellationToken
                );

            return new RunGroups(forecast.Each(Tally, cancellationToken), forecast.Rules, forecast.ResponseWithin is not null);
        }
    }
}
