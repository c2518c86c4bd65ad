namespace Kendall.Tests.Questions.Plans;

public class PlanTests
{
    private static readonly QueueModel Centre = new()
    {
        Servers = 1,
        Arrivals = ArrivalLaw.Exponential(1),
        ServiceRate = 1 / 180.0,
    };
    private static readonly Targets Usual = new() { ServiceLevel = 0.8, Within = 20 };

    [Fact]
    public void Every_interval_gets_what_a_search_of_its_own_would_find()
    {
        var random = new Random(5);
        Demand[] forecast = [.. Enumerable.Range(0, 150).Select(_ => new Demand(random.Next(1, 400), random.Next(170, 190)))];
        (QueueModel Model, Targets Targets)[] cases =
        [
            (Centre, Usual),
            (Centre with { Arrivals = ArrivalLaw.Gamma(1, scv: 3) }, Usual with { MaxUtilization = 0.85 }),
            (Centre with { Patience = 60 }, new() { MaxAbandonProbability = 0.2 }),
            (Centre with { WaitingRoom = 3 }, new() { MaxBlockProbability = 0.1, MaxWaitProbability = 0.3 }),
            (Centre with { Batches = BatchLaw.Fixed(2), Capacity = 90 }, Usual),
        ];

        Assert.All(cases, each =>
            Assert.Equal(
                forecast.Select(demand =>
                    (
                        each.Model with
                        {
                            Arrivals = each.Model.Arrivals.WithRate(demand.Volume / 1800 / (each.Model.Batches?.Mean ?? 1)),
                            ServiceRate = 1 / demand.ServiceTime!.Value,
                        }
                    )
                        .LeastServers(each.Targets)
                        .Model.Servers
                ),
                StaffingPlan.For(each.Model, each.Targets, forecast, 1800).Intervals.Select(interval => interval.Servers)
            )
        );
    }

    [Fact]
    public void Totals_weigh_each_measure_by_what_it_counts()
    {
        var plan = StaffingPlan.For(
            Centre with
            {
                WaitingRoom = 2,
                Patience = 90,
            },
            Usual,
            [new(100), new(0), new(10, 400), new(100)],
            1800
        );

        var measures = plan.Intervals.Select(each => each.Model?.Solve()).OfType<QueueMeasures>().ToList();
        var (busy, quiet, total) = (plan.Intervals[0], plan.Intervals[2], plan.Total);
        Assert.Equal((0, null), (plan.Intervals[1].Servers, plan.Intervals[1].Model));
        Assert.Equal((210, busy.Servers, 1800.0 * ((2 * busy.Servers) + quiet.Servers)), (total.Volume, total.Servers, total.ServerTime));
        Assert.Equal(((200 * measures[0].ServiceLevel(20)) + (10 * measures[1].ServiceLevel(20))) / 210, total.ServiceLevel, 1e-14);

        // The totals obey the same laws as one queue does: flow is conserved, Little's law holds, and so does the busy share.
        Assert.Equal(1800 * measures.Sum(each => each.Throughput), 210 * (1 - total.BlockProbability - total.AbandonProbability), 1e-10);
        Assert.Equal(1800 * measures.Sum(each => each.MeanInQueue), 210 * (1 - total.BlockProbability) * total.MeanWait, 1e-9);
        Assert.Equal(1800 * measures.Sum(each => each.MeanInSystem - each.MeanInQueue), total.ServerTime * total.Utilization, 1e-8);
    }

    [Fact]
    public void A_margin_and_shrinkage_are_exact()
    {
        // 110 calls are 11 erlangs, which 22 servers carry at exactly 50%, and 22/(1 − 0.45) is exactly 40.
        var plan = StaffingPlan.For(Centre, new() { MaxUtilization = 0.5 }, [new(100), new(1)], 1800, volumeMargin: 0.1);

        Assert.Equal((110, 22, 40), (plan.Intervals[0].Volume, plan.Intervals[0].Servers, plan.Intervals[0].Scheduled(0.45)));
        Assert.Equal(1800 * (40 + 2), plan.ScheduledTime(0.45));
    }

    [Fact]
    public void An_empty_forecast_needs_nobody()
    {
        var total = StaffingPlan.For(Centre, Usual, [], 1800).Total;
        Assert.Equal((0, 0.0, 1.0, 0.0), (total.Servers, total.ServerTime, total.ServiceLevel, total.MeanWait));
    }

    [Theory]
    [InlineData(-1, 180)]
    [InlineData(double.NaN, 180)]
    [InlineData(10, 0)]
    [InlineData(5000, 180)]
    public void The_first_interval_that_cannot_be_staffed_is_named(double volume, double serviceTime)
    {
        Demand[] forecast =
        [
            new(1),
            new(1),
            new(2),
            new(volume, serviceTime),
            .. Enumerable.Range(9000, 50).Select(many => new Demand(many)),
        ];
        var error = Assert.ThrowsAny<ArgumentException>(() => StaffingPlan.For(Centre with { Capacity = 30 }, Usual, forecast, 1800));
        Assert.Contains("interval 4.", error.Message);
    }

    [Fact]
    public void Planning_stops_when_it_is_cancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() => StaffingPlan.For(Centre, Usual, [new(1)], 1800, cancellationToken: new(true)));
}
