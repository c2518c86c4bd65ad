
namespace Kendall;

/// <summary>
/// The one table of measures. Results, totals, targets, reports and the API's description all read it, so a new measure is a row here
/// and the methods that compute it.
/// </summary>
public sealed class Measure
{
    private static readonly List<Measure> Rows = [];

    private Measure(string name, MeasureKind kind, Basis basis, string label)
    {
        (Index, Name, Kind, Basis, Label) = (Rows.Count, name, kind, basis, label);
        Rows.Add(this);
    }

    /// <summary>In the order in which they are reported.</summary>
    public static IReadOnlyList<Measure> All { get; } = Rows.AsReadOnly();

    /// <inheritdoc cref="QueueMeasures.WaitProbability" path="/summary"/>
    public static Measure WaitProbability { get; } =
        new("waitProbability", MeasureKind.Share, Basis.Arrivals, "Must wait") { Sentence = "of arrivals wait" };

    /// <inheritdoc cref="QueueMeasures.ServiceLevel" path="/summary"/>
    public static Measure ServiceLevel { get; } =
        new("serviceLevel", MeasureKind.Share, Basis.Arrivals, "Start within {0}")
        {
            Takes = Argument.Time,
            Heading = "service level",
            Sentence = "start service within {0}",
        };

    /// <inheritdoc cref="QueueMeasures.ResponseLevel" path="/summary"/>
    public static Measure ResponseLevel { get; } =
        new("responseLevel", MeasureKind.Share, Basis.Arrivals, "Finish within {0}")
        {
            Takes = Argument.Time,
            IsOfResponse = true,
            Heading = "response level",
            Sentence = "finish within {0}",
        };

    /// <inheritdoc cref="QueueMeasures.BlockProbability" path="/summary"/>
    public static Measure BlockProbability { get; } =
        new("blockProbability", MeasureKind.Share, Basis.Arrivals, "Turned away")
        {
            Needs = Features.Capacity,
            Sentence = "are turned away",
        };

    /// <inheritdoc cref="QueueMeasures.AbandonProbability" path="/summary"/>
    public static Measure AbandonProbability { get; } =
        new("abandonProbability", MeasureKind.Share, Basis.Arrivals, "Give up")
        {
            Needs = Features.Patience | Features.DroppedWork,
            Sentence = "give up before they are served",
        };

    /// <summary>Customers who give up within <see cref="QueueModel.IgnoreAbandonsUnder"/>, over all who arrive.</summary>
    public static Measure IgnoredAbandonProbability { get; } =
        new("ignoredAbandonProbability", MeasureKind.Share, Basis.Arrivals, "Give up, and not counted")
        {
            Needs = Features.IgnoredAbandons,
            Sentence = "give up, and are left out of the service level",
        };

    /// <inheritdoc cref="QueueMeasures.FailureProbability" path="/summary"/>
    public static Measure FailureProbability { get; } =
        new("failureProbability", MeasureKind.Share, Basis.Arrivals, "Fail")
        {
            Needs = Features.Capacity | Features.Patience | Features.Deadline,
            SpansTries = true,
            Sentence = "of the customers fail: none of their tries succeeds",
        };

    /// <inheritdoc cref="QueueMeasures.AttemptsPerCustomer" path="/summary"/>
    public static Measure AttemptsPerCustomer { get; } =
        new("attemptsPerCustomer", MeasureKind.Ratio, Basis.Arrivals, "Tries for each customer") { SpansTries = true, Heading = "tries" };

    /// <inheritdoc cref="QueueMeasures.MeanWait" path="/summary"/>
    public static Measure MeanWait { get; } = new("meanWait", MeasureKind.Time, Basis.Admitted, "Mean wait");

    /// <inheritdoc cref="QueueMeasures.WaitStandardDeviation" path="/summary"/>
    public static Measure WaitStandardDeviation { get; } =
        new("waitStandardDeviation", MeasureKind.Time, Basis.Served, "Standard deviation");

    /// <inheritdoc cref="QueueMeasures.WaitPercentile(double)" path="/summary"/>
    public static Measure WaitPercentile { get; } =
        new("waitPercentiles", MeasureKind.Time, Basis.Served, "{0}% wait at most") { Takes = Argument.Share, Heading = "p{0} wait" };

    /// <inheritdoc cref="QueueMeasures.ResponsePercentile" path="/summary"/>
    public static Measure ResponsePercentile { get; } =
        new("responsePercentiles", MeasureKind.Time, Basis.Served, "{0}% finish within")
        {
            Takes = Argument.Share,
            IsOfResponse = true,
            Heading = "p{0} response",
        };

    /// <inheritdoc cref="QueueMeasures.MeanTimeInSystem" path="/summary"/>
    public static Measure MeanTimeInSystem { get; } = new("meanTimeInSystem", MeasureKind.Time, Basis.Admitted, "Mean time with service");

