using Kendall.Files.Meaning.Logs;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files;

/// <summary>After how long the rows of a profile come round.</summary>
public enum Repeat
{
    /// <summary>Never: there is a row for every interval of the log.</summary>
    None,

    /// <summary>The rows are the mean day.</summary>
    Day,

    /// <summary>The rows are the mean week.</summary>
    Week,
}

/// <summary>
/// The <see cref="LogProfile"/> of a file. Its times are seconds from a midnight, so that intervals lie on the log's clock, and from a
/// Monday's where they divide a week.
/// </summary>
public sealed class ProfiledLog
{
    private readonly InputFile file;
    private readonly LogProfiler profiler;
    private readonly long step;
    private readonly long? period;
    private long? origin;
    private long first = long.MaxValue,
        last = long.MinValue,
        tick = Stamp.Day;

    private ProfiledLog(Table table, LogSettings settings, long step, long? period, LogProfiler empty, ProfileTimes times)
    {
        (file, this.step, this.period, profiler) = (table.File, step, period, empty);
        var reader = new LogReader(table, settings);
        reader.Stream(rows => Take(rows, reader.Clock));
        (Source, profiler.Tick) = (reader.Source(origin!.Value), Stamp.Seconds(tick));
        (Classes, Profile) = (reader.Classes, times.Profile(table, profiler, Source, period));
        if (profiler.Keeps is not null)
        {
            (first, last) = (Source.Moment(Profile.FirstArrival), Source.Moment(Profile.LastArrival));
        }

        if (tick > step && step < Stamp.Day && Profile is { ArrivalCount: >= LogProfile.FewestForMean, RoundingScv: > 0.5 })
        {
            throw file.Refuse(
                $"has stamps that are rounded to {profiler.Tick:time}, so it cannot fill shorter intervals. Give a longer --interval, "
                    + $"or a finer --time-column.",
                "interval"
            );
        }

        bool showsWeek =
            Source.Clock.Weekday(first) is not null && Stamp.Day % step == 0
            && Stamp.Floor(first, Stamp.Day) < Stamp.Floor(last, Stamp.Day);
        Week =
            !showsWeek ? null
            : period == Stamp.Week ? Profile
            : profiler.Profile(Stamp.Week / 1e9, table.Cancellation);
        reader.Others.Weigh();
        RepeatedRows.Lead(table.Notices);
        var keeps = profiler.Keeps;
        bool CanSkip(string[] dates)
        {
            profiler.Keeps = null;
            var without = table.Quietly(() => times.Skipping(dates).Profile(table, profiler, Source, period));
            profiler.Keeps = keeps;
            return without is not null && Source.Clock.Kind == ClockKind.Dated;
        }

        ProfileDoubts.Check(table, Profile, Source, step, period, CanSkip);
        (Notices, Settings) = (table.Notices, settings);
    }

    /// <summary>The forecast, and the inputs of a model.</summary>
    public LogProfile Profile { get; }

    /// <summary>With <see cref="LogSettings.UserColumn"/>, who tried again. Those rows are in no volume.</summary>
    public LoggedRetries? Retries { get; private set; }

    /// <summary>The names of the profile's classes, by their ranks.</summary>
    public IReadOnlyList<string> Classes { get; }

    /// <summary>The mean week, whatever was asked for, if the log has weekdays and more than one day.</summary>
    public LogProfile? Week { get; }

    /// <summary>How the log was read, and its clock.</summary>
    public LogSource Source { get; }

    /// <summary>Those that were given, with those of their source.</summary>
    public LogSettings Settings { get; }

    /// <summary>The exact time from the first arrival to the last.</summary>
    public double Span => Stamp.Seconds(Source.Clock.Even is { } even ? even.MomentOf(last) - even.MomentOf(first) : last - first);

