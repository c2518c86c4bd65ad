using System.Runtime.CompilerServices;

namespace Kendall.Engines;

/// <summary>
/// The totals of one period of a simulation. A customer counts in the period of its arrival, however late it leaves, and its wait is
/// the one before its first start.
/// </summary>
internal sealed class RunTally
{
    /// <summary>The wait that <see cref="InTime"/> counts up to.</summary>
    public double Within { get; set; }

    /// <summary>The wait plus service that <see cref="FinishedInTime"/> counts up to.</summary>
    public double ResponseWithin { get; init; }

    /// <summary>Takes the waits of those who are served, if they are wanted.</summary>
    public IDelayRecord? Waits { get; set; }

    /// <summary>Takes the response times of those who finish, if they are wanted.</summary>
    public IDelayRecord? Responses { get; set; }

    /// <summary>
    /// For each number of customers in a line, how long it lasted and how many batches found it, if the queue counts states.
    /// </summary>
    public PagedArray<(double Time, long Found)>? States { get; set; }

    /// <summary>The same totals for each class, by its rank; null if they are not wanted.</summary>
    public RunTally[]? Classes { get; set; }

    /// <summary>Null unless its customers or its servers have reacted.</summary>
    public ReactionTally? Reactions { get; private set; }

    /// <summary>The same, to be written to.</summary>
    public ReactionTally Reacting => Reactions ??= new();

    /// <summary>Totals whose true means are 0, for a <see cref="ControlVariate"/> each.</summary>
    public double[] Luck { get; set; } = [];

    /// <summary>The batches that are counted in <see cref="States"/>.</summary>
    public long Batches { get; set; }

    /// <summary>The index of its first customer.</summary>
    public long First { get; set; }

    /// <summary>The tries, as are all the counts that follow.</summary>
    public long Arrived { get; set; }

    /// <summary>The first tries.</summary>
    public long Customers => Arrived - (Reactions?.Retried ?? 0);

    public long Blocked { get; set; }

    public long Admitted => Arrived - Blocked;

    /// <summary>Those who started as they came.</summary>
    public long Prompt { get; set; }

    public long Waited => Admitted - Prompt;

    public long Abandoned { get; set; }

    /// <summary>Those of them whom the service level leaves out.</summary>
    public long Ignored { get; set; }

    /// <summary>Those who have started.</summary>
    public long Served { get; set; }

    public long InTime { get; set; }

    public long Finished { get; set; }

    public long FinishedInTime { get; set; }

    /// <summary>Those who started and never finished: they were dropped at their deadline, or lost their server and gave up.</summary>
    public long Dropped { get; set; }

    /// <summary>Those who still wait for their first start.</summary>
    public long Undecided => Admitted - Abandoned - Served;

    /// <summary>Whether all who came have left.</summary>
    public bool IsFinished => Admitted == Abandoned + Finished + Dropped && !(Reactions?.Pending > 0);

    /// <summary>The waits of all who were let in.</summary>
    public double Waiting { get; set; }

    /// <summary>The waits of those who were served.</summary>
    public double ServedWaiting { get; set; }

    public double ServedSquares { get; set; }

    /// <summary>The service times of those who were served, at full speed.</summary>
    public double Work { get; set; }

    /// <summary>The times from arriving to leaving, of all who were let in.</summary>
    public double TimeInSystem { get; set; }

    /// <summary>The period's length. This and the totals that follow go by the clock, and are right once the period has ended.</summary>
    public double Duration { get; set; }

    /// <summary>The number waiting, integrated over time.</summary>
    public double QueueArea { get; set; }

    /// <summary>The number in service, integrated over time.</summary>
    public double BusyArea { get; set; }

    /// <summary>The places in service, integrated over time.</summary>
    public double PlaceTime { get; set; }

    public long QueueAtEnd { get; set; }

    /// <summary>An empty tally that keeps what is watched for.</summary>
    public static RunTally For(Watch watch, bool followsService = true) =>
        new()
        {
            Within = watch.Within,
            ResponseWithin = watch.ResponseWithin ?? 0,
            Waits = watch.KeepsDelays ? new DelayList() : null,
            Responses = watch.KeepsDelays && followsService ? new DelayList() : null,
            Classes = watch.Classes?.Select(own => For(new(own.Within, own.ResponseWithin, watch.KeepsDelays), followsService)).ToArray(),
        };

