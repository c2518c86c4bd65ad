namespace Kendall;

/// <summary>
/// The one table of targets: for each, the measure that it bounds, how it is asked for and said, and how its measure behaves. No search
/// names a target. The defaults suit a measure that improves with every server and worsens with the load.
/// </summary>
public sealed class TargetKind
{
    private static readonly TargetKind[] Rows =
    [
        new(
            Target.ServiceLevel,
            Measure.ServiceLevel,
            "service-level",
            "The least share that starts service --within a time, such as 80%.",
            "{0} start service within {1}",
            "Arrivals that start service within {0}"
        )
        {
            NeedsOnlyShares = true,
            WithRoom = Trend.ImprovesFirst,
            FluidPlaces = (goal, fluid) => Math.Max(fluid.Load * goal.Bound, fluid.PlacesToWait(goal.Time)),
        },
        new(
            Target.ResponseLevel,
            Measure.ResponseLevel,
            "response-level",
            "The least share that has waited and been served by --response-within, such as 99%.",
            "{0} finish within {1}",
            "Arrivals that finish within {0}"
        )
        {
            WithRoom = Trend.ImprovesFirst,
        },
        new(
            Target.MaxWaitProbability,
            Measure.WaitProbability,
            "max-wait-probability",
            "The greatest share that waits at all.",
            "at most {0} wait",
            "Arrivals that wait"
        )
        {
            NeedsOnlyShares = true,
            IsOfWaiting = true,

            // Few servers also mean few who wait, since most are turned away.
            TurnsWithServers = rules => rules.Capacity is not null,
            TurnsWithLoad = features => features.HasAny(Features.Capacity),
        },
        new(Target.MaxMeanWait, Measure.MeanWait, "max-mean-wait", "The longest mean wait.", "the mean wait is at most {0}", "Mean wait")
        {
            IsOfWaiting = true,

            // Under a heavy load only the small batches still fit.
            TurnsWithLoad = features => features.HasFlag(Features.Capacity | Features.Batches),
            FluidPlaces = (goal, fluid) => fluid.PlacesToWait(goal.Bound),
        },
        new(
            Target.MaxBlockProbability,
            Measure.BlockProbability,
            "max-block",
            "The greatest share that is turned away.",
            "at most {0} are turned away",
            "Arrivals that are turned away"
        )
        {
            NeedsOnlyShares = true,
            WhyIdle = "without --capacity or --waiting-room nobody is turned away",
            WhyNotPerfect = "with a capacity some customers are always turned away",
            WithRoom = Trend.Improves,

            // Where customers give up faster than they are served, more servers in a fixed capacity turn more away.
            TurnsWithServers = rules => rules is { FixedCapacity: not null, Patience: not null },
            FluidPlaces = (goal, fluid) => fluid.Load * (1 - goal.Bound),
        },
        new(
            Target.MaxAbandonProbability,
            Measure.AbandonProbability,
            "max-abandon",
            "The greatest share that gives up.",
            "at most {0} give up",
            "Arrivals that give up"
        )
        {
            IsOfWaiting = true,
            WhyIdle = "without --patience or --timeout nobody gives up",
            WhyNotPerfect = "with patience some customers always give up",
            TurnsWithLoad = features => features.HasAny(Features.Capacity),
            FluidPlaces = (goal, fluid) => Math.Min(fluid.Load * (1 - goal.Bound), fluid.PlacesToLose(goal.Bound)),
        },
        new(
            Target.MaxFailureProbability,
            Measure.FailureProbability,
            "max-failure",
            "The greatest share of the customers for whom no try succeeds: each is turned away, gives up or misses the --deadline.",
            "at most {0} of the customers fail",
            "Customers who fail"
        )
        {
            WhyIdle = "without --deadline, --patience, --timeout or a limited room nobody fails",
            WhyNotPerfect = "where times are random, some customers always fail",
            WithRoom = Trend.ImprovesFirst,
            FluidPlaces = (goal, fluid) => fluid.Load * (1 - goal.Bound),
        },
        new(
            Target.MaxUtilization,
            Measure.Utilization,
            "max-utilization",
            "The greatest busy share of the servers.",
            "at most {0} of the servers are busy",
            "Busy share of the servers"
        )
        {
            WhyNotPerfect = "the servers are always busy some of the time",
            FluidPlaces = (goal, fluid) => fluid.Load / goal.Bound,
        },
        new(
            Target.MinServiceLevel,
            Measure.ServiceLevel,
            "min-service-level",
            "With --target-over day or all: the least service level of any one interval, such as 50%.",
            "at least {0} start service within {1}",
            "Arrivals that start service within {0}"
        )
        {
            IsOfEachInterval = true,
            NeedsOnlyShares = true,
            WithRoom = Trend.ImprovesFirst,
        },
    ];

