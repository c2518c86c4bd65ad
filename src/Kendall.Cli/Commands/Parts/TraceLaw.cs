using Kendall.Cli.Input.Options;

namespace Kendall.Cli.Commands.Parts;

/// <summary>The law that <c>--trace</c> takes from a log, with what the output should say of it.</summary>
internal sealed record TraceLaw(ArrivalLaw Law, string File, string Column, string Format, int Arrivals, Notice[] Notices)
{
    /// <summary>Reads the log; null if there is no <c>--trace</c>.</summary>
    public static TraceLaw? Read(Arguments arguments, RunContext context)
    {
        arguments.AtMostOne(ModelOptions.Trace, ModelOptions.Arrivals, "the log's gaps are the law");
        Array.ForEach(ReadingOptions.ForLogs, option => arguments.Needs(option, ModelOptions.Trace));
        if (arguments.File(ModelOptions.Trace) is not InputFile file)
        {
            return null;
        }

        var progress = context.Progress($"Reading {file.Name}");
        var log = ArrivalLog.Read(file, ReadingOptions.Log(arguments), new(Spread: false), progress, context.CancellationToken);
        List<Notice> notices =
        [
            .. LogOptions.OfArrivals(log),
            Notice.Note(
                "independent-gaps",
                $"The log's gaps are taken as independent. Real bursts come in runs, which can need many more servers: "
                    + $"kendall size follows the log in its true order.",
                ModelOptions.Trace.Name
            ),
        ];
        if (log.TiedShare > 0.01)
        {
            notices.Add(
                Notice.Note(
                    "tied-gaps",
                    $"{log.TiedShare:percent} of the gaps are 0, and count as arrivals at the same moment. "
                        + $"If the stamps are only rounded, that overstates the waits."
                )
            );
        }

        if (arguments.Has(ModelOptions.ArrivalRate))
        {
            notices.Add(Notice.Note("rescaled", $"The log gives only the shape of the gaps; they are rescaled to --arrival-rate."));
        }

        return new(log.ToArrivalLaw(), file.Name, log.Source.Column, log.Source.Format, log.Trace.Count, [.. notices]);
    }
}
