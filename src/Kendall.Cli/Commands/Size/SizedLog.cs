using System.Globalization;
using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Files.Meaning.Logs;
using Kendall.Files.Meaning.Rosters;

namespace Kendall.Cli.Commands.Size;

/// <summary>A log as <c>size</c> uses it, with its ties spread and its speed changed. Moments are told on the log's own clock.</summary>
internal sealed class SizedLog
{
    private const double NotableSilence = 0.5;

    // A --from that lies further before the log than so many windows sets only where their edges fall.
    private const int MostLeadingWindows = 1000;

    private readonly SizeQuestion question;
    private readonly Source source;
    private readonly ArrivalLog log;

    private SizedLog(SizeQuestion question, Source source, double speed)
    {
        (this.question, this.source, log, Speed) = (question, source, source.Log, speed);
        Model = question.ModelOf(source.Trace.SpeedUp(speed)) with { WindowLead = Lead / speed };
        Summary = Model.Trace.Describe();
        Words = Words.For(question.Arguments).ForRatesLike(Rate);
        Roster = source.Roster is null
            ? null
            : [.. InWindows(source.Roster.Changes).Select(change => new RosterEntry(change.Start / speed, change.Servers))];
    }

    /// <summary>The replay if durations are logged, and otherwise the trace with its law of service.</summary>
    public TraceModel Model { get; }

    /// <summary>The roster on the model's clock; null if none is given.</summary>
    public RosterEntry[]? Roster { get; }

    public string? RosterSource => source.Roster?.Words;

    /// <summary>How many times as fast as it was logged.</summary>
    public double Speed { get; }

    public TraceSummary Summary { get; }

    /// <summary>From the stamps as they were logged, so that it does not depend on the seed.</summary>
    public double Rate => Model.Trace.StampedRate;

    public Words Words { get; }

    public ModelWords Parts => new(question.Pool, question.Arguments, Words);

    /// <summary>The first stamp; null if the stamps have no date.</summary>
    public DateTime? Start => log.Start;

    public IReadOnlyList<string> Guesses => [.. log.Guesses, .. source.Roster?.Guesses ?? []];

    /// <summary>The JSON's <c>log</c>.</summary>
    public Fields Echo =>
        new()
        {
            ["file"] = question.Log.Name,
            ["timeColumn"] = log.Column,
            ["timeFormat"] = log.Format,
            ["start"] = Stamp(0),
            ["span"] = source.Span,
            ["resolution"] = source.Tick,
            ["tiedShare"] = source.TiedShare,
            ["scv"] = Summary.Scv,
            ["gapCorrelation"] = Summary.GapCorrelation,
            ["silenceCount"] = Summary.SilenceCount,
            ["silentShare"] = Summary.SilentShare,
            ["longestGap"] = Logged(Summary.LongestGap),
            ["longestGapStart"] = Logged(Summary.LongestGapStart),
        };

    /// <summary>The seconds from the start of the first window to the first arrival.</summary>
    private double Lead
    {
        get
        {
            if (question.WindowLength is not double length)
            {
                return 0;
            }

            double inWindow = source.Lead - (length * Math.Floor(source.Lead / length));
            return source.Lead >= 0 && source.Lead <= MostLeadingWindows * length ? source.Lead : Math.Max(inWindow, 0);
        }
    }

