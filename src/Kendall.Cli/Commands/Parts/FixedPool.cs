using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>One count throughout, to set beside an autoscaler.</summary>
/// <param name="Servers">The least that meets the targets, or without any, the count that the autoscaler starts from.</param>
/// <param name="Hours">What it costs.</param>
/// <param name="Readings">What it delivers.</param>
/// <param name="IsSought">Whether there are targets.</param>
internal sealed record FixedPool(int Servers, double Hours, Readings? Readings, bool IsSought)
{
    public Fields ToFields() =>
        new()
        {
            ["servers"] = Servers,
            ["serverHours"] = Hours,
            ["exactness"] = Readings?.Exactness,
            [..] = Readings?.ToFields(),
        };

    /// <summary>Its count across a chart. It is named in the legend, where no curve can cross the words.</summary>
    public ChartSeries[] Line(ChartAxis across) =>
        [new($"a fixed pool of {Words.Count(Servers)}", [(across.Least ?? 0, Servers), (across.Most ?? 0, Servers)], SeriesStyle.Dashed)];

    /// <summary>Its cost beside that of the autoscaler.</summary>
    public string Describe(double scaledHours)
    {
        string pool = IsSought
                ? $"A fixed pool needs {Words.Count(Servers, "server")} to meet the targets, and"
                : $"A fixed pool of {Words.Count(Servers, "server")}",
            change = Math.Abs((scaledHours / Hours) - 1) is > 1e-9 and var share
                ? $"{Words.Percent(share)} {(scaledHours > Hours ? "more" : "fewer")}"
                : "as many";
        return $"{pool} takes {Words.Number(Hours)} server-hours. The autoscaler takes {change}.";
    }
}
