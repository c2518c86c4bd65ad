using System.Reflection;
using Kendall.Engines;
using Kendall.Questions;

namespace Kendall.Tests.Questions.Choosing;

/// <summary>No method may take a model with a property that it does not know.</summary>
public class SupportTests
{
    private static readonly QueueModel Plain = new()
    {
        Servers = 4,
        Arrivals = ArrivalLaw.Exponential(2),
        ServiceRate = 1,
    };

    private static readonly QueueModel Unlike = Plain with
    {
        Classes = [new("a", 0.8) { Service = TimeLaw.Exponential(0.4) }, new("b", 0.2) { Service = TimeLaw.Exponential(5) }],
    };

    private static readonly QueueModel Tight = Plain with { Servers = 3, WaitingRoom = 1 };
    private static readonly RetryPolicy Soon = new() { Pause = TimeLaw.Exponential(0.5) };

    // Every method reads these, or they say nothing of the queue.
    private static readonly string[] Essentials = ["Servers", "ServiceRate", "Method", "Seed", "Effort"];

    // For each property, a model that does without it, and one that uses it.
    private static readonly Dictionary<string, (QueueModel Without, QueueModel With)> Samples = new()
    {
        ["Arrivals"] = (Plain, Plain with { Arrivals = ArrivalLaw.Erlang(2, 2) }),
        ["Arrivals: general"] = (Plain, Plain with { Arrivals = ArrivalLaw.Deterministic(2) }),
        ["Arrivals: correlated"] = (Plain, Plain with { Arrivals = ArrivalLaw.Bursts(2, 3, 0.1, 5) }),
        ["Service"] = (Plain, Plain with { Service = TimeLaw.Erlang(1, 2) }),
        ["Service: general"] = (Plain, Plain with { Service = TimeLaw.Deterministic(1) }),
        ["Capacity"] = (Plain, Plain with { Capacity = 6 }),
        ["WaitingRoom"] = (Plain, Plain with { WaitingRoom = 1 }),
        ["Patience"] = (Plain, Plain with { Patience = 1 }),
        ["PatienceLaw"] = (Plain with { Patience = 1 }, Plain with { PatienceLaw = TimeLaw.Deterministic(1) }),
        ["IgnoreAbandonsUnder"] = (Plain with { Patience = 1 }, Plain with { Patience = 1, IgnoreAbandonsUnder = 0.5 }),
        ["Batches"] = (Plain, Plain with { Batches = BatchLaw.Geometric(1.5) }),
        ["Rejection"] = (
            Plain with
            {
                Batches = BatchLaw.Fixed(3),
                Capacity = 7,
            },
            Plain with
            {
                Batches = BatchLaw.Fixed(3),
                Capacity = 7,
                Rejection = Rejection.Whole,
            }
        ),
        ["Concurrency"] = (Plain, Plain with { Concurrency = 2 }),
        ["Slowdown"] = (Plain with { Concurrency = 2 }, Plain with { Concurrency = 2, Slowdown = 0.5 }),
        ["Routing"] = (Plain, Plain with { Routing = Routing.RoundRobin }),
        ["Routing: random"] = (Plain, Plain with { Routing = Routing.Random }),
        ["Routing: least busy"] = (Plain, Plain with { Routing = Routing.LeastBusy }),
        ["Classes"] = (Plain, Plain with { Classes = [new("a", 0.5) { Service = TimeLaw.Exponential(1.5) }, new("b", 0.5)] }),
        ["Discipline"] = (Unlike with { Discipline = Discipline.Fifo }, Unlike),
        ["Arrivals: scheduled"] = (
            Plain with
            {
                Arrivals = ArrivalLaw.Deterministic(2),
            },
            Plain with
            {
                Arrivals = ArrivalLaw.Scheduled(2, 3),
            }
        ),
        ["VolumeError"] = (Plain with { Patience = 1 }, Plain with { Patience = 1, VolumeError = 0.3 }),
        ["Routing: two choices"] = (Plain, Plain with { Routing = Routing.TwoChoices }),
        ["Arrivals: population"] = (Plain, Plain with { Arrivals = ArrivalLaw.Population(8, thinkTime: 4) }),
        ["Deadline"] = (Plain, Plain with { Deadline = 1 }),
        ["LateWork"] = (Plain with { Deadline = 1 }, Plain with { Deadline = 1, LateWork = LateWork.Drop }),
        ["Retry"] = (Tight, Tight with { Retry = Soon }),
        ["Retry: counted"] = (Tight with { Retry = Soon }, Tight with { Retry = Soon with { Limit = 1 } }),
        ["Autoscaler"] = (Plain, Plain with { Autoscaler = new(0.7) }),
    };

