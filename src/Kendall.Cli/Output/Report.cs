namespace Kendall.Cli.Output;

/// <summary>A command's result, ready for any output. The forms other than JSON are made only when they are asked for.</summary>
internal sealed record Report
{
    // These doubt the method and not the input. The released "guesses" never held them, so they stay among its "notes".
    private static readonly string[] NoGuesses =
    [
        "short-run", "unsettled-run", "coarse-volumes", "heavy-tail", "unsure-count", "unsure-target",
        "slow-service", "overloaded-rows", "inherited-queue", "empty-start", "overloaded-log", "steady-backlog",
    ];

    /// <summary>Calls each input by its option.</summary>
    public static Vocabulary OptionNames { get; } = new() { Input = name => $"--{name}" };

    public static string Version => typeof(QueueModel).Assembly.GetName().Version!.ToString(3);

    /// <summary>The JSON object.</summary>
    public required Fields Data { get; init; }

    /// <summary>What a person reads.</summary>
    public required Action<TextPage> Text { get; init; }

    /// <summary>The CSV. If it is null, the single values of <see cref="Data"/> make one row.</summary>
    public Action<Stream>? Csv { get; init; }

    /// <summary>For a command that gives the user's own table back: its CSV, and its workbook.</summary>
    public Func<Sheet>? Sheet { get; init; }

    /// <summary>The table that the rows of <see cref="Data"/> were read from, so that a caller can tell which is which.</summary>
    public Func<OwnTable>? ReadFrom { get; init; }

    /// <summary>The named sheets of a workbook that is more than <see cref="Sheet"/>.</summary>
    public Func<(string Name, Sheet Sheet)[]>? Workbook { get; init; }

    /// <summary>The panels of the picture, from the top.</summary>
    public Func<Chart[]>? Charts { get; init; }

    /// <summary>Assumptions and warnings. Each is kept once, and the guesses come first.</summary>
    public IReadOnlyList<Notice> Notices
    {
        get;
        init => field = [.. value.Distinct().OrderBy(notice => !IsGuess(notice))];
    } = [];

    /// <summary>The codes of the notices that <see cref="Text"/> says in a place of its own.</summary>
    public string[] SaidInText { get; init; } = [];

    /// <summary>The words in which the notices are said. A command sets its labels, and the catalog adds the caller's names.</summary>
    public Vocabulary Vocabulary { get; init; } = OptionNames;

    /// <summary>The command and each option that was given, as they were typed. The catalog sets them.</summary>
    public IEnumerable<(string Name, string Value)> Inputs { get; init; } = [];

    /// <summary>What <see cref="Csv"/> has no place for. It goes to standard error when the CSV is written.</summary>
    public IReadOnlyList<string> CsvNotes { get; init; } = [];

    /// <summary>Whether <c>--check</c> was given and a target is missed. The report is written all the same.</summary>
    public bool FailsCheck { get; init; }

    /// <summary>
    /// Writes the report as <c>table</c>, <c>json</c>, <c>csv</c>, <c>html</c>, or, where it has them, <c>xlsx</c> or <c>svg</c>.
    /// </summary>
    public void Write(string format, Stream stream, bool colour = false)
    {
        switch (format)
        {
            case "json":
                var all = new Fields
                {
                    [..] = Data,
                    ["guesses"] = Texts(Notices.Where(IsGuess)),
                    ["notes"] = Texts(Notices),
                    ["notices"] = Notices.Select(ToFields),
                };
                JsonOutput.Write(stream, all);
                break;
            case "csv":
                (Csv ?? Sheet?.Invoke().Csv ?? (output => CsvOutput.Write(output, [Data])))(stream);
                break;
            case "xlsx" when Sheet is not null:
                XlsxWriter.Write(stream, Workbook?.Invoke() ?? [("Plan", Sheet())]);
                break;
            case "svg" when Charts is not null:
                SvgOutput.Write(stream, Charts());
                break;
            case "html":
                HtmlPage.Write(stream, this);
                break;
            case "table":
                using (var writer = Utf8Text.Writer(stream))
                {
                    Text(new TerminalPage(writer, colour, [.. Notices.Where(IsGuess).Select(guess => $"Check: {Say(guess)}")]));
                }

                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format), format, "This report has no such form.");
        }
    }

    /// <summary>The lines for standard error: every notice, but for those that the table has just shown.</summary>
    public IEnumerable<string> Remarks(bool besideTable) =>
        Notices
            .Where(notice => !besideTable || !(IsGuess(notice) || SaidInText.Contains(notice.Code)))
            .Select(notice => $"{LevelOf(notice)}: {Say(notice)}");

    /// <summary>A guess is a warning about the input. It stands right under the headline.</summary>
    private static bool IsGuess(Notice notice) => notice.Level == NoticeLevel.Warning && !NoGuesses.Contains(notice.Code);

    private static string LevelOf(Notice notice) => notice.Level == NoticeLevel.Warning ? "warning" : "note";

    private string Say(Notice notice) => notice.Describe(Vocabulary);

    private string[]? Texts(IEnumerable<Notice> notices) => notices.Select(Say).ToArray() is [_, ..] texts ? texts : null;

    private Fields ToFields(Notice notice) =>
        new()
        {
            ["code"] = notice.Code,
            ["level"] = LevelOf(notice),
            ["text"] = Say(notice),
            ["option"] = notice.Input,
            ["try"] = notice.Try.Count == 0 ? null : notice.Try.SelectMany(one => new[] { $"--{one.Input}", one.Value }.OfType<string>()),
        };
}
