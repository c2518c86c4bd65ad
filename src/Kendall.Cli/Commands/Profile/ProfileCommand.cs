using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Profile;

internal sealed class ProfileCommand : ICommand
{
    public string Name => "profile";

    public string Summary => "What forecast, service time and patience does this log show?";

    public string[] Examples =>
        [
            "kendall profile examples/calls.csv --interval 30min --repeat week --duration-column talk_s+wrap_s --wait-column wait_s --abandoned outcome=abandoned --within 20s",
            "kendall profile examples/bursty-log.csv --interval 5min --duration-column duration_ms --format csv",
        ];

    public OptionSpec[] Options => ProfileQuestion.Options;

    public bool WritesWorkbook => true;

    public Report Run(Arguments arguments, RunContext context)
    {
        var question = new ProfileQuestion(arguments);
        arguments.Needs(MeasureOptions.Within, arguments.Has(LogOptions.ServedBy) ? LogOptions.ServedBy : LogOptions.WaitColumn);
        var result = ProfileResult.Find(question, context);
        var table = new ProfileTable(result);
        return new()
        {
            Data = table.Json(),
            Text = new ProfileView(result).Describe,
            Sheet = table.Sheet,
            Charts = () => ProfileCharts.Draw(result),
            Notices = [.. result.Log.Notices, .. new ProfileNotes(result).All()],
            CsvNotes = arguments.Text(ProfileQuestion.Output) is null or "-" ? [$"To plan it: {NextCommand.For(result, "-")}"] : [],
        };
    }
}
