using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>What is remembered of a row: its stamp, its duration or 0, and its cells in the columns that could tell its kind.</summary>
internal sealed record Sighting(long Clock, double Work, string?[] Labels);

/// <summary>
/// Tests whether rows with the same value in a column are one arrival. It holds every row of the values whose hash is below a limit,
/// and halves that limit whenever it is full (Gibbons's distinct sampling). So it sees whole arrivals from all of a log of any length.
/// </summary>
internal sealed class KeySample(Table table, int column, int[] labelled)
{
    public const int Room = 1 << 14;

    private const double NearlyAll = 0.9;
    private const int MostRowsEach = 64;

    private readonly List<(ulong Key, Sighting Row)> held = [];
    private ulong limit = ulong.MaxValue;
    private long blanks;

    public bool HasRepeats => held.DistinctBy(each => each.Key).Count() < 0.99 * held.Count;

    /// <summary>Whether these values are many, and are neither stamps nor numbers that a spreadsheet has rounded.</summary>
    public static bool MayIdentify(Dictionary<string, int> values) =>
        values.Where(value => value.Key is not ("" or "-")).ToList() is { Count: >= 3 } filled
        && MostRowsEach * filled.Count >= filled.Sum(value => value.Value)
        && !filled.Exists(value => NumberText.IsRounded(value.Key))
        && !filled.Take(10).All(value => !NumberText.IsNumber(value.Key) && StampParser.TryParse(value.Key, out _));

    /// <summary>Counts a row, and says whether it is one to <see cref="Add"/>.</summary>
    public bool Wants(Row row, out ulong key)
    {
        var cell = row[column];
        bool isBlank = cell is "" or "-";
        (key, blanks) = (XxHash3.HashToUInt64(MemoryMarshal.AsBytes(cell)), blanks + (isBlank ? 1 : 0));
        return !isBlank && key <= limit;
    }

    public void Add(ulong key, Sighting row)
    {
        held.Add((key, row));
        while (held.Count >= Room)
        {
            limit /= 2;
            held.RemoveAll(each => each.Key > limit);
        }
    }

    /// <summary>The reading in which each value is one arrival, if the rows so far speak for it.</summary>
    public RowReading? Weigh(long rows)
    {
        var all = held.GroupBy(each => each.Key, each => each.Row).Select(same => same.ToArray()).ToList();
        var repeated = all.FindAll(same => same.Length > 1);
        if (repeated.Count == 0 || all.Count < 3)
        {
            return null;
        }

        long span = held.Max(each => each.Row.Clock) - held.Min(each => each.Row.Clock);
        double share = (double)held.Count / (rows - blanks);

        // One who comes back does so at any time, and a sequence number only after a day or a restart.
        bool areBrief = Mostly(repeated, same => same.Max(row => row.Clock) - same.Min(row => row.Clock) <= span / 8);
        double? support =
            ShareStamps(all, repeated, span, share)
            ?? (areBrief && (FollowSteps(all, repeated) || NamesArrivals()) ? (held.Count - all.Count) / 2.0 : null);
        double count = blanks + (all.Count / share);
        if (support is null || count > 0.985 * rows || !TryChoose(all, repeated, out var remedy))
        {
            return null;
        }

        Phrase premise = $"each {(table.Names[column].Length > 0 ? "" : "value in column ")}{table.Label(column)} is one arrival";
        remedy = remedy?.Input == "unique" && count > FileLimits.UniqueValues ? null : remedy;
        return new(
            remedy is null ? $"{premise}, there are {(limit == ulong.MaxValue ? "" : "about ")}{count:count}, not {rows:count}" : premise,
            remedy,
            (support.Value / share) + (ColumnNames.SaysIdentifier(table.Names[column]) ? 0.5 : 0)
        );
    }

    private static bool Mostly(List<Sighting[]> arrivals, Func<Sighting[], bool> holds) =>
        arrivals.Count(holds) >= NearlyAll * arrivals.Count;

    private static int Count(Sighting[] same, (int Place, string Text) label) => same.Count(row => row.Labels[label.Place] == label.Text);

    private static bool Opens(Sighting[] same, (int Place, string Text) label) =>
        same.Min(row => row.Clock) is var first && Array.Exists(same, row => row.Clock == first && row.Labels[label.Place] == label.Text);

