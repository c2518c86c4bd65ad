using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>A pass through one period of a trace.</summary>
internal sealed class LogPassage : IPassage, IExactPeriod
{
    // Only the last arrivals can meet a later count. So that they can be gone through again, an exact pass is copied when so many are
    // left, and each time that so many times as many are.
    private const int LastMark = 128,
        MarkFactor = 8;

    private readonly LogTimeline log;
    private readonly int period;
    private readonly Detail detail;
    private readonly Stretch stretch;
    private readonly IPausingPass before,
        pass;
    private readonly List<(int Next, IPausingPass Pass)> marks;
    private readonly double busyTime;
    private Spread? found;

    public LogPassage(
        LogTimeline log,
        int period,
        IPausingPass before,
        int servers,
        Detail detail,
        Watch watch,
        CancellationToken cancellationToken
    )
    {
        (this.log, this.period, this.before, this.detail, stretch) = (log, period, before, detail, log.Stretches[period]);
        (pass, marks) = (before.Continue(servers, watch), [(stretch.First, before)]);
        long left = LastMark;
        while (left * MarkFactor < stretch.Count)
        {
            left *= MarkFactor;
        }

        for (; log is { IsExact: true, IsLevel: false } && left >= LastMark && left < stretch.Count; left /= MarkFactor)
        {
            int next = End - (int)left;
            pass.Over(marks[^1].Next, next, cancellationToken).Pause(log.Times[next - 1]);
            marks.Add((next, pass.Continue(servers, watch)));
        }

        pass.Over(marks[^1].Next, End, cancellationToken).Pause(stretch.Count > 0 ? Math.Min(stretch.End, log.TraceEnd) : stretch.End);
        if (log.IsExact && stretch is { GoesByClock: true } and ({ Count: > 0 } or { IsPart: true }) && servers > 0)
        {
            // What was left to do, and what has come, less what is left now.
            var rates = Exact.Rates;
            busyTime = WorkLeft(((ExactPass)before).Present, rates) + Exact.Findings.Work - WorkLeft(Exact.Present, rates);
        }

        pass.Pause(stretch.End);
    }

    // A copy, so that the next period does not hold on to this one's sums.
    public IQueueState After => field ??= new LogTimeline.Paused(log, log.IsExact ? pass.Continue(pass.Servers, log.Watch) : pass);

    public double Length => log.Periods[period].Length;

    public DeathRates Rates => log.Rates(period, pass.Servers);

    public double Floor => Exact.Floor;

    public Spread Found => found ??= Exact.Findings.Admitted.Times(1.0 / stretch.Count);

    public int Highest => Math.Max(Exact.Findings.Highest, Exact.Present.High);

    /// <summary>
    /// What this period adds to the time for which places are taken, in an exact pass: through its arrivals, and through a count under
    /// which those whom it takes over are served faster or slower. Over a run these add up to the true total, even with a slowdown.
    /// </summary>
    public double AddedWork
    {
        get
        {
            var earlier = (ExactPass)before;
            return WorkLeft(earlier.Present, Exact.Rates)
                - WorkLeft(earlier.Present, earlier.Rates)
                + (pass.Servers > 0 ? Exact.Findings.Work : 0);
        }
    }

    private int End => stretch.First + stretch.Count;

    private ExactPass Exact => (ExactPass)pass;

    public QueueMeasures? Follow(Outlook later, CancellationToken cancellationToken) =>
        stretch.Count > 0 ? ResultUnder(later, cancellationToken).Measures(stretch, (double)pass.Servers * log.Rules.Concurrency) : null;

    /// <summary>What becomes of the arrivals, and how busy the servers are.</summary>
    public PassResult ResultUnder(Outlook later, CancellationToken cancellationToken)
    {
        var inFull = InFull(log, period, before, pass.Servers, detail, later);
        if (pass is EventPass runs)
        {
            return runs.Follow(later.Spells, next => log.Stretches[next].End, inFull, cancellationToken);
        }

        if (stretch.Count == 0)
        {
            return new(new() { BusyTime = busyTime }, log.WatchIn(period), _ => throw new InvalidOperationException("Nobody came."));
        }

        if (log.IsLevel)
        {
            return pass.Finish(inFull, cancellationToken);
        }

        var waits = new FollowedWaits(this, later);
        if (!waits.CrossAChange(detail == Detail.Shares ? log.WatchIn(period).Within : double.PositiveInfinity) && pass.Servers > 0)
        {
            return pass.Finish(inFull, cancellationToken).AsPeriod(busyTime);
        }

        var tally = pass.SoFar;
        if (!Exact.Findings.IsComplete)
        {
            ExactPass.CheckInFull(tally, Subject.Servers, "following it across a change in the count");
            return inFull(cancellationToken);
        }

        tally = tally.Plus(detail == Detail.Shares ? default : waits.Change(detail, cancellationToken).Times(stretch.Count));
        (tally.Abandoned, tally.InTime) = (
            tally.Waiting * Rates.Abandonment,
            stretch.Count * waits.Within(log.WatchIn(period).Within, cancellationToken)
        );
        tally = Exact.Findings.Ignoring(tally, time => stretch.Count * waits.GivenUp(time, cancellationToken));
        return new(Exact.Findings.WithWork(tally) with { BusyTime = busyTime }, log.WatchIn(period), new DelayLaws(waits));
    }

    public DeathRates RatesIn(Spell spell) => log.Rates(spell.Period, spell.Servers);

    public IEnumerable<Arriving> Arrivals(Latest latest, CancellationToken cancellationToken)
    {
        int first = stretch.First + Spans.CountBelow(log.Times.AsSpan(stretch.First..End), stretch.End - latest.Cuts[0]);
        var mark = marks.FindLast(each => each.Next <= first);
        var again = (ExactPass)mark.Pass.Continue(pass.Servers, log.Watch.InFull).Over(mark.Next, first, cancellationToken);
        for (int index = first; index < End; index++)
        {
            again.Pause(log.Times[index]);
            yield return new(stretch.End - log.Times[index], again.Ahead.Between(Rates.Places, latest.Below).Times(1.0 / stretch.Count));
            again.Take(index, index + 1);
        }
    }

    // Static, so that an outcome holds on to neither this passage nor a token.
    private static Func<CancellationToken, PassResult> InFull(
        LogTimeline log,
        int period,
        IPausingPass before,
        int servers,
        Detail detail,
        Outlook later
    ) => token => new LogPassage(log, period, before, servers, detail, log.WatchIn(period).InFull, token).ResultUnder(later, token);

    /// <summary>The time for which places will still be taken, if nobody comes and the rates stay.</summary>
    private static double WorkLeft(Spread present, DeathRates rates)
    {
        double toEmpty = 0,
            sum = 0;
        for (int state = 1; state <= present.High && rates.Places > 0; state++)
        {
            toEmpty += Math.Min(state, rates.Places) / rates[state];
            sum += state >= present.Low ? toEmpty * present.Chances[state - present.Low] : 0;
        }

        return sum;
    }
}
