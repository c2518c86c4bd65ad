using Kendall.Engines;

namespace Kendall;

/// <summary>
/// What logged customers really got, by the definitions of <see cref="QueueMeasures"/>. What the log does not show is null.
/// </summary>
/// <param name="ServiceLevel">Those who started service in time, over all who arrived.</param>
/// <param name="WaitProbability">Those who had to wait or gave up, over all who arrived.</param>
/// <param name="AbandonProbability">Those who gave up, over all who arrived.</param>
/// <param name="MeanWait">Over all who arrived, until they started service or gave up.</param>
public sealed record ObservedService(double? ServiceLevel, double? WaitProbability, double? AbandonProbability, double? MeanWait)
{
    /// <summary>Those whom the <see cref="ServiceLevel"/> leaves out since they gave up soon, over all who arrived.</summary>
    public double? IgnoredAbandonProbability { get; init; }

    /// <summary>Its figure of a measure; null if it has none.</summary>
    public double? this[Measure measure] =>
        measure == Measure.ServiceLevel ? ServiceLevel
        : measure == Measure.WaitProbability ? WaitProbability
        : measure == Measure.AbandonProbability ? AbandonProbability
        : measure == Measure.MeanWait ? MeanWait
        : measure == Measure.IgnoredAbandonProbability ? IgnoredAbandonProbability
        : null;

    /// <summary>Sums up the customers of a log, or of a part of one.</summary>
    /// <param name="waits">Each customer's wait, or NaN where it is not known. Empty if none is.</param>
    /// <param name="gaveUp">Whether each customer gave up. Empty if that is not known.</param>
    /// <param name="within">The wait that the service level counts up to.</param>
    /// <exception cref="RefusalException">A wait is negative or infinite, or the two lists differ in length.</exception>
    public static ObservedService Of(ReadOnlySpan<double> waits, ReadOnlySpan<bool> gaveUp, double? within = null) =>
        Ignoring(0, waits, gaveUp, within);

    internal static ObservedService Ignoring(double ignoreUnder, ReadOnlySpan<double> waits, ReadOnlySpan<bool> gaveUp, double? within)
    {
        if (!waits.IsEmpty && !gaveUp.IsEmpty && waits.Length != gaveUp.Length)
        {
            throw RefusalException.Invalid(
                new(Subject.Trace, nameof(gaveUp)),
                $"There are {waits.Length:N0} waits, but {gaveUp.Length:N0} marks of who gave up."
            );
        }

        var tally = new ProfileTally(within is { } time ? Require.Within(time) : null, Require.IgnoredWait(ignoreUnder));
        for (int customer = 0; customer < Math.Max(waits.Length, gaveUp.Length); customer++)
        {
            tally.Add(double.NaN, waits.IsEmpty ? double.NaN : waits[customer], gaveUp.IsEmpty ? null : gaveUp[customer]);
        }

        return tally.Observed;
    }

    /// <summary>Several groups of customers together. A figure is null if any group lacks it.</summary>
    public static ObservedService Together(IReadOnlyList<(int Arrivals, ObservedService Got)> groups) =>
        From(measure =>
        {
            double Weight((int Arrivals, ObservedService Got) group) =>
                group.Arrivals * (1 - (measure == Measure.ServiceLevel ? group.Got.IgnoredAbandonProbability ?? 0 : 0));
            var counted = groups.Where(group => Weight(group) > 0).ToList();
            return counted.Count > 0 && counted.TrueForAll(group => group.Got[measure] is not null)
                ? counted.Sum(group => Weight(group) * group.Got[measure]) / counted.Sum(Weight)
                : null;
        });

    internal static ObservedService From(Func<Measure, double?> read) =>
        new(read(Measure.ServiceLevel), read(Measure.WaitProbability), read(Measure.AbandonProbability), read(Measure.MeanWait))
        {
            IgnoredAbandonProbability = read(Measure.IgnoredAbandonProbability) is >= 0 and var share ? share : null,
        };
}
