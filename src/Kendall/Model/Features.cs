namespace Kendall;

/// <summary>
/// Each way in which a model can differ from M/M/c. A method lists those that it knows, and so declines one that is added later.
/// </summary>
[Flags]
internal enum Features
{
    None = 0,

    /// <summary>Independent gaps of phase type that are not exponential.</summary>
    PhaseGaps = 1 << 0,

    /// <summary>Independent gaps that are not of phase type.</summary>
    GeneralGaps = 1 << 1,
    CorrelatedArrivals = 1 << 2,
    Batches = 1 << 3,
    WholeRejection = 1 << 4,

    /// <summary>Service of phase type that is not exponential.</summary>
    PhaseService = 1 << 5,
    GeneralService = 1 << 6,
    Capacity = 1 << 7,
    ExponentialPatience = 1 << 8,

    /// <summary>A timeout, or any other patience that is not exponential.</summary>
    GeneralPatience = 1 << 9,
    Concurrency = 1 << 10,
    Slowdown = 1 << 11,
    RoundRobin = 1 << 12,
    RandomRouting = 1 << 13,
    LeastBusy = 1 << 14,
    VolumeError = 1 << 15,

    /// <summary>A service level that leaves out some who give up. It comes only with patience.</summary>
    IgnoredAbandons = 1 << 16,

    /// <summary>Each class has measures of its own. The next three say how they differ.</summary>
    Classes = 1 << 17,
    Priority = 1 << 18,
    ClassLaws = 1 << 19,
    ClassStreams = 1 << 20,
    ScheduledArrivals = 1 << 21,
    TwoChoices = 1 << 22,
    Population = 1 << 23,
    Deadline = 1 << 24,
    DroppedWork = 1 << 25,

    /// <summary>Customers who are lost and come back. With the next, they remember how often they have tried, or how long ago.</summary>
    Retries = 1 << 26,
    CountedRetries = 1 << 27,
    Autoscaler = 1 << 28,

    IndependentGaps = PhaseGaps | GeneralGaps,
    AnyBatches = Batches | WholeRejection,
    AnyService = PhaseService | GeneralService,
    PlainPatience = ExponentialPatience | IgnoredAbandons,
    Patience = PlainPatience | GeneralPatience,
    AnyClasses = Classes | Priority | ClassLaws | ClassStreams,
    OwnLines = RoundRobin | RandomRouting | LeastBusy | TwoChoices,

    /// <summary>Those by which the customers change who comes, or how long they are served.</summary>
    Feedback = Population | DroppedWork | Retries | CountedRetries,
    Reactions = Feedback | Deadline,

    /// <summary>For listing figures. No method may claim it.</summary>
    All = -1,
}

/// <summary>Finds a model's features, and names them in a refusal.</summary>
internal static class ModelFeatures
{
    public static bool HasAny(this Features features, Features sought) => (features & sought) != 0;

    public static bool Covers(this Features known, Features needed) => (needed & ~known) == 0;

    public static Features Of(QueueModel model)
    {
        static Features If(bool holds, Features feature) => holds ? feature : Features.None;

        static bool IsMemoryless(RetryPolicy retry) => retry is { Limit: null, Backoff: 1, Pause.IsExponential: true };

        var (arrivals, service) = (model.Arrivals, model.Service.Shape);
        var gaps = arrivals.PhaseCount > 0 ? Features.PhaseGaps : Features.GeneralGaps;
        var patience = model.PatienceLaw is { Shape.IsExponential: true } ? Features.ExponentialPatience : Features.GeneralPatience;
        return If(!arrivals.IsPoisson, arrivals.IsCorrelated ? Features.CorrelatedArrivals : gaps)
            | If(model.Batches is not null, Features.Batches)
            | If(model is { Batches: not null, Rejection: Rejection.Whole }, Features.WholeRejection)
            | If(!service.IsExponential, service.PhaseCount > 0 ? Features.PhaseService : Features.GeneralService)
            | If(model.Capacity is not null, Features.Capacity)
            | If(model.PatienceLaw is not null, patience)
            | If(model.IgnoredUnder > 0, Features.IgnoredAbandons)
            | If(model.Concurrency > 1, Features.Concurrency)
            | If(model is { Concurrency: > 1, Slowdown: > 0 }, Features.Slowdown)
            | If(model.Routing == Routing.RoundRobin, Features.RoundRobin)
            | If(model.Routing == Routing.Random, Features.RandomRouting)
            | If(model.Routing == Routing.LeastBusy, Features.LeastBusy)
            | If(model.Routing == Routing.TwoChoices, Features.TwoChoices)
            | If(arrivals.Users is not null, Features.Population)
            | If(model.Deadline is not null, Features.Deadline)
            | If(model.DropsLateWork, Features.DroppedWork)
            | (model.TriesAgain ? Features.Retries | If(!IsMemoryless(model.Retry!), Features.CountedRetries) : Features.None)
            | If(model.Autoscaler is not null, Features.Autoscaler)
            | If(model.VolumeError > 0, Features.VolumeError)
            | If(arrivals.Every is not null, Features.ScheduledArrivals)
            | (model.Classes.Count == 0 ? Features.None : OfClasses());

        Features OfClasses() =>
            Features.Classes
            | If(model.IsRanked, Features.Priority)
            | If(model.HasUnlikeClasses, Features.ClassLaws)
            | If(model.Streams is not [var only] || !ReferenceEquals(only.Law, arrivals), Features.ClassStreams)
            | If(model.PatienceLaw is null && model.Classes.Any(own => own.PatienceLaw is not null), Features.ExponentialPatience);
    }

