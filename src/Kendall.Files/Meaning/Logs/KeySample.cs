using System.IO.Hashing;
using System.Net;
using System.Numerics;
using System.Runtime.InteropServices;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Of a row: its stamp, its duration or 0, the cells that could tell its kind, and a hash of all its cells.</summary>
internal sealed record Sighting(long Clock, double Work, string?[] Labels, int Hash);

/// <summary>
/// Tests whether rows with the same value in a column are one arrival. It holds every row of the values whose hash is below a limit,
/// and halves that limit whenever it is full (Gibbons's distinct sampling). So it sees whole arrivals from all of a log of any length.
/// </summary>
internal sealed class KeySample(Table table, int column, int[] labelled, bool isStamp = false)
{
    public const int Room = 1 << 14;

    private const double NearlyAll = 0.9;
    private const int FewestBeyondChance = 8;
    private const int MostRowsEach = 128;

    private readonly List<(ulong Key, Sighting Row)> held = [];
    private ulong limit = ulong.MaxValue;
    private long blanks;

    /// <summary>Whether it is an id that has not come again so far.</summary>
    public bool MayYetRepeat => !isStamp && !HasRepeats;

    private bool HasRepeats => new HashSet<ulong>(held.ConvertAll(each => each.Key)).Count < 0.99 * held.Count;

    /// <summary>Whether these values are many, and are no stamps, network addresses, or numbers that a spreadsheet has rounded.</summary>
    public static bool MayIdentify(Dictionary<string, int> values) =>
        values.Where(value => value.Key is not ("" or "-")).ToList() is { Count: >= 3 } filled
        && MostRowsEach * filled.Count >= filled.Sum(value => value.Value)
        && !filled.Exists(value => NumberText.IsRounded(value.Key))
        && !filled.Take(10).Select(value => value.Key)
            .All(text => !NumberText.IsNumber(text) && (StampParser.TryParse(text, out _) || IPEndPoint.TryParse(text, out _)));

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
    public RowReading? Weigh(long rows) => HasRepeats ? WeighRepeats(rows) : null;

