namespace Kendall.Tests.Engines.Stationary;

/// <summary>Sets two results against each other, in every figure of the table.</summary>
internal static class Agreement
{
    public static void Assert(QueueMeasures expected, QueueMeasures actual, double tolerance = 1e-11, double within = 0.3)
    {
        foreach (
            var figure in Figure.Of(Features.All, within, 7 * within, [0.3, 0.9, 0.999]).Where(figure => figure.Measure != Measure.Sigma)
        )
        {
            (double want, double got) = (expected[figure], actual[figure]);
            bool agrees = want.Equals(got) || Math.Abs(got - want) <= (tolerance * want) + 1e-45;
            Xunit.Assert.True(agrees, $"{figure} is {got:R}, not {want:R}");
        }
    }

    public static void Assert(StateDistribution expected, StateDistribution actual, double tolerance = 1e-11)
    {
        for (int n = 0; n <= expected.LastLikelyState + 5; n++)
        {
            Xunit.Assert.Equal(expected.AtArrival(n), actual.AtArrival(n), (tolerance * expected.AtArrival(n)) + 1e-99);
            Xunit.Assert.Equal(expected.TimeAverage(n), actual.TimeAverage(n), (tolerance * expected.TimeAverage(n)) + 1e-99);
        }
    }
}
