using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Size;

/// <summary>The prediction for a log beside what really happened, in all and by hour of the day.</summary>
internal static class MatchReport
{
    /// <summary>The JSON's <c>match</c>.</summary>
    public static Fields ToFields(this ServiceMatch match) =>
        new()
        {
            ["hour"] = match.Hour,
            ["arrivalCount"] = match.ArrivalCount,
            ["predicted"] = match.Predicted.ToFields(),
            ["observed"] = match.Observed.ToFields(),
            ["farApart"] = match.IsFarApart,
            ["hours"] = match.Hour is null ? match.Hours.Select(ToFields) : null,
        };

    public static void Describe(this ServiceMatch match, TextPage page, Words words)
    {
        ServiceMatch[] rows = match.Hours.Count > 1 ? [.. match.Hours, match] : [match];
        var unit = words.UnitFor(match.Observed.MeanWait ?? 0);
        (string, Func<ServiceMatch, string?>)[] Pair(Measure measure)
        {
            string? Cell(ObservedService side) =>
                side[measure] is not double value ? null
                : measure.Kind == MeasureKind.Time ? FormattableString.Invariant($"{value / unit.Seconds:N1} {unit.Name}")
                : FormattableString.Invariant($"{100 * value:F1}%");
            return [(measure.Heading, row => Cell(row.Predicted)), ("really", row => Cell(row.Observed))];
        }

        page.Heading("What the model predicts, and what really happened");
        page.Table(
            rows,
            [
                ("hour", row => row.Hour is int hour ? Clock(hour) : "all"),
                ("arrivals", row => Words.Count(row.ArrivalCount)),
                .. new[] { match.Compared, Measure.AbandonProbability, Measure.MeanWait }.Distinct().SelectMany(Pair),
                ("", row => row.IsFarApart ? "far apart" : ""),
            ]
        );
    }

    public static Chart Plot(this ServiceMatch match)
    {
        var (measure, first, last) = (match.Compared, match.Hours[0].Hour!.Value, match.Hours[^1].Hour!.Value);
        ChartSeries Side(string name, Func<ServiceMatch, ObservedService> side)
        {
            double At(int hour) => match.Hours.Where(own => own.Hour == hour).Select(own => side(own)[measure]).Max() ?? double.NaN;
            return new(name, [.. Enumerable.Range(first, last - first + 1).Select(hour => (hour + 0.5, At(hour)))], SeriesStyle.Dots);
        }

        var hours = new ChartAxis("time of day")
        {
            Least = first,
            Most = last + 1,
            Step = Math.Ceiling((last + 1.0 - first) / 12),
            Label = Clock,
        };
        return new("The prediction and the log, by hour of the day", hours, ChartAxis.Shares(measure.Heading))
        {
            Subtitle = $"In all, {Words.Percent(match.Predicted[measure] ?? 0)} against {Words.Percent(match.Observed[measure] ?? 0)}",
            Series = [Side("predicted", own => own.Predicted), Side("really", own => own.Observed)],
        };
    }

    private static string Clock(double hour) => FormattableString.Invariant($"{hour:00}:00");
}
