using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Another answer to what one arrival is, worked out over the whole log.</summary>
/// <param name="Premise">Words that can follow "If".</param>
/// <param name="Remedy">The setting that applies it; null if none does without losing work.</param>
/// <param name="Arrivals">How many there then are.</param>
/// <param name="Work">The sum of their durations.</param>
/// <param name="IsExact">False if the figures come from a sample of the arrivals.</param>
internal sealed record OtherReading(Phrase Premise, Setting? Remedy, double Arrivals, double Work, bool IsExact = true);

/// <summary>
/// Follows the other ways to read a log beside the one that was taken, and warns of those that would change the arrivals or the load.
/// A stream cannot be read twice, so all of them are followed in the one pass.
/// </summary>
internal sealed class OtherReadings
{
    private const double LeastChange = 0.02;
    private const int KeysAtFirst = 24;
    private const int KeysThroughout = 4;

    private readonly Table table;
    private readonly OutcomeColumns outcomes;
    private readonly List<RowKind> kinds = [];
    private readonly RowLabels labels;
    private KeySample[] keys = [];
    private long rows;
    private double work;

    // Of the rows that the answer is made from, on the log's final clock.
    private (long Count, long First, long Last) kept = (0, long.MaxValue, long.MinValue);
    private (double Sum, long Count) durations,
        waits;

    public OtherReadings(Table table, OutcomeColumns outcomes, TimeCells cells, StampFormat format)
    {
        (this.table, this.outcomes) = (table, outcomes);
        int[] others = table.Settings.Unique is null ? [.. Enumerable.Range(0, table.Names.Count).Except(cells.Columns)] : [];
        others = [.. others.Except(outcomes.Columns)];
        var values = others.ToDictionary(column => column, column => table.Sample.CountBy(row => row[column].ToString()).ToDictionary());
        labels = new(table, values);
        kinds.AddRange(new RowKinds(table, cells, format, outcomes.Durations).Find(others));
        keys =
        [
            .. others
                .Where(column => KeySample.MayIdentify(values[column]))
                .OrderByDescending(column => ColumnNames.SaysIdentifier(table.Names[column]))
                .Take(KeysAtFirst)
                .Select(column => new KeySample(table, column, labels)),
        ];
    }

    /// <summary>Whether any reading still looks at a cell other than the stamp.</summary>
    public bool NeedsCells => keys.Length + kinds.Count > 0;

    /// <summary>Takes the table's row, which has been read as an arrival.</summary>
    public void Take(long clock, double duration)
    {
        var row = table.Row;
        duration = duration > 0 ? duration : 0;
        work += duration;
        foreach (var kind in kinds)
        {
            kind.Take(row, duration);
        }

        Sighting? sighting = null;
        foreach (var key in keys)
        {
            if (key.Wants(row, duration, out ulong hash))
            {
                key.Add(hash, sighting ??= new(clock, duration, labels.Of(row)));
            }
        }

        if (++rows == KeySample.Room - 1)
        {
            Narrow();
        }
    }

    /// <summary>Takes rows that are kept, so that a mean or a load in a warning is that of the answer.</summary>
    public void Count(LogRows part)
    {
        static void Add(ref (double Sum, long Count) total, double[]? lengths)
        {
            foreach (double length in lengths ?? [])
            {
                total = double.IsNaN(length) ? total : (total.Sum + length, total.Count + 1);
            }
        }

        if (part.Clocks.Length > 0 && (outcomes.HasDurations || outcomes.Waits is not null))
        {
            kept = (kept.Count + part.Clocks.Length, Math.Min(kept.First, part.Clocks.Min()), Math.Max(kept.Last, part.Clocks.Max()));
            Add(ref durations, part.Durations);
            Add(ref waits, part.Waits);
        }
    }

    public void Say()
    {
        SayUnit();

        // A parent and its parts are the plainest sign. A value that rows share says more than kinds that only come equally often.
        OtherReading[] all =
        [
            .. kinds.Where(kind => kind.IsOfParts).Select(kind => kind.Reading),
            .. keys.Select(key => key.Weigh(rows)).OfType<KeyReading>().OrderByDescending(key => key.Support).Select(key => key.Reading),
            .. kinds.Where(kind => !kind.IsOfParts).Select(kind => kind.Reading),
        ];
        if (Array.Find(all, reading => reading.Arrivals >= 2 && reading.Arrivals <= (1 - LeastChange) * rows) is { } other)
        {
            SayRows(other);
        }
    }

