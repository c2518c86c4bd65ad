using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>How one of the measures that targets are set on appears in a table or a chart.</summary>
/// <param name="Target">The target that bounds it.</param>
/// <param name="Field">Its JSON field.</param>
/// <param name="Heading">Its name over a column.</param>
internal sealed record MeasureColumn(Target Target, string Field, string Heading)
{
    /// <summary>In the order of <see cref="Kendall.Target"/>.</summary>
    public static MeasureColumn[] All { get; } =
    [
        new(Target.ServiceLevel, "serviceLevel", "service level"),
        new(Target.MaxWaitProbability, "waitProbability", "must wait"),
        new(Target.MaxMeanWait, "meanWait", "mean wait"),
        new(Target.MaxBlockProbability, "blockProbability", "turned away"),
        new(Target.MaxAbandonProbability, "abandonProbability", "give up"),
        new(Target.MaxUtilization, "utilization", "busy"),
    ];

    /// <summary>The columns that any of the rows has.</summary>
    public static MeasureColumn[] In(IEnumerable<Fields> rows) =>
        Array.FindAll(All, column => rows.Any(row => row[column.Field] is not null));

    /// <summary>All the targets in words, such as "80% start service within 20 s and at most 85% of the servers are busy".</summary>
    public static string Describe(Targets targets, Words words) =>
        string.Join(" and ", targets.Active.Select(target => Describe(target, targets, words)));

    public static string Describe(Target target, Targets targets, Words words)
    {
        double bound = targets[target] ?? 0;
        string share = Words.GivenPercent(bound);
        return target switch
        {
            Target.ServiceLevel => $"{share} start service within {words.Time(targets.Within, 7)}",
            Target.MaxWaitProbability => $"at most {share} wait",
            Target.MaxMeanWait => $"the mean wait is at most {words.Time(bound, 7)}",
            Target.MaxBlockProbability => $"at most {share} are turned away",
            Target.MaxAbandonProbability => $"at most {share} give up",
            _ => $"at most {share} of the servers are busy",
        };
    }

    public string Format(Fields row, Words words) => row.Number(Field) is double value ? Format(value, words) : "";

    public string Format(double value, Words words) => Target == Target.MaxMeanWait ? words.Time(value, 3) : Words.Percent(value);

    /// <summary>This measure against something else, one curve for each named set of rows, with its target drawn in.</summary>
    public Chart Plot(
        ChartAxis across,
        IEnumerable<(string Name, IEnumerable<(double X, Fields Row)> Rows)> curves,
        Targets? targets,
        double? within,
        Words words
    )
    {
        double Value(Fields row) => row[Field] as double? ?? double.NaN;

        double largest = curves.SelectMany(curve => curve.Rows).Select(point => Value(point.Row)).DefaultIfEmpty().Max();
        var (unit, seconds) = Target == Target.MaxMeanWait ? words.UnitFor(double.IsNaN(largest) ? 1 : largest) : new Unit("", 1);
        string title = Target switch
        {
            Target.ServiceLevel => $"Arrivals that start service within {words.Time(within ?? 0, 7)}",
            Target.MaxWaitProbability => "Arrivals that wait",
            Target.MaxMeanWait => "Mean wait",
            Target.MaxBlockProbability => "Arrivals that are turned away",
            Target.MaxAbandonProbability => "Arrivals that give up",
            _ => "Busy share of the servers",
        };
        return new(title, across, Target == Target.MaxMeanWait ? new($"mean wait ({unit})") { Least = 0 } : ChartAxis.Shares(Heading))
        {
            Series =
            [
                .. curves.Select(curve => new ChartSeries(
                    curve.Name,
                    [.. curve.Rows.Select(point => (point.X, Value(point.Row) / seconds))],
                    SeriesStyle.Dots
                )),
            ],
            Levels = targets?[Target] is double bound
                ? [($"target {(Target == Target.MaxMeanWait ? words.Time(bound, 7) : Words.GivenPercent(bound))}", bound / seconds)]
                : [],
        };
    }
}