    public static TheoryData<string> Names => [.. Samples.Keys];

    [Fact]
    public void Every_property_of_the_model_has_a_sample()
    {
        var settable = typeof(QueueModel).GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(property => property.CanWrite);
        Assert.Empty(settable.Select(property => property.Name).Except([.. Essentials, .. Samples.Keys]));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_method_declines_a_property_or_else_answers_to_it(string name)
    {
        var (without, with) = Samples[name];
        var added = with.Features & ~without.Features;
        Assert.NotEqual(Features.None, added);
        Assert.False(new Newcomer(without.Features).Takes(with, with.Features));

        // Who is counted, or is called late, changes no wait.
        var figure =
            added == Features.IgnoredAbandons ? Measure.ServiceLevel.At(0.1)
            : added == Features.Deadline ? Measure.FailureProbability
            : Measure.MeanWait;
        double before = without.Solve()[figure];
        foreach (var method in Chooser.Exact.Append(Simulator.Method).Where(method => method.Takes(with, with.Features)))
        {
            Assert.True(Math.Abs(method.Measures(with, default)[figure] - before) > 0.03 * before, $"{method.Name} ignores it.");
        }

        if (!PreciseQueue.Knows.Covers(added))
        {
            Assert.Equal(RefusalKind.Unsupported, Assert.Throws<RefusalException>(() => with.SolveClosedForm()).Kind);
        }

        if (!CutMethod.Method.Knows.Covers(added))
        {
            Assert.Equal(RefusalKind.Unsupported, Assert.Throws<RefusalException>(() => with.TransitionMatrix(3)).Kind);
        }
    }

    [Fact]
    public void No_method_knows_a_feature_that_does_not_exist_yet() =>
        Assert.All(Chooser.Exact.Append(Simulator.Method), method => Assert.False(method.Takes(Plain, (Features)(1 << 30))));

    [Fact]
    public void A_model_that_must_be_exact_is_refused_and_not_simulated()
    {
        var model = Plain with { Service = TimeLaw.Lognormal(1, scv: 2) };
        Assert.False(model.Solve().IsExact);
        foreach (var method in new[] { SolveMethod.Exact, SolveMethod.Sweep })
        {
            var refusal = Assert.Throws<RefusalException>(() => (model with { Method = method }).Solve());
            Assert.Equal((RefusalKind.Unsupported, Subject.Method), (refusal.Kind, refusal.Subject));
            Assert.Contains("law of service", refusal.Reason, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_model_past_a_limit_is_refused_with_a_pointer_in_the_callers_words()
    {
        var refusal = Assert.Throws<RefusalException>(() => (Plain with { Servers = 1, Patience = 1e9 }).Solve());
        Assert.Equal((RefusalKind.TooLarge, Subject.Patience), (refusal.Kind, refusal.Subject));
        Assert.EndsWith("Or try <Method> simulation.", refusal.Describe(subject => $"<{subject}>"), StringComparison.Ordinal);
    }

    private sealed class Newcomer(Features knows) : SteadyMethod
    {
        public override string Name => "a method that was written before the property";

        public override Features Knows => knows;

        public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken) => throw new NotSupportedException();

        public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken) =>
            throw new NotSupportedException();
    }
}
