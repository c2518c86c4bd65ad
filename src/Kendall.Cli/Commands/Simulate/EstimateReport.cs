using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Simulate;

/// <summary>The table of a simulation's figures beside the exact ones.</summary>
internal static class EstimateReport
{
    public static void Describe(TextPage page, Scenario scenario, Readings simulated, ExactSide exact)
    {
        Reading[] rows = [.. simulated.All.Where(row => double.IsFinite(row.Value))];
        double? ExactOf(Reading row) => exact.Readings?[row.Figure]?.Value;
        string Format(Reading row, double value)
        {
            var unit = scenario.Words.UnitFor(row.Value > 0 ? row.Value : row.Interval!.Value.High);
            return row.Measure.Kind == MeasureKind.Share && value < 0.99
                ? $"{Words.Number(100 * value)}%"
                : (row with { Value = value }).Format(scenario.Words, digits: 4, unit: unit);
        }

        page.Table(
            rows,
            [
                ("", row => MeasurePage.Label(row, scenario)),
                ("simulated", row => Format(row, row.Value)),
                ("95% interval", row => $"{Format(row, row.Interval!.Value.Low)} to {Format(row, row.Interval.Value.High)}"),
                (exact.Heading, row => ExactOf(row) is double value ? Format(row, value) : null),
                (exact.IsSameQueue ? "" : "difference", row => Difference(row.Interval!.Value, ExactOf(row), exact.IsSameQueue)),
            ]
        );
        if (exact.Readings is not null)
        {
            var known = Array.FindAll(rows, row => ExactOf(row) < double.PositiveInfinity);
            int held = known.Count(row => row.Interval!.Value.Contains(ExactOf(row)!.Value));
            page.Sentence(
                exact.IsSameQueue
                    ? $"{held} of {known.Length} exact values are in their intervals. By chance 1 in 20 is not, often several at once."
                    : "A difference is shown where the exact value for exponential service lies outside the interval."
            );
        }
    }

    private static string? Difference(Estimate estimate, double? exact, bool isSameQueue) =>
        exact is not double value ? null
        : estimate.Contains(value) || (isSameQueue && double.IsInfinity(value)) ? ""
        : isSameQueue ? "outside"
        : value == 0 ? "above 0"
        : $"{(estimate.Value > value ? "+" : "")}{Words.Number(100 * ((estimate.Value / value) - 1), 2)}%";
}