    /// <summary>Refuses a model with a feature that a method does not know.</summary>
    /// <param name="known">What the method knows.</param>
    /// <param name="needed">What the model has.</param>
    /// <param name="method">The method, as the start of a sentence.</param>
    /// <param name="advice">What would work.</param>
    public static void Require(this Features known, Features needed, string method, FormattableString advice)
    {
        if (!known.Covers(needed))
        {
            var (subject, words) = Describe(needed & ~known);
            throw RefusalException.Unsupported(subject, $"{method} does not cover {words}. {advice}");
        }
    }

    /// <summary>The first of these features in words, with the input that sets it.</summary>
    public static (Subject Subject, string Words) Describe(Features features) =>
        (features & (Features)(-(int)features)) switch
        {
            Features.PhaseGaps or Features.GeneralGaps => (Subject.Arrivals, "this law of gaps"),
            Features.CorrelatedArrivals => (Subject.Arrivals, "bursts that last"),
            Features.Batches => (Subject.Batches, "batches"),
            Features.WholeRejection => (Subject.Rejection, "batches that are turned away whole"),
            Features.PhaseService or Features.GeneralService => (Subject.Service, "this law of service"),
            Features.Capacity => (Subject.Capacity, "a limited waiting room"),
            Features.ExponentialPatience => (Subject.Patience, "customers who give up"),
            Features.GeneralPatience => (Subject.PatienceLaw, "a timeout, or other patience that is not exponential"),
            Features.IgnoredAbandons => (Subject.IgnoreAbandonsUnder, "a service level without short abandons"),
            Features.Concurrency => (Subject.Concurrency, "servers that take several customers at once"),
            Features.Slowdown => (Subject.Slowdown, "a slowdown"),
            Features.RoundRobin or Features.RandomRouting => (Subject.Routing, "a line for each server"),
            Features.LeastBusy => (Subject.Routing, "routing to the least busy server"),
            Features.VolumeError => (Subject.VolumeError, "an error in the volume"),
            Features.Classes => (Subject.Classes, "classes of customers"),
            Features.Priority => (Subject.Classes, "priorities"),
            Features.ClassLaws => (Subject.Classes, "classes with a service or a patience of their own"),
            Features.ClassStreams => (Subject.Classes, "classes with a stream of their own"),
            Features.ScheduledArrivals => (Subject.Arrivals, "scheduled arrivals"),
            Features.TwoChoices => (Subject.Routing, "routing to the less busy of two servers"),
            Features.Population => (Subject.Users, "a finite population"),
            Features.Deadline => (Subject.Deadline, "a deadline"),
            Features.DroppedWork => (Subject.Deadline, "late work that is dropped"),
            Features.Retries => (Subject.Retry, "customers who try again"),
            Features.CountedRetries => (Subject.Retry, "a limit on the retries, or pauses that are not all exponential and alike"),
            Features.Autoscaler => (Subject.Autoscaler, "an autoscaler"),
            var other => (Subject.Method, other.ToString()),
        };
}
