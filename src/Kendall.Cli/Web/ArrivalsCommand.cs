using System.Globalization;
using Kendall.Cli.Commands;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Web;

/// <summary>A log's first arrivals as they were understood, so that the page can show them before it has a question to ask.</summary>
internal sealed class ArrivalsCommand : ICommand
{
    private const int ShownRows = 5;

    private static readonly OptionSpec File = OptionSpec.File("A log.");

    public string Name => "arrivals";

    public string Summary => "How is this log read?";

    public string[] Examples => [];

    public OptionSpec[] Options => [File, .. LogOptions.ForOutcomes, .. ReadingOptions.ForLogs];

    public Report Run(Arguments arguments, RunContext context)
    {
        var file = arguments.File(File) ?? throw Arguments.Missing(File);
        var progress = context.Progress($"Reading {file.Name}");
        var log = ArrivalLog.Read(file, LogOptions.Read(arguments), new(Spread: false), progress, context.CancellationToken);
        return new()
        {
            Data = new()
            {
                ["format"] = log.Source.Format,
                ["arrivalCount"] = log.Times.Count,
                ["span"] = log.Times[^1],
                ["rows"] = Enumerable.Range(0, Math.Min(ShownRows, log.Times.Count)).Select(index => Row(log, index)).ToArray(),
            },
            Text = _ => { },
            Notices = log.Notices,
        };
    }

    // The month is spelt out, so that a day taken for a month is seen.
    private static Fields Row(ArrivalLog log, int index) =>
        new()
        {
            ["time"] = log.Source.ToDateTime(log.Times[index])?.ToString("ddd d MMM yyyy, HH:mm:ss.FFF", CultureInfo.InvariantCulture),
            ["since"] = log.Times[index],
            ["duration"] = log.Durations?[index],
            ["wait"] = log.Waits?[index],
            ["gaveUp"] = log.GaveUp?[index],
        };
}
