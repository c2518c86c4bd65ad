using System.Runtime.CompilerServices;
using Kendall.Files.Meaning.Logs;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files;

/// <summary>The arrivals of a log, in order of time: at least two, and not all at once. Times are seconds since the first.</summary>
/// <example>
/// <code>
/// var log = ArrivalLog.Read(InputFile.FromPath("calls.csv"), new() { DurationColumn = "talk+wrap" });
/// int servers = new TraceModel { Trace = log.Trace }.LeastServers(targets).Servers;
/// </code>
/// </example>
public sealed class ArrivalLog
{
    private readonly double[]? durations,
        waits;
    private readonly bool[]? gaveUp;
    private readonly int[]? users;
    private readonly List<Notice> notices;

    private ArrivalLog(InputFile file, LogSettings settings, Ties ties, IProgress<double>? progress, CancellationToken cancellation)
    {
        (Stamps, var outcomes, long? from, var source, notices, var others, settings) =
            Table.Read(file, settings, progress, Take, cancellation);
        (durations, waits, gaveUp, byte[]? ranks, string[] classes, users) = outcomes;
        LargeArrays.Reclaim(Stamps.Seconds.Length);
        (Trace, TiedShare) = (ArrivalTrace.Adopt(Stamps.Seconds, durations), Stamps.TiedShare);
        Tick = ties.Tick ?? (ties.Spread ? Trace.FindTick(Stamps.Resolution) : Stamps.Resolution);
        if (ties.Spread && TiedShare > 0)
        {
            Trace = Trace.SpreadTies(Tick, ties.Seed);
            NoteSpreading(ties);
        }

        // It is the ends that were rounded, so they are spread first.
        if (settings.StampedAtEnd)
        {
            long[] ends = new long[Trace.Count];
            for (int row = 0; row < ends.Length; row++)
            {
                ends[row] = Stamps.First + (long)Math.Round(Trace.TimeOf(row) * Stamp.Second);
            }

            var rows = new LogRows(ends, durations, waits, gaveUp, ranks, users);
            rows.MoveToArrivals();
            rows.Sort();
            Stamps = new(ends, Stamp.Second);
            Trace = ArrivalTrace.Adopt(Stamps.Seconds, durations);
        }

        Trace = ranks is null ? Trace : Trace.WithClasses(classes, ranks);
        Trace = users is null ? Trace
            : durations is not null ? Trace.WithUsers(users, waits)
            : throw new ReadException(
                $"--user-column needs the logged durations, which tell when each user was answered. Give --duration-column or --end-column.",
                "user-column"
            );
        notices.AddRange(users is not null && waits is null ? [WaitsAsThinking(outcomes.LikelyWaits)] : []);
        if (durations is not null)
        {
            QueueDoubts doubts = new(notices, file.Input, settings) { LikelyUsers = outcomes.LikelyUsers };
            doubts.Check(Stamps.Seconds, durations, waits);
        }

        others.Weigh();
        RepeatedRows.Lead(notices);
        Lead = (double)((Int128)Stamps.First - (from ?? Stamps.First)) / Stamp.Second;
        Source = new(source.Column, source.Format, source.DurationWords, source.Clock, Stamps.First);
    }

    /// <summary>The arrivals with their durations, and with their ties spread, for a <see cref="TraceModel"/>.</summary>
    public ArrivalTrace Trace { get; }

    /// <summary>The times as they were stamped. Ties are in the file's order.</summary>
    public IReadOnlyList<double> Times => Stamps.Seconds;

    /// <summary>The logged service times, in the order of <see cref="Times"/>. NaN for those who gave up.</summary>
    public IReadOnlyList<double>? Durations => durations;

    /// <summary>The logged times from each arrival until it was served or gave up. NaN for one who gave up after an unknown wait.</summary>
    public IReadOnlyList<double>? Waits => waits;

    /// <summary>Which arrivals gave up; null without <see cref="LogSettings.Abandoned"/>.</summary>
    public IReadOnlyList<bool>? GaveUp => gaveUp;

    /// <summary>The same together, with what they show of the servers at work.</summary>
    public LoggedService Service => field ??= new(Stamps.Seconds, durations, waits, gaveUp);

    /// <summary>The rows that are themselves retries; null unless the log names its customers and those who gave up.</summary>
    public LoggedRetries? Retries =>
        field ??= users is null || gaveUp is null ? null : new(Times, [.. Times.Select((_, row) => Stay(row))], gaveUp, users);

