using Kendall.Cli.Commands;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Terminal;

/// <summary>Where a report goes on the command line, and in which form.</summary>
internal sealed class Delivery : IDisposable
{
    public static readonly OptionSpec Format = OptionSpec.Choice(
            Topic.Output,
            "format",
            ["table", "json", "csv"],
            "The form of the result. Default: table, or what the name of --output ends in."
        ),
        Output = new(
            Topic.Output, "output", OptionKind.Text, "FILE",
            "Write the result to a file. FILE.html is a report to hand on, with charts."
        ),
        Plot = new(Topic.Output, "plot", OptionKind.Text, "FILE.svg", "Draw a chart.");

    private readonly List<(OutputFile File, string Format)> files = [];
    private readonly Action<Stream> saveOptions;
    private readonly string? printed,
        misnamed;

    public Delivery(ICommand command, Arguments arguments)
    {
        string? format = arguments.Choice(Format),
            output = arguments.Text(Output) is not "-" and var path ? path : null;
        string ending = Path.GetExtension(output ?? "").TrimStart('.').ToLowerInvariant();
        if (ending == "xlsx" && !command.WritesWorkbook)
        {
            throw Output.Refuse("Only kendall plan, schedule and profile write a workbook. Write CSV, which spreadsheets open too.");
        }

        // A page, or the user's own table written back, is a product of its own: the summary is still printed.
        string? product =
            ending is "html" or "htm" ? "html"
            : !command.WritesWorkbook || output is null ? null
            : ending is "csv" or "xlsx" ? ending
            : format is null && ending is not "json" ? "csv"
            : null;
        printed = output is null || product is not null ? format ?? "table" : null;
        if (output is not null)
        {
            string written = product ?? format ?? (ending is "json" or "csv" ? ending : "table");
            Add(Output, output, written, arguments);
            misnamed = Misnamed(command, output, ending, written, isChosen: format is not null);
        }

        if (arguments.Text(Plot) is string plot)
        {
            if (command.OnlyReads)
            {
                throw Plot.Refuse($"{command.Name} has no chart. kendall profile draws a log, and kendall plan a forecast.");
            }

            if (!plot.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
            {
                throw Plot.Refuse($"Charts are SVG, so the name must end in .svg, unlike {Excerpt.Quote(plot)}.");
            }

            Add(Plot, plot, "svg", arguments);
        }

        saveOptions = stream => OptionsFile.Write(stream, command, arguments);
        if (arguments.Text(OptionsFile.Save) is string saved)
        {
            Add(OptionsFile.Save, saved == "-" ? "" : saved, OptionsFile.Save.Name, arguments);
        }
    }

    public static OptionSpec Strict { get; } = OptionSpec.Flag(Topic.Output, "strict", "Exit with 1 if there is a warning.");

    public static OptionSpec[] Options => [Format, Output, Plot, Strict, OptionsFile.Load, OptionsFile.Save];

    /// <summary>False if a check that was asked for fails.</summary>
    public static bool Passes(Report report, Arguments arguments) =>
        !report.FailsCheck && !(arguments.Flag(Strict) && report.Notices.Any(notice => notice.Level == NoticeLevel.Warning));

    /// <summary>Files are replaced last, and only a long result shows before it is whole, so a failure leaves nothing partial.</summary>
    public void Send(Report report, Streams streams, Action clearProgress)
    {
        foreach (var (file, format) in files.OrderBy(target => target.File.IsInPlace))
        {
            var write = format == OptionsFile.Save.Name ? saveOptions : stream => report.Write(format, stream);
            file.Write(stream =>
            {
                if (file.IsInPlace)
                {
                    Show(stream, write, _ => clearProgress());
                }
                else
                {
                    write(stream);
                }
            });
        }

        if (printed is not null)
        {
            Show(
                streams.Output,
                held => report.Write(printed, held, streams.Colour),
                isWhole =>
                {
                    if (isWhole || Streams.OutputMayShow)
                    {
                        clearProgress();
                    }
                }
            );
        }

        files.ForEach(target => target.File.Commit());
        clearProgress();
        if (misnamed is not null)
        {
            streams.Error.WriteLine($"note: {new Phrase(misnamed).Describe(report.Vocabulary)}");
        }

        bool csv = printed == "csv" || files.Exists(target => target.Format == "csv");
        foreach (string line in report.Remarks(printed == "table").Concat(csv ? report.CsvNotes.Select(note => $"note: {note}") : []))
        {
            streams.Error.WriteLine(Excerpt.Printable(line));
        }
    }

    public void Dispose() => files.ForEach(target => target.File.Dispose());

    /// <summary>Says what a file holds where its name suggests something else. Scripts use such names, so they are not refused.</summary>
    private static string? Misnamed(ICommand command, string path, string ending, string written, bool isChosen)
    {
        string holds = $"{Excerpt.Quote(Path.GetFileName(path))} holds {(written == "table" ? "plain text" : written.ToUpperInvariant())}";
        if (ending is "json" or "csv" or "xlsx")
        {
            return ending == written ? null : $"{holds}, as --format asks. Without --format it would hold {ending.ToUpperInvariant()}.";
        }

        return isChosen || ending == "" || (written, ending) is ("table", "txt" or "log" or "out") or ("html", _)
            ? null
            : $"{holds}, whatever its name suggests. End the name in {(command.WritesWorkbook ? ".csv, .xlsx" : ".txt, .csv")}, .html or .json, "
                + $"or give --format.{(ending == "svg" ? " --plot draws a chart." : "")}";
    }

    private static void Show(Stream output, Action<Stream> write, Action<bool> beforeShowing)
    {
        using var held = new HeldOutput(output, beforeShowing);
        write(held);
        held.Finish();
    }

    private void Add(OptionSpec option, string path, string format, Arguments arguments) =>
        files.Add((new(option, path, [.. arguments.Files.Select(file => file.Path), .. files.Select(target => target.File.Path)]), format));
}
