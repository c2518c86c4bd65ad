using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>The classes of one result side by side.</summary>
internal static class ClassView
{
    private const int Points = 100;

    /// <summary>A table with a row for each class. There is none without classes.</summary>
    /// <param name="page">Takes it.</param>
    /// <param name="readings">The result.</param>
    /// <param name="words">The user's units.</param>
    /// <param name="targets">The targets, if there are any.</param>
    /// <param name="volume">Gives the customers of a class, where those are counted.</param>
    public static void Describe(TextPage page, Readings? readings, Words words, Targets? targets, Func<string, double>? volume = null)
    {
        if (readings is not { Classes: [_, ..] classes })
        {
            return;
        }

        string? Time(Readings own, Measure level) => own[level] is { } reading ? words.Time(reading.Figure.Argument, 7) : null;
        Reading? Judged(string name, Readings own) =>
            own[targets?.Goals.FirstOrDefault(goal => goal.Class == name)?.Measure ?? Measure.ServiceLevel] ?? own[Measure.MeanWait];
        string? Interval(string name, Readings own) =>
            Judged(name, own) is { } reading && reading.FormatInterval(words) is string ends ? $"{reading.Heading} {ends}" : null;

        page.Heading(readings.IsExact ? "By class" : "By class, simulated");
        page.Table(
            classes,
            [
                ("class", own => own.Name),
                ("volume", own => volume is null ? null : Words.Number(volume(own.Name), 6)),
                ("within", own => Time(own.Readings, Measure.ServiceLevel)),
                ("finish within", own => Time(own.Readings, Measure.ResponseLevel)),
                .. ReadingColumns.Of(classes, own => own.Readings.Where(Shows), words, _ => targets),
                ("95% interval", own => Interval(own.Name, own.Readings)),
            ]
        );
    }

    /// <summary>The share of each class that starts in time, against that time. It has the classes whose law is known.</summary>
    public static Chart[] Plot(QueueMeasures measures, Readings readings, Words words)
    {
        double Reach(Readings own) => Math.Max(3 * own[Measure.MeanWait]?.Value / own[Measure.WaitProbability]?.Value ?? 0, 0);
        double longest = readings.Classes.Select(own => Reach(own.Readings)).Where(double.IsFinite).DefaultIfEmpty().Max();
        var (unit, seconds) = words.UnitFor(longest);

        // From the longest time down, so that one pass serves them all.
        ChartSeries Curve(string name) =>
            new(
                name,
                [
                    .. from step in Enumerable.Range(0, Points + 1).Reverse()
                    let time = longest * Math.Pow((double)step / Points, 2)
                    select (time / seconds, measures.Classes[name][Measure.ServiceLevel.At(time)]),
                ]
            );

        ChartSeries[] known = [.. readings.Classes.Select(own => Refusable.Try(() => Curve(own.Name))).OfType<ChartSeries>()];
        known = Array.FindAll(known, curve => double.IsFinite(curve.Points[0].Y));
        string title = $"Arrivals of {(known is [var only] ? only.Name : "each class")} that start service in time";
        return longest > 0 && known.Length > 0
            ?
            [
                new($"{title}{(readings.IsExact ? "" : ", simulated")}", new($"wait ({unit})"), ChartAxis.Shares("service level"))
                {
                    Series = known,
                },
            ]
            : [];
    }

    // More percentiles would not fit beside each other. JSON and CSV have them all.
    private static bool Shows(Reading reading) => reading.Key is null or "95";
}