    public static SizedLog Read(SizeQuestion question, RunContext context)
    {
        var log = LogReader.Read(
            question.Log,
            question.Reading,
            context.Progress($"Reading {question.Log.Name}"),
            context.CancellationToken
        );
        var trace = new ArrivalTrace(log.Times, log.Durations);
        double tick = question.GivenTick ?? (question.SpreadsTies ? trace.FindTick(log.Resolution) : log.Resolution);
        Source source = new(log, question.SpreadsTies ? trace.SpreadTies(tick, question.Pool.Seed) : trace, trace.Span, log.Lead)
        {
            Tick = tick,
            TickIsInferred = question.GivenTick is null && tick > log.Resolution,
            TiedShare = trace.Describe().TiedShare,
        };

        // It is the ends that were rounded, so they are spread first.
        if (question.Reading.StampedAtEnd)
        {
            source.Trace.Times.CopyTo(log.Times, 0);
            var arrivals = log.FromEnds();
            double lead = question.Reading.From is null ? 0 : log.Lead + Files.Values.Stamp.Seconds(arrivals.First - log.First);
            source = source with
            {
                Log = arrivals,
                Trace = new(arrivals.Times, arrivals.Durations),
                Span = arrivals.Times[^1],
                Lead = lead,
            };
        }

        if (question.Arguments.File(SizeQuestion.Roster) is { } file)
        {
            string? column = question.Arguments.Text(ForecastOptions.ServersColumn);
            source = source with { Roster = RosterReader.Read(file, source.Log, column, context.CancellationToken) };
        }

        return new(question, source, question.GivenSpeed);
    }

    /// <summary>The same log at another speed.</summary>
    public SizedLog At(double speed) => new(question, source, speed);

    /// <summary>What some of the arrivals really got, as far as the log shows it.</summary>
    public ObservedService Observed(Range arrivals) =>
        ObservedService.Of(
            log.Waits is null ? [] : log.Waits.AsSpan(arrivals),
            log.GaveUp is null ? [] : log.GaveUp.AsSpan(arrivals),
            question.Wanted.Within
        );

    /// <summary>The fields that start a window or a step of the timeline, from times of the model.</summary>
    public Fields Period(double start, double end, int arrivals) =>
        new()
        {
            ["time"] = Stamp(Logged(start)),
            ["start"] = Logged(start),
            ["end"] = Logged(end),
            ["arrivalCount"] = arrivals,
        };

    /// <summary>A time of the model in seconds of the log.</summary>
    public double Logged(double time) => Math.Round(time * Speed, 9);

    /// <summary>A moment, given in seconds of the log, for a person to read.</summary>
    public string Moment(double seconds)
    {
        bool isFine = source.Span < 60 || question.WindowLength < 1;
        decimal since = Math.Round((decimal)Math.Abs(seconds), isFine ? 3 : 0);
        return Format(seconds, isFine ? "yyyy-MM-dd HH:mm:ss.fff" : "yyyy-MM-dd HH:mm:ss")
            ?? FormattableString.Invariant(
                $"{(seconds < 0 ? '-' : '+')}{Math.Floor(since / 3600):0}:{Math.Floor(since / 60) % 60:00}:{since % 60:00.###}"
            );
    }

    public void Describe(TextPage page)
    {
        string speed = Speed == 1 ? "" : $" at {Words.Number(Speed, 7)} times the logged speed";
        string longest = $"the longest gap is {Words.Time(Logged(Summary.LongestGap), 3)}, from {Moment(Logged(Summary.LongestGapStart))}";
        string ties =
            source.TiedShare == 0 ? "no ties" : $"{Words.Percent(source.TiedShare)} tied, {(question.SpreadsTies ? "spread" : "kept")}";
        string silences =
            Summary.SilenceCount == 0 ? "none" : $"{Words.Count(Summary.SilenceCount)}, {Words.Percent(Summary.SilentShare)} of the span";
        string service = Model.ServiceRate is null ? $"from {log.DurationWords}" : Parts.ServiceLaw;
        page.Heading("The log");
        page.Facts([
            ("File", question.Log.Name),
            ("Stamps", $"column {log.Column}: {log.Format}"),
            ("Span", $"{Words.Time(source.Span)}{(Start is null ? "" : $" from {Moment(0)}")}"),
            ("Arrivals", $"{Words.Count(log.Times.Length)}, or {Words.Rate(Rate)}{speed}"),
            (
                "Gaps",
                $"scv {Words.Number(Summary.Scv, 3)} (Poisson has 1), correlation with the next {Words.Number(Math.Round(Summary.GapCorrelation, 3) + 0.0)}"
            ),
            ("Resolution", $"{Words.Usual.Time(source.Tick)}, with {ties}"),
            ("Silences", $"{silences}; {longest}"),
            ("Service", $"{Words.Time(Model.ServiceTime, 5)} on average{(question.Pool.FullStretch > 1 ? " when alone" : "")}, {service}"),
            (
                "Waiting room",
                Model.WaitingRoom is int room
                    ? $"{Words.Count(room, "place")}{(Model.Routing == Routing.Shared ? "" : " at each server")}"
                    : null
            ),
            .. Parts.Facts,
            ("Roster", RosterSource),
            ("Offered load", Words.Load(Rate * Model.ServiceTime)),
        ]);
    }

