using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;

namespace Kendall.Cli.Commands.Profile;

/// <summary>The options of <c>profile</c>. They are all read before the log, so that a slip need not wait for a long file.</summary>
internal sealed class ProfileQuestion
{
    /// <summary>The terminal's own options, which are read here only to name the file in the next command.</summary>
    public static readonly OptionSpec Output = new("output", OptionKind.Text, "FILE", ""),
        Format = new("format", OptionKind.Text, "", "");

    public static readonly OptionSpec File =
            new(
                "file",
                OptionKind.File,
                "FILE",
                "A log with a row for each arrival: one file or several, as CSV, XLSX, JSON or text, packed or not. - is standard input."
            )
            {
                IsPositional = true,
                Subject = Subject.Trace,
            },
        IntervalOption =
            new("interval", OptionKind.Time, "TIME", "The length of the forecast's intervals, such as 30min.")
            {
                Subject = Subject.Interval,
            },
        RepeatOption = OptionSpec.Choice(
            "repeat",
            ["none", "day", "week"],
            "Give the mean day or the mean week. Default: none, which gives every interval of the log."
        );

    public ProfileQuestion(Arguments arguments)
    {
        Arguments = arguments;
        Log = arguments.File(File) ?? throw Arguments.Missing(File);
        Interval = arguments.Number(IntervalOption) ?? throw Arguments.Missing(IntervalOption);
        Repeat = arguments.Choice(RepeatOption) ?? "none";
        arguments.Needs(MeasureOptions.Within, LogOptions.WaitColumn);
        Within = arguments.Number(MeasureOptions.Within);
        Reading = LogOptions.Read(arguments);
    }

    public static OptionSpec[] Options =>
        [File, IntervalOption, RepeatOption, .. LogOptions.ForOutcomes, MeasureOptions.Within, .. ReadingOptions.ForLogs];

    public Arguments Arguments { get; }

    public InputFile Log { get; }

    public LogSettings Reading { get; }

    /// <summary>In seconds.</summary>
    public double Interval { get; }

    /// <summary><c>none</c>, <c>day</c> or <c>week</c>.</summary>
    public string Repeat { get; }

    public bool Repeats => Repeat != "none";

    public double? Within { get; }
}
