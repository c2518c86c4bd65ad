namespace Kendall.Tests.Questions.Searches;

public class SearchTests
{
    private static readonly QueueModel Calls = new()
    {
        Servers = 14,
        Arrivals = ArrivalLaw.Exponential(100 / 1800.0),
        ServiceRate = 1 / 180.0,
    };

    [Fact]
    public void The_count_found_meets_the_targets_and_one_fewer_does_not_in_at_most_twelve_solves()
    {
        foreach (var (model, targets) in Questions(600, largestLoad: 30_000))
        {
            var found = model.LeastServers(targets);
            string question = $"{found.Model} {targets}";
            Assert.True(targets.MissedBy(found.Model.Solve()).Count == 0, question);
            Assert.True(found.Solves <= 12, $"{found.Solves} solves for {question}");
            if (found.Model.Servers > 1 && found.Model with { Servers = found.Model.Servers - 1 } is { IsStable: true } fewer)
            {
                Assert.Contains(found.Binding!.Value, targets.MissedBy(fewer.Solve()));
            }
        }
    }

    [Fact]
    public void No_smaller_count_meets_the_targets_even_far_below_the_load()
    {
        foreach (var (model, targets) in Questions(200, largestLoad: 25))
        {
            int first = Enumerable
                .Range(1, 1000)
                .First(servers =>
                    model with { Servers = servers } is { IsStable: true } tried && targets.MissedBy(tried.Solve()).Count == 0
                );
            Assert.Equal(first, model.LeastServers(targets).Model.Servers);
        }
    }

    [Theory]
    [InlineData(null, 0.001)]
    [InlineData(0.875, null)]
    [InlineData(0.88, 0.02)]
    public void The_room_found_is_the_first_that_meets_the_targets(double? serviceLevel, double? block)
    {
        var targets = new Targets
        {
            ServiceLevel = serviceLevel,
            Within = 120,
            MaxBlockProbability = block,
        };
        var model = Calls with { Servers = 12 };
        int first = Enumerable.Range(0, 100).First(room => targets.MissedBy((model with { WaitingRoom = room }).Solve()).Count == 0);
        Assert.Equal(first, model.LeastWaitingRoom(targets).Model.WaitingRoom);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(90.0)]
    public void The_rate_found_just_meets_the_target(double? patience)
    {
        var found = (Calls with { Patience = patience }).HighestArrivalRate(
            new()
            {
                ServiceLevel = 0.8,
                Within = 20,
                MaxUtilization = 0.95,
            }
        );
        Near.Equal(0.8, found.Measures.ServiceLevel(20));
        Assert.Equal(Target.ServiceLevel, found.Binding);
    }

    [Fact]
    public void A_target_that_nothing_can_meet_is_refused()
    {
        void Refuses(string parameter, Func<object> search) =>
            Assert.Equal(parameter, Assert.ThrowsAny<ArgumentException>(search).ParamName);

        Refuses("targets", () => Calls.LeastServers(new()));
        Refuses("ServiceLevel", () => Calls.LeastServers(new() { ServiceLevel = 1 }));
        Refuses("MaxMeanWait", () => Calls.LeastServers(new() { MaxMeanWait = 0 }));
        Refuses("MaxBlockProbability", () => (Calls with { Capacity = 14 }).LeastServers(new() { MaxBlockProbability = 0.01 }));
        Refuses("MaxBlockProbability", () => (Calls with { Servers = 5 }).LeastWaitingRoom(new() { MaxBlockProbability = 0.4 }));
        Refuses("MaxMeanWait", () => Calls.LeastWaitingRoom(new() { MaxBlockProbability = 1e-6, MaxMeanWait = 1 }));
        Refuses("MaxWaitProbability", () =>
            (Calls with { Batches = BatchLaw.Fixed(28) }).HighestArrivalRate(new() { MaxWaitProbability = 0.4 })
        );
    }

    [Fact]
    public void A_count_far_below_the_answer_may_be_past_the_limits()
    {
        var model = new QueueModel
        {
            Servers = 1,
            Arrivals = ArrivalLaw.Lognormal(20, scv: 4),
            ServiceRate = 1,
            Patience = 3600,
        };
        Assert.ThrowsAny<ArgumentException>(() => model.Solve());
        Assert.Equal(20, model.LeastServers(new() { MaxAbandonProbability = 0.049 }).Model.Servers);
    }

    [Fact]
    public void Exact_ties_are_not_lost_to_rounding()
    {
        var found = (Calls with { Arrivals = ArrivalLaw.Exponential(17 / 180.0) }).LeastServers(new() { MaxUtilization = 0.85 });
        Assert.Equal(20, found.Model.Servers);
        Assert.Equal(30, StaffingResult.Scheduled(21, 0.3));
    }

    private static IEnumerable<(QueueModel Model, Targets Targets)> Questions(int count, double largestLoad)
    {
        var random = new Random(count);
        double Spread(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        double? Sometimes(double chance, double least, double most) => random.NextDouble() < chance ? Spread(least, most) : null;
        while (count > 0)
        {
            double load = Spread(0.05, largestLoad);
            var batches = load < 300 && random.Next(5) == 0 ? BatchLaw.Geometric(Spread(1, 4)) : null;
            var model = new QueueModel
            {
                Servers = 1,
                Arrivals = ArrivalLaw.Gamma(load / (batches?.Mean ?? 1), Spread(0.1, 8)),
                ServiceRate = 1,
                Batches = batches,
                Patience = Sometimes(0.35, 0.05, 5),
                WaitingRoom = (int?)Sometimes(0.3, 0.5, 200),
            };
            var targets = new Targets
            {
                ServiceLevel = 1 - Sometimes(0.5, 1e-4, 0.6),
                Within = Spread(0.001, 1),
                MaxWaitProbability = Sometimes(0.2, 1e-6, 0.7),
                MaxMeanWait = Sometimes(0.2, 1e-4, 1),
                MaxBlockProbability = model.Capacity is null ? null : Sometimes(0.5, 1e-6, 0.3),
                MaxAbandonProbability = model.Patience is null ? null : Sometimes(0.5, 1e-4, 0.3),
                MaxUtilization = Sometimes(0.15, 0.5, 0.95),
            };
            if (targets.Goals.Length > 0)
            {
                count--;
                yield return (model, targets);
            }
        }
    }
}
