namespace Kendall;

/// <summary>One interval of a <see cref="LogProfile"/>.</summary>
/// <param name="Start">Its first moment, or with a period the time from the period's start.</param>
/// <param name="Volume">The mean number of arrivals in its occurrences.</param>
/// <param name="Occurrences">How often it comes round, from the log's first interval to its last, and is kept.</param>
/// <param name="ServiceTime">The mean over those who arrived in it and were served; null if there were none.</param>
/// <param name="Observed">What those who arrived in it got.</param>
public sealed record ProfileRow(double Start, double Volume, int Occurrences, double? ServiceTime, ObservedService Observed)
{
    /// <summary>
    /// The mean number of servers at work in its occurrences, by the rule of <see cref="LoggedService.ObservedRoster"/>. It is null
    /// without waits and service times, or if nobody in the log waited.
    /// </summary>
    public double? ObservedServers { get; init; }

    /// <summary>The same row for each class, by its rank; null if the arrivals have no classes.</summary>
    public IReadOnlyList<ProfileRow>? Classes { get; init; }
}

/// <summary>An interval of a log that is far beyond its other occurrences.</summary>
/// <param name="Start">Its first moment.</param>
/// <param name="Count">Its arrivals.</param>
/// <param name="Usual">The mean of the others.</param>
/// <param name="Others">How many others it was compared with.</param>
public sealed record ProfileOutlier(double Start, int Count, double Usual, int Others);

/// <summary>What a log shows of the demand behind it: a forecast, and the inputs of a model. What it does not show is null.</summary>
/// <seealso cref="LogProfiler"/>
public sealed class LogProfile
{
    /// <summary>The mean of so many customers is good to about a fifth.</summary>
    public const int FewestForMean = 30;

    /// <summary>The mean patience of so many who gave up is good to about a third.</summary>
    public const int FewestLeavers = 10;

    /// <summary>Fewer days or weeks than this are little data for a forecast.</summary>
    public const int FewestTurns = 4;

    // A smaller departure from an scv of 1 moves hardly any count.
    private const double NotableScv = 0.25;

    internal LogProfile() { }

    /// <summary>The arrivals, those who gave up included.</summary>
    public int ArrivalCount { get; internal init; }

    /// <summary>The intervals in order, those without arrivals included.</summary>
    public IReadOnlyList<ProfileRow> Rows { get; internal init; } = [];

    /// <summary>The whole log as one row for each class, by its rank; null if the arrivals have no classes.</summary>
    public IReadOnlyList<ProfileRow>? Classes { get; internal init; }

    /// <summary>The mean service time of those who were served.</summary>
    public double? ServiceTime { get; internal init; }

    /// <summary>The sample variance of those service times, over the square of their mean.</summary>
    public double? ServiceScv { get; internal init; }

    /// <summary>
    /// The mean patience: all the time waited, by everyone, over the number who gave up. That is the most likely mean of an exponential
    /// patience, since a customer who was served shows only that the patience was longer than the wait.
    /// </summary>
    public double? Patience { get; internal init; }

    /// <summary>
    /// The scv of the gaps, each scaled by the rate of the interval that it lies in, so that a daily cycle is not taken for bursts.
    /// </summary>
    public double? Scv { get; internal init; }

    /// <summary>
    /// The scatter of a row's counts beyond Poisson's, as a share of its volume: √(Σ(s² − m)/Σm²), or 0, over the rows that occur more
    /// than once.
    /// </summary>
    public double? VolumeError { get; internal init; }

    /// <summary>Whether that scatter lies more than two standard errors above what chance alone would give.</summary>
    public bool IsVolumeErrorClear { get; internal init; }

    /// <summary>The share by which the volume grows in each period, where it clearly grows or falls.</summary>
    public double? Trend { get; internal init; }

    /// <summary>What all the arrivals got.</summary>
    public ObservedService Observed { get; internal init; } = new(null, null, null, null);

    /// <summary>The time of the first arrival.</summary>
    public double FirstArrival { get; internal init; }

    /// <summary>The time of the last arrival.</summary>
    public double LastArrival { get; internal init; }

    /// <summary>Those who were served for a known time.</summary>
    public int ServedCount { get; internal init; }

    /// <summary>Those who gave up.</summary>
    public int GaveUpCount { get; internal init; }

    /// <summary>The mean wait of those who gave up, which is far below their mean patience.</summary>
    public double? MeanWaitOfLeavers { get; internal init; }

    /// <summary>What <see cref="Scv"/> would be for Poisson arrivals. It is below 1, since each rate is fitted to its own gaps.</summary>
    public double PoissonScv { get; internal init; }

    /// <summary>What the times were rounded to: <see cref="LogProfiler.Tick"/>.</summary>
    public double Tick { get; internal init; }

    /// <summary>What rounding the times adds to <see cref="Scv"/>: each end of a gap has the variance tick²/12.</summary>
    public double RoundingScv => Math.Pow(Counts.Sum(count => Math.Pow(count ?? 0, 2)) / ArrivalCount * Tick / Interval, 2) / 6;

