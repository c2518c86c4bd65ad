namespace Kendall.Tests.Engines.Traces;

/// <summary>Sets an exact pass against runs of the event engine, which share no code with it.</summary>
internal static class Agreement
{
    // An interval reaches two standard errors, and this many times that is passed once in ten thousand figures.
    private const double Reach = 2;

    public static Figure[] OfWaits =>
        [
            Measure.WaitProbability,
            Measure.BlockProbability,
            Measure.AbandonProbability,
            Measure.MeanWait,
            Measure.MeanInQueue,
            Measure.WaitStandardDeviation,
        ];

    public static void Agrees(QueueMeasures exact, QueueMeasures simulated, Figure[] figures)
    {
        Assert.Equal((true, false), (exact.IsExact, simulated.IsExact));
        Assert.All(figures, figure =>
        {
            var (value, low, high) = simulated.IntervalOf(figure)!.Value;
            Assert.InRange(exact[figure], double.Lerp(value, low, Reach), double.Lerp(value, high, Reach));
            Assert.InRange(high - low, 0, (0.2 * value) + 1e-3);
        });
    }
}
