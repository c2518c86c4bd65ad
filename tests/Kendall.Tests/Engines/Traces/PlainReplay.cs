namespace Kendall.Tests.Engines.Traces;

/// <summary>
/// A replay in which nothing is drawn, by looking at every try before each event. It shares no code with the event engine, and takes a
/// timeout, fixed pauses, round robin and the least busy.
/// </summary>
internal sealed class PlainReplay
{
    private readonly TraceModel model;
    private readonly Row[] rows;
    private readonly List<Try> coming = [],
        present = [],
        awaited = [];

    // When each server that is paid for can serve, and the lines of those that do.
    private readonly List<double> readyAt = [];
    private readonly List<int> open = [];
    private readonly List<(double At, int Count)> wishes = [];
    private readonly List<double> metrics = [0];

    private double now,
        metric;
    private int linesMade,
        turn = -1,
        unsent;

    public PlainReplay(TraceModel model, Row[] rows, int servers)
    {
        (this.model, this.rows, unsent, Peak) = (model, rows, rows.Length, servers);
        readyAt.AddRange(Enumerable.Repeat(0.0, servers));
        wishes.Add((0, servers));
        Open();
        coming.AddRange(rows.DistinctBy(row => row.User).Select(row => new Try(row, 0, row.Time)));
        while (Events().MinBy(each => each.At) is { Act: not null } next)
        {
            Pass(next.At);
            next.Act();
            Fill();
        }
    }

    public List<Try> Tries { get; } = [];

    public double ServerTime { get; private set; }

    public int Peak { get; private set; }

    private bool IsShared => model.Routing == Routing.Shared;

    // Of those at one moment, the first in this list happens first.
    private IEnumerable<(double At, Action? Act)> Events()
    {
        if (model.Autoscaler is { } scaler && unsent > 0)
        {
            yield return (metrics.Count * scaler.Every, () => Decide(scaler));
        }

        if (readyAt.Count > open.Count)
        {
            yield return (readyAt[open.Count], Open);
        }

        foreach (var one in present)
        {
            double drop = model.LateWork == LateWork.Drop ? one.Sent + model.Deadline!.Value : double.PositiveInfinity,
                patience = one.Start is null ? one.Sent + model.Patience ?? double.PositiveInfinity : double.PositiveInfinity;
            yield return (Math.Min(drop, patience), () => Leave(one, isServed: false));
            if (one.Start is not null)
            {
                yield return (now + (one.Left * Stretch(one.Line)), () => Leave(one, isServed: true));
            }
        }

        foreach (var one in model.Deadline is null ? [] : awaited)
        {
            yield return (one.Sent + model.Deadline!.Value, () => Answer(one, isServed: false));
        }

        foreach (var one in coming)
        {
            yield return (one.Sent, () => Send(one));
        }

        yield return (double.MaxValue, null);
    }

    private void Pass(double until)
    {
        var serving = present.FindAll(one => one.Start is not null);
        metric += (model.Autoscaler?.CountsOnlyBusy == true ? serving : present).Count * (until - now);
        ServerTime += unsent > 0 ? readyAt.Count * (until - now) : 0;
        serving.ForEach(one => one.Left -= (until - now) / Stretch(one.Line));
        now = until;
    }

    private double Stretch(int line)
    {
        if (model.Slowdown == 0)
        {
            return 1;
        }

        int servers = IsShared ? open.Count : 1,
            busy = Math.Min(present.Count(one => one.Line == line && one.Start is not null), servers * model.Concurrency);
        var shares = Enumerable.Range(0, servers).Select(server => (busy + server) / servers).Where(own => own > 0);
        return busy / shares.Sum(own => own / (1 + (model.Slowdown * (own - 1))));
    }

    private int Places(int line) => model.Concurrency * (IsShared ? open.Count : open.Count(own => own == line));

    private int Route() =>
        IsShared ? 0
        : model.Routing == Routing.RoundRobin ? open[++turn % open.Count]
        : open.MinBy(line => present.Count(one => one.Line == line));

    private void Send(Try one)
    {
        coming.Remove(one);
        Tries.Add(one);
        awaited.Add(one);
        (unsent, one.Line) = (unsent - (one.Number == 0 ? 1 : 0), Route());
        one.IsBlocked = present.Count(other => other.Line == one.Line) >= Places(one.Line) + model.WaitingRoom;
        if (one.IsBlocked)
        {
            Answer(one, isServed: false);
        }
        else
        {
            present.Add(one);
        }
    }

    private void Fill()
    {
        foreach (var one in present.Where(one => one.Start is null).OrderBy(one => one.Row.Rank).ThenBy(one => one.Sent).ToList())
        {
            one.Start = present.Count(other => other.Line == one.Line && other.Start is not null) < Places(one.Line) ? now : null;
        }
    }

    private void Leave(Try one, bool isServed)
    {
        present.Remove(one);
        one.End = now;
        Answer(one, isServed);
    }

    private void Answer(Try one, bool isServed)
    {
        if (!awaited.Remove(one))
        {
            return;
        }

        var row = one.Row;
        if (!isServed && model.Retry is { } retry && one.Number < retry.Limit)
        {
            coming.Add(new(row, one.Number + 1, now + ((retry.Pause?.Mean ?? 0) * Math.Pow(retry.Backoff, one.Number))));
            return;
        }

        one.HasFailed = !isServed;
        if (Array.Find(rows, later => later.User == row.User && later.Time > row.Time) is { } next)
        {
            coming.Add(new(next, 0, now + Math.Max(next.Time - row.Time - row.Duration, 0)));
        }
    }

    private void Decide(Autoscaler scaler)
    {
        int back = Math.Min((int)(scaler.Average / scaler.Every), metrics.Count),
            count = readyAt.Count;
        double need = (metric - metrics[^back]) / (back * scaler.Every) / (scaler.Share * model.Concurrency);
        metrics.Add(metric);
        int wish = Math.Abs((need / count) - 1) <= 0.1 + 1e-9 ? count : (int)Math.Ceiling(need - 1e-9);
        wishes.Add((now, wish = Math.Clamp(wish, scaler.MinServers, scaler.MaxServers ?? int.MaxValue)));
        readyAt.AddRange(Enumerable.Repeat(now + scaler.StartUp, Math.Max(wish - count, 0)));
        int kept = Math.Min(
            readyAt.Count,
            wishes.Where(each => each.At == now || each.At > now - scaler.ScaleDownAfter).Max(each => each.Count)
        );
        readyAt.RemoveRange(kept, readyAt.Count - kept);
        Peak = Math.Max(Peak, kept);
        Open();
    }

    private void Open()
    {
        int ready = readyAt.Count(moment => moment <= now);
        open.RemoveRange(Math.Min(ready, open.Count), Math.Max(open.Count - ready, 0));
        while (open.Count < ready)
        {
            open.Add(linesMade++);
        }

        present.FindAll(one => !IsShared && one.Start is null && !open.Contains(one.Line)).ForEach(one => one.Line = Route());
    }

    /// <summary>In an open log, each row has a user of its own.</summary>
    public sealed record Row(double Time, double Duration, int Rank, int User);

    public sealed class Try(Row row, int number, double sent)
    {
        public Row Row => row;

        public int Number => number;

        public double Sent => sent;

        public int Line { get; set; }

        public double Left { get; set; } = row.Duration;

        public double? Start { get; set; }

        public double End { get; set; }

        public bool IsBlocked { get; set; }

        /// <summary>Whether it was the last try of a customer who had no success.</summary>
        public bool HasFailed { get; set; }

        public double Wait => (Start ?? End) - sent;
    }
}