    /// <summary>
    /// Whether the gaps vary clearly more than rounding and chance would make them: n exponential gaps have an error of 2/√n.
    /// </summary>
    public bool IsBursty => RoundingScv < NotableScv && Scv - RoundingScv - 1 > Math.Max(NotableScv, 6 / Math.Sqrt(ArrivalCount));

    /// <summary>Whether <see cref="ServiceScv"/> is clearly not 1.</summary>
    public bool ServiceIsNotExponential => ServiceScv is { } scv && Math.Abs(scv - 1) > Math.Max(NotableScv, 4 / Math.Sqrt(ServedCount));

    /// <summary>Whether the row of a typical customer has too few who were served for a service time of its own.</summary>
    public bool RowsAreThin =>
        Rows.Count > 1
        && Rows.Sum(row => Math.Pow(row.Volume * row.Occurrences, 2)) / ArrivalCount * ServedCount / ArrivalCount < FewestForMean;

    /// <summary>Whether the log starts in the middle of a busy interval, whose volume is therefore too low.</summary>
    public bool CutsFirstInterval => IsCut(Counts[0] ?? 0, ShareBefore);

    /// <summary>Whether it ends in the middle of one.</summary>
    public bool CutsLastInterval => IsCut(Counts[^1] ?? 0, ShareAfter - (Tick / Interval));

    /// <summary>
    /// With a period: the starts of the first and last intervals, where the log covers them only in part and other turns cover them whole.
    /// They are in no row, and in neither the <see cref="VolumeError"/> nor the <see cref="Trend"/>.
    /// </summary>
    public IReadOnlyList<double> PartialIntervals { get; internal init; } = [];

    internal double Interval { get; init; }

    internal double? Period { get; init; }

    /// <summary>The arrivals in each interval of the log, from <see cref="FirstInterval"/> on; null for one that is left out.</summary>
    internal int?[] Counts { get; init; } = [];

    /// <summary>The number of the log's first interval, where number 0 starts at time 0.</summary>
    internal long FirstInterval { get; init; }

    private double ShareBefore => (FirstArrival / Interval) - FirstInterval;

    private double ShareAfter => FirstInterval + Counts.Length - (LastArrival / Interval);

    /// <summary>
    /// The starts of the stretches, such as days, that have no arrivals although their like in other periods have ten on average.
    /// </summary>
    /// <param name="length">That of a stretch. One starts at time 0.</param>
    /// <exception cref="RefusalException">The length is not positive.</exception>
    public IReadOnlyList<double> Silences(double length)
    {
        double InPeriod(double start) => Period is { } turn ? start - (turn * Math.Floor(start / turn)) : 0;
        return
        [
            .. Stretches(length)
                .GroupBy(stretch => InPeriod(stretch.Key), stretch => (Start: stretch.Key, Count: stretch.Sum(each => each.Count)))
                .Where(like => like.Sum(stretch => stretch.Count) >= 10 * (like.Count() - 1) && like.Count() > 1)
                .SelectMany(like => like.Where(stretch => stretch.Count == 0), (_, stretch) => stretch.Start)
                .Order(),
        ];
    }

    /// <summary>
    /// The intervals that stand far above their two or more other occurrences and raise their row by a fifth or more, the largest excess
    /// first. There are none without a period, or if over a quarter of the stretches would have one, since bursts are then the rule.
    /// </summary>
    /// <param name="length">That of a stretch, such as a day. One without arrivals was closed, and is no measure for the others.</param>
    /// <exception cref="RefusalException">The length is not positive.</exception>
    public IReadOnlyList<ProfileOutlier> Outliers(double length)
    {
        var open = Stretches(length).Where(stretch => stretch.Any(each => each.Count > 0)).ToList();
        var found = Period is { } turn ? ProfileOutliers.Find(open.SelectMany(each => each), Interval, turn) : [];
        int struck = found.DistinctBy(outlier => Math.Floor((outlier.Start + (1e-6 * Interval)) / length)).Count();
        return struck > Math.Max(1, open.Count / 4) ? [] : found;
    }

    /// <summary>The intervals that are kept, by the start of the stretch that they lie in.</summary>
    private IEnumerable<IGrouping<double, (long Number, int Count)>> Stretches(double length)
    {
        Require.Positive(length, new(Subject.Interval, nameof(length)), "The length of a stretch");
        return from each in Counts.Index()
               where each.Item is not null
               let number = FirstInterval + each.Index
               group (number, each.Item.GetValueOrDefault()) by length * Math.Floor((number + 1e-6) * Interval / length);
    }

    // At the rate of the rest of the interval, more than ten would have come in its empty part.
    internal static bool IsCut(int count, double empty, double covered) => empty > 0.1 && (count - 1) * empty > 10 * covered;

    private bool IsCut(int count, double empty) => IsCut(count, empty, Counts.Length == 1 ? 1 - ShareBefore - ShareAfter : 1 - empty);
}
