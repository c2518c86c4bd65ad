using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Kendall.Files.Meaning.Logs;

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
        if (Interval is < 0.001 or > 366 * 86_400)
        {
            throw IntervalOption.Refuse("Give a length from a millisecond to a year, such as 30min.");
        }

        Step = (long)Math.Round(Interval * Stamp.Second);
        if (Period % Step > 0)
        {
            throw IntervalOption.Refuse(
                $"With {RepeatOption} {Repeat}, a {Repeat} must be a whole number of intervals, as with 30min or 1h."
            );
        }

        arguments.Needs(MeasureOptions.Within, LogOptions.WaitColumn);
        Within = arguments.Number(MeasureOptions.Within);

        // Short intervals of the whole log keep their true length, so that an hour which comes twice is not counted as one.
        Reading = LogOptions.Read(arguments) with { FollowsSummerTime = Period is not null || Step > Stamp.Hour };
    }

    public static OptionSpec[] Options =>
        [File, IntervalOption, RepeatOption, .. LogOptions.ForOutcomes, MeasureOptions.Within, .. ReadingOptions.ForLogs];

    public Arguments Arguments { get; }

    public InputFile Log { get; }

    public LogSettings Reading { get; }

    /// <summary>In seconds.</summary>
    public double Interval { get; }

    /// <summary><see cref="Interval"/> in nanoseconds.</summary>
    public long Step { get; }

    /// <summary><c>none</c>, <c>day</c> or <c>week</c>.</summary>
    public string Repeat { get; }

    /// <summary>The nanoseconds after which the rows come round, if they do.</summary>
    public long? Period =>
        Repeat switch
        {
            "day" => Stamp.Day,
            "week" => Stamp.Week,
            _ => null,
        };

    public double? Within { get; }
}
