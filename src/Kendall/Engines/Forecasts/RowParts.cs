namespace Kendall.Engines;

/// <summary>Puts the parts of a carried row together again, where its count is not whole.</summary>
internal static class RowParts
{
    public static Carried Join((Roster.Part Part, Carried Got)[] parts)
    {
        if (parts is [var only])
        {
            return only.Got;
        }

        // A part with neither servers nor arrivals has no measures.
        var measured = Array.FindAll(parts, part => part.Got.Measures is not null);
        var last = parts[^1].Got;
        var runs = last.Runs is null ? null : PeriodRuns.Join([.. parts.Select(part => part.Got.Runs!)], keepsDelays: true);
        var measures = runs is null
            ? Exact([.. measured.Select(part => (part.Part, part.Got.Measures!))])
            : QueueMeasures.Simulated(
                figure => (figure.Measure == Measure.QueueAtEnd ? last.Runs! : runs).Of(figure),
                last.Measures!.Notices
            );
        return last with { Measures = measures, Before = parts[0].Got.Before, Runs = runs };
    }

    private static QueueMeasures Exact((Roster.Part Part, QueueMeasures Got)[] parts)
    {
        double Sum(Measure measure, Func<QueueMeasures, double> value) =>
            parts.Sum(each =>
            {
                double weight = each.Part.Share * (measure.Basis == Basis.ServerTime ? each.Part.Servers : each.Got.ShareIn(measure));
                return weight > 0 ? weight * value(each.Got) : 0;
            });

        double Mean(Measure measure, Func<QueueMeasures, double> value) =>
            Sum(measure, _ => 1) is > 0 and var all ? Sum(measure, value) / all : 0;

        double Read(Figure figure, CancellationToken token)
        {
            var measure = figure.Measure;
            double Level(double time, CancellationToken stop) =>
                Sum(Measure.ServiceLevel, got => got[Measure.ServiceLevel.At(time), stop]) / Sum(Measure.WaitProbability, _ => 1);
            if (measure.Basis == Basis.None || measure.IsOfResponse)
            {
                return parts[^1].Got[figure, token];
            }

            if (measure.IsPercentile)
            {
                double served = Sum(measure, _ => 1) / Sum(Measure.WaitProbability, _ => 1),
                    typical = Math.Max(parts.Max(each => each.Got[figure, token]), 1e-100);
                return new ProbedDelays(Level, Level(0, token), served, typical).Percentile(figure.Argument, token);
            }

            if (measure == Measure.WaitStandardDeviation)
            {
                double mean = Read(Measure.MeanWaitOfServed, token);
                return Math.Sqrt(Mean(measure, got => Math.Pow(got[figure], 2) + Math.Pow(got[Measure.MeanWaitOfServed] - mean, 2)));
            }

            return Mean(measure, got => got[figure, token]);
        }

        return new(Read, measure => Read(measure, default));
    }
}
