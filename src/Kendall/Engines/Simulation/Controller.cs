namespace Kendall.Engines;

/// <summary>An <see cref="Autoscaler"/> at work in one run.</summary>
internal sealed class Controller(Autoscaler settings, QueueModel rules)
{
    private const double Tolerance = 0.1,
        Rounding = 1e-9;

    // Its metric integrated over time, at each of the decisions that an average spans.
    private Queue<double> totals = new([0.0]);

    // The wishes that may yet be the highest: each is later and lower than the one before.
    private List<(double At, int Count)> wishes = [];

    // The servers that do not serve yet, by when they will.
    private List<(double At, int Count)> starting = [];

    private double origin,
        banked,
        paidUntil;
    private long decisions;
    private bool hasStopped;

    /// <summary>The servers that cost.</summary>
    public int Paid { get; private set; }

    /// <summary>Those of them that serve.</summary>
    public int Ready { get; private set; }

    /// <summary>When it next decides, or a server is ready.</summary>
    public double Next { get; private set; } = double.PositiveInfinity;

    private double NextDecision => hasStopped ? double.PositiveInfinity : origin + ((decisions + 1) * settings.Every);

    /// <summary>The servers that are ready as a period begins. Only the first period of a run takes the given count.</summary>
    public int Begin(int servers, double moment)
    {
        if (wishes.Count == 0)
        {
            (Paid, Ready, origin, paidUntil) = (servers, servers, moment, moment);
            wishes.Add((moment, servers));
            Next = NextDecision;
        }

        return Ready;
    }

    /// <summary>Enters the cost up to a moment.</summary>
    public void Pay(RunTally tally, double moment)
    {
        var own = tally.Reacting;
        own.ServerTime += hasStopped ? 0 : Paid * (moment - paidUntil);
        (own.PeakServers, paidUntil) = (Math.Max(own.PeakServers, Paid), moment);
    }

    /// <summary>Takes over the figures of a period that has ended.</summary>
    public void End(RunTally tally, double moment)
    {
        Pay(tally, moment);
        banked += Metric(tally.QueueArea, tally.BusyArea);
        tally.PlaceTime = tally.Reacting.ServerTime * rules.Concurrency;
    }

    /// <summary>After the last arrival it neither decides nor costs. Servers that it has ordered still come.</summary>
    public void Stop()
    {
        hasStopped = true;
        Next = starting is [var first, ..] ? first.At : double.PositiveInfinity;
    }

    /// <summary>Does what is due at <see cref="Next"/>, in a queue that has settled then.</summary>
    public void Act(RunTally tally, long waiting, long busy)
    {
        double moment = Next;
        Pay(tally, moment);
        if (moment == NextDecision)
        {
            Decide(moment, banked + Metric(tally.QueueArea + (waiting * moment), tally.BusyArea + (busy * moment)));
            Pay(tally, moment);
        }

        for (; starting.Count > 0 && starting[0].At <= moment; starting.RemoveAt(0))
        {
            Ready += starting[0].Count;
        }

        Next = Math.Min(NextDecision, starting is [var first, ..] ? first.At : double.PositiveInfinity);
    }

    public Controller Copy()
    {
        var copy = (Controller)MemberwiseClone();
        (copy.totals, copy.wishes, copy.starting) = (new(totals), [.. wishes], [.. starting]);
        return copy;
    }

    private double Metric(double waiting, double busy) => settings.CountsOnlyBusy ? busy : waiting + busy;

    private void Decide(double moment, double total)
    {
        decisions++;
        _ = totals.Count > settings.Memory ? totals.Dequeue() : 0;
        double need = (total - totals.Peek()) / (settings.Every * totals.Count) / (settings.Share * rules.Concurrency),
            aim = Math.Abs((need / Paid) - 1) <= Tolerance + Rounding ? Paid : Math.Ceiling(need - Rounding);
        totals.Enqueue(total);
        int wish = (int)Math.Max(Math.Min(aim, Math.Min(settings.MaxServers ?? int.MaxValue, rules.MostServers)), settings.MinServers);
        while (wishes.Count > 0 && wishes[^1].Count <= wish)
        {
            wishes.RemoveAt(wishes.Count - 1);
        }

        wishes.Add((moment, wish));
        while (wishes.Count > 1 && wishes[0].At <= moment - settings.ScaleDownAfter + (Rounding * settings.Every))
        {
            wishes.RemoveAt(0);
        }

        if (wish > Paid)
        {
            starting.Add((moment + settings.StartUp, wish - Paid));
            Paid = wish;
        }

        // The newest go first, and so those that have not begun to serve.
        int spare = Math.Max(Paid - wishes[0].Count, 0);
        for (Paid -= spare; spare > 0 && starting is [.., var (at, count)];)
        {
            starting.RemoveAt(starting.Count - 1);
            starting.AddRange(count > spare ? [(at, count - spare)] : []);
            spare = Math.Max(spare - count, 0);
        }

        Ready -= spare;
    }
}
