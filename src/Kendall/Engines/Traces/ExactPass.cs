using System.Runtime.CompilerServices;
using Kendall.Laws;

namespace Kendall.Engines;

/// <summary>
/// The expected fate of each arrival under exponential service. Round robin has a line for each server, which meets every k-th arrival.
/// Under random routing all lines are alike, so one stands for all. Only one shared line without a timeout can change its count.
/// </summary>
internal sealed class ExactPass : IPausingPass
{
    /// <summary>The chance below which a state is dropped, unless a share of interest is very small.</summary>
    public const double UsualFloor = 1e-18;

    /// <summary>It declines a model with any other feature.</summary>
    public const Features Knows =
        Features.Capacity | Features.Patience | Features.Concurrency | Features.Slowdown | Features.RoundRobin | Features.RandomRouting;

    private readonly ArrivalTrace trace;
    private readonly QueueModel pool;
    private readonly LineRules rules;
    private readonly Findings findings;
    private readonly ExactLine[] lines;

    /// <summary>An empty queue at time 0, to <see cref="Continue"/> from.</summary>
    public ExactPass(TraceModel model, double floor)
        : this(model.Trace, model.Rules, servers: 1, default, floor, before: []) { }

    private ExactPass(ArrivalTrace trace, QueueModel pool, int servers, Watch watch, double floor, ExactLine[] before)
    {
        (this.trace, this.pool, Servers, rules) = (trace, pool, servers, new(trace, pool, servers, watch, floor));
        (findings, lines) = (new(rules), new ExactLine[Math.Min(rules.Turns, trace.Count)]);
        if (lines.Length > Limits.TraceLines)
        {
            throw RefusalException.TooLarge(
                Subject.Servers,
                $"The exact pass takes up to {Limits.TraceLines:N0} servers in a round robin, not {servers:N0}. Or try {Subject.Method} simulation."
            );
        }

        for (int line = 0; line < lines.Length; line++)
        {
            var earlier = before.ElementAtOrDefault(line);
            lines[line] = rules.Timeout is null
                ? new PlainLine(rules, findings, earlier)
                : new TimedLine(rules, findings, (TimedLine?)earlier);
        }
    }

    public int Servers { get; }

    public int ServersInUse => Followed.ServersInUse(Present.SeldomAbove(Timeline.Seldom), Servers, pool);

    public double Waited => findings.Waited;

    public Findings Findings => findings;

    public QueueModel Pool => pool;

    public double[] Times => rules.Times;

    public DeathRates Rates => rules.Rates;

    public double Floor => rules.Floor;

    /// <summary>The customers in the first line, once the pass is paused.</summary>
    public Spread Present => lines[0].Band.ToSpread();

    /// <summary>What the next arrival finds if it is let in, once the pass is paused at its moment.</summary>
    public Spread Ahead => Present.Below(rules.Capacity);

    public Tally SoFar
    {
        get
        {
            // Timeouts that are still to come will shorten the waits, and lessen the work.
            var tally = findings.Tally;
            return rules.Timeout is double timeout ? tally with { Waiting = tally.Abandoned * timeout, Work = 0 } : tally;
        }
    }

