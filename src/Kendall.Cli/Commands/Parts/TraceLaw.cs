using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Files.Meaning.Logs;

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

        var log = LogReader.Read(file, ReadingOptions.Log(arguments), context.Progress($"Reading {file.Name}"), context.CancellationToken);
        double[] gaps = log.Gaps();
        double tied = (double)gaps.AsSpan().Count(0) / gaps.Length;
        List<Notice> notices =
        [
            .. Report.OfReading(log.Guesses, log.Notes),
            Notice.Note(
                "independent-gaps",
                $"The log's gaps are taken as independent. Real bursts come in runs, which can need many more servers: "
                    + $"kendall size follows the log in its true order.",
                ModelOptions.Trace.Name
            ),
        ];
        if (tied > 0.01)
        {
            notices.Add(
                Notice.Note(
                    "tied-gaps",
                    $"{tied:percent} of the gaps are 0, and count as arrivals at the same moment. "
                        + $"If the stamps are only rounded, that overstates the waits."
                )
            );
        }

        if (arguments.Has(ModelOptions.ArrivalRate))
        {
            notices.Add(Notice.Note("rescaled", $"The log gives only the shape of the gaps; they are rescaled to --arrival-rate."));
        }

        return new(ArrivalLaw.FromGaps(TimeLaw.AdoptSamples(gaps)), file.Name, log.Column, log.Format, log.Times.Length, [.. notices]);
    }
}
