namespace Kendall.Cli.Input.Options;

/// <summary>The options that say how to read a table or a log.</summary>
internal static class ReadingOptions
{
    public static readonly OptionSpec Source = OptionSpec.Choice(
        Topic.Reading,
        "source",
        [.. KnownSource.Names],
        $"The program that wrote the file: {Spelling.AnyOf(KnownSource.Names)}. Other options win over its own."
    ) with
    { Placeholder = "NAME" };

    public static readonly OptionSpec TimeColumn =
            new(
                Topic.Reading, "time-column", OptionKind.Text, "COLUMN",
                "The column of time stamps, by name or number. 'date,time' reads two as one."
            ),
        TimeFormat =
            new(Topic.Reading, "time-format", OptionKind.Text, "PATTERN", "A .NET pattern for the stamps, such as 'dd/MM/yyyy HH:mm:ss'."),
        TimeUnit = new(Topic.Reading, "time-unit", OptionKind.Text, "s|ms|us|ns", "The unit of stamps that are plain numbers."),
        Year = new(Topic.Reading, "year", OptionKind.Whole, "YEAR", "The year of the earliest date, where the dates have none."),
        Sheet =
            new(
                Topic.Reading, "sheet", OptionKind.Text, "SHEET",
                "The sheet of a workbook, the file of a zip or the list in JSON, by name or number."
            ),
        DecimalMark = new(
            Topic.Reading, "decimal-mark", OptionKind.Text, "point|comma",
            "The file's decimal mark, where its numbers leave that open."
        ),
        SkipBadRows = OptionSpec.Flag(Topic.Reading, "skip-bad-rows", "Leave out rows that cannot be read, and count them in a note."),
        From = new(
            Topic.Reading, "from", OptionKind.Text, "WHEN",
            "Ignore arrivals before this stamp, time of day, or time since the log's start."
        ),
        To = new(Topic.Reading, "to", OptionKind.Text, "WHEN", "Ignore arrivals from this moment on.");

    public static OptionSpec[] ForTables =>
        [Source, TimeColumn, TimeFormat, TimeUnit, Year, Sheet, DecimalMark, SkipBadRows, .. TableOptions.All];

    public static OptionSpec[] ForLogs => [.. ForTables, From, To];

    public static TSettings Table<TSettings>(Arguments arguments)
        where TSettings : TableSettings, new() =>
        new()
        {
            Source = arguments.Choice(Source),
            TimeColumn = arguments.Text(TimeColumn),
            TimeFormat = arguments.Text(TimeFormat),
            TimeUnit = arguments.Text(TimeUnit),
            Year = arguments.Whole(Year),
            Sheet = arguments.Text(Sheet),
            DecimalMark = arguments.Text(DecimalMark),
            SkipBadRows = arguments.Flag(SkipBadRows),
            Where = arguments.All(TableOptions.Where),
            Drop = arguments.All(TableOptions.Drop),
            Unique = arguments.Text(TableOptions.Unique),
            Prefer = arguments.Text(TableOptions.Prefer),
            Pattern = arguments.Text(TableOptions.Pattern),
        };

    public static LogSettings Log(Arguments arguments) =>
        Table<LogSettings>(arguments) with
        {
            From = arguments.Text(From),
            To = arguments.Text(To),
        };
}
