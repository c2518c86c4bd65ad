using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Inspect;

/// <summary>Shows what was understood of a file.</summary>
/// <param name="fixedKind">What every file is taken for, where the page knows that.</param>
internal sealed class InspectCommand(FileKind? fixedKind = null) : ICommand
{
    private static readonly OptionSpec File = OptionSpec.File("A log, a forecast or a roster: one file or several. - is standard input."),
        As = OptionSpec.Choice(
            Topic.Question, "as", ["log", "forecast", "roster"],
            "What the file is. Default: what its options and first rows suggest."
        ),
        ServersColumn = ForecastOptions.ServersColumn with { Help = "The column of servers, in a roster or a forecast." };

    public string Name => "inspect";

    public string Summary => "How is this log, forecast or roster read?";

    public string[] Examples =>
        [
            "kendall inspect examples/calls.csv --duration-column talk_s+wrap_s --wait-column wait_s --abandoned outcome=abandoned",
            "kendall inspect examples/forecast.csv",
            "kendall inspect examples/bursty-roster.csv",
        ];

    public string[] CommonOptions => ["source", "time-column", "duration-column", "volume-column", "where"];

    public OptionSpec[] Options =>
        [File, As, .. LogOptions.ForOutcomes, .. ForecastOptions.ForDemand, ServersColumn, .. ReadingOptions.ForLogs];

    public bool OnlyReads => true;

    private static OptionSpec[] OfLogs => [.. LogOptions.ForOutcomes, ReadingOptions.From, ReadingOptions.To];

    // A log's profile has these too.
    private static OptionSpec[] OfIntervals => [ForecastOptions.Interval, ForecastOptions.Hours];

    private static OptionSpec[] OfForecasts => [.. ForecastOptions.ForDemand.Except(OfIntervals)];

    public Report Run(Arguments arguments, RunContext context)
    {
        var file = arguments.File(File) ?? throw Arguments.Missing(File);
        var kind =
            arguments.Choice(As) is { } word ? Enum.Parse<FileKind>(word, ignoreCase: true)
            : OfLogs.Any(arguments.Has) ? FileKind.Log
            : OfForecasts.Any(arguments.Has) ? FileKind.Forecast
            : fixedKind;
        RefuseStrays(kind, arguments);
        var (asLog, asForecast) = (LogOptions.Read(arguments), ForecastOptions.Read(arguments));
        var read = Inspection.Read(file, kind, asLog, asForecast, context.Progress($"Reading {file.Name}"), context.CancellationToken);
        RefuseStrays(read.Kind, arguments);

        var contents = read switch
        {
            { Log: { } log } => Contents.Of(log),
            { Forecast: { } forecast } => Contents.Of(forecast),
            _ => Contents.Of(read.Roster!),
        };
        var columns = read.Columns.Select((column, place) => new Fields
        {
            ["number"] = place + 1,
            ["name"] = column.Name is "" ? null : column.Name,
            ["part"] = column.Parts is [] ? null : string.Join(", ", column.Parts),
            ["first"] = column.First,
        });
        var idle = OfIntervals.Where(option => read.Log is not null && arguments.Has(option));
        bool isGuessed = kind is null && read.Source is null;
        var sourceOptions = read.Source?.Options.Where(option => option.Value != "false").ToList();
        return new()
        {
            Data = new()
            {
                ["kind"] = NameOf(read.Kind),
                ["file"] = file.Name,
                ["form"] = read.Form,
                ["source"] = read.Source?.Name,
                ["sourceOptions"] = sourceOptions?.SelectMany(ToWords),
                [..] = contents.Figures,
                ["columns"] = columns,
                ["rows"] = contents.Rows,
            },
            Text = page =>
            {
                page.Heading(contents.Headline);
                string? form = read.Log is null ? read.Form : null;
                page.Facts([("File", file.Name), ("Form", form), ("Source", read.Source?.About), .. contents.Facts]);
                page.Sentence(isGuessed ? $"It was taken for a {NameOf(read.Kind)}; {As} says otherwise." : null);
                ShowColumns(page, read.Columns);
                contents.ShowRows(page);
                ShowOptions(page, $"What --source {read.Source?.Name} stands for", [.. sourceOptions?.Select(one => new[] { one }) ?? []]);
                ShowOptions(page, "For another reading, add", [.. read.Notices.Select(notice => notice.Try).Where(some => some.Count > 0)]);
            },
            Csv = stream => CsvOutput.Write(stream, columns),
            Notices = [.. read.Notices, .. idle.Select(option => option.HasNoEffect($"a log is shown whole, arrival by arrival"))],
        };
    }

    private static string NameOf(FileKind kind) => As.Choices[(int)kind];

    private static void RefuseStrays(FileKind? kind, Arguments arguments)
    {
        OptionSpec[] strays = kind switch
        {
            FileKind.Log => [.. OfForecasts, ServersColumn],
            FileKind.Forecast => OfLogs,
            FileKind.Roster => [.. OfLogs, .. ForecastOptions.ForDemand, ReadingOptions.Source],
            _ => [],
        };
        if (Array.Find(strays, arguments.Has) is { } stray)
        {
            throw stray.Refuse($"It does not apply to a {NameOf(kind!.Value)}, which the file was taken for. Leave it out, or give {As}.");
        }
    }

    private static string[] ToWords(Setting option) =>
        option.Value is null or "true" ? [$"--{option.Input}"] : [$"--{option.Input}", option.Value];

    private static void ShowColumns(TextPage page, IReadOnlyList<InspectedColumn> columns)
    {
        const int MostUnused = 30;
        var unused = columns.Index().Where(each => each.Item.Parts is []).Skip(MostUnused).ToHashSet();
        page.Heading("Columns");
        page.Table(columns.Index().Where(each => !unused.Contains(each)).ToList(), [
            ("#", each => $"{each.Index + 1}"),
            ("name", each => each.Item.Name is "" ? null : Excerpt.Quote(each.Item.Name)),
            ("part", each => each.Item.Parts is [] ? "not used" : string.Join(", ", each.Item.Parts)),
            ("first value", each => each.Item.First is { } cell ? Excerpt.Quote(cell) : null),
        ]);
        page.Sentence(unused.Count > 0 ? $"{Words.Count(unused.Count)} more are not used. The JSON lists them." : null);
    }

    private static void ShowOptions(TextPage page, string heading, IReadOnlyList<Setting>[] lines)
    {
        static string Quoted(string word) =>
            word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./".Contains(letter)) ? word : $"'{word.Replace("'", @"'\''")}'";
        if (lines.Length > 0)
        {
            page.Heading(heading);
            var typed = lines.Select(line => line.SelectMany(ToWords).Select(Quoted).ToList());
            page.Facts([.. typed.Select(words => (words[0], (string?)string.Join(' ', words.Skip(1))))]);
        }
    }
}
