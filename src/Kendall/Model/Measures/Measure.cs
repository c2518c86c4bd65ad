
namespace Kendall;

/// <summary>
/// The one table of measures. Results, totals, targets, reports and the API's description all read it, so a new measure is a row here
/// and the methods that compute it.
/// </summary>
internal sealed class Measure
{
    private static readonly List<Measure> Rows = [];

    private Measure(string name, MeasureKind kind, Basis basis, string label)
    {
        (Index, Name, Kind, Basis, Label) = (Rows.Count, name, kind, basis, label);
        Rows.Add(this);
    }

    /// <summary>In the order in which they are reported.</summary>
    public static IReadOnlyList<Measure> All => Rows;

    public static Measure WaitProbability { get; } =
        new("waitProbability", MeasureKind.Share, Basis.Arrivals, "Must wait") { Sentence = "of arrivals wait" };

    public static Measure ServiceLevel { get; } =
        new("serviceLevel", MeasureKind.Share, Basis.Arrivals, "Start within {0}")
        {
            Takes = Argument.Time,
            Heading = "service level",
            Sentence = "start service within {0}",
        };

    public static Measure ResponseLevel { get; } =
        new("responseLevel", MeasureKind.Share, Basis.Arrivals, "Finish within {0}")
        {
            Takes = Argument.Time,
            IsOfResponse = true,
            Heading = "response level",
            Sentence = "finish within {0}",
        };

    public static Measure BlockProbability { get; } =
        new("blockProbability", MeasureKind.Share, Basis.Arrivals, "Turned away")
        {
            Needs = Features.Capacity,
            Sentence = "are turned away",
        };

    public static Measure AbandonProbability { get; } =
        new("abandonProbability", MeasureKind.Share, Basis.Arrivals, "Give up")
        {
            Needs = Features.Patience,
            Sentence = "give up before they are served",
        };

    public static Measure MeanWait { get; } = new("meanWait", MeasureKind.Time, Basis.Admitted, "Mean wait");

    public static Measure WaitStandardDeviation { get; } =
        new("waitStandardDeviation", MeasureKind.Time, Basis.Served, "Standard deviation");

    public static Measure WaitPercentile { get; } =
        new("waitPercentiles", MeasureKind.Time, Basis.Served, "{0}% wait at most") { Takes = Argument.Share, Heading = "p{0} wait" };

    public static Measure ResponsePercentile { get; } =
        new("responsePercentiles", MeasureKind.Time, Basis.Served, "{0}% finish within")
        {
            Takes = Argument.Share,
            IsOfResponse = true,
            Heading = "p{0} response",
        };

    public static Measure MeanTimeInSystem { get; } = new("meanTimeInSystem", MeasureKind.Time, Basis.Admitted, "Mean time with service");

    public static Measure MeanInQueue { get; } = new("meanInQueue", MeasureKind.Customers, Basis.Time, "Customers waiting");

    public static Measure MeanInSystem { get; } = new("meanInSystem", MeasureKind.Customers, Basis.Time, "Customers in all");

    public static Measure Utilization { get; } =
        new("utilization", MeasureKind.Share, Basis.ServerTime, "Servers busy") { Heading = "busy" };

    public static Measure Throughput { get; } = new("throughput", MeasureKind.Rate, Basis.Time, "Customers served");

    public static Measure Sigma { get; } = new("sigma", MeasureKind.Ratio, Basis.None, "Sigma");

    public static Measure QueueAtEnd { get; } = new("queueAtEnd", MeasureKind.Customers, Basis.None, "Waiting at the end");

    /// <summary>No report shows it, but the standard deviation of a mixture needs that of each part.</summary>
    public static Measure MeanWaitOfServed { get; } =
        new("meanWaitOfServed", MeasureKind.Time, Basis.Served, "Mean wait of those served") { IsReported = false };

    public int Index { get; }

    /// <summary>Its field in JSON.</summary>
    public string Name { get; }

    public MeasureKind Kind { get; }

    public Basis Basis { get; }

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

    public Argument Takes { get; private init; }

    /// <summary>Whether it counts the service as well as the wait.</summary>
    public bool IsOfResponse { get; private init; }

    /// <summary>It is reported only for a model with one of these, since it is 0 in any other.</summary>
    public Features Needs { get; private init; }

    public bool IsReported { get; private init; } = true;

    /// <summary>Whether it comes from the law of the wait when it is asked for, and so is not stored.</summary>
    public bool IsOnDemand => Takes != Argument.None || Basis == Basis.Served;

    /// <summary>Whether it can be anything but 0 in a model with these features.</summary>
    internal bool CanOccur(Features features) => Needs == Features.None || features.HasAny(Needs);

    public Figure At(double argument) => new(this, argument);

    public override string ToString() => Name;
}

/// <summary>What a measure is counted in.</summary>
internal enum MeasureKind
{
    Share,
    Time,
    Customers,
    Rate,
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
