using Kendall.Files.Meaning.Logs;

namespace Kendall.Cli.Commands.Profile;

/// <summary>A log's profile, with the clock that its rows lie on.</summary>
internal sealed class ProfileResult
{
    // The mean of so many is good to about a fifth.
    public const int FewestCustomers = 30;

    private readonly ProfileIntake intake;

    private ProfileResult(ProfileQuestion question, ProfileIntake intake, LogSource source, CancellationToken cancellation)
    {
        (Question, this.intake, Source) = (question, intake, source);
        Profile = intake.Profiler.Profile(question.Period / 1e9, cancellation);
        if (intake.Tick > question.Step && question.Step < Stamp.Day && Profile.ArrivalCount >= FewestCustomers && RoundingScv > 0.5)
        {
            throw question.Log.Refuse(
                $"has stamps that are rounded to {Output.Words.Usual.Time(Tick)}, so it cannot fill shorter intervals. Give a longer --interval, or a finer --time-column.",
                "interval"
            );
        }

        bool showsWeek = source.Clock.Weekday(intake.First) is not null && Stamp.Day % question.Step == 0 && Days > 1;
        Week =
            !showsWeek ? null
            : question.Period == Stamp.Week ? Profile
            : intake.Profiler.Profile(Stamp.Week / 1e9, cancellation);
    }

    public ProfileQuestion Question { get; }

    public LogSource Source { get; }

    public LogProfile Profile { get; }

    /// <summary>The mean week, whatever --repeat says, if the log has weekdays and more than one day.</summary>
    public LogProfile? Week { get; }

    /// <summary>The first stamp, on the log's clock.</summary>
    public long First => intake.First;

    public long Last => intake.Last;

    /// <summary>The days of the calendar that the log touches.</summary>
    public int Days => (int)((Stamp.Floor(Last, Stamp.Day) - Stamp.Floor(First, Stamp.Day)) / Stamp.Day) + 1;

    /// <summary>What the stamps were rounded to, in seconds.</summary>
    public double Tick => Stamp.Seconds(intake.Tick);

    /// <summary>The arrivals in the interval of a typical arrival.</summary>
    public double UsualCount => Profile.Counts.Sum(count => (double)count * count) / Profile.ArrivalCount;

    /// <summary>What rounding the stamps adds to the scv of the gaps: each end of a gap has the variance tick²/12.</summary>
    public double RoundingScv => Math.Pow(UsualCount * Tick / Question.Interval, 2) / 6;

    /// <summary>Whether a typical row has too few served customers for a service time of its own.</summary>
    public bool RowsAreThin =>
        Profile.Rows.Count > 1
        && Profile.Rows.Sum(row => Math.Pow(row.Volume * row.Occurrences, 2))
            / Profile.ArrivalCount
            * Profile.ServedCount
            / Profile.ArrivalCount
            < FewestCustomers;

    /// <summary>The place of the row with the most arrivals.</summary>
    public int Peak => Profile.Rows.Index().MaxBy(row => row.Item.Volume).Index;

    /// <summary>Whether the rows have no time of day, only seconds from the log's own zero.</summary>
    public bool IsRelative => Question.Period is null && Source.Clock.Kind == ClockKind.Relative;

    public static ProfileResult Find(ProfileQuestion question, RunContext context)
    {
        var intake = new ProfileIntake(question);
        var progress = context.Progress($"Reading {question.Log.Name}");
        var source = LogReader.Stream(question.Log, question.Reading, intake.Take, progress, context.CancellationToken);
        return new(question, intake, source, context.CancellationToken);
    }

    /// <summary>The start of one of the log's intervals, counted from its first, on the log's clock.</summary>
    public long IntervalStart(int place) => intake.Origin + ((Profile.FirstInterval + place) * Question.Step);

    /// <summary>The nanoseconds at which a row starts: on the log's clock, or from the start of the day or week.</summary>
    public long Start(ProfileRow row) =>
        (Question.Period is null ? intake.Origin : 0) + ((long)Math.Round(row.Start / Question.Interval) * Question.Step);

    /// <summary>A row's start as <c>plan</c> reads it, such as "Tue 10:00".</summary>
    public string Time(ProfileRow row)
    {
        var clock = Question.Period switch
        {
            null => Source.Clock,
            Stamp.Day => new(ClockKind.Daily, null, LacksYear: false),
            _ => new(ClockKind.Weekly, null, LacksYear: false),
        };
        return clock.Show(Start(row));
    }

    /// <summary>A row with arrivals needs a service time, so one in which nobody was served takes that of the whole log.</summary>
    public double? ServiceTime(ProfileRow row) =>
        row.ServiceTime > 0 ? row.ServiceTime
        : row.Volume > 0 ? Profile.ServiceTime
        : null;
}
