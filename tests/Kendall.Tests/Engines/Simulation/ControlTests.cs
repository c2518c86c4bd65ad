using Kendall.Engines;

namespace Kendall.Tests.Engines.Simulation;

/// <summary>The short cut of a plain line, and the control variates that a search's runs are corrected by.</summary>
public class ControlTests
{
    private static readonly Dictionary<string, QueueModel> Models = new()
    {
        ["long services"] = Pairs.Poisson(8, 6) with { Service = TimeLaw.Hyperexponential(1, scv: 3) },
        ["overload and patience"] = Pairs.Poisson(5, 6) with { Patience = 0.5, IgnoreAbandonsUnder = 0.1 },
        ["volume error"] = Pairs.Poisson(9, 7) with { Patience = 0.6, VolumeError = 0.07 },
        ["batches"] = Pairs.Queue(3, ArrivalLaw.Erlang(1, k: 2)) with { Batches = BatchLaw.Geometric(3), Concurrency = 2 },
    };

    public static TheoryData<string> Names => [.. Models.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_short_cut_gives_what_the_event_engine_does(string name)
    {
        var model = Models[name] with { VolumeError = 0 };
        var leg = new RunPlan(model, 20_000, longestWarmUp: 1).Legs[0] with { WarmUp = 0, Slices = 1, Watch = new(0.2, 1.5) };
        RunTally Run(Leg own, bool countsStates) => own.Run(seed: 5, countsStates, _ => { }, TestContext.Current.CancellationToken)[0];
        var events = Run(leg, countsStates: true);
        var direct = Run(leg with { Customers = events.Arrived }, countsStates: false);

        static long[] Counts(RunTally of) => [of.Arrived, of.Prompt, of.Served, of.InTime, of.FinishedInTime, of.Abandoned, of.Ignored];
        static double[] Sums(RunTally of) => [of.Waiting, of.ServedSquares, of.TimeInSystem, of.Work, of.Duration, of.BusyArea];
        Assert.True(LevelRun.Takes(model));
        Assert.Equal(Counts(events), Counts(direct));
        Assert.All(Sums(events).Zip(Sums(direct)), pair => Assert.Equal(1, pair.First / pair.Second, 1e-9));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Corrected_intervals_hold_the_exact_value_95_times_in_100(string name)
    {
        const int Seeds = 150;
        var (model, token) = (Models[name], TestContext.Current.CancellationToken);
        Figure[] figures = [Measure.ServiceLevel.At(0.1), Measure.WaitProbability, Measure.MeanWait, Measure.MeanInSystem];
        var exact = model.Solve(token);
        QueueMeasures[] runs =
        [
            .. Enumerable.Range(0, Seeds).Select(seed => Simulator.Trial(model with { Seed = seed }, new(figures, []), 0, token).Measures!),
        ];
        double[] held =
            Array.ConvertAll(figures, figure => runs.Count(run => run.IntervalOf(figure)!.Value.Contains(exact[figure])) / (double)Seeds);
        Assert.All(held, share => Assert.InRange(share, 0.89, 1));
        Assert.InRange(held.Average(), 0.925, 0.985);
    }

    [Theory]
    [InlineData(0.6, 1)]
    [InlineData(40, 12)]
    public void Crowding_has_a_mean_of_0_whatever_the_service(double load, double scv)
    {
        var model = Pairs.Poisson((int)(1.2 * load) + 1, load) with { Service = TimeLaw.Lognormal(1, scv) };
        var run = new LevelRun(model, seed: 2, followsCrowding: true);
        run.Take(100_000, new(), _ => { });
        double[] totals = new double[50];
        for (int slice = 0; slice < totals.Length; slice++)
        {
            run.Take(50_000, new(), _ => { });
            totals[slice] = run.Crowded;
        }

        Assert.Equal(0, totals.Sum(), 3.5 * Math.Sqrt(totals.Sum(total => Math.Pow(total - totals.Average(), 2))));
    }
}
