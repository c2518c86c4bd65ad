namespace Kendall.Tests.Questions.Searches;

/// <summary>Each search against a dense scan, on the models whose measures do not move one way.</summary>
public class ScanTests
{
    private static readonly QueueModel Unit = new()
    {
        Servers = 20,
        Arrivals = ArrivalLaw.Exponential(1),
        ServiceRate = 1,
    };

    [Fact]
    public void The_servers_found_are_the_first_that_meet_the_targets()
    {
        foreach (var (model, targets) in Questions(500))
        {
            int most = model.FixedCapacity / model.Concurrency ?? 120;
            int? first = First(1, most, servers => Meets(model with { Servers = servers }, targets));
            Assert.True(first == Found(() => model.LeastServers(targets))?.Servers, $"{first} for {model} {targets}");
        }
    }

    [Fact]
    public void The_room_found_is_the_first_that_meets_the_targets()
    {
        foreach (var (model, targets) in Questions(300))
        {
            int? first = First(0, 90, room => Meets(model with { WaitingRoom = room }, targets)),
                found = Found(() => model.LeastWaitingRoom(targets))?.WaitingRoom;
            Assert.True(first == found || (first is null && found > 90), $"{first}, not {found}, for {model} {targets}");
        }
    }

    [Fact]
    public void The_targets_hold_at_every_rate_below_the_one_found_and_not_just_above_it()
    {
        foreach (var (model, targets) in Questions(200))
        {
            bool MeetsAt(double rate) => Meets(model with { Arrivals = model.Arrivals.WithRate(rate) }, targets);
            double? found = Found(() => model.HighestArrivalRate(targets))?.Arrivals.Rate;
            var below = Enumerable.Range(0, 150).Select(step => (found ?? 2000) * Math.Pow(found is null ? 0.92 : 0.97, step));
            bool holds = found is double rate ? below.All(MeetsAt) && !MeetsAt(rate * (1 + 1e-7)) : !MeetsAt(1e-8) || below.All(MeetsAt);
            Assert.True(holds, $"{found} for {model} {targets}");
        }
    }

    [Fact]
    public void A_share_that_rises_and_falls_stops_the_rate_where_it_first_passes_its_target()
    {
        var found = (Unit with { WaitingRoom = 10 }).HighestArrivalRate(new() { MaxWaitProbability = 0.7, MaxBlockProbability = 0.5 });
        Assert.InRange(found.Model.Arrivals.Rate, 20, 24);
        Near.Equal(0.7, found.Measures.WaitProbability);
    }

    [Fact]
    public void A_trial_past_a_limit_neither_hides_an_answer_nor_stands_for_one()
    {
        var patient = Unit with { Servers = 10, Patience = 1000 };
        Near.Equal(1000, patient.HighestArrivalRate(new() { MaxAbandonProbability = 0.99 }).Model.Arrivals.Rate, 1e-9);

        var critical = Unit with { Servers = 100, Arrivals = ArrivalLaw.Exponential(100) };
        var refusal = Assert.Throws<RefusalException>(() => critical.LeastWaitingRoom(new() { MaxBlockProbability = 1e-7 }));
        Assert.Equal((RefusalKind.TooLarge, Target.MaxBlockProbability), (refusal.Kind, refusal.Target));
        Assert.Contains("2,000,000", refusal.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_response_target_that_service_alone_rules_out_names_the_best_level()
    {
        var refusal = Assert.Throws<RefusalException>(() => Unit.LeastServers(new() { ResponseLevel = 0.99, ResponseWithin = 3 }));
        Assert.Contains("95.02%", refusal.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Fractional_servers_lie_on_the_line_between_the_answer_and_one_fewer()
    {
        var model = Unit with { Arrivals = ArrivalLaw.Exponential(10) };
        var found = model.LeastServers(new() { ServiceLevel = 0.8, Within = 1 / 9.0 });
        double Level(int servers) => (model with { Servers = servers }).Solve().ServiceLevel(1 / 9.0);
        Near.Equal(13 + ((0.8 - Level(13)) / (Level(14) - Level(13))), found.FractionalServers);
    }

    private static int? First(int from, int to, Func<int, bool> holds) =>
        Enumerable.Range(from, to - from + 1).Where(holds).Cast<int?>().FirstOrDefault();

    private static bool Meets(QueueModel model, Targets targets)
    {
        bool canEnter = model.Rejection == Rejection.Partial || model.Sizes.Smallest <= model.Capacity / model.Lines;
        return canEnter && targets.MissedBy(model.Solve()).Count == 0;
    }

    private static QueueModel? Found(Func<StaffingResult> search)
    {
        try
        {
            return search().Model;
        }
        catch (RefusalException refusal) when (refusal is { Kind: RefusalKind.Invalid, Subject: Subject.Targets })
        {
            return null;
        }
    }

    private static IEnumerable<(QueueModel Model, Targets Targets)> Questions(int count)
    {
        var random = new Random(count);
        double Spread(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        double? Sometimes(double chance, double least, double most) => random.NextDouble() < chance ? Spread(least, most) : null;
        while (count > 0)
        {
            var batches = random.Next(5) switch
            {
                0 => BatchLaw.Fixed(random.Next(2, 6)),
                1 => BatchLaw.Discrete([1, random.Next(3, 8)], [Spread(0.1, 10), 1]),
                _ => null,
            };
            int servers = random.Next(2, 12);
            var model = Unit with
            {
                Servers = servers,
                Concurrency = random.Next(4) == 0 ? 2 : 1,
                Arrivals = ArrivalLaw.Gamma(servers * Spread(0.5, 1.5) / (batches?.Mean ?? 1), random.Next(2) == 0 ? 1 : Spread(0.2, 3)),
                Batches = batches,
                Rejection = batches is not null && random.Next(3) > 0 ? Rejection.Whole : Rejection.Partial,
                Patience = Sometimes(0.5, 0.05, 5),
                WaitingRoom = random.Next(1, 12),
            };
            model = random.Next(3) == 0 ? model with { Capacity = model.Capacity + 4 } : model;
            var targets = new Targets
            {
                ServiceLevel = 1 - Sometimes(0.3, 0.05, 0.7),
                Within = Spread(0.01, 1),
                ResponseLevel = 1 - Sometimes(0.15, 0.08, 0.7),
                ResponseWithin = 3,
                MaxWaitProbability = Sometimes(0.5, 0.1, 0.8),
                MaxMeanWait = Sometimes(0.2, 0.02, 1),
                MaxBlockProbability = Sometimes(0.4, 0.005, 0.6),
                MaxAbandonProbability = model.Patience is null ? null : Sometimes(0.4, 0.02, 0.4),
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
