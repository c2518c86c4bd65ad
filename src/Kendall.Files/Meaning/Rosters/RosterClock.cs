using Kendall.Files.Meaning.Tables;

namespace Kendall.Files.Meaning.Rosters;

/// <summary>Whether a roster goes by another clock than its log, as when the log is in UTC and the roster in local time.</summary>
internal static class RosterClock
{
    private const int Slots = 48;
    private const double Day = 86_400,
        Slot = Day / Slots;

    /// <param name="table">The roster's file.</param>
    /// <param name="log">The log.</param>
    /// <param name="roster">The counts, on the log's time.</param>
    /// <param name="mayBeLocal">Whether the log says that it is in UTC, while the roster names no zone.</param>
    public static void Check(Table table, ArrivalLog log, RosterEntry[] roster, bool mayBeLocal)
    {
        // A roster may well lag its load by an hour, and a part of a day does not show the load's shape. So without UTC it takes more.
        double span = log.Times[^1],
            hours = span >= Day / (mayBeLocal ? 4 : 1) && log.Times.Count >= 100 ? BestShift(log, roster) * Slot / 3600 : 0;
        if (Math.Abs(hours) >= (mayBeLocal ? 1 : 2))
        {
            Setting shift = new("roster-shift", FormattableString.Invariant($"{hours}h"));
            Phrase why = mayBeLocal ? (Phrase)$"The log is in UTC. If the roster is in local time" : $"If they are in different time zones";
            Phrase words =
                $"The roster would fit the arrivals far better {Math.Abs(hours) * 3600:time} {(hours > 0 ? "later" : "earlier")}. "
                + $"{why}, {shift:give}, or the true difference.";
            table.Notices.Add(Notice.Warning("roster-clock", words, shift.Input, shift));
        }
        else if (mayBeLocal)
        {
            table.Note(
                "roster-clock",
                $"The log is in UTC, and the roster's times were taken to be too. If they are local, move them with --roster-shift.",
                "roster-shift"
            );
        }
    }

    /// <summary>The half hours by which to move the roster's mean day so that it follows the arrivals; 0 unless that is clear.</summary>
    private static int BestShift(ArrivalLog log, RosterEntry[] roster)
    {
        double[] arrivals = new double[Slots],
            servers = new double[Slots];
        double days = Math.Ceiling(log.Times[^1] / Day),
            lead = ((log.Source.Wall.Ahead(0) % Slot) + Slot) % Slot;
        foreach (double time in log.Times)
        {
            arrivals[(long)((time + lead) / Slot) % Slots]++;
        }

        for (int slot = 0, entry = 0; slot < Math.Min(days, 1000) * Slots; slot++)
        {
            while (entry + 1 < roster.Length && roster[entry + 1].Start <= ((slot + 0.999) * Slot) - lead)
            {
                entry++;
            }

            servers[slot % Slots] += roster[entry].MeanServers;
        }

        var (x, y) = (Centred(arrivals), Centred(servers));
        double Fit(int shift) => x.Select((value, slot) => value * y[(slot - shift + Slots) % Slots]).Sum();
        int best = Enumerable.Range(1 - (Slots / 2), Slots).MaxBy(Fit);

        // Zones differ by whole hours, nearly all. The move must take away half of what the roster leaves unexplained.
        best = best % 2 == 0 ? best : Fit(best - 1) > Fit(best + 1) ? best - 1 : best + 1;
        return Fit(best) > 0.7 && 1 - Fit(0) > 2 * (1 - Fit(best)) + 0.02 ? best : 0;
    }

    // With a mean of 0 and a length of 1, so that a dot product is a correlation.
    private static double[] Centred(double[] values)
    {
        double mean = values.Average(),
            length = Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)));
        return Array.ConvertAll(values, value => length > 1e-9 * mean ? (value - mean) / length : 0);
    }
}
