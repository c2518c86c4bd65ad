using System.Globalization;
using Kendall.Cli.Commands;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Logs;

namespace Kendall.Cli.Web;

/// <summary>A log's first arrivals as they were understood, so that the page can show them before it has a question to ask.</summary>
internal sealed class ArrivalsCommand : ICommand
{
    private const int ShownRows = 5;

    private static readonly OptionSpec File = new("file", OptionKind.File, "FILE", "A log.") { IsPositional = true };

    public string Name => "arrivals";

    public string Summary => "How is this log read?";

    public string[] Examples => [];

    public OptionSpec[] Options => [File, .. LogOptions.ForOutcomes, .. ReadingOptions.ForLogs];

    public Report Run(Arguments arguments, RunContext context)
    {
        var file = arguments.File(File) ?? throw Arguments.Missing(File);
        var settings = LogOptions.Read(arguments);
        var log = LogReader.Read(file, settings, context.Progress($"Reading {file.Name}"), context.CancellationToken);
        log = settings.StampedAtEnd ? log.FromEnds() : log;
        return new()
        {
            Data = new()
            {
                ["format"] = log.Format,
                ["arrivalCount"] = log.Times.Length,
                ["span"] = log.Times[^1],
                ["rows"] = Enumerable.Range(0, Math.Min(ShownRows, log.Times.Length)).Select(index => Row(log, index)).ToArray(),
            },
            Text = _ => { },
            Notices = [.. Report.OfReading(log.Guesses, log.Notes)],
        };
    }

    // The month is spelt out, so that a day taken for a month is seen.
    private static Fields Row(ArrivalLog log, int index) =>
        new()
        {
            ["time"] = log
                .Source.Clock.ToDateTime(log.Moment(log.Times[index]))
                ?.ToString("ddd d MMM yyyy, HH:mm:ss.FFF", CultureInfo.InvariantCulture),
            ["since"] = log.Times[index],
            ["duration"] = log.Durations?[index],
            ["wait"] = log.Waits?[index],
            ["gaveUp"] = log.GaveUp?[index],
        };
}
