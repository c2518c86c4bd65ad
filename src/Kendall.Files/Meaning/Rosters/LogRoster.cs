using Kendall.Files.Meaning.Rosters;
using Kendall.Files.Meaning.Tables;

namespace Kendall.Files;

/// <summary>The servers that were there during a log.</summary>
public sealed class LogRoster
{
    // The notices as the reader gave them, with advice that has not been tried on the log.
    private readonly List<Notice> untried;

    private LogRoster(IReadOnlyList<RosterEntry> changes, string source, Notice[] notices, List<Notice> untried) =>
        (Changes, Source, Notices, this.untried) = (changes, source, notices, untried);

    /// <summary>Each count, with the seconds since the first arrival from which it holds. The first is at 0, and they rise.</summary>
    public IReadOnlyList<RosterEntry> Changes { get; }

    /// <summary>Where it came from, for a sentence: "column 'agents' of roster.csv".</summary>
    public string Source { get; }

    /// <summary>What was guessed, assumed and left out.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>Reads a table of times and counts, or of shifts, onto a log's own clock, as <c>kendall size --roster</c> does.</summary>
    /// <param name="file">The roster.</param>
    /// <param name="log">The log that it served.</param>
    /// <param name="serversColumn">The column of counts, if there is any doubt.</param>
    /// <param name="shift">The seconds by which to move its times later, or earlier if negative, as for another time zone.</param>
    /// <param name="settings">What the roster's file itself does not show.</param>
    /// <param name="targetColumns">The columns of each row's own target, as in <see cref="ForecastSettings"/>.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="ReadException">The file cannot be read, or does not cover the log.</exception>
    public static LogRoster Read(
        InputFile file,
        ArrivalLog log,
        string? serversColumn = null,
        double? shift = null,
        TableSettings? settings = null,
        (string? ServiceLevel, string? Within) targetColumns = default,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(log);
        using var table = Table.Open(file, settings ?? new(), progress: null, cancellationToken);
        var reader = new RosterReader(table, serversColumn, shift, new(table, targetColumns.ServiceLevel, targetColumns.Within));

        // Any other setting may be the log's too, and has not been tried on it.
        Notice OfRoster(Notice notice) =>
            notice.Input is "servers-column" or "roster-shift" ? notice
            : notice.Code is "filtered-rows" or "left-out-rows" or "skipped-work"
                ? notice with { Words = $"In the roster: {notice.Words}", Input = file.Input }
            : notice with { Input = file.Input, Try = [] };
        return new(reader.Read(log), $"{reader.Words} of {file.Name}", [.. table.Notices.Select(OfRoster)], table.Notices);
    }

    /// <summary>
    /// Reads a log and its roster with one set of settings. The roster gets those that the log has no use for, those that it would ask
    /// for in a refusal or a warning, and <see cref="TableSettings.SkipBadRows"/>.
    /// </summary>
    /// <remarks>The other parameters are those of <see cref="Read"/> and <see cref="ArrivalLog.Read"/>.</remarks>
    /// <exception cref="ReadException">Either cannot be read so.</exception>
    public static (ArrivalLog Log, LogRoster Roster, LogSettings OfLog) ReadWithLog(
        InputFile file,
        InputFile logFile,
        LogSettings settings,
        Ties? ties = null,
        string? serversColumn = null,
        double? shift = null,
        (string? ServiceLevel, string? Within) targetColumns = default,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(settings);
        (ArrivalLog Log, LogRoster Roster, LogSettings OfLog) ReadBoth(LogSettings given)
        {
            var shared = new SharedSettings(given);
            var read = shared.ReadLog(logFile, own => ArrivalLog.Read(logFile, own, ties, progress, cancellationToken));
            LogRoster ReadRoster(TableSettings own) => Read(file, read, serversColumn, shift, own, targetColumns, cancellationToken);
            return (read, shared.ReadRoster(file, read, ReadRoster), shared.OfLog);
        }

        var (log, roster, ofLog) = ReadBoth(settings);

        // Advice is offered if it settles the warning, and leaves the log as it is.
        bool Settles(Notice warning, Setting advice)
        {
            try
            {
                return settings.With(advice) is LogSettings advised
                    && ReadBoth(advised) is var again
                    && again.Log.Times.SequenceEqual(log.Times)
                    && !again.Roster.Notices.Any(notice => notice.Words.Equals(warning.Words));
            }
            catch (ReadException)
            {
                return false;
            }
        }

        Notice Tried(Notice said, Notice own) =>
            said is { Level: NoticeLevel.Warning, Try: [] } && own.Try is [var advice] && Settles(said, advice)
                ? said with { Try = own.Try }
                : said;
        var notices = file.CanRepeat && logFile.CanRepeat ? roster.Notices.Zip(roster.untried, Tried) : roster.Notices;
        return (log, new(roster.Changes, roster.Source, [.. notices], []), ofLog);
    }
}
