using Kendall.Engines;
using Kendall.Numerics;

namespace Kendall.Questions;

/// <summary>Puts intervals together. Each weighs in a measure as the table's <see cref="Basis"/> says.</summary>
internal static class PeriodTotals
{
    public static StaffedPeriod Of(StaffedPeriod[] parts)
    {
        double volume = Sum(parts, part => part.Volume);
        var first = Array.Find(parts, part => part.Measures is not null) ?? parts.FirstOrDefault();
        bool hasOwnTimes = Array.Exists(parts, part => part.HasOwnTimes);
        Goal[] missed = [.. parts.SelectMany(part => part.MissedGoals).Distinct()];
        string[] names = [.. (first?.Volumes ?? []).Select(own => own.Name)];
        QueueMeasures OfClass(string name) =>
            Sum(parts, part => part.VolumeOf(name)) > 0
                ? Measures(Array.ConvertAll(parts, part => part.OfClass(name)), ofOwnTimes: null)
                : QueueMeasures.OfNobody;
        var measures =
            volume > 0
                ? Measures(parts, hasOwnTimes ? Measure.ServiceLevel.At(first!.Within) : default(Figure?)).WithClasses(names, OfClass)
                : null;
        measures?.Storm = parts.Select(part => part.Measures?.Storm).MaxBy(storm => storm?.Tipped);
        return new()
        {
            Volume = volume,
            Servers = parts.Select(part => part.Servers).DefaultIfEmpty().Max(),
            MeanServers = Sum(parts, part => part.MeanServers) / Math.Max(parts.Length, 1),
            Peak = parts.Select(part => part.Peak).DefaultIfEmpty().Max(),
            ServerTime = Sum(parts, part => part.ServerTime),
            Volumes = Array.ConvertAll(names, name => (name, Sum(parts, part => part.VolumeOf(name)))),
            Measures = measures,
            IsStable = Array.TrueForAll(parts, part => part.IsStable),
            Within = first?.Within ?? 0,
            HasOwnTimes = hasOwnTimes,
            Places = [.. parts.SelectMany(part => part.Places)],
            Needed = parts.Max(part => part.Needed),
            MissedGoals = missed,
            MeetsTargets = parts is [{ MeetsTargets: not null }, ..] ? missed.Length == 0 : null,
        };
    }

    /// <param name="parts">The intervals.</param>
    /// <param name="ofOwnTimes">The figure that stands for the level of each at its own time, if they have any.</param>
    private static QueueMeasures Measures(StaffedPeriod[] parts, Figure? ofOwnTimes)
    {
        Figure In(StaffedPeriod part, Figure figure) => figure == ofOwnTimes ? figure.Measure.At(part.Within) : figure;
        if (Array.TrueForAll(parts, part => part.Measures?.IsExact != false))
        {
            double Read(Figure figure, CancellationToken token) =>
                Mean(parts, figure.Measure, part => part.Measures![In(part, figure), token]);
            return new(Read, measure => Read(measure, default));
        }

        // Steady intervals are simulated with the same random numbers, so their errors are taken to add up in full.
        PeriodRuns[] runs = [.. parts.Select(part => part.Runs).OfType<PeriodRuns>()];
        bool isOfTrace = Array.TrueForAll(parts, part => part.Model is null);
        var joined = runs.Length > 0 ? PeriodRuns.Join(runs) : null;
        return QueueMeasures.Simulated(figure =>
        {
            Estimate? IntervalIn(StaffedPeriod part) => part.Measures?.IntervalOf(In(part, figure));
            double Of(Func<Estimate, double> end) =>
                Mean(parts, figure.Measure, part => IntervalIn(part) is Estimate known ? end(known) : part.Measures![In(part, figure)]);

            // The runs of a trace keep no true clock across a pause.
            bool joins = figure.Measure.Basis is Basis.Arrivals or Basis.Admitted
                || (!isOfTrace && figure.Measure.Basis is Basis.Time or Basis.ServerTime);
            return joins && joined?.Of(figure) is { Value: >= 0 } together
                ? together
                : new(Of(each => each.Value), Of(each => each.Low), Of(each => each.High))
                {
                    Flaws = parts.Aggregate(Flaws.None, (all, part) => all | (IntervalIn(part)?.Flaws ?? 0)),
                };
        });
    }

    private static double Mean(StaffedPeriod[] parts, Measure measure, Func<StaffedPeriod, double> value)
    {
        if (measure.Basis is Basis.None or Basis.Served)
        {
            return double.NaN;
        }

        double Weight(StaffedPeriod part) =>
            measure.Basis switch
            {
                Basis.Arrivals or Basis.Admitted => part.Volume * (part.Measures?.ShareIn(measure) ?? 1),
                Basis.ServerTime => part.ServerTime,
                _ => part.Servers > 0 || part.Volume > 0 ? part.Length : 0,
            };

        double Term(StaffedPeriod part) =>
            measure.Basis == Basis.ServerTime
                && part.BusyTime is double busy ? busy * (part.Utilization > 0 ? value(part) / part.Utilization : 1)
            : part.Measures is not null && Weight(part) > 0 ? Weight(part) * value(part)
            : 0;

        double whole = Sum(parts, Weight),
            mean = whole > 0 ? Sum(parts, Term) / whole : 0;
        return measure.Basis == Basis.ServerTime ? Math.Min(mean, 1) : mean;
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
