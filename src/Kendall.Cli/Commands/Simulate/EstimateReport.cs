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
        string[] Cells(Reading row)
        {
            var estimate = row.Interval!.Value;
            var unit = scenario.Words.UnitFor(estimate.Value > 0 ? estimate.Value : estimate.High);
            string Format(double value) =>
                row.Measure.Kind == MeasureKind.Share && value < 0.99
                    ? $"{Words.Number(100 * value)}%"
                    : (row with { Value = value }).Format(scenario.Words, digits: 4, unit: unit);

            string[] beside = ExactOf(row) is double value ? [Format(value), Difference(estimate, value, exact.IsSameQueue)] : ["", ""];
            return
            [
                MeasurePage.Label(row, scenario),
                Format(estimate.Value),
                $"{Format(estimate.Low)} to {Format(estimate.High)}",
                .. exact.Readings is null ? [] : beside,
            ];
        }

        string[] headings = exact.Readings is null ? [] : [exact.Heading, exact.IsSameQueue ? "" : "difference"];
        page.Table(["", "simulated", "95% interval", .. headings], Array.ConvertAll(rows, Cells));
        if (exact.Readings is not null)
        {
            var known = Array.FindAll(rows, row => ExactOf(row) is not null);
            int held = known.Count(row => row.Interval!.Value.Contains(ExactOf(row)!.Value));
            page.Sentence(
                exact.IsSameQueue
                    ? $"{held} of {known.Length} exact values are in their intervals. By chance 1 in 20 is not, often several at once."
                    : "A difference is shown where the exact value for exponential service lies outside the interval."
            );
        }
    }

    private static string Difference(Estimate estimate, double value, bool isSameQueue) =>
        estimate.Contains(value) ? ""
        : isSameQueue ? "outside"
        : value == 0 ? "above 0"
        : $"{(estimate.Value > value ? "+" : "")}{Words.Number(100 * ((estimate.Value / value) - 1), 2)}%";
}
