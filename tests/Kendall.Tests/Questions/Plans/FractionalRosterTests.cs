namespace Kendall.Tests.Questions.Plans;

public class FractionalRosterTests
{
    private static readonly QueueModel Centre = new()
    {
        Servers = 1,
        Arrivals = ArrivalLaw.Exponential(1),
        ServiceRate = 1 / 100.0,
    };

    private static readonly ForecastModel Morning = new()
    {
        Queue = Centre,
        Forecast = [new(15), new(30, 120), new(20, 90), new(1)],
        Interval = 300,
        CarriesOver = true,
        Within = 30,
    };

    private static readonly double[] Counts = [6.4, 10, 7.2, 0.6];

    private static readonly Figure[] Means =
    [
        Measure.ServiceLevel.At(30), Measure.ServiceLevel.At(75), Measure.WaitProbability, Measure.BlockProbability,
        Measure.AbandonProbability, Measure.MeanWait, Measure.MeanInSystem, Measure.Utilization,
    ];

    [Fact]
    public void A_steady_row_lies_on_the_line_between_its_two_counts()
    {
        var model = Morning with { CarriesOver = false, Queue = Centre with { Patience = 60 } };
        var (plan, fewer, more) = (model.SolveRoster(Counts), model.Solve([6, 10, 7, 0]), model.Solve([7, 10, 8, 1]));
        foreach (var (place, row) in plan.Intervals.Index())
        {
            var (from, to) = (fewer.Intervals[place].Measures!, more.Intervals[place].Measures!);
            Assert.All(Means, each => Assert.Equal(from[each] + (Counts[place] % 1 * (to[each] - from[each])), row.Measures![each], 1e-12));
        }

        Assert.Equal((7, 6.4, 8), (plan.Intervals[0].Servers, plan.Intervals[0].MeanServers, plan.Intervals[0].Scheduled(0.2)));
        Assert.Equal(300 * 24.2, plan.Total.ServerTime, 1e-9);
    }

    [Fact]
    public void A_row_that_is_overloaded_for_a_part_of_its_time_is_judged_by_its_figures()
    {
        var model = Morning with { CarriesOver = false, Forecast = [new(3)] };
        var row = model.SolveRoster([1.9], new() { ServiceLevel = 0.6, Within = 30, MaxMeanWait = 1000 }).Intervals[0];
        Assert.Equal(0.9 * (1 - (Math.Exp(-0.3) / 3)), row.ServiceLevel, 1e-12);
        Assert.Equal((false, Target.MaxMeanWait), (row.IsStable, row.MissedTargets.Single()));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_carried_row_is_its_two_counts_in_turn(bool isLimited)
    {
        var model = Morning with { Queue = isLimited ? Centre with { Patience = 80, WaitingRoom = 3 } : Centre, IsCycle = isLimited };
        var minutes = model with
        {
            Forecast = [.. model.Forecast.SelectMany(row => Enumerable.Repeat(row with { Volume = row.Volume / 5 }, 5))],
            Interval = 60,
        };
        var fine = minutes.Solve([7, 7, 6, 6, 6, 10, 10, 10, 10, 10, 8, 7, 7, 7, 7, 0, 0, 1, 1, 1]);
        foreach (var (place, row) in model.SolveRoster(Counts).Intervals.Index())
        {
            var (measures, expected) = (row.Measures!, fine.TotalOf(Enumerable.Range(5 * place, 5)).Measures!);
            Assert.All(Means, figure => Assert.Equal(expected[figure], measures[figure], 1e-9));
            Assert.Equal(fine.Intervals[(5 * place) + 4].Measures!.QueueAtEnd!.Value, measures.QueueAtEnd!.Value, 1e-9);
            double served = 1 - measures.BlockProbability - measures.AbandonProbability;
            Assert.Equal(0.98 * served, measures.ServiceLevel(measures.WaitPercentile(0.98)), 1e-8);
        }
    }

    [Fact]
    public void A_simulation_of_such_rows_agrees_with_the_exact_figures()
    {
        var model = Morning with { Percentiles = [0.9] };
        var exact = model.SolveRoster(Counts);
        var simulated = (model with { Queue = Centre with { Method = SolveMethod.Simulation } }).SolveRoster(Counts);
        Figure[] figures = [.. Means, Measure.QueueAtEnd, Measure.WaitStandardDeviation, Measure.WaitPercentile.At(0.9)];
        foreach (var (row, figure) in from row in new[] { 0, 2 } from figure in figures select (row, figure))
        {
            var (value, low, high) = simulated.Intervals[row].Measures!.IntervalOf(figure)!.Value;
            Assert.Equal(exact.Intervals[row].Measures![figure], value, high - low);
        }
    }

    [Theory]
    [InlineData(SolveMethod.Exact)]
    [InlineData(SolveMethod.Simulation)]
    public void Less_than_one_server_does_not_close_a_row_without_volume(SolveMethod method)
    {
        var model = Morning with { Forecast = [new(30), new(0), new(1)], Queue = Centre with { Method = method } };
        var plan = model.SolveRoster([2, 0.5, 2]);

        // One server finishes 1.5 customers in half the row, and holds one fewer than two do.
        Assert.Equal(plan.Intervals[0].Measures!.QueueAtEnd!.Value - 1.5 + 1, plan.Intervals[1].Measures!.QueueAtEnd!.Value, 0.2);
        Assert.True(plan.Intervals[2].WaitProbability > 0.99);
    }

    [Theory]
    [InlineData(-0.5)]
    [InlineData(double.NaN)]
    public void A_count_out_of_range_is_refused(double count) =>
        Assert.Equal(Subject.Roster, Assert.Throws<RefusalException>(() => Morning.SolveRoster([1, 2, count, 3])).Subject);
}