    private RowReading? WeighRepeats(long rows)
    {
        var all = held.GroupBy(each => each.Key, each => each.Row).Select(same => same.ToArray()).ToList();
        var repeated = all.FindAll(same => same.Length > 1);
        if (all.Count < 3)
        {
            return null;
        }

        long span = held.Max(each => each.Row.Clock) - held.Min(each => each.Row.Clock);
        double share = (double)held.Count / (rows - blanks);

        // One who comes back does so at any time, and a sequence number only after a day or a restart.
        bool areBrief = Mostly(repeated, same => same.Max(row => row.Clock) - same.Min(row => row.Clock) <= span / 8);
        double repeats = held.Count - all.Count;
        double? support = isStamp
            ? (Mostly(repeated, same => same[0].Hash == same[^1].Hash && same.Length == repeated[0].Length)
                ? ShareStamps(all, repeated, span, share) / 4
                : null)
            : ShareStamps(all, repeated, span, share)
                ?? (FollowSteps(all, repeated, areBrief) || (areBrief && NamesArrivals()) ? repeats / 2 : null);
        double count = blanks + (all.Count / share);
        if (support is null || count > 0.985 * rows || !TryChoose(all, repeated, out var remedy))
        {
            return null;
        }

        Phrase premise = isStamp
            ? (Phrase)$"rows that are the same in every cell are copies"
            : $"each {(table.Names[column].Length > 0 ? "" : "value in column ")}{table.Label(column)} is one arrival";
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

    private static bool Closes(Sighting[] same, (int Place, string Text) label) =>
        same.Max(row => row.Clock) is var last && Array.Exists(same, row => row.Clock == last && row.Labels[label.Place] == label.Text);

    /// <summary>The support, if the rows of a value come at one moment, and rounding does not explain that.</summary>
    private double? ShareStamps(List<Sighting[]> all, List<Sighting[]> repeated, long span, double share)
    {
        double near = 0.02 * span * share / all.Count;
        int repeats = held.Count - all.Count,
            together = repeated.Sum(same => same.Skip(1).Count(row => Math.Abs(row.Clock - same[0].Clock) <= near));

        // A page's requests come at one moment too.
        if (repeats < 3 || together < NearlyAll * repeats || NamesVisits())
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

    /// <summary>
    /// Whether the rows of each value are its steps: they open with one label, close with one, or avoid each other's labels. One sign is
    /// enough if they lie close together. Otherwise it takes two, since a patient's first visit is followed by others too.
    /// </summary>
    private bool FollowSteps(List<Sighting[]> all, List<Sighting[]> repeated, bool areBrief)
    {
        bool IsAt((int Place, string Text) label, bool isFirst) =>
            Mostly(repeated, same => Count(same, label) < same.Length && (isFirst ? Opens(same, label) : Closes(same, label)))
            && all.CountBy(same => Count(same, label)).Any(usual => usual.Key > 0 && usual.Value >= NearlyAll * all.Count);
        bool Avoid(int place)
        {
            static double Pairs(int rows) => rows * (rows - 1.0) / 2;
            double Alike(IEnumerable<Sighting> rows) =>
                rows.Select(row => row.Labels[place]).OfType<string>().CountBy(text => text).Sum(kind => Pairs(kind.Value));
            double byChance = repeated.Sum(same => Pairs(same.Length)) * Alike(held.Select(each => each.Row)) / Pairs(held.Count);
            return byChance >= 2 * FewestBeyondChance && repeated.Sum(Alike) < byChance / 5;
        }

        // Those who ring again until they are answered end alike as well, but they are few.
        bool areMost = 2 * repeated.Count > all.Count && !NamesVisits() && !table.Says(column, "user", "customer", "client");

        // Numbers that restart all run from the log's first day to its last.
        long firstEnd = repeated.Select(same => same.Max(row => row.Clock)).Order().ElementAt(repeated.Count / 10);
        bool areStaggered = 4 * repeated.Count(same => same.Min(row => row.Clock) > firstEnd) > repeated.Count;
        var likely = repeated.Count >= FewestBeyondChance ? Likely(repeated).ToLookup(label => label.Place) : null;
        bool AreSteps(int place)
        {
            // Numbered rows are as often the requests of a connection, or the turns of a chat.
            bool isNamed = table.Says(labelled[place], "step", "leg", "segment", "stage", "hop");
            bool[] signs =
            [
                likely[place].Any(label => IsAt(label, isFirst: true)),
                areMost && likely[place].Any(label => IsAt(label, isFirst: false)),
                areMost && Avoid(place),
            ];
            return signs.Count(true) >= (areBrief ? 1 : 2) && (areBrief || areStaggered) && (isNamed || !NameThings(place));
        }

        return likely is not null && Enumerable.Range(0, labelled.Length).Any(AreSteps);
    }

    /// <summary>The labels that most of the first few values have, which saves trying each label on all of them.</summary>
    private static IEnumerable<(int Place, string Text)> Likely(List<Sighting[]> arrivals)
    {
        var few = arrivals.Take(20).ToList();
        var labels = few.SelectMany(same => same).SelectMany(row => row.Labels.Index()).Where(label => label.Item is not null);
        return labels.Select(label => (label.Index, label.Item!)).Distinct().OrderBy(label => label.Index)
            .Where(label => 2 * few.Count(same => Count(same, label) > 0) > few.Count);
    }

    private bool NameThings(int place) =>
        held.Select(each => each.Row.Labels[place]).OfType<string>().Distinct().Except([""]).ToList() is [_, _, ..] values
        && RowKinds.NameThings(values);

    private bool NamesVisits() => table.Says(column, "session", "connection", "visitor", "cookie");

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