    private TargetKind(Target target, Measure measure, string option, string help, string phrase, string title) =>
        (Target, Measure, Option, Help, Phrase, Title) = (target, measure, option, help, phrase, title);

    /// <summary>Those that one queue can have, in the order of a table's columns.</summary>
    public static IReadOnlyList<TargetKind> All { get; } = Array.FindAll(Rows, kind => !kind.IsOfEachInterval).AsReadOnly();

    /// <summary>With those that only intervals can have.</summary>
    internal static TargetKind[] Table => Rows;

    /// <summary>Its name in the library.</summary>
    public Target Target { get; }

    /// <summary>What it bounds.</summary>
    public Measure Measure { get; }

    /// <summary>Its name on a command line, in JSON and in a <see cref="Notice"/>.</summary>
    public string Option { get; }

    /// <summary>What it is, in a sentence.</summary>
    public string Help { get; }

    /// <summary>What holds when it is met, with {0} for the bound and {1} for the time of a level.</summary>
    public string Phrase { get; }

    /// <summary>Its measure over a chart, with {0} for the time of a level.</summary>
    public string Title { get; }

    /// <summary>Whether the bound is the least that will do, as for a share that is in time. Otherwise it is the most.</summary>
    public bool IsFloor => Measure.Takes == Argument.Time;

    /// <summary>Whether it holds in every interval, whatever the <see cref="TargetScope"/> of the others.</summary>
    internal bool IsOfEachInterval { get; private init; }

    /// <summary>Whether its measure is 0 where nobody can wait.</summary>
    internal bool IsOfWaiting { get; private init; }

    /// <summary>Whether it can be judged without following anyone to the end of a long wait.</summary>
    internal bool NeedsOnlyShares { get; private init; }

    /// <summary>Why it says nothing of a model that lacks what its measure needs.</summary>
    internal string WhyIdle { get; private init; } = "";

    internal string WhyNotPerfect
    {
        get => field ?? (IsFloor ? "some customers always wait longer or are lost" : "where times are random, some customers always wait");
        private init;
    }

    internal Trend WithRoom { get; private init; } = Trend.Worsens;

    /// <summary>Whether more servers make its measure worse before they make it better.</summary>
    internal Func<QueueModel, bool> TurnsWithServers { get; private init; } = _ => false;

    /// <summary>Whether a load so heavy that nearly everyone is turned away makes its measure better again.</summary>
    internal Func<Features, bool> TurnsWithLoad { get; private init; } = _ => false;

    /// <summary>The places that an even stream would need. A search starts near there, and no answer rests on it.</summary>
    internal Func<Goal, Fluid, double> FluidPlaces { get; private init; } = (_, fluid) => fluid.Load;

    /// <summary>The row of a target.</summary>
    public static TargetKind Of(Target target) => Rows[PlaceOf(target)];

    /// <summary>The target that can be set on a measure; null if there is none.</summary>
    public static TargetKind? On(Measure measure) => Array.Find(Rows, kind => kind.Measure == measure);

    /// <summary>Its <see cref="Option"/>.</summary>
    public override string ToString() => Option;

    internal static int PlaceOf(Target target) =>
        Array.FindIndex(Rows, kind => kind.Target == target) is >= 0 and var place
            ? place
            : throw new ArgumentOutOfRangeException(nameof(target));
}

/// <summary>How a measure responds as a count rises.</summary>
internal enum Trend
{
    Improves,
    WorsensFirst,
    ImprovesFirst,
    Worsens,
}