    /// <summary>
    /// The floor that would leave ten digits in every share of this pass from the trace's start. What is dropped at one arrival is
    /// missed for about as many arrivals as there are states.
    /// </summary>
    public double FloorNeeded
    {
        get
        {
            double taken = findings.Taken,
                most = Math.Ceiling(taken / rules.Turns),
                waiting = rules.Capacity > rules.Places && rules.Places < most ? Waited : taken,
                blocked = rules.Capacity < most ? findings.Blocked : taken,
                timedOut = rules.Timeout is not null && rules.Places < most ? findings.Timeouts.Abandoned : taken;
            return Math.Max(1e-10 * Math.Min(waiting, Math.Min(blocked, timedOut)) / taken / (findings.Highest + 100), Limits.Negligible);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(int first, int end)
    {
        for (int index = first, line = first % lines.Length; index < end; index++, line = line + 1 < lines.Length ? line + 1 : 0)
        {
            lines[line].Arrive(index);
        }

        findings.Taken += end - first;
        for (int index = Math.Max(first, end - lines.Length); index < end; index++)
        {
            lines[index % lines.Length].Settle();
        }
    }

    public void Pause(double moment)
    {
        foreach (var line in lines)
        {
            line.Pause(moment);
        }
    }

    /// <summary>The most that a line's chances differ from those of another pass, in sum. Both must be paused at one moment.</summary>
    public double DistanceTo(ExactPass other) =>
        lines.Zip(other.lines, (own, its) => own.Band.ToSpread().DistanceTo(its.Band.ToSpread())).Max();

    /// <summary>With a timeout, the pass must have been through the whole trace, and cannot go on.</summary>
    public PassResult Finish(Func<CancellationToken, PassResult> inFull, CancellationToken cancellationToken)
    {
        if (rules.Timeout is not null)
        {
            Pause(double.PositiveInfinity);
            return Probing(findings.Tally, new(trace, pool, servers: 1, default, Floor, before: []), Servers, rules);
        }

        return findings.IsComplete ? Knowing(findings, rules) : Deferring(findings.Tally, rules.Watch, inFull);
    }

    public IPausingPass Continue(int servers, Watch watch) => new ExactPass(trace, pool, servers, watch, Floor, lines);

    /// <summary>Continues with the same count and levels.</summary>
    public ExactPass Fresh() => new(trace, pool, Servers, rules.Watch, Floor, lines);

    /// <summary>Refuses to go state by state through a queue that a pass has found too long for that.</summary>
    public static void CheckInFull(Tally tally, Culprit culprit, string purpose)
    {
        if (tally.SkippedQueue > Limits.TraceQueueInFull)
        {
            throw RefusalException.TooLarge(
                culprit,
                $"With these servers the queue reaches {tally.SkippedQueue:N0} customers, and the limit for {purpose} is {Limits.TraceQueueInFull:N0}. Give more servers."
            );
        }
    }

    // With a slowdown, a service time depends on who comes later, so there is no law of the response.
    private static PassResult Knowing(Findings findings, LineRules rules)
    {
        var waits = findings.Waits();
        var laws = new DelayLaws(waits, rules.Rates.Slowdown == 0 ? waits.Then(rules.Rates.Service) : null);
        return new(findings.Tally, rules.Watch, laws) { StandardDeviation = waits.StandardDeviation };
    }

    private static PassResult Deferring(Tally tally, Watch watch, Func<CancellationToken, PassResult> inFull) => new(tally, watch, token =>
        {
            CheckInFull(tally, new(Subject.Percentile, "share"), "percentiles");
            return inFull(token).Laws(token);
        });

    private static PassResult Probing(Tally tally, ExactPass empty, int servers, LineRules rules)
    {
        int count = empty.trace.Count;
        Tally Probe(Watch watch, CancellationToken token) => empty.Continue(servers, watch).Through(count, token).Tally;

        double served = tally.Served / count,
            prompt = 1 - (tally.Waited / count),
            wait = Math.Max(tally.ServedWaiting / Math.Max(tally.Served - (prompt * count), double.Epsilon), 1e-6 * rules.Timeout!.Value);
        var waits = new ProbedDelays(
            (time, token) => Probe(new(time), token).InTime / count,
            prompt,
            served,
            Math.Min(wait, rules.Timeout.Value)
        );
        var responses = new ProbedDelays(
            (time, token) => Probe(new(0, time), token).FinishedInTime / count,
            prompt: 0,
            served,
            (tally.ServedWaiting + tally.Work) / tally.Served
        );
        return new(tally, rules.Watch, new DelayLaws(waits, rules.Rates.Slowdown == 0 ? responses : null));
    }

    /// <summary>A sentence on why it cannot answer a question; null if it can.</summary>
    public static string? Declines(QueueModel rules, Watch watch, Course course)
    {
        var features = rules.Features;
        bool hasTimeout = features.HasAny(Features.GeneralPatience),
            hasResponses = watch.ResponseWithin is not null,
            changes = course == Course.Changing;
        (bool Holds, string Words)[] gaps =
        [
            (features.HasAny(Features.Classes), "classes of customers"),
            (!Knows.Covers(features), ModelFeatures.Describe(features & ~Knows).Words),
            (hasTimeout && rules.PatienceLaw!.Shape is not DeterministicShape, "this law of patience"),
            (hasTimeout && features.HasAny(Features.Capacity), "a timeout together with a limited waiting room"),
            (hasTimeout && features.HasAny(Features.RandomRouting), "a timeout together with random routing"),
            (hasTimeout && course != Course.Whole, "a timeout in windows or under a roster"),
            (hasResponses && features.HasAny(Features.Slowdown), "response times with a slowdown"),
            (hasResponses && changes, "response times while the count changes"),
            (features.HasAny(Features.OwnLines) && changes, "a line for each server while the count changes"),
        ];
        return Array.Find(gaps, gap => gap.Holds).Words is string words
            ? $"With random service times, there is no exact method for a log with {words}."
            : null;
    }
}
