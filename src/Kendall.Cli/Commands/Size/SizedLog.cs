using System.Globalization;
using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Size;

/// <summary>A log as <c>size</c> uses it, at the speed that was given or found. Moments are told on the log's own clock.</summary>
internal sealed class SizedLog
{
    // A --from that lies further before the log than so many windows sets only where their edges fall.
    private const int MostLeadingWindows = 1000,
        MostDays = 100_000;
    private const double Day = 86_400;

    private readonly SizeQuestion question;

    private SizedLog(SizeQuestion question, ArrivalLog arrivals, LogRoster? given, double speed, Autoscaler? scaler)
    {
        (this.question, Arrivals, Given, Speed) = (question, arrivals, given, speed);
        (double? length, int concurrency) = (question.WindowLength, question.Pool.Concurrency);

        // Days and their round parts lie on the clock. An hour that comes twice is still two windows of an hour.
        var clock = length > 3600 && (length % Day == 0 || Day % length == 0) ? arrivals.Source.Wall : null;
        var logged =
            question.ModelOf(arrivals.Trace) with { Window = length, WindowLead = Lead, WindowClock = clock, DayStarts = Midnights };
        Model = logged.SpeedUp(speed) with { Autoscaler = scaler };
        Pool =
            Model.Trace.Classes.Count == 0
                ? question.Pool with
                {
                    Autoscaler = scaler,
                }
                : Model.ToQueueModel(question.Pool.Servers, question.Pool.Arrivals);
        Servers = question.Servers
            ?? (scaler is null ? null : AutoscaleOptions.StartFor(question.Scaler!, Rate * ServiceTime, concurrency));
        (Targets, Wanted) = (question.Targets, question.Wanted);
        if (given is not null)
        {
            static Demand AsRow(RosterEntry entry) => new(entry.Servers) { ServiceLevel = entry.ServiceLevel, Within = entry.Within };
            Demand[] rows = [.. given.Changes.Select(AsRow)];
            TargetOptions.CheckBlanks(question.Arguments, rows, row => $"the roster's row for {Moment(given.Changes[row].Start)}");
            Wanted = Wanted with { Within = Wanted.Within ?? rows.Max(row => row.Within) };
            double? level = Targets?.ServiceLevel ?? rows.Max(row => row.ServiceLevel);
            Targets = Targets is null ? null : Targets with { ServiceLevel = level, Within = Wanted.Within ?? 0 };
        }

        Summary = Model.Trace.Describe();
        Words = Words.For(question.Arguments).ForRatesLike(Rate);

        // An autoscaler's start cannot be held against the log.
        var rostered =
            scaler is not null ? null
            : question.Count is double count ? [new(0, count)]
            : given?.Changes;

        // Where the log was served by another count, a given one is only supposed, and nothing can be said of its share at work.
        IsSupposed =
            question is { Count: double all, Servers: not null }
            && (question.Reading.ServedBy is int places ? places != all * concurrency : arrivals.Service.RulesOut(all * concurrency));
        AtWork = rostered is null || IsSupposed ? null : arrivals.Service.AtWork(rostered, concurrency);
        Share = RosterOptions.IsObserved(question.Arguments) && !question.ObservesServers
            ? AtWork ?? throw NobodyWaited(SizeQuestion.AtWork)
            : question.GivenAtWork;
        var judged = question.ObservesServers
            ? arrivals.Service.ObservedRoster(arrivals.Source.Wall, concurrency) ?? throw NobodyWaited(SizeQuestion.ObservedServers)
            : rostered;
        Serving = judged?.Select(entry => entry.Times(Share ?? 1)).ToArray();

        // It is cut on the log's own clock, where the edges of the windows are round numbers.
        var changes =
            question.Servers is not null || Serving is null ? null
            : length is null ? Serving
            : logged.CutAtWindows(Serving, length.Value);
        changes = changes is not null && Targets?.Over == TargetScope.Day ? logged.CutAtDays(changes) : changes;
        Roster = changes?.Select(change => change with { Start = change.Start / speed }).ToArray();
    }

    /// <summary>The log as it was read, at its own speed.</summary>
    public ArrivalLog Arrivals { get; }

    /// <summary>The one count throughout, or that which an autoscaler starts from; null if it is sought, or there is a roster.</summary>
    public int? Servers { get; }

    /// <summary>Those of the question, with a level and a time where only the roster's rows have any.</summary>
    public Targets? Targets { get; }

    /// <summary>The same for the figures that are wanted.</summary>
    public Wanted Wanted { get; }

    /// <summary>The targets, or without any, just the times that the levels count up to.</summary>
    public Targets Levels => Targets ?? question.Levels with { Within = Wanted.Within ?? 0 };

    /// <summary>The roster as it was read, if one is given.</summary>
    public LogRoster? Given { get; }

    /// <summary>Where the roster came from, for a sentence; null if there is none.</summary>
    public string? RosterSource =>
        Roster is null ? null
        : question.ObservesServers ? "the log's own count"
        : Given?.Source ?? $"{Words.Servers(question.Count ?? 0)} throughout";

    /// <summary>Whether the given count is not the one that served the log.</summary>
    public bool IsSupposed { get; }

    /// <summary>The share of the given servers that the log shows at work.</summary>
    public double? AtWork { get; }

    /// <summary>The share that they were multiplied by.</summary>
    public double? Share { get; }

    /// <summary>The servers that are then left, on the log's own clock; null if they are sought.</summary>
    public RosterEntry[]? Serving { get; }

    /// <summary>The replay if durations are logged, and otherwise the trace with its law of service.</summary>
    public TraceModel Model { get; }

