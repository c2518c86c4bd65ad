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
        ),
        SkipDay = new("skip-day", OptionKind.Repeated, "DATE", "Leave this day out, such as 2025-03-12 or Sun. It may be repeated.");

    public static OptionSpec[] Options =>
        [
            ModelOptions.Log,
            IntervalOption,
            RepeatOption,
            SkipDay,
            ForecastOptions.Hours,
            .. LogOptions.ForOutcomes,
            MeasureOptions.Within,
            .. ReadingOptions.ForLogs,
        ];

    public InputFile Log { get; } = Arguments.File(ModelOptions.Log) ?? throw Arguments.Missing(ModelOptions.Log);

    /// <summary>In seconds.</summary>
    public double Interval { get; } = Arguments.Number(IntervalOption) ?? throw Arguments.Missing(IntervalOption);

    /// <summary><c>none</c>, <c>day</c> or <c>week</c>.</summary>
    public string Repeat { get; } = Arguments.Choice(RepeatOption) ?? "none";

    public bool Repeats => Repeat != "none";

    public string? Hours { get; } = Arguments.Text(ForecastOptions.Hours);

    public string[] SkipDays { get; } = Arguments.All(SkipDay);

    public double? Within { get; } = Arguments.Number(MeasureOptions.Within);

    public LogSettings Reading { get; } = LogOptions.Read(Arguments);
}
