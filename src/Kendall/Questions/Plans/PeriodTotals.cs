using Kendall.Engines;
using Kendall.Numerics;

namespace Kendall.Questions;

/// <summary>Puts intervals together. Each weighs in a measure as the table's <see cref="Basis"/> says.</summary>
internal static class PeriodTotals
{
    public static StaffedPeriod Of(StaffedPeriod[] parts, double interval)
    {
        double volume = Sum(parts, part => part.Volume);
        Target[] missed = [.. parts.SelectMany(part => part.MissedTargets).Distinct().Order()];
        return new()
        {
            Volume = volume,
            Servers = parts.Select(part => part.Servers).DefaultIfEmpty().Max(),
            MeanServers = Sum(parts, part => part.MeanServers) / Math.Max(parts.Length, 1),
            Peak = parts.Select(part => part.Peak).DefaultIfEmpty().Max(),
            ServerTime = interval * Sum(parts, part => part.MeanServers),
            Measures = volume > 0 ? Measures(parts) : null,
            IsStable = Array.TrueForAll(parts, part => part.IsStable),
            Within = parts.FirstOrDefault()?.Within ?? 0,
            Needed = parts.Max(part => part.Needed),
            MissedTargets = missed,
            MeetsTargets = parts is [{ MeetsTargets: not null }, ..] ? missed.Length == 0 : null,
        };
    }

    private static QueueMeasures Measures(StaffedPeriod[] parts)
    {
        if (Array.TrueForAll(parts, part => part.Measures?.IsExact != false))
        {
            double Read(Figure figure, CancellationToken token) => Mean(parts, figure.Measure, measures => measures[figure, token]);
            return new(Read, measure => Read(measure, default));
        }

        // Steady intervals are simulated with the same random numbers, so their errors are taken to add up in full.
        PeriodRuns[] runs = [.. parts.Select(part => part.Runs).OfType<PeriodRuns>()];
        var joined = runs.Length > 0 ? PeriodRuns.Join(runs) : null;
        return QueueMeasures.Simulated(figure =>
        {
            double Of(Func<Estimate, double> end) =>
                Mean(parts, figure.Measure, measures => measures.IntervalOf(figure) is Estimate known ? end(known) : measures[figure]);

            return figure.Measure.Basis is not (Basis.Served or Basis.None) && joined?.Of(figure) is { Value: >= 0 } together
                ? together
                : new(Of(each => each.Value), Of(each => each.Low), Of(each => each.High))
                {
                    Flaws = parts.Aggregate(Flaws.None, (all, part) => all | (part.Measures?.IntervalOf(figure)?.Flaws ?? 0)),
                };
        });
    }

    private static double Mean(StaffedPeriod[] parts, Measure measure, Func<QueueMeasures, double> value)
    {
        if (measure.Basis is Basis.None or Basis.Served)
        {
            return double.NaN;
        }

        double Weight(StaffedPeriod part) =>
            measure.Basis switch
            {
                Basis.Arrivals => part.Volume,
                Basis.Admitted => part.Volume * (1 - part.BlockProbability),
                Basis.ServerTime => part.MeanServers,
                _ => part.Servers > 0 || part.Volume > 0 ? 1 : 0,
            };

        double whole = Sum(parts, Weight),
            sum = Sum(parts, part => part.Measures is not null && Weight(part) > 0 ? Weight(part) * value(part.Measures) : 0);
        return whole > 0 ? sum / whole : 0;
    }

    private static double Sum(StaffedPeriod[] parts, Func<StaffedPeriod, double> term)
    {
        // Compensation would turn an infinite mean into NaN.
        CompensatedSum sum = default;
        double beyond = 0;
        foreach (double each in parts.Select(term))
        {
            beyond += double.IsFinite(each) ? 0 : each;
            sum.Add(double.IsFinite(each) ? each : 0);
        }

        return sum.Value + beyond;
    }
}
