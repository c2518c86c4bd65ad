using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Forecasts;

/// <summary>Readings of a running total, such as a server's count of requests since it started.</summary>
internal static class Counters
{
    // No forecast rises for this many rows without a fall, unless it spans months.
    private const int LongRise = 16;

    /// <summary>A row for each step between readings. Where readings are missing, the rise is shared evenly among their rows.</summary>
    public static List<ForecastRow> Steps(Table table, List<ForecastRow> readings, double step, bool needsServiceTimes)
    {
        List<ForecastRow> rows = [];
        int resets = 0;
        foreach (var (before, after) in Pairs(readings))
        {
            resets += after.Volume < before.Volume ? 1 : 0;
            double rise = after.Volume < before.Volume ? after.Volume : after.Volume - before.Volume,
                parts = Math.Max(Math.Round(((after.Clock - before.Clock) / 1e9 / step) ?? 1), 1);
            if (rows.Count + parts > FileLimits.ForecastRows)
            {
                throw table.File.Refuse($"has readings that span more than {FileLimits.ForecastRows:N0} intervals, which is the limit.");
            }

            double? serviceTime = after.ServiceTime ?? before.ServiceTime;
            if (needsServiceTimes && rise > 0 && serviceTime is null)
            {
                throw table.File.Refuse($"has no service time above 0 in {table.Place(after.Cells)}, where its counter rises.");
            }

            for (int part = 0; part < parts; part++)
            {
                long? clock = before.Clock + (part * (long)Math.Round(step * Stamp.Second));
                rows.Add(before with { Volume = rise / parts, ServiceTime = serviceTime, Clock = clock });
            }
        }

        if (resets > 0)
        {
            table.Note(
                "counter-reset",
                $"The counter falls {(resets == 1 ? "once" : $"{resets:N0} times")}, and was taken to start again from 0 there."
            );
        }

        return rows.Count > 0 ? rows : throw table.File.Refuse($"has only one reading of its counter. A volume needs two.", "volume-as");
    }

    /// <summary>Says so if numbers that were taken as counts, or as rates on the word of a source, rise as a counter does.</summary>
    public static void Check(Table table, ColumnSum volumes, List<ForecastRow> rows, double step, bool areRates)
    {
        var steps = Pairs(rows).Select(pair => (From: pair.First.Volume, To: pair.Second.Volume)).ToList();
        var falls = steps.FindAll(each => each.To < each.From);
        var rises = steps.FindAll(each => each.To > each.From);
        bool isNamed = volumes.Columns.Any(column => VolumeNames.SaysCounter(table.Names[column]));
        int mostResets = (isNamed ? 1 : 0) + (steps.Count / LongRise);
        if (rises.Count < 2 || 2 * rises.Count < steps.Count || falls.Count > mostResets || falls.Exists(each => each.To > each.From / 2))
        {
            return;
        }

        bool creeps =
            steps.Count >= 4 && step <= 3600 && 2 * rises.Count(each => each.From >= 10_000 && each.To < 1.02 * each.From) > rises.Count;
        if (areRates)
        {
            // A rate that was worked out is seldom whole.
            if (creeps || steps.Count >= LongRise || rows.TrueForAll(row => double.IsInteger(row.Volume)))
            {
                Phrase rates = $"The numbers in {volumes.Words} keep rising, but were read as rates.";
                table.Doubt("assumed-volume-kind", rates, $"they are a running total", new("volume-as", "counter"));
            }
        }
        else if (isNamed || creeps)
        {
            throw table.Refuse(
                $"has numbers in {volumes.Words} that rise like a counter. Give --volume-as counter if it is a running total, "
                    + $"or --volume-as count if each is the customers in one interval."
            );
        }
        else if (steps.Count >= LongRise && step < 86_400 && rows[0].Clock is not null)
        {
            Phrase taken = $"The numbers in {volumes.Words} keep rising, but each was read as one interval's customers.";
            table.Doubt("assumed-volume-kind", taken, $"they are a running total", new("volume-as", "counter"));
        }
    }

    private static IEnumerable<(ForecastRow First, ForecastRow Second)> Pairs(List<ForecastRow> rows) =>
        Queues.Apart(rows).SelectMany(queue => queue.Zip(queue.Skip(1)));
}
