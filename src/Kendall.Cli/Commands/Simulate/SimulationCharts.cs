using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Simulate;

/// <summary>The waits and the number of customers in a simulation, each with its interval and the exact curve.</summary>
internal static class SimulationCharts
{
    private const int WaitPoints = 200,
        MostStatePoints = 600;

    // The number of customers is drawn only as far out as its chance is this share of the peak.
    private const double Visible = 1e-3;

    public static Chart[] Of(Scenario scenario, SimulatedMeasures run, ExactSide exact, int? lastState) =>
        [Waits(scenario, run, exact), States(scenario, run, exact, lastState)];

    private static Chart Waits(Scenario scenario, SimulatedMeasures run, ExactSide exact)
    {
        // Far enough to cover nearly all who wait, however few they are.
        double share = (1 - Math.Max(0.01 * run.WaitProbability.Value, 1e-9)) * run.StableShare;
        double longest =
            share > 0
                ? Math.Max(run.WaitPercentile(share).Value, double.MaxNumber(exact.Measures?[Measure.WaitPercentile.At(share)] ?? 0, 0))
                : 0;
        longest = longest > 0 && double.IsFinite(longest) ? longest : 1 / scenario.Model.ServiceRate;
        var (unit, seconds) = scenario.Words.UnitFor(longest);
        double[] times = [.. Enumerable.Range(0, WaitPoints + 1).Select(i => longest / seconds * i / WaitPoints)];
        return new(
            $"{scenario.Model.Notation}: arrivals that start service in time",
            new($"wait ({unit})"),
            ChartAxis.Shares("service level") with
            {
                Least = null,
            }
        )
        {
            Subtitle = $"{Words.Count(run.Customers)} customers, service {scenario.ServiceWords}",
            Series = Curves(
                times,
                time => run.ServiceLevel(time * seconds),
                exact,
                exact.Measures is { } solved ? time => solved[Measure.ServiceLevel.At(time * seconds)] : null
            ),
        };
    }

    private static Chart States(Scenario scenario, SimulatedMeasures run, ExactSide exact, int? lastState)
    {
        int[] states = [.. EstimatedStates.Shown(run, lastState)];
        if (lastState is null)
        {
            double least = Visible * states.Max(n => run.TimeAverage(n).Value);
            bool IsVisible(int n) => Math.Max(run.TimeAverage(n).Value, exact.States?.TimeAverage(n) ?? 0) >= least;
            states = states[Array.FindIndex(states, IsVisible)..(Array.FindLastIndex(states, IsVisible) + 1)];
        }

        int stride = (states.Length / MostStatePoints) + 1;
        double[] drawn = [.. states.Where((_, i) => i % stride == 0)];
        return new(
            $"{scenario.Model.Notation}: the number of customers",
            new(scenario.Model.Lines > 1 ? "customers at one server" : "customers waiting or in service") { IsWhole = true },
            ChartAxis.Shares("share of time")
        )
        {
            Series = Curves(
                drawn,
                n => run.TimeAverage((int)n),
                exact,
                exact.States is { } solved ? n => solved.TimeAverage((int)n) : null
            ),
        };
    }

    private static ChartSeries[] Curves(double[] across, Func<double, Estimate> simulated, ExactSide exact, Func<double, double>? solved)
    {
        Estimate[] estimates = [.. across.Select(simulated)];
        (double, double)[] Curve(Func<Estimate, double> part) => [.. across.Zip(estimates.Select(part))];
        return
        [
            // One series for both ends, with a gap between them. It comes first, so that a narrow interval hides nothing.
            new(
                "95% interval",
                [.. Curve(estimate => estimate.Low), (across[0], double.NaN), .. Curve(estimate => estimate.High)],
                SeriesStyle.Dashed
            ),
            new("simulated", Curve(estimate => estimate.Value), SeriesStyle.Dots),
            .. solved is null ? [] : new ChartSeries[] { new(exact.Heading, [.. across.Select(x => (x, solved(x)))]) },
        ];
    }
}