    private double? Load => kept.Last > kept.First && durations.Count > 0
        ? durations.Sum / durations.Count * (kept.Count - 1) / Stamp.Seconds(kept.Last - kept.First)
        : null;

    private static string Figure(double value) => Numerals.Number(value, 3);

    /// <summary>
    /// A long log goes on with the columns that have shown something. One whose values have not come again stays too, since a table may
    /// list all its starts before its ends. A text log is in order of time, and is much quicker to read if its lines need not be split.
    /// </summary>
    private void Narrow() =>
        keys =
        [
            .. keys.Select(key => (Key: key, Found: key.Weigh(rows)))
                .Where(each => each.Found is not null || (table.StampColumn is null && !each.Key.HasRepeats))
                .OrderByDescending(each => each.Found?.Support ?? 0)
                .Select(each => each.Key)
                .Take(KeysThroughout),
        ];

    private void SayRows(OtherReading other)
    {
        Phrase count = other.IsExact ? (Phrase)$"{other.Arrivals:count}" : $"about {100 * Math.Round(other.Arrivals / 100):count}";
        Phrase load =
            Load is { } now && now > 0 && other.Work < (1 - LeastChange) * work
                ? (Phrase)$", and the load is {Figure(now * other.Work / work)}, not {Figure(now)}"
                : $"";
        Phrase remedy = other.Remedy is { Value: { } value } setting
            ? (Phrase)$"For that, give {new Setting(setting.Input)} {Excerpt.Quote(value)}."
            : $"Keep the row of the service itself with --where or --drop.";

        // Rows with no work are then explained, and are not of customers who gave up.
        table.Notices.RemoveAll(notice => notice.Code == "zero-durations");
        table.Notices.Insert(
            0,
            Notice.Warning(
                "repeated-rows",
                $"Each row was taken for one arrival. If {other.Premise}, there are {count}, not {rows:count}{load}. {remedy}",
                other.Remedy?.Input ?? "where",
                other.Remedy is null ? [] : [other.Remedy]
            )
        );
    }

    /// <summary>Plain numbers are seconds for want of a unit. The other reading is the unit nearest to an everyday load.</summary>
    private void SayUnit()
    {
        const double EverydayLoad = 10;
        var plain = new[] { outcomes.Durations, outcomes.Waits }.OfType<ColumnSum>().Where(sum => sum.LackingUnits.Count > 0).ToList();
        var total = plain.FirstOrDefault() == outcomes.Durations ? durations : waits;
        if (plain is not [var first, ..] || total.Sum == 0)
        {
            return;
        }

        double mean = total.Sum / total.Count,
            present = kept.Last > kept.First ? total.Sum / Stamp.Seconds(kept.Last - kept.First) : mean;
        string other = ((string[])["us", "ms", "min", "h"]).MinBy(name =>
            Math.Abs(Math.Log(TimeUnit.Named(name)!.Value.ToSeconds(present) / EverydayLoad))
        )!;
        var unit = TimeUnit.Named(other)!.Value;

        // In a sum, a term with a unit of its own would stay as it is.
        bool scalesWhole = first.Lengths.All(column => column.LacksUnit) && first.Lengths.Count() == first.Columns.Count();
        Phrase outcome =
            !scalesWhole ? (Phrase)$""
            : first == outcomes.Durations && Load is { } load
                ? (Phrase)$", it is {unit.ToSeconds(mean):time}, and the load is {Figure(unit.ToSeconds(load))}, not {Figure(load)}"
            : $", it is {unit.ToSeconds(mean):time}";
        string names = string.Join(" and ", plain.SelectMany(sum => sum.LackingUnits).Distinct().Select(table.Label));
        table.Warn(
            "assumed-unit",
            $"The numbers in column {names} were read as seconds, which makes {first.Words} about {mean:time}. "
                + $"If they are {unit.Name}{outcome}: give {new Setting("duration-unit", other)}. Any --duration-unit settles it.",
            new Setting("duration-unit", other)
        );
    }
}
