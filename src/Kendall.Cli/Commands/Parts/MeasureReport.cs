using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>A model's measures as JSON fields and as plain sentences.</summary>
internal static class MeasureReport
{
    public static Fields Of(QueueModel model, QueueMeasures measures, double? within, Percentile[] percentiles)
    {
        var waits = new Fields();
        Array.ForEach(percentiles, percentile => waits[percentile.Label] = measures.WaitPercentile(percentile.Share.Value));
        return new()
        {
            ["waitProbability"] = measures.WaitProbability,
            ["serviceLevel"] = within is double time ? measures.ServiceLevel(time) : null,
            ["blockProbability"] = model.Capacity is null ? null : measures.BlockProbability,
            ["abandonProbability"] = model.Patience is null ? null : measures.AbandonProbability,
            ["meanWait"] = measures.MeanWait,
            ["waitStandardDeviation"] = measures.WaitStandardDeviation,
            ["waitPercentiles"] = percentiles.Length > 0 ? waits : null,
            ["meanTimeInSystem"] = measures.MeanTimeInSystem,
            ["meanInQueue"] = measures.MeanInQueue,
            ["meanInSystem"] = measures.MeanInSystem,
            ["utilization"] = measures.Utilization,
            ["throughput"] = measures.Throughput,
            ["sigma"] = measures.Sigma,
        };
    }

    /// <summary>Writes the fields that <see cref="Of"/> made.</summary>
    public static void Describe(TextPage page, Fields measures, Scenario scenario)
    {
        var words = scenario.Words;
        string? Say(string field, Func<double, string> format) => measures[field] is double value ? format(value) : null;
        string Time(double seconds) => words.Time(seconds);

        page.Heading("Waiting");
        string?[] shares =
        [
            Say("waitProbability", share => $"{Words.Percent(share)} of arrivals wait."),
            Say("serviceLevel", share => $"{Words.Percent(share)} start service within {words.Time(scenario.Within ?? 0, 7)}."),
            Say("blockProbability", share => $"{Words.Percent(share)} are turned away."),
            Say("abandonProbability", share => $"{Words.Percent(share)} give up before they are served."),
        ];
        foreach (string sentence in shares.OfType<string>())
        {
            page.Sentence(sentence);
        }

        string served = scenario.Model.Patience is null ? "" : ", of those served";
        page.Facts([
            ("Mean wait", Say("meanWait", Time)),
            ($"Standard deviation{served}", Say("waitStandardDeviation", Time)),
            .. ((measures["waitPercentiles"] as Fields)?.Entries ?? []).Select(entry =>
                ($"{entry.Name}% wait at most{served}", (string?)Time((double)entry.Value))
            ),
            ("Mean time with service", Say("meanTimeInSystem", Time)),
        ]);
        page.Heading("On average");
        page.Facts(
            ("Customers waiting", Say("meanInQueue", count => Words.Number(count))),
            ("Customers in all", Say("meanInSystem", count => Words.Number(count))),
            ("Servers busy", Say("utilization", Words.Percent)),
            ("Customers served", Say("throughput", rate => words.Rate(rate)))
        );
    }
}
