namespace Kendall.Tests;

internal static class Near
{
    /// <summary>Asserts a relative error, which is the only kind that means anything for a small probability.</summary>
    public static void Equal(double expected, double actual, double tolerance = 1e-12) =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance * Math.Abs(expected),
            $"{actual:R} is not {expected:R}: off by {Math.Abs((actual / expected) - 1):G2}."
        );

    public static void Measures(QueueMeasures expected, QueueMeasures actual, double tolerance = 1e-12)
    {
        Equal(expected.WaitProbability, actual.WaitProbability, tolerance);
        Equal(expected.BlockProbability, actual.BlockProbability, tolerance);
        Equal(expected.AbandonProbability, actual.AbandonProbability, tolerance);
        Equal(expected.MeanWait, actual.MeanWait, tolerance);
        Equal(expected.MeanInSystem, actual.MeanInSystem, tolerance);
        Equal(expected.WaitStandardDeviation, actual.WaitStandardDeviation, tolerance);
        Equal(expected.ServiceLevel(0.1), actual.ServiceLevel(0.1), tolerance);
        Equal(expected.WaitPercentile(0.999), actual.WaitPercentile(0.999), tolerance);
    }
}
