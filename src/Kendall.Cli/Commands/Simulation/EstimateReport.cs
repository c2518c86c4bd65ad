using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Simulation;

/// <summary>A simulation's measures under the names that <see cref="MeasureReport"/> gives the exact ones, and the table of both.</summary>
internal sealed class EstimateReport
{
    private readonly ExactSide exact;

    public EstimateReport(Scenario scenario, SimulatedMeasures run, ExactSide exact, Percentile[] percentiles)
    {
        var (model, words) = (scenario.Model, scenario.Words);
        string served = model.Patience is null ? "" : ", of those served";
        Row Share(string field, string label, Estimate estimate) =>
            new(field, label, estimate, share => share < 0.99 ? $"{Words.Number(100 * share)}%" : Words.Percent(share));
        Row Count(string field, string label, Estimate estimate) => new(field, label, estimate, count => Words.Number(count));
        Row Time(string field, string label, Estimate estimate)
        {
            var (unit, seconds) = words.UnitFor(estimate.Value > 0 ? estimate.Value : estimate.High);
            return new(field, label, estimate, time => $"{Words.Number(time / seconds)} {unit}");
        }

        Row?[] rows =
        [
            Share("waitProbability", "Must wait", run.WaitProbability),
            scenario.Within is double within
                ? Share("serviceLevel", $"Start within {words.Time(within, 7)}", run.ServiceLevel(within))
                : null,
            model.Capacity is null ? null : Share("blockProbability", "Turned away", run.BlockProbability),
            model.Patience is null ? null : Share("abandonProbability", "Give up", run.AbandonProbability),
            Time("meanWait", "Mean wait", run.MeanWait),
            Time("waitStandardDeviation", $"Standard deviation{served}", run.WaitStandardDeviation),
            .. percentiles.Select(percentile =>
                Time("waitPercentiles", $"Percentile {percentile.Label}{served}", run.WaitPercentile(percentile.Share.Value)) with
                {
                    Key = percentile.Label,
                }
            ),
            Time("meanTimeInSystem", "Mean time with service", run.MeanTimeInSystem),
            Count("meanInQueue", "Customers waiting", run.MeanInQueue),
            Count("meanInSystem", "Customers in all", run.MeanInSystem),
            Share("utilization", "Servers busy", run.Utilization),
            new("throughput", "Customers served", run.Throughput, rate => words.Rate(rate)),
        ];
        (this.exact, Rows) = (exact, [.. rows.OfType<Row>()]);
        Exact = exact.Measures is null ? null : MeasureReport.Of(model, exact.Measures, scenario.Within, percentiles);
    }

    public Row[] Rows { get; }

    public Fields Values => Select(estimate => estimate.Value);

    public Fields? Exact { get; }

    /// <summary>Some part of each estimate, under its field.</summary>
    public Fields Select(Func<Estimate, object> part)
    {
        Fields fields = new(),
            percentiles = new();
        foreach (var row in Rows)
        {
            if (row.Key is null)
            {
                fields[row.Field] = part(row.Estimate);
            }
            else
            {
                percentiles[row.Key] = part(row.Estimate);
                fields[row.Field] = percentiles;
            }
        }

        return fields;
    }

    public void Describe(TextPage page)
    {
        string[] header =
        [
            "",
            "simulated",
            "95% interval",
            .. Exact is null ? [] : new[] { exact.Heading, exact.IsSameQueue ? "" : "difference" },
        ];
        page.Table(
            header,
            Rows.Select(row =>
                (string[])
                    [
                        row.Label,
                        row.Format(row.Estimate.Value),
                        $"{row.Format(row.Estimate.Low)} to {row.Format(row.Estimate.High)}",
                        .. ExactOf(row) is double value ? new[] { row.Format(value), Verdict(row.Estimate, value) } : [],
                    ]
            )
        );
        if (Exact is not null)
        {
            page.Sentence(
                exact.IsSameQueue
                    ? $"{Rows.Count(row => row.Estimate.Contains(ExactOf(row) ?? 0))} of {Rows.Length} exact values are in their intervals. By chance 1 in 20 is not, often several at once."
                    : "A difference is shown where the exact value for exponential service lies outside the interval."
            );
        }
    }

    private double? ExactOf(Row row) => (row.Key is null ? Exact?[row.Field] : (Exact?[row.Field] as Fields)?[row.Key]) as double?;

    private string Verdict(Estimate estimate, double value) =>
        estimate.Contains(value) ? ""
        : exact.IsSameQueue ? "outside"
        : value == 0 ? "above 0"
        : $"{(estimate.Value > value ? "+" : "")}{Words.Number(100 * ((estimate.Value / value) - 1), 2)}%";

    /// <summary>One measure.</summary>
    internal sealed record Row(string Field, string Label, Estimate Estimate, Func<double, string> Format)
    {
        /// <summary>Its name inside the field, for a percentile.</summary>
        public string? Key { get; init; }
    }
}