    /// <summary>Several runs or periods together, with their lists of delays if those are wanted.</summary>
    public static RunTally Sum(IEnumerable<RunTally> parts, bool keepsDelays = false)
    {
        RunTally? sum = null;
        foreach (var part in parts)
        {
            (sum ??= part.Emptied(keepsDelays)).Add(part);
        }

        return sum ?? new();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddStart(double wait, double work, double tie)
    {
        Served++;
        Prompt += wait > 0 ? 0 : 1;
        InTime += wait <= Within + tie ? 1 : 0;
        Work += work;
        Waiting += wait;
        ServedWaiting += wait;
        ServedSquares += wait * wait;
        if (Waits is not null && wait > 0)
        {
            Waits.Add(wait);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddFinish(double response, double tie)
    {
        Finished++;
        FinishedInTime += response <= ResponseWithin + tie ? 1 : 0;
        TimeInSystem += response;
        if (Responses is not null && response > 0)
        {
            Responses.Add(response);
        }
    }

    public void AddLoss(double stay, bool hadStarted, bool isIgnored)
    {
        TimeInSystem += stay;
        if (hadStarted)
        {
            Dropped++;
            return;
        }

        Abandoned++;
        Ignored += isIgnored ? 1 : 0;
        Waiting += stay;
    }

    /// <summary>The areas are kept as the moments of leaving less those of entering, so they need no events in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddMove(double moment, long waiting, long busy)
    {
        if (waiting != 0)
        {
            QueueArea -= waiting * moment;
        }

        if (busy != 0)
        {
            BusyArea -= busy * moment;
        }
    }

    /// <summary>The start (−1) or the end (1) of a stretch of the clock, with those who are present then.</summary>
    public void AddEdge(int sign, double moment, long waiting, long busy, double places)
    {
        Duration += sign * moment;
        AddMove(moment, -sign * waiting, -sign * busy);
        if (sign > 0)
        {
            (QueueArea, BusyArea, QueueAtEnd, PlaceTime) = (Math.Max(QueueArea, 0), Math.Max(BusyArea, 0), waiting, Duration * places);
        }
    }

    private RunTally Emptied(bool keepsDelays) =>
        new()
        {
            Within = Within,
            ResponseWithin = ResponseWithin,
            Waits = keepsDelays && Waits is not null ? new DelayList() : null,
            Responses = keepsDelays && Responses is not null ? new DelayList() : null,
            Classes = Classes?.Select(own => own.Emptied(keepsDelays)).ToArray(),
        };

    /// <summary>Adds the totals of another run or period, and its delays if this one keeps any.</summary>
    private void Add(RunTally other)
    {
        Arrived += other.Arrived;
        Blocked += other.Blocked;
        Prompt += other.Prompt;
        Abandoned += other.Abandoned;
        Ignored += other.Ignored;
        Served += other.Served;
        InTime += other.InTime;
        Finished += other.Finished;
        FinishedInTime += other.FinishedInTime;
        Dropped += other.Dropped;
        Waiting += other.Waiting;
        ServedWaiting += other.ServedWaiting;
        ServedSquares += other.ServedSquares;
        Work += other.Work;
        TimeInSystem += other.TimeInSystem;
        Duration += other.Duration;
        QueueArea += other.QueueArea;
        BusyArea += other.BusyArea;
        PlaceTime += other.PlaceTime;
        QueueAtEnd += other.QueueAtEnd;
        if (other.Reactions is { } reactions)
        {
            Reacting.Add(reactions);
        }

        ((DelayList?)Waits)?.Values.AddRange(((DelayList)other.Waits!).Values);
        ((DelayList?)Responses)?.Values.AddRange(((DelayList)other.Responses!).Values);
        for (int rank = 0; rank < Classes?.Length; rank++)
        {
            Classes[rank].Add(other.Classes![rank]);
        }
    }

    /// <summary>Whether all who came have started or left, or else have all left.</summary>
    public bool IsKnown(bool untilFinished) => untilFinished ? IsFinished : Undecided == 0 && !(Reactions?.Pending > 0);

    public void AddPrompt(long customers) =>
        (Arrived, Prompt, Served, InTime) = (Arrived + customers, Prompt + customers, Served + customers, InTime + customers);

    public RunTally Copy()
    {
        var copy = (RunTally)MemberwiseClone();
        (copy.Waits, copy.Responses, copy.States) = (Waits?.Copy(), Responses?.Copy(), States?.Copy());
        copy.Reactions = Reactions is null ? null : Reactions with { };
        copy.Classes = Classes is null ? null : Array.ConvertAll(Classes, own => own.Copy());
        return copy;
    }
}
