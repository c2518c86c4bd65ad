namespace Kendall.Cli.Input.Options;

/// <summary>The options that give servers, and say how many of them are at work.</summary>
internal static class RosterOptions
{
    public static readonly OptionSpec AtWork =
            new(Topic.Rosters, "at-work", OptionKind.Share, "SHARE", "Only this share of the given servers is at work, such as 80%."),
        File = new(
            Topic.Rosters, "roster", OptionKind.File, "FILE",
            "A table of times and servers: judge it against the log.", Subject.Roster
        ),
        Column = ForecastOptions.ServersColumn with { Help = "The roster's column of servers, by name or number." },
        Shift = new(
            Topic.Rosters, "roster-shift", OptionKind.Text, "TIME",
            "Move the roster onto the log's clock: 5h for later, -2h for earlier."
        );

    /// <summary>Whether the share is to be taken from the log.</summary>
    public static bool IsObserved(Arguments arguments) =>
        "observed".Equals(arguments.Text(AtWork)?.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>The share that is given as a number.</summary>
    public static double? ReadAtWork(Arguments arguments) =>
        arguments.Number(AtWork) is var share && share is 0 or > 10
            ? throw AtWork.Refuse($"Give a share above 0 and up to 1000%, such as 80%, not {Excerpt.Quote(arguments.Text(AtWork))}.")
            : share;

    /// <summary>Checks the options of a log's roster, and gives the seconds by which it is moved.</summary>
    public static double? ReadShift(Arguments arguments)
    {
        arguments.Needs(Column, File);
        arguments.Needs(Shift, File);
        string? text = arguments.Text(Shift)?.Trim();
        return text is null ? null
            : Quantity.TryTime(text is ['+' or '-', .. var size] ? size : text, out var time)
                && time.ToDouble() is (0 or (>= 60 and <= 86_400)) and var seconds
                && !text.Contains(':')
                ? (text[0] == '-' ? -seconds : seconds)
            : throw Shift.Refuse($"Give a time from a minute to a day with its unit, such as 5h or -3.5h, not {Excerpt.Quote(text)}.");
    }

    /// <summary>A log, its roster if one is given, and the log's share of the settings.</summary>
    public static (ArrivalLog Log, LogRoster? Roster, LogSettings OfLog) Read(
        Arguments arguments, InputFile log, LogSettings settings, Ties ties, IProgress<double>? progress, CancellationToken token
    ) =>
        arguments.File(File) is { } file
            ? LogRoster.ReadWithLog(file, log, settings, ties, arguments.Text(Column), ReadShift(arguments), Own(arguments), progress,
                token)
            : (ArrivalLog.Read(log, settings, ties, progress, token), null, settings);

    /// <summary>Refuses an option that needs the log's own waits and durations, unless they are named.</summary>
    public static void NeedOutcomes(Arguments arguments, OptionSpec option)
    {
        bool hasWaits = arguments.Has(LogOptions.WaitColumn) || arguments.Has(LogOptions.ServedBy);
        if (!(hasWaits && LogOptions.SourcesOfDurations.Any(arguments.Has)) && !arguments.Has(ReadingOptions.Source))
        {
            throw option.Refuse(
                $"Only the log's waits and durations show who was at work. Name them with --wait-column and --duration-column."
            );
        }
    }

    private static (string?, string?) Own(Arguments arguments) =>
        (arguments.Text(TargetOptions.LevelColumn), arguments.Text(TargetOptions.WithinColumn));
}
