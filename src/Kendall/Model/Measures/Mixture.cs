namespace Kendall;

/// <summary>Exact measures of groups of customers together: the classes of a queue, or the parts of a row.</summary>
/// <param name="parts">Each group's share of the arrivals and of the time, its servers, and what it gets.</param>
internal sealed class Mixture((double Share, double Servers, QueueMeasures Got)[] parts)
{
    /// <summary>Each group weighs in as the figure's <see cref="Basis"/> says. NaN where one of them lacks the figure.</summary>
    public double Read(Figure figure, CancellationToken cancellationToken)
    {
        var measure = figure.Measure;
        if (measure.IsPercentile)
        {
            var level = measure.IsOfResponse ? Measure.ResponseLevel : Measure.ServiceLevel;
            double Level(double time, CancellationToken token) => Sum(level, got => got[level.At(time), token]);

            // A group that waits for ever has no percentile, and may put that of all beyond reach.
            double[] own = [.. parts.Where(part => part.Share > 0).Select(part => part.Got[figure, cancellationToken])];
            double served = Sum(measure, _ => 1);
            return Array.Exists(own, each => !double.IsFinite(each))
                ? own.Sum()
                : new ProbedDelays(Level, Level(0, cancellationToken), served, Math.Max(own.Max(), 1e-100)).Percentile(
                    figure.Argument,
                    cancellationToken
                );
        }

        if (measure == Measure.WaitStandardDeviation)
        {
            double mean = Read(Measure.MeanWaitOfServed, cancellationToken);
            double Spread(QueueMeasures got) =>
                Math.Pow(got[figure, cancellationToken], 2) + Math.Pow(got[Measure.MeanWaitOfServed, cancellationToken] - mean, 2);
            return double.IsInfinity(mean) ? mean : Math.Sqrt(Mean(measure, Spread));
        }

        return Mean(measure, got => got[figure, cancellationToken]);
    }

    private double Mean(Measure measure, Func<QueueMeasures, double> value) =>
        Sum(measure, _ => 1) is > 0 and var all ? Sum(measure, value) / all : 0;

    private double Sum(Measure measure, Func<QueueMeasures, double> value) =>
        parts.Sum(part =>
        {
            double weight = part.Share * (measure.Basis == Basis.ServerTime ? part.Servers : part.Got.ShareIn(measure));
            return weight > 0 ? weight * value(part.Got) : 0;
        });
}