    /// <summary>What the stamps were rounded to.</summary>
    public double Tick { get; }

    /// <summary>The share of the arrivals after the first that have the stamp of the one before.</summary>
    public double TiedShare { get; }

    /// <summary>From <see cref="LogSettings.From"/> to the first arrival, or 0. Spreading stamps of ends may make it negative.</summary>
    public double Lead { get; }

    /// <summary>How the log was read, and its clock.</summary>
    public LogSource Source { get; }

    /// <summary>What was guessed, assumed and left out.</summary>
    public IReadOnlyList<Notice> Notices => notices;

    internal StampTimes Stamps { get; }

    /// <summary>Reads a log with a row for each arrival, as <c>kendall size</c> does.</summary>
    /// <param name="file">CSV, XLSX, JSON or text, packed or not.</param>
    /// <param name="settings">What the file itself does not show.</param>
    /// <param name="ties">By default they are spread.</param>
    /// <param name="progress">Is told the share of the file that has been read.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="ReadException">The file cannot be read so.</exception>
    public static ArrivalLog Read(
        InputFile file,
        LogSettings? settings = null,
        Ties? ties = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => new(file, settings ?? new(), ties ?? new(), progress, cancellationToken);

    /// <summary>The exact gaps between the stamps as a law, which forgets their order.</summary>
    public ArrivalLaw ToArrivalLaw() => ArrivalLaw.FromGaps(TimeLaw.AdoptSamples(Stamps.Gaps()));

    /// <summary>What some of the arrivals really got, as far as the log shows it.</summary>
    /// <param name="arrivals">Their places in <see cref="Times"/>: <c>..</c> for all.</param>
    /// <param name="within">The wait that the service level counts up to.</param>
    public ObservedService Observed(Range arrivals, double? within = null) => Service.Observed(arrivals, within);

    // The table and the stamps as integers go out of reach when this returns, so that their memory can be reclaimed.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (StampTimes, Outcomes, long?, LogSource, List<Notice>, OtherReadings, LogSettings) Take(Table table)
    {
        var settings = (LogSettings)table.Settings;
        var reader = new LogReader(table, settings);
        var (rows, from) = reader.ReadAll();
        var stamps = new StampTimes(rows.Clocks, reader.Clock.Kind == ClockKind.Relative ? Stamp.Second : Stamp.Day);
        Outcomes outcomes = new(rows.Durations, rows.Waits, rows.GaveUp, rows.Ranks, [.. reader.Classes], rows.Users)
        {
            LikelyUsers = reader.LikelyUsers,
            LikelyWaits = reader.LikelyWaits,
        };
        return (stamps, outcomes, from, reader.Source(stamps.First), table.Notices, reader.Others, settings);
    }

    private double Stay(int row) => double.MaxNumber(durations![row], 0) + double.MaxNumber(waits?[row] ?? 0, 0);

    private void NoteSpreading(Ties ties)
    {
        bool isFound = ties.Tick is null;
        string grid =
            isFound && Tick > Stamps.Resolution ? "Nearly all stamps lie on that grid, so they were taken to be rounded to it. " : "";
        Phrase other = isFound ? (Phrase)$"If they were rounded more coarsely or finely, give --tick. " : $"";
        Phrase words =
            $"{TiedShare:percent} of the arrivals share a stamp with the one before, so arrivals were spread at random over the "
            + $"{Tick:time} that a stamp stands for{(Phrase)$" (seed {ties.Seed})":terminal}. "
            + $"{grid}{other}If ties are true groups, {new Setting("ties", "keep"):give}.";
        notices.Add(Notice.Note("spread-ties", words, "ties", new Setting("ties", "keep")));
    }

    /// <summary>It is a warning if the log has a column that seems to hold the waits.</summary>
    private static Notice WaitsAsThinking(string? column)
    {
        Phrase words = $"Any time that a user waited in the log is taken for thinking, which makes the loop lighter than it was.";
        return column is not null && new Setting("wait-column", column) is var waits
            ? Notice.Warning("waits-as-thinking", $"{words} If the log has those waits, {waits.Give()}.", "user-column", [waits])
            : Notice.Note("waits-as-thinking", $"{words} If there was a line, give --wait-column or --served-by.", "user-column");
    }

    private sealed record Outcomes(double[]? Durations, double[]? Waits, bool[]? GaveUp, byte[]? Ranks, string[] Classes, int[]? Users)
    {
        public string? LikelyUsers { get; init; }

        public string? LikelyWaits { get; init; }
    }
}
