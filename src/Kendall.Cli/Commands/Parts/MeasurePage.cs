using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>One result in plain sentences.</summary>
internal static class MeasurePage
{
    public static void Describe(TextPage page, Readings readings, Scenario scenario, Targets? targets)
    {
        var words = scenario.Words;
        string Interval(Reading reading) => reading.FormatInterval(words, digits: 4) is string ends ? $" ({ends})" : "";
        (string, string?) Fact(Reading reading) =>
            (Label(reading, scenario), reading.Format(words, targets, digits: 4) + Interval(reading));

        ClassView.Describe(page, readings, words, targets);
        var shown = readings.All.Where(reading => reading.Measure != Measure.Sigma).ToList();
        page.Heading(
            $"Waiting{(readings.Classes.Count > 0 ? ", of all together" : "")}{(readings.IsExact ? "" : ", simulated, with 95% intervals")}"
        );
        foreach (var share in shown.Where(reading => reading.Measure.Sentence != ""))
        {
            string sentence = string.Format(null, share.Measure.Sentence, words.Time(share.Figure.Argument, 7));
            page.Sentence($"{share.Format(words, targets)}{Interval(share)} {sentence}.");
        }

        page.Facts([.. shown.Where(reading => reading.Measure is { IsOfCustomers: true, Sentence: "" }).Select(Fact)]);
        page.Heading("On average");
        page.Facts([.. shown.Where(reading => !reading.Measure.IsOfCustomers).Select(Fact)]);
    }

    public static string Label(Reading reading, Scenario scenario)
    {
        string label =
            reading.Measure == Measure.Utilization && scenario.Model.Concurrency > 1 ? "Places busy" : reading.Label(scenario.Words);
        bool someGiveUp = scenario.Model.Patience is not null || scenario.Model.Classes.Any(own => own.PatienceLaw is not null);
        return reading.Measure.IsOfServed && someGiveUp ? $"{label}, of those served" : label;
    }
}
