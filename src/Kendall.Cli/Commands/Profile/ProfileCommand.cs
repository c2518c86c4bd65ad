using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Profile;

internal sealed class ProfileCommand : ICommand
{
    /// <summary>The terminal's own options, which are read here only to name the file in the next command.</summary>
    public static readonly OptionSpec Output = new(Topic.Output, "output", OptionKind.Text, "FILE", ""),
        Format = new(Topic.Output, "format", OptionKind.Text, "", "");

    public static readonly OptionSpec Interval =
            new(
                Topic.Intervals, "interval", OptionKind.Time, "TIME",
                "The length of the forecast's intervals, such as 30min.", Subject.Interval
            ),
        Repeat = OptionSpec.Choice(
            Topic.Intervals,
            "repeat",
            ["none", "day", "week"],
            "Give the mean day or the mean week. Default: none, which gives every interval of the log."
        ),
        SkipDay = new(
            Topic.Intervals, "skip-day", OptionKind.Repeated, "DATE",
            "Leave this day out, such as 2025-03-12 or Sun. It may be repeated."
        );

    public string Name => "profile";

    public string Summary => "What forecast, service time and patience does this log show?";

    public string[] Examples =>
        [
            "kendall profile examples/calls.csv --interval 30min --repeat week --duration-column talk_s+wrap_s --wait-column wait_s --abandoned outcome=abandoned --within 20s",
            "kendall profile examples/bursty-log.csv --interval 5min --duration-column duration_ms --format csv",
        ];

    public string[] CommonOptions => ["interval", "repeat", "duration-column", "wait-column", "abandoned", "within", "output"];

    public OptionSpec[] Options =>
        [
            ModelOptions.Log,
            Interval,
            Repeat,
            SkipDay,
            ForecastOptions.Hours,
            .. LogOptions.ForOutcomes.Except([LogOptions.UserColumn]),
            LogOptions.UserColumn with
            {
                Help = "The column of customers. It shows who tries again after giving up, and those tries leave the volume.",
            },
            .. ClassOptions.OfProfile,
            MeasureOptions.Within,
            MeasureOptions.IgnoreAbandons,
            RosterOptions.File with { Help = "The servers that were rostered. The share of them at work goes into the plan as shrinkage." },
            RosterOptions.Column,
            RosterOptions.Shift,
            .. ReadingOptions.ForLogs,
        ];

    public bool WritesWorkbook => true;

    public Report Run(Arguments arguments, RunContext context)
    {
        var result = new ProfileResult(arguments, context);
        var table = new ProfileTable(result);
        return new()
        {
            Data = table.Json(),
            Text = new ProfileView(result).Describe,
            Sheet = table.Sheet,
            Charts = () => ProfileCharts.Draw(result),
            Notices = [.. result.Log.Notices, .. result.RosterNotices, .. new ProfileNotes(result).All()],
            CsvNotes = arguments.Text(Output) is null or "-" ? [$"To plan it: {NextCommand.For(result, "-")}"] : [],
        };
    }
}
