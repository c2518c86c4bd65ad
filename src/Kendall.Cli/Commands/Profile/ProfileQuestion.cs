using Kendall.Cli.Input.Options;

namespace Kendall.Cli.Commands.Profile;

/// <summary>The options of <c>profile</c>. They are all read before the log, so that a slip need not wait for a long file.</summary>
internal sealed record ProfileQuestion(Arguments Arguments)
{
    /// <summary>The terminal's own options, which are read here only to name the file in the next command.</summary>
    public static readonly OptionSpec Output = new("output", OptionKind.Text, "FILE", ""),
        Format = new("format", OptionKind.Text, "", "");

    public static readonly OptionSpec IntervalOption =
            new("interval", OptionKind.Time, "TIME", "The length of the forecast's intervals, such as 30min.", Subject.Interval),
        RepeatOption = OptionSpec.Choice(
            "repeat",
            ["none", "day", "week"],
            "Give the mean day or the mean week. Default: none, which gives every interval of the log."
        );

    public static OptionSpec[] Options =>
        [ModelOptions.Log, IntervalOption, RepeatOption, .. LogOptions.ForOutcomes, MeasureOptions.Within, .. ReadingOptions.ForLogs];

    public InputFile Log { get; } = Arguments.File(ModelOptions.Log) ?? throw Arguments.Missing(ModelOptions.Log);

    /// <summary>In seconds.</summary>
    public double Interval { get; } = Arguments.Number(IntervalOption) ?? throw Arguments.Missing(IntervalOption);

    /// <summary><c>none</c>, <c>day</c> or <c>week</c>.</summary>
    public string Repeat { get; } = Arguments.Choice(RepeatOption) ?? "none";

    public bool Repeats => Repeat != "none";

    public double? Within { get; } = Arguments.Number(MeasureOptions.Within);

    public LogSettings Reading { get; } = LogOptions.Read(Arguments);
}
