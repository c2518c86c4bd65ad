namespace Kendall.Cli.Input.Options;

/// <summary>The options that say what became of each arrival in a log.</summary>
internal static class LogOptions
{
    public static readonly OptionSpec DurationColumn =
            new(
                Topic.LogColumns,
                "duration-column",
                OptionKind.Text,
                "COLUMN",
                "The column of logged service times, or a sum such as talk+wrap, ended-answered or tokens*30ms."
            )
            {
                Subject = Subject.Durations,
            },
        DurationUnit = new(
            Topic.LogColumns, "duration-unit", OptionKind.Text, "UNIT",
            "The unit of durations that are plain numbers, such as ms, s or min."
        ),
        EndColumn = new(
            Topic.LogColumns, "end-column", OptionKind.Text, "COLUMN",
            "The column of stamps at which service ended, in place of durations."
        ),
        StampedAtEnd = OptionSpec.Flag(
            Topic.LogColumns, "stamped-at-end",
            "The stamps mark the end of service: subtract the logged durations and waits."
        ),
        WaitColumn =
            new(
                Topic.LogColumns, "wait-column", OptionKind.Text, "COLUMN",
                "The column of logged waits, until service began or the customer gave up."
            ),
        ServedBy =
            new(Topic.LogColumns, "served-by", OptionKind.Whole, "N", "The durations include the wait in a pool of N places. Take it out."),
        Abandoned =
            new(
                Topic.LogColumns, "abandoned", OptionKind.Text, "CONDITION",
                "Rows that meet this gave up, such as outcome=HANG. They count as arrivals."
            ),
        UserColumn =
            new(
                Topic.LogColumns,
                "user-column",
                OptionKind.Text,
                "COLUMN",
                "Replay the log as a closed loop: each of these users waits for its last answer.",
                Subject.Users
            );

    /// <summary><see cref="ReadingOptions.ForLogs"/> say how the arrivals themselves are read.</summary>
    public static OptionSpec[] ForOutcomes =>
        [DurationColumn, DurationUnit, EndColumn, StampedAtEnd, WaitColumn, ServedBy, Abandoned, UserColumn];

    /// <summary>Each of these makes the log give its own service times.</summary>
    public static OptionSpec[] SourcesOfDurations => [DurationColumn, EndColumn];

    /// <summary>The notices for a question with no use for the durations, which a source still reads to place the arrivals.</summary>
    public static IEnumerable<Notice> OfArrivals(ArrivalLog log) =>
        log.Notices.Where(notice => notice.Code is not ("includes-waiting" or "zero-durations" or "long-duration" or "lost-work"));

    public static LogSettings Read(Arguments arguments)
    {
        arguments.AtMostOne(DurationColumn, EndColumn, "each gives the service times");
        arguments.AtMostOne(StampedAtEnd, EndColumn, "the time column holds either the starts or the ends");
        if (arguments.Flag(StampedAtEnd) && !arguments.Has(DurationColumn) && !arguments.Has(ReadingOptions.Source))
        {
            throw StampedAtEnd.Refuse($"Name the durations to subtract with {DurationColumn}.");
        }

        return ReadingOptions.Log(arguments) with
        {
            DurationColumn = arguments.Text(DurationColumn),
            DurationUnit = arguments.Text(DurationUnit),
            EndColumn = arguments.Text(EndColumn),
            WaitColumn = arguments.Text(WaitColumn),
            ServedBy = arguments.Whole(ServedBy),
            Abandoned = arguments.Text(Abandoned),
            UserColumn = arguments.Text(UserColumn),
            Classes = [.. TypedClass.All(arguments).Select(own => new LogClass(own.Name, own.Own.All(TableOptions.Where)))],
            ClassColumn = arguments.Text(ClassOptions.Column),
            StampedAtEnd = arguments.Flag(StampedAtEnd),
        };
    }
}