    /// <summary>What was guessed, assumed and left out, and what makes the volumes too low or too high.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>Profiles a log as it is read, as <c>kendall profile</c> does.</summary>
    /// <param name="file">CSV, XLSX, JSON or text, packed or not.</param>
    /// <param name="interval">The seconds in an interval.</param>
    /// <param name="repeat">Whether to give the mean day or the mean week.</param>
    /// <param name="settings">What the file itself does not show.</param>
    /// <param name="within">The wait that the observed service level counts up to.</param>
    /// <param name="hours">The only times of day to keep, such as <c>07:00-19:00</c>.</param>
    /// <param name="skipDays">The days to leave out: dates such as <c>2025-03-12</c>, or weekdays.</param>
    /// <param name="ignoreAbandonsUnder">Those who gave up sooner leave the observed service level. Infinity leaves out all.</param>
    /// <param name="progress">Is told the share of the file that has been read.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="ReadException">The file cannot be read so.</exception>
    public static ProfiledLog Read(
        InputFile file,
        double interval,
        Repeat repeat = Repeat.None,
        LogSettings? settings = null,
        double? within = null,
        string? hours = null,
        IReadOnlyList<string>? skipDays = null,
        double ignoreAbandonsUnder = 0,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        long step = interval is >= 0.001 and <= 366 * 86_400
            ? (long)Math.Round(interval * Stamp.Second)
            : throw new ReadException($"--interval: Give a length from a millisecond to a year, such as 30min.");
        long? period = repeat == Repeat.None ? null : repeat == Repeat.Day ? Stamp.Day : Stamp.Week;
        if (period % step > 0)
        {
            string turn = ProfileDoubts.Name(period);
            throw new ReadException(
                $"--interval: With --repeat {turn}, a {turn} must be a whole number of intervals, as with 30min or 1h."
            );
        }

        // Short intervals of the whole log keep their true length, so that an hour which comes twice is not counted as one.
        settings = (settings ?? new()) with { FollowsSummerTime = period is not null || step > Stamp.Hour, TellsRemovedDays = true };
        LogProfiler Profiler() => new(Stamp.Seconds(step), within) { IgnoreAbandonsUnder = ignoreAbandonsUnder };
        var times = new ProfileTimes(hours, skipDays ?? [], step);
        return Table.Read<ProfiledLog>(file, settings, progress, cancellation: cancellationToken, read: table =>
            new(table, (LogSettings)table.Settings, step, period, Profiler(), times)
        );
    }

    /// <summary>A row's start for a person to read, such as "Tue 10:00".</summary>
    public string Time(ProfileRow row) =>
        (period is null ? Source.Clock : new(period == Stamp.Day ? ClockKind.Daily : ClockKind.Weekly, null, false)).Show(Start(row));

    /// <summary>
    /// A row's start for a table that <c>Forecast.Read</c> can read: seconds if the stamps are plain numbers, and else text.
    /// </summary>
    public Cell TimeCell(ProfileRow row) =>
        period is null && Source.Clock.Kind == ClockKind.Relative
            ? new(FormattableString.Invariant($"{Start(row) / 1e9}"), Start(row) / 1e9)
        : Source.Clock.Stretches.Count > 1 ? new(Source.Clock.ToIso(Start(row), withOffset: true)!)
        : new(Time(row));

    private long Start(ProfileRow row) => (period is null ? Source.Origin : 0) + ((long)Math.Round(row.Start / Stamp.Seconds(step)) * step);

    private void Take(LogRows rows, StampClock clock)
    {
        long[] clocks = rows.Clocks;
        Retries = rows.Users is null ? null : RetriesIn(rows);
        for (int row = 0; row < clocks.Length; row++)
        {
            origin ??= OriginFor(clocks.Min(), clock);
            (first, last) = (Math.Min(first, clocks[row]), Math.Max(last, clocks[row]));

            // The tick is the longest time, up to a day, that divides every stamp.
            for (long rest = Math.Abs(clocks[row] % tick); rest != 0;)
            {
                (tick, rest) = (rest, tick % rest);
            }

            double time = (double)(clocks[row] - origin.Value) / Stamp.Second;
            var (duration, wait) = (rows.Durations?[row] ?? double.NaN, rows.Waits?[row] ?? double.NaN);
            if (Retries?.IsRetry(row) == true)
            {
                profiler.AddRetry(rows.Ranks?[row], time, duration, wait, rows.GaveUp?[row]);
            }
            else if (rows.Ranks is null)
            {
                profiler.Add(time, duration, wait, rows.GaveUp?[row]);
            }
            else
            {
                profiler.AddOfClass(rows.Ranks[row], time, duration, wait, rows.GaveUp?[row]);
            }
        }
    }

    private static LoggedRetries RetriesIn(LogRows rows)
    {
        rows.Sort();
        return new(
            Array.ConvertAll(rows.Clocks, clock => Stamp.Seconds(clock - rows.Clocks[0])),
            [.. rows.Clocks.Select((_, row) => Stamp.Seconds(rows.Stay(row)))],
            rows.GaveUp
                ?? throw new ReadException(
                    $"--user-column finds who tries again after giving up, so mark those rows with --abandoned.",
                    "user-column"
                ),
            rows.Users!
        );
    }

    private long OriginFor(long earliest, StampClock clock)
    {
        int? weekday = clock.Weekday(earliest);
        if (period == Stamp.Week && weekday is null)
        {
            Phrase remedy = clock.LacksYear ? (Phrase)$"Give --year" : $"Give stamps with dates";
            throw file.Refuse($"has stamps that do not tell their weekday. {remedy}, or --repeat day.", "repeat");
        }

        return clock.Kind == ClockKind.Relative
            ? Stamp.Floor(earliest, period ?? step)
            : Stamp.Floor(earliest, Stamp.Day) - (Stamp.Week % step == 0 ? (weekday ?? 0) * Stamp.Day : 0);
    }
}