    /// <inheritdoc cref="QueueMeasures.MeanInQueue" path="/summary"/>
    public static Measure MeanInQueue { get; } = new("meanInQueue", MeasureKind.Customers, Basis.Time, "Customers waiting");

    /// <inheritdoc cref="QueueMeasures.MeanInSystem" path="/summary"/>
    public static Measure MeanInSystem { get; } = new("meanInSystem", MeasureKind.Customers, Basis.Time, "Customers in all");

    /// <inheritdoc cref="QueueMeasures.Utilization" path="/summary"/>
    public static Measure Utilization { get; } =
        new("utilization", MeasureKind.Share, Basis.ServerTime, "Servers busy") { Heading = "busy" };

    /// <inheritdoc cref="QueueMeasures.Throughput" path="/summary"/>
    public static Measure Throughput { get; } = new("throughput", MeasureKind.Rate, Basis.Time, "Customers served");

    /// <inheritdoc cref="QueueMeasures.Sigma" path="/summary"/>
    public static Measure Sigma { get; } = new("sigma", MeasureKind.Ratio, Basis.None, "Sigma");

    /// <inheritdoc cref="QueueMeasures.QueueAtEnd" path="/summary"/>
    public static Measure QueueAtEnd { get; } = new("queueAtEnd", MeasureKind.Customers, Basis.None, "Waiting at the end");

    /// <summary>No report shows it, but the standard deviation of a mixture needs that of each part.</summary>
    internal static Measure MeanWaitOfServed { get; } =
        new("meanWaitOfServed", MeasureKind.Time, Basis.Served, "Mean wait of those served") { IsReported = false };

    internal int Index { get; }

    /// <summary>Its field in JSON.</summary>
    public string Name { get; }

    /// <summary>What it is counted in.</summary>
    public MeasureKind Kind { get; }

    internal Basis Basis { get; }

    /// <summary>Its name at the start of a line, with {0} for its argument.</summary>
    public string Label { get; }

    /// <summary>Its name over a column, with {0} for its argument.</summary>
    public string Heading
    {
        get => field ?? Label.ToLowerInvariant();
        private init;
    }

    /// <summary>For a share of the arrivals, what follows its value in a sentence, with {0} for its argument.</summary>
    public string Sentence { get; private init; } = "";

    /// <summary>Whether its argument is a share, such as 0.95. That of a level is a time, and no other measure has one.</summary>
    public bool IsPercentile => Takes == Argument.Share;

    /// <summary>Whether it is taken over customers, and not over time.</summary>
    public bool IsOfCustomers => Basis is Basis.Arrivals or Basis.Admitted or Basis.Served;

    /// <summary>Whether it leaves out the customers who give up.</summary>
    public bool IsOfServed => Basis == Basis.Served;

    /// <summary>Whether it counts customers who are never served, and so is 0 without a capacity or patience.</summary>
    public bool IsLoss => Needs != Features.None;

    internal Argument Takes { get; private init; }

    /// <summary>Whether it counts the service as well as the wait.</summary>
    internal bool IsOfResponse { get; private init; }

    /// <summary>It is reported only for a model with one of these, since it is 0 in any other.</summary>
    internal Features Needs { get; private init; }

    /// <summary>Whether it is about all the tries of a customer. It is reported only where a deadline or retries are set.</summary>
    internal bool SpansTries { get; private init; }

    internal bool IsReported { get; private init; } = true;

    /// <summary>Whether it comes from the law of the wait when it is asked for, and so is not stored.</summary>
    internal bool IsOnDemand => Takes != Argument.None || Basis == Basis.Served;

    /// <summary>Whether it can be anything but 0 in a model with these features.</summary>
    internal bool CanOccur(Features features) => Needs == Features.None || features.HasAny(Needs);

    /// <summary>Its figure at a time or a share.</summary>
    public Figure At(double argument) => new(this, argument);

    /// <summary>Its <see cref="Name"/>.</summary>
    public override string ToString() => Name;
}

/// <summary>What a measure is counted in.</summary>
public enum MeasureKind
{
    /// <summary>A fraction from 0 to 1.</summary>
    Share,

    /// <summary>The model's unit of time.</summary>
    Time,

    /// <summary>A number of customers.</summary>
    Customers,

    /// <summary>Customers in one unit of time.</summary>
    Rate,

    /// <summary>A plain number.</summary>
    Ratio,
}

/// <summary>What a measure is taken over, and so how much each part weighs when several are put together.</summary>
internal enum Basis
{
    /// <summary>It cannot be put together from parts.</summary>
    None,
    Arrivals,
    Admitted,

    /// <summary>It describes the spread among those who are served, and so is no mean of its parts.</summary>
    Served,
    Time,
    ServerTime,
}

/// <summary>What must be given to get one number from a measure.</summary>
internal enum Argument
{
    None,
    Time,
    Share,
}