    /// <summary>The roster on the model's clock; null if none is given.</summary>
    public RosterEntry[]? Roster { get; }

    /// <summary>How many times as fast as it was logged.</summary>
    public double Speed { get; }

    public TraceSummary Summary { get; }

    /// <summary>From the stamps as they were logged, so that it does not depend on the seed.</summary>
    public double Rate => Model.Trace.StampedRate;

    public double ServiceTime => Pool.Classes.Count > 0 ? Pool.Service.Mean : Model.Service?.Mean ?? Model.Trace.MeanDuration ?? double.NaN;

    public Words Words { get; }

    /// <summary>That of the question, with the classes that the log has.</summary>
    public QueueModel Pool { get; }

    public ModelWords Parts => new(Pool, question.Arguments, Words);

    /// <summary>The first stamp; null if the stamps have no date.</summary>
    public DateTime? Start => Shown(0);

    private double[] Midnights
    {
        get
        {
            var (wall, last) = (Arrivals.Source.Wall, Arrivals.Times[^1]);
            var starts = Enumerable.Range(1, MostDays).Select(day => wall.TimeOf((Math.Floor(wall.Ahead(0) / Day) + day) * Day));
            return [.. starts.TakeWhile(start => start <= last)];
        }
    }

    /// <summary>The seconds from the start of the first window to the first arrival.</summary>
    private double Lead
    {
        get
        {
            if (question.WindowLength is not double length)
            {
                return 0;
            }

            double inWindow = Arrivals.Lead - (length * Math.Floor(Arrivals.Lead / length));
            return Arrivals.Lead >= 0 && Arrivals.Lead <= MostLeadingWindows * length ? Arrivals.Lead : Math.Max(inWindow, 0);
        }
    }

    public static SizedLog Read(SizeQuestion question, RunContext context)
    {
        var (arguments, token) = (question.Arguments, context.CancellationToken);
        var ties = new Ties(question.SpreadsTies, question.GivenTick, question.Pool.Seed);
        var progress = context.Progress($"Reading {question.Log.Name}");
        var (log, roster, _) = RosterOptions.Read(arguments, question.Log, question.Reading, ties, progress, token);
        if (question.IsReplay && log.Durations is null)
        {
            var cautions = log.Notices.Where(notice => notice.Code == "source-caution").Select(notice => notice.Words);
            throw ModelOptions.ServiceTime.Refuse(
                $"Give one{", such as 200ms":terminal}, or {LogOptions.DurationColumn}. {Phrase.Join(" ", cautions)}"
            );
        }

        if (
            question.Targets?.Goals.FirstOrDefault(goal => goal.Class is string name && log.Trace.CountOf(name) == 0) is
            { Class: var empty }
        )
        {
            var why = log.Notices.First(notice =>
                notice.Code == "empty-class" && notice.Text.Contains(Excerpt.Quote(empty), StringComparison.Ordinal)
            );
            throw ClassOptions.Class.Refuse($"{why.Words} So its target could not fail. Mend the class, or leave the target out.");
        }

        return new(question, log, roster, question.GivenSpeed, question.Scaler);
    }

    /// <summary>The same log at another speed.</summary>
    public SizedLog At(double speed) => new(question, Arrivals, Given, speed, Model.Autoscaler);

    public SizedLog Under(Autoscaler? scaler) => new(question, Arrivals, Given, Speed, scaler);

    /// <summary>A server time of the model, in hours of the log's own clock.</summary>
    public double Hours(double serverTime) => serverTime * Speed / TimeSpan.SecondsPerHour;

    /// <summary>What some of the arrivals really got, as far as the log shows it.</summary>
    public ObservedService Observed(Range arrivals, double? within = null) =>
        Arrivals.Service.Observed(arrivals, within ?? Wanted.Within, Model.IgnoreAbandonsUnder);

    /// <summary>The date at a time of the model, or else the number of its day.</summary>
    public string DayAt(double time) =>
        Shown(Logged(time))?.ToString("ddd yyyy-MM-dd", CultureInfo.InvariantCulture)
        ?? FormattableString.Invariant($"day {1 + Model.DayStarts.Count(start => start <= time)}");

    /// <summary>The fields that start a window or a step of the timeline, from times of the model.</summary>
    public Fields Period(TraceBin bin) =>
        new()
        {
            ["time"] = Arrivals.Source.ToIso(Logged(bin.Start)),
            ["start"] = Logged(bin.Start),
            ["end"] = Logged(bin.End),
            ["arrivalCount"] = bin.ArrivalCount,
        };

    /// <summary>A time of the model in seconds of the log.</summary>
    public double Logged(double time) => Math.Round(time * Speed, 9);

    /// <summary>A moment, given in seconds of the log, for a person to read.</summary>
    public string Moment(double seconds)
    {
        bool isFine = Arrivals.Times[^1] < 60 || question.WindowLength < 1;
        decimal since = Math.Round((decimal)Math.Abs(seconds), isFine ? 3 : 0);
        return Shown(seconds)?.ToString(isFine ? "yyyy-MM-dd HH:mm:ss.fff" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)
            ?? FormattableString.Invariant(
                $"{(seconds < 0 ? '-' : '+')}{Math.Floor(since / 3600):0}:{Math.Floor(since / 60) % 60:00}:{since % 60:00.###}"
            );
    }

    /// <summary>What the log's own clock shows, so many of its seconds after the first arrival; null if the stamps have no date.</summary>
    public DateTime? Shown(double seconds) => Arrivals.Source.ToDateTime(seconds);

    private static InputException NobodyWaited(OptionSpec option) =>
        option.Refuse($"The log shows nobody waiting while others were served, so it does not show how many were at work.");
}
