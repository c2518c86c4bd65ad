using Kendall.Scheduling;
using Kendall.Scheduling.Solver;

namespace Kendall.Cli.Tests.Commands.Schedule;

/// <summary>The search, against every set of shifts that costs less, and against a judgement of its own answer.</summary>
public class ShiftModelTests
{
    private const double Hour = 3600;

    private static readonly Demand[] Rows = [new(6), new(22), new(14), new(19), new(4)];
    private static readonly Targets Usual = new() { ServiceLevel = 0.8, Within = 20 };
    private static readonly Targets OverAll = Usual with { Over = TargetScope.All };
    private static readonly QueueModel Plain = new() { Servers = 1, Arrivals = ArrivalLaw.Exponential(1), ServiceRate = 1 / 240.0 };
    private static readonly ShiftKind[] Kinds = [new("long", 4 * Hour) { Break = Hour, Cost = 5 }, new("short", 2 * Hour) { Cost = 4 }];

    private static readonly Dictionary<string, (ShiftModel Model, Targets Targets)> Cases = new()
    {
        ["each row"] = (Of(Plain), Usual),
        ["shrinkage"] = (Of(Plain) with { Shrinkage = 0.15 }, Usual),
        ["a floor"] = (Of(Plain), OverAll with { MinServiceLevel = 0.4 }),
        ["curves that sag"] = (Of(Plain with { Patience = 600 }), OverAll with { ServiceLevel = 0.6 }),
        ["two targets over all"] = (Of(Plain with { Patience = 120 }), OverAll with { MaxAbandonProbability = 0.05 }),
        ["a mean wait over all"] = (Of(Plain), new() { MaxMeanWait = 40, Over = TargetScope.All }),
        ["utilization over all"] = (Of(Plain), new() { MaxUtilization = 0.55, Over = TargetScope.All }),
        ["losses"] = (Of(Plain with { WaitingRoom = 0 }), new() { MaxBlockProbability = 0.1 }),
        ["a limit"] = (Of(Plain) with { Kinds = [Kinds[0] with { Most = 1 }, Kinds[1]] }, Usual),
        ["carried"] = (Of(Plain, carriesOver: true), Usual),
        ["carried over all"] = (Of(Plain with { Patience = 300 }, carriesOver: true), OverAll with { MinServiceLevel = 0.4 }),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void No_cheaper_shifts_meet_the_targets(string name)
    {
        var (model, targets) = Cases[name];
        var found = model.Cheapest(targets);
        AssertIsHonest(model, targets, found);
        Assert.Equal(!model.Forecast.CarriesOver, found.IsBoundProven);

        // A long shift starts in one of two rows, and rests in its second or third. A short one starts in one of four.
        int[][] longs = [[0, 2, 3], [0, 1, 3], [1, 3, 4], [1, 2, 4]],
            shorts = [[0, 1], [1, 2], [2, 3], [3, 4]];
        var cheaper =
            from count in Enumerable.Range(0, 1 + Math.Min((int)((found.Cost - 1) / 5), model.Kinds[0].Most ?? int.MaxValue))
            from first in Covers(longs, count)
            from second in Covers(shorts, (int)((found.Cost - 1 - (5 * count)) / 4))
            select first.Zip(second, (one, other) => (one + other) * (1 - model.Shrinkage)).ToArray();
        var possible = cheaper.Where(roster => model.Forecast.Queue.Patience is not null || !roster.Contains(0)).ToList();
        Assert.NotEmpty(possible);
        Assert.DoesNotContain(
            possible.DistinctBy(roster => string.Join(' ', roster)),
            roster => model.Forecast.Judge(roster, targets, found.Plan).Total is { MeetsTargets: true, IsStable: true }
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Days_that_hang_together_are_rounded_window_by_window_and_always_alike(bool overDays)
    {
        Demand Row(int row) => new(1500 - (1000 * Math.Cos(row * Math.PI / 12)) + (row * 37 % 100)) { Day = $"{row / 24}" };
        ShiftModel model = new()
        {
            Forecast = new() { Queue = Plain, Forecast = [.. Enumerable.Range(0, 168).Select(Row)], Interval = Hour, IsCycle = true },
            Kinds = [new("long", 9 * Hour) { Break = Hour }, new("short", 4 * Hour) { Cost = 4.5, Most = 20 }],
        };
        var targets = overDays ? Usual with { Over = TargetScope.Day, MinServiceLevel = 0.6 } : Usual;
        var found = model.Cheapest(targets);
        AssertIsHonest(model, targets, found);
        Assert.InRange(found.Gap, 0, 0.01);
        Assert.Contains(found.Shifts, shift => shift.LastRow < shift.FirstRow);
        Assert.All(
            found.Shifts.Where(shift => shift.Kind.Most is not null).GroupBy(shift => shift.FirstRow / 24),
            day => Assert.InRange(day.Sum(shift => shift.Count), 0, 20)
        );
        if (!overDays)
        {
            Assert.Equal(found.Shifts, model.Cheapest(targets).Shifts);
        }
    }

    [Fact]
    public void A_window_that_barely_touches_a_day_need_not_make_up_for_all_of_it()
    {
        double Shape(int row) => 0.08 + (0.92 * Math.Exp(-Math.Pow(((row % 96) - 52) / 18.0, 2)));
        Demand[] rows = [.. Enumerable.Range(0, 192).Select(row => new Demand(1000 * Shape(row)) { Day = $"{row / 96}" })];
        ShiftModel model = new()
        {
            Forecast = new() { Queue = Plain, Forecast = rows, Interval = Hour / 4 },
            Kinds = [new("full", 8.5 * Hour) { Break = Hour / 2, BreakFrom = 3 * Hour, BreakTo = 5 * Hour }],
        };
        var found = model.Cheapest(Usual with { Over = TargetScope.Day, MinServiceLevel = 0.5 });
        Assert.Equal((true, false), (found.Plan.Total.MeetsTargets, found.HasTimedOut));
        Assert.InRange(found.Gap, 0, 0.01);
    }

    [Fact]
    public void Closed_nights_change_nothing_where_no_shift_gains_by_them()
    {
        Demand Row(int row) => new(row % 24 is >= 8 and < 18 ? 40 + (row * 7 % 30) : 0) { Start = row * Hour, Day = $"{row / 24}" };
        Demand[] week = [.. Enumerable.Range(0, 168).Select(Row)];
        var model = Of(Plain) with { Kinds = [new("long", 8 * Hour) { Most = 9 }, new("short", 4 * Hour) { Cost = 5 }] };
        Scheduling.Schedule Cheapest(Demand[] rows) => (model with { Forecast = model.Forecast with { Forecast = rows } }).Cheapest(Usual);
        var found = Cheapest(week);
        Assert.Equal(Cheapest(Array.FindAll(week, row => row.Volume > 0)).Cost, found.Cost);
        Assert.All(found.OnShift.Where((_, row) => week[row].Volume == 0), people => Assert.Equal(0, people));
    }

    [Fact]
    public void Without_time_the_first_shifts_that_meet_the_targets_are_the_answer()
    {
        var (model, targets) = Cases["carried over all"];
        var hasty = (model with { TimeLimit = 0 }).Cheapest(targets);
        AssertIsHonest(model, targets, hasty);
        Assert.True(hasty.HasTimedOut);
        Assert.Contains(hasty.Notices, notice => notice.Code == "time-limit");
    }

    [Fact]
    public void Progress_rises_to_the_end_and_the_work_can_be_cancelled()
    {
        List<double> shares = [];
        Cases["carried"].Model.Cheapest(Usual, new Watcher(shares.Add));
        Assert.Equal(shares.Order(), shares);
        Assert.Equal(1, shares[^1]);

        using CancellationTokenSource stop = new();
        Watcher stopping = new(share => (share >= 0.3 ? stop : null)?.Cancel());
        Assert.ThrowsAny<OperationCanceledException>(() => Of(Plain).Cheapest(Usual, stopping, stop.Token));
    }

    [Fact]
    public void A_missing_solver_is_named_with_the_remedy() =>
        Assert.Matches("no.so is missing.*KENDALL_HIGHS", Assert.Throws<ScheduleException>(() => HighsLibrary.Open("no.so")).Message);

    private static ShiftModel Of(QueueModel queue, bool carriesOver = false) =>
        new()
        {
            Forecast = new() { Queue = queue, Forecast = Rows, Interval = Hour, CarriesOver = carriesOver },
            Kinds = Kinds,
        };

    /// <summary>The cover of every way to choose so many of these shifts.</summary>
    private static IEnumerable<int[]> Covers(int[][] shifts, int count) =>
        count == 0 ? [new int[5]]
        : shifts.SelectMany((rows, at) =>
            Covers(shifts[at..], count - 1).Select(cover => cover.Select((people, row) => people + rows.Count(row)).ToArray())
        );

    private static void AssertIsHonest(ShiftModel model, Targets targets, Scheduling.Schedule found)
    {
        int[] cover = new int[model.Forecast.Forecast.Count];
        foreach (var shift in found.Shifts)
        {
            var rows = Enumerable.Range(shift.FirstRow, (int)(shift.Kind.Length / Hour)).Select(row => row % cover.Length);
            rows.Where(row => row != shift.BreakRow).ToList().ForEach(row => cover[row] += shift.Count);
        }

        var roster = cover.Select(people => people * (1 - model.Shrinkage));
        var judged = (model.Forecast with { IsCycle = false }).Judge(roster, targets, found.Plan);
        Assert.Equal(cover, found.OnShift);
        Assert.Equal((true, judged.Total.MeanWait), (judged.Total.MeetsTargets, found.Plan.Total.MeanWait));
        Assert.InRange(found.LowerBound, 1, found.Cost);
    }

    private sealed class Watcher(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
