using Kendall.Cli.Commands;
using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Terminal;

/// <summary>Where a report goes on the command line, and in which form.</summary>
internal sealed class Delivery : IDisposable
{
    private static readonly OptionSpec Format = OptionSpec.Choice(
            "format",
            ["table", "json", "csv"],
            "The form of the result. Default: table, or what the name of --output ends in."
        ),
        Output = new("output", OptionKind.Text, "FILE", "Write the result to a file."),
        Plot = new("plot", OptionKind.Text, "FILE.svg", "Draw a chart.");

    private readonly List<(OutputFile File, string Format)> files = [];
    private readonly string? printed;

    public Delivery(ICommand command, Arguments arguments)
    {
        string? format = arguments.Choice(Format),
            output = arguments.Text(Output) is not "-" and var path ? path : null;
        string ending = Path.GetExtension(output ?? "").TrimStart('.').ToLowerInvariant();
        if (ending == "xlsx" && !command.WritesWorkbook)
        {
            throw Output.Refuse("Only kendall plan writes a workbook. Write CSV, which spreadsheets open too.");
        }

        // The user's own table, written back, is a product of its own: the summary is still printed.
        bool exports =
            command.WritesWorkbook && output is not null && (ending is "csv" or "xlsx" || (format is null && ending is not "json"));
        printed = output is null || exports ? format ?? "table" : null;
        if (output is not null)
        {
            Add(
                Output,
                output,
                exports
                    ? ending == "xlsx"
                        ? "xlsx"
                        : "csv"
                    : format ?? (ending is "json" or "csv" ? ending : "table"),
                arguments
            );
        }

        if (arguments.Text(Plot) is string plot)
        {
            Add(
                Plot,
                plot.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
                    ? plot
                    : throw Plot.Refuse($"Charts are SVG, so the name must end in .svg, unlike {Excerpt.Quote(plot)}."),
                "svg",
                arguments
            );
        }
    }

    public static OptionSpec[] OptionsOf(ICommand command) => command.Plots ? [Format, Output, Plot] : [Format, Output];

    /// <summary>Everything is made before anything is shown or replaced, so that a failure leaves no partial result.</summary>
    public void Send(Report report, Streams streams, Action beforeShowing)
    {
        files.ForEach(target => target.File.Draft(stream => report.Write(target.Format, stream)));
        using var table = new MemoryStream();
        if (printed == "table")
        {
            report.Write(printed, table, streams.Colour);
        }

        files.ForEach(target => target.File.Commit());
        beforeShowing();
        table.WriteTo(streams.Output);
        if (printed is "json" or "csv")
        {
            report.Write(printed, streams.Output);
        }

        streams.Output.Flush();
        bool csv = printed == "csv" || files.Exists(target => target.Format == "csv");
        foreach (string note in report.Notes.Concat(csv ? report.CsvNotes : []))
        {
            streams.Error.WriteLine($"note: {Excerpt.Printable(note)}");
        }
    }

    public void Dispose() => files.ForEach(target => target.File.Dispose());

    private void Add(OptionSpec option, string path, string format, Arguments arguments) =>
        files.Add((new(option, path, [.. arguments.Files.Select(file => file.Path), .. files.Select(target => target.File.Path)]), format));
}
