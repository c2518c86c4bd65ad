namespace Kendall.Tests.Questions.Searches;

/// <summary>Targets over a day or all, against every roster that there is.</summary>
public class PooledSearchTests
{
    private const int Most = 8;

    private static readonly QueueModel Centre = new()
    {
        Servers = 1,
        Arrivals = ArrivalLaw.Exponential(1),
        ServiceRate = 1 / 180.0,
    };

    private static readonly ForecastModel Morning = new()
    {
        Queue = Centre,
        Forecast = [new(4), new(27), new(41), new(13, 240)],
        Interval = 1800,
    };

    private static readonly Targets Daily = new()
    {
        ServiceLevel = 0.7,
        Within = 20,
        Over = TargetScope.Day,
    };

    private static readonly ForecastModel Impatient = Morning with { Queue = Centre with { Patience = 90 } };

    private static readonly Dictionary<string, (ForecastModel Model, Targets Targets)> Cases = new()
    {
        ["plain"] = (Morning, Daily),
        ["floor"] = (Morning, Daily with { MinServiceLevel = 0.6 }),
        ["patience, where a row is best given up"] = (Impatient, Daily with { ServiceLevel = 0.5 }),
        ["ignored abandons"] = (Morning with { Queue = Impatient.Queue with { IgnoreAbandonsUnder = double.PositiveInfinity } }, Daily),
        ["abandons"] = (Impatient, new() { MaxAbandonProbability = 0.12, Over = TargetScope.All }),
        ["mean wait"] = (Morning, new() { MaxMeanWait = 45, Over = TargetScope.All }),
        ["utilization"] = (Morning, new() { MaxUtilization = 0.6, Over = TargetScope.All }),
        ["two goals"] = (Impatient, Daily with { MaxAbandonProbability = 0.1 }),
        ["blocks of two lengths"] = (Morning with { Hold = 5400 }, Daily),
        ["one block"] = (Morning with { Hold = double.PositiveInfinity }, Daily),
        ["two days"] = (Morning with { Forecast = [.. Morning.Forecast.Select((row, place) => row with { Day = $"{place / 2}" })] }, Daily),
        ["own targets"] = (Morning with { Forecast = [new(4), new(27) { ServiceLevel = 0.4 }, new(41) { Within = 90 }, new(13)] }, Daily),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Steady_rows_get_the_fewest_server_hours(string name)
    {
        var (model, targets) = Cases[name];
        var plan = model.LeastServers(targets);

        // Each row is a queue of its own, so the totals are put together here from single queues.
        var got =
            model.Forecast.Select(row => Enumerable.Range(0, Most + 1).Select(servers => Alone(model, row, servers)).ToArray()).ToArray();
        int held = (int)Math.Min(model.Hold / model.Interval ?? 1, 4);
        int least = Rosters(4)
            .Where(roster => roster.Index().All(row => row.Item == roster[row.Index / held * held] && got[row.Index][row.Item] is not null))
            .Where(roster => Meets(model, targets, roster, place => got[place][roster[place]]!))
            .Min(roster => roster.Sum());
        int[] found = [.. plan.Intervals.Select(row => row.Servers)];
        Assert.Equal(least, found.Sum());
        Assert.True(Meets(model, targets, found, place => got[place][found[place]]!));
        Assert.Equal(least * model.Interval, plan.LeastServerTime);
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(90.0, false)]
    [InlineData(400.0, true)]
    public void With_carry_over_the_best_roster_lies_between_the_bound_and_the_plan(double? patience, bool isCycle)
    {
        var model = Morning with
        {
            Queue = Centre with { Patience = patience },
            Forecast = [new(6), new(21), new(9)],
            CarriesOver = true,
            IsCycle = isCycle,
            Within = 20,
        };
        var targets = Daily with { MinServiceLevel = 0.4 };
        var plan = model.LeastServers(targets);
        bool Holds(int[] roster) =>
            model.Solve(roster) is var judged && judged.Total.ServiceLevel >= 0.7 && judged.Intervals.All(row => row.ServiceLevel >= 0.4);

        int[] found = [.. plan.Intervals.Select(row => row.Servers)];
        Assert.True(Holds(found));
        Assert.DoesNotContain(Rosters(3).Where(roster => roster.Sum() == found.Sum() - 1), Holds);
        Assert.InRange(plan.LeastServerTime!.Value / model.Interval, found.Sum() - 2, found.Sum());
    }

    [Fact]
    public void A_day_is_judged_by_its_total_and_a_row_by_the_floor()
    {
        var model = Cases["two days"].Model;
        var judged = model.Solve([1, 6, 6, 2], Daily with { MinServiceLevel = 0.5 });
        Assert.Equal([true, true, true, false], judged.Intervals.Select(row => row.MeetsTargets));
        Assert.Equal([[], [Target.ServiceLevel, Target.MinServiceLevel]], judged.Days.Select(day => day.MissedTargets));
        Assert.False(judged.Total.MeetsTargets);
        Assert.True(model.Solve([1, 6, 6, 2], Daily with { Over = TargetScope.All }).Total.MeetsTargets);
        double[] sums =
            [.. model.Requirements(Daily).Select(each => each.Places.Sum(place => each.Surplus(place, judged.Intervals[place])))];
        Assert.All(judged.Days.Zip(sums), each => Assert.Equal(each.First.Volume * (each.First.ServiceLevel - 0.7), each.Second, 1e-12));
    }

    [Theory]
    [InlineData(false, null)]
    [InlineData(false, 3600.0)]
    [InlineData(true, null)]
    public void Each_row_meets_its_own_target_and_cannot_lose_a_server(bool carriesOver, double? hold)
    {
        Demand[] rows = [new(40) { ServiceLevel = 0.95, Within = 5 }, new(44) { ServiceLevel = 0.3, Within = 120 }];
        var model = Morning with { Forecast = rows, CarriesOver = carriesOver, Hold = hold };
        int[] found = [.. model.LeastServers(new()).Intervals.Select(row => row.Servers)];
        bool Holds(int[] roster) =>
            model.Solve(roster).Intervals.Zip(rows)
                .All(row => row.First.Measures!.ServiceLevel(row.Second.Within!.Value) >= row.Second.ServiceLevel);
        Assert.True(Holds(found));
        Assert.False(Holds([found[0] - 1, found[1] - (hold is null ? 0 : 1)]));
        Assert.True(hold is not null || !Holds([found[0], found[1] - 1]));
    }

    private static IEnumerable<int[]> Rosters(int rows) =>
        rows == 0 ? [[]] : Rosters(rows - 1).SelectMany(start => Enumerable.Range(1, Most).Select(int[] (servers) => [.. start, servers]));

    private static QueueMeasures? Alone(ForecastModel model, Demand row, int servers)
    {
        var queue = model.Queue with { Arrivals = ArrivalLaw.Exponential(row.Volume / 1800), ServiceRate = 1 / (row.ServiceTime ?? 180) };
        return servers > 0 && queue with { Servers = servers } is { IsStable: true } stable ? stable.Solve() : null;
    }

    private static bool Meets(ForecastModel model, Targets targets, int[] roster, Func<int, QueueMeasures> got)
    {
        var rows = model.Forecast;
        double Level(int place) => got(place).ServiceLevel(rows[place].Within ?? targets.Within);
        double Counted(int place) => rows[place].Volume * (model.Queue.IgnoreAbandonsUnder > 0 ? 1 - got(place).AbandonProbability : 1);
        return Enumerable.Range(0, rows.Count)
            .GroupBy(place => rows[place].Day)
            .All(day =>
                day.All(place => !(Level(place) < targets.MinServiceLevel))
                && day.Sum(place => Counted(place) * (Level(place) - (rows[place].ServiceLevel ?? targets.ServiceLevel))) >= 0
                && day.Sum(place => rows[place].Volume * (targets.MaxAbandonProbability - got(place).AbandonProbability)) >= 0
                && day.Sum(place => rows[place].Volume * (targets.MaxMeanWait - got(place).MeanWait)) >= 0
                && day.Sum(place => roster[place] * (targets.MaxUtilization - got(place).Utilization)) >= 0
            );
    }
}
