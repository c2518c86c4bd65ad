using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Sets a log's numbers against queueing itself with <see cref="LoggedPool"/>, and applies <c>--served-by</c>.</summary>
internal sealed class QueueDoubts(List<Notice> notices, string? input, LogSettings settings)
{
    private const int RowsOfBatch = 1 << 13;

    private int batches;

    /// <summary>The column with which a closed loop could be replayed as one.</summary>
    public string? LikelyUsers { get; init; }

    /// <summary>Parts each duration into the wait and the service. The rows come back in order of arrival.</summary>
    public LogRows TakeOutWaits(LogRows rows, int places)
    {
        long tick = Stamp.Second;
        foreach (long clock in rows.Clocks)
        {
            while (clock % tick != 0)
            {
                tick /= 10;
            }
        }

        // The stamps are put back below, since it is the ends that were rounded, and whose ties are spread.
        if (settings.StampedAtEnd)
        {
            rows.MoveToArrivals();
        }

        rows.Sort();
        double[] times = Seconds(rows.Clocks),
            stays = rows.Durations!,
            waits = LoggedPool.Waits(times, stays, places);
        int? found = LoggedPool.FindPlaces(times, stays);
        var (served, impossible, work) = (0, 0, 0.0);
        for (int row = 0; row < stays.Length; row++)
        {
            rows.Clocks[row] += settings.StampedAtEnd ? rows.Stay(row) : 0;
            if (!double.IsNaN(stays[row]))
            {
                impossible += stays[row] > 0 && waits[row] == stays[row] ? 1 : 0;
                stays[row] -= waits[row];
                (served, work) = (served + 1, work + stays[row]);
            }
        }

        Phrase? misfit =
            Stamp.Seconds(tick) > 0.5 * work / served
                ? (Phrase)$"--served-by needs finer stamps: {Stamp.Seconds(tick):time} is too coarse to tell who waited for whom."
            : found is { } fitting && fitting != places
                ? (Phrase)$"The durations fit a pool of {fitting:count place}, not the {places:count} of --served-by."
            : impossible > Math.Max(1, 0.02 * served)
                ? (Phrase)($"With --served-by {places}, {impossible:count row} ended before a place was free, and got no service time. "
                    + $"The pool is larger, or does not serve in order of arrival.")
            : null;
        notices.AddRange(misfit is null ? [] : [Notice.Warning("unfit-pool", misfit, "served-by")]);
        return rows with { Waits = waits };
    }

    /// <summary>Tests a few batches of a log that is not held whole: the 1st, 4th, 16th and so on, and the last.</summary>
    public void CheckBatch(LogRows rows, bool isLast)
    {
        bool isTested = settings.TrialRows is null && rows is { Durations: not null, Clocks.Length: > 1 };
        if (isTested && (++batches is 1 or 4 or 16 or 64 or 256 || isLast))
        {
            var part = isLast ? .. : ..RowsOfBatch;
            var sorted = new LogRows(rows.Clocks[part], rows.Durations![part], rows.Waits?[part], null);
            sorted.Sort();
            Check(Seconds(sorted.Clocks), sorted.Durations!, sorted.Waits, isWhole: isLast && batches == 1);
        }
    }

    /// <summary>Tests arrivals in order of time.</summary>
    public void Check(double[] times, double[] durations, double[]? waits, bool isWhole = true)
    {
        var signs = LoggedPool.Examine(times, durations, waits);
        if (signs.DurationsGrow && IsNews("includes-waiting") && IsNews("wait-in-duration") && IsNews("unfit-pool"))
        {
            SayWaiting(times, durations, isWhole && waits is null ? LoggedPool.FindPlaces(times, durations) : null);
        }

        if (signs.IsClosedLoop && IsNews("closed-loop") && (settings.UserColumn is null || settings.TellsRemovedDays))
        {
            Setting[] replay = LikelyUsers is null ? [] : [new("user-column", LikelyUsers)];
            Phrase remedy = replay is [var named]
                ? (Phrase)$"To replay it as such a loop, {named.Give()}."
                : $"With a column of users, kendall size replays it as such a loop: name that with --user-column.";
            Phrase words =
                $"Arrivals slow down as the number present grows, as in a load test whose users wait for each answer. "
                + $"Such a log holds only for the servers that it was made on: more of them would have drawn more arrivals. {remedy}";
            notices.Add(Notice.Warning("closed-loop", words, input, replay));
        }
    }

    private static double[] Seconds(long[] clocks) => Array.ConvertAll(clocks, clock => Stamp.Seconds(clock - clocks[0]));

    private bool IsNews(string code) => !notices.Exists(notice => notice.Code == code);

    private void SayWaiting(double[] times, double[] durations, int? places)
    {
        Phrase remedy =
            settings.ServedBy is not null ? (Phrase)$"The pool may be smaller than --served-by says."
            : settings.WaitColumn is not null ? (Phrase)$"If they hold the logged wait, subtract it in --duration-column."
            : $"A wait overstates the work: take it out with --served-by and the number of places that served the log.";
        if (places is { } count)
        {
            var waits = LoggedPool.Waits(times, durations, count).Where(double.IsFinite);
            double logged = durations.Where(double.IsFinite).Average();
            remedy =
                $"They fit a pool of {count:count place}, in which the mean service is {logged - waits.Average():time}, not {logged:time}: "
                + $"for that, give {new Setting("served-by", $"{count}")}.";
        }

        Phrase words = $"The durations grow with the number present, so they include a wait, or the servers slow down under load. {remedy}";
        notices.Add(Notice.Warning("includes-waiting", words, words.Inputs()[0], places is null ? [] : [new("served-by", $"{places}")]));
    }
}