    /// <summary>The support, if the rows of a value come at one moment, and rounding does not explain that.</summary>
    private double? ShareStamps(List<Sighting[]> all, List<Sighting[]> repeated, long span, double share)
    {
        double near = 0.02 * span * share / all.Count;
        int repeats = held.Count - all.Count,
            together = repeated.Sum(same => same.Skip(1).Count(row => Math.Abs(row.Clock - same[0].Clock) <= near));
        if (repeats < 3 || together < NearlyAll * repeats)
        {
            return null;
        }

        long[] starts = [.. all.Select(same => same[0].Clock).Order()],
            gaps = [.. starts.Zip(starts.Skip(1), (before, after) => after - before).Order()];
        long tick = (long)gaps.Aggregate(BigInteger.Zero, (sofar, gap) => BigInteger.GreatestCommonDivisor(sofar, gap));
        double perTick = tick / (share * gaps[gaps.Length / 2]);

        // The stamp itself in another form, such as a count of seconds, repeats just as often as stamps tie by chance.
        bool isClock = gaps[0] > 0 && repeats < 2 * perTick * held.Count;

        // Where every tick has several values, workers that each count their own requests stay in step.
        bool CountsInStep(int place) =>
            NameThings(place) && Mostly(repeated, same => same.DistinctBy(row => row.Labels[place]).Count() == same.Length);
        bool isCrowded = perTick >= 1 && (together < 0.99 * repeats || Enumerable.Range(0, labelled.Length).Any(CountsInStep));
        return tick == 0 || isClock || isCrowded ? null : together - (3.0 * (repeats - together));
    }

    /// <summary>Whether the rows of each value open with one label, have it equally often, and go on to others.</summary>
    private bool FollowSteps(List<Sighting[]> all, List<Sighting[]> repeated)
    {
        const int FewestBeyondChance = 8;
        bool IsFirstStep((int Place, string Text) label) =>
            Mostly(repeated, same => Count(same, label) < same.Length && Opens(same, label))
            && all.CountBy(same => Count(same, label)).Any(usual => usual.Key > 0 && usual.Value >= NearlyAll * all.Count);
        return repeated.Count >= FewestBeyondChance && Likely(repeated).Any(label => !NameThings(label.Place) && IsFirstStep(label));
    }

    /// <summary>The labels that most of the first few values have, which saves trying each label on all of them.</summary>
    private IEnumerable<(int Place, string Text)> Likely(List<Sighting[]> arrivals)
    {
        var few = arrivals.Take(20).ToList();
        var labels = few.SelectMany(same => same).SelectMany(row => row.Labels.Index()).Where(label => label.Item is not null);
        return labels.Select(label => (label.Index, label.Item!)).Distinct().OrderBy(label => label.Index)
            .Where(label => 2 * few.Count(same => Count(same, label) > 0) > few.Count);
    }

    private bool NameThings(int place) =>
        held.Select(each => each.Row.Labels[place]).OfType<string>().Distinct().Except([""]).ToList() is [_, _, ..] values
        && RowKinds.NameThings(values);

    /// <summary>The legs of a call and the requests of a visit look alike, so only a name can tell them apart.</summary>
    private bool NamesArrivals() =>
        string.Concat(ColumnNames.Words(table.Names[column])) is [.. var owner, 'i', 'd']
        && owner is "call" or "unique" or "linked" or "request" or "contact" or "interaction" or "trace" or "uc";

    /// <summary>
    /// Finds the setting, if there is one, that keeps one row of each value, and with it the longest duration. False if the rows have
    /// durations of their own and none stands for the others, since each is then a service.
    /// </summary>
    private bool TryChoose(List<Sighting[]> all, List<Sighting[]> repeated, out Setting? remedy)
    {
        static bool Differ(Sighting[] same) => same.Where(row => row.Work > 0).DistinctBy(row => row.Work).Count() > 1;
        bool haveOwnWork = 2 * repeated.Count(Differ) > repeated.Count;
        double longest = all.Sum(same => same.Max(row => row.Work));
        string Equal((int Place, string Text) label) => Condition.Equal(table, labelled[label.Place], label.Text);
        (Setting Remedy, double Work) Where((int Place, string Text) label) =>
            (new("where", Equal(label)), held.Sum(each => each.Row.Labels[label.Place] == label.Text ? each.Row.Work : 0));

        var once = Likely(all).Where(label => blanks == 0 && all.Count(same => Count(same, label) == 1) >= 0.99 * all.Count);
        var ways = once.OrderByDescending(label => repeated.Count(same => Opens(same, label))).Select(Where).ToList();
        bool firstOpens = Mostly(repeated, same => same[0].Clock == same.Min(row => row.Clock));
        ways.Insert(firstOpens ? 0 : ways.Count, (new("unique", table.OwnName(column)), all.Sum(same => same[0].Work)));
        remedy = ways.Find(way => way.Work >= (haveOwnWork ? 0.999 : 0.95) * longest).Remedy;
        return remedy is not null || !haveOwnWork;
    }
}