    /// <summary>What was assumed in reading the log, and what could make it misleading.</summary>
    public IEnumerable<string> Notes()
    {
        foreach (string note in log.Notes.Concat(source.Roster?.Notes ?? []))
        {
            yield return note;
        }

        if (source.TiedShare > 0 && question.SpreadsTies)
        {
            yield return $"{Words.Percent(source.TiedShare)} of the arrivals share a stamp with the one before, so arrivals were spread "
                + "at random inside their "
                + $"tick of {Words.Usual.Time(source.Tick)} (seed {Model.Seed}). "
                + (source.TickIsInferred ? "Nearly all stamps lie on that grid, so they were taken to be rounded to it. " : "")
                + (question.GivenTick is null ? $"If they were rounded to another, give {SizeQuestion.Tick}. " : "")
                + $"If ties are true groups, give {SizeQuestion.Ties} keep.";
        }

        if (Summary.SilenceCount > 0 && Summary.LongestGap > NotableSilence * Model.Trace.Span)
        {
            yield return $"One silence, from {Moment(Logged(Summary.LongestGapStart))}, is most of the log, and lowers its rate and the "
                + "utilization. "
                + "If it is a hole in the log or a stray stamp, leave it out with --from or --to.";
        }
    }

    /// <summary>What the log's own clock shows, so many of its seconds after the first arrival; null if the stamps have no date.</summary>
    public DateTime? Shown(double seconds) => log.Source.Clock.ToDateTime(log.Moment(seconds));

    private string? Stamp(double seconds) => log.Source.Clock.ToIso(log.Moment(seconds));

    private string? Format(double seconds, string pattern) => Shown(seconds)?.ToString(pattern, CultureInfo.InvariantCulture);

    /// <summary>The roster, cut at the edges of the windows too. A stretch without servers stays whole, since it may end a run.</summary>
    private IEnumerable<(double Start, int Servers)> InWindows(RosterEntry[] changes)
    {
        double length = question.WindowLength ?? double.PositiveInfinity,
            last = source.Trace.Times[^1];
        if (last / length > Limits.TraceWindows)
        {
            throw SizeQuestion.Window.Refuse(
                $"That makes more than {Words.Count(Limits.TraceWindows)} windows, which is the limit. Give a longer one."
            );
        }

        foreach (var (index, (start, servers)) in changes.Index())
        {
            yield return (start, servers);
            double end = Math.Min(index + 1 < changes.Length ? changes[index + 1].Start : last, last);
            for (
                double edge = Math.Floor((start + Lead) / length) + 1;
                servers > 0 && Math.Round((edge * length) - Lead, 9) is var cut && cut < end;
                edge++
            )
            {
                if (cut > start)
                {
                    yield return (cut, servers);
                }
            }
        }
    }

    /// <summary>What was read, at the speed at which it was logged.</summary>
    /// <param name="Log">The rows.</param>
    /// <param name="Trace">Their arrivals, with ties spread.</param>
    /// <param name="Span">From the first stamp to the last.</param>
    /// <param name="Lead">From --from to the first arrival. Arrivals that were moved back from their ends may make it negative.</param>
    private sealed record Source(ArrivalLog Log, ArrivalTrace Trace, double Span, double Lead)
    {
        public double Tick { get; init; }

        public bool TickIsInferred { get; init; }

        public double TiedShare { get; init; }

        public LogRoster? Roster { get; init; }
    }
}
