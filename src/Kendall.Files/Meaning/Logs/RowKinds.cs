using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Finds, in a log's first rows, the kinds of row that belong to an arrival with which they share no value.</summary>
internal sealed class RowKinds(Table table, List<(Row Row, Stamp Stamp)> sample, ColumnSum? durations)
{
    public const int MostKinds = 32;

    private const int FewestRows = 3;

    private static readonly char[] Marks = ['.', '-', '_', ':', '#'];

    private readonly List<Entry> rows = sample.ConvertAll(each =>
        new Entry(each.Row, each.Stamp.Clock, durations?.Read(each.Row) ?? 0)
    );

    /// <summary>Whether values differ only in their digits, as hosts do, or are paths. Neither name an arrival's steps.</summary>
    public static bool NameThings(List<string> values) =>
        values.Exists(value => value.Contains('/'))
        || values.Select(value => string.Concat(value.Where(letter => !char.IsAsciiDigit(letter)))).Distinct().Count() == 1;

    public IEnumerable<RowReading> Find(int[] columns) => columns.Select(column => Parts(column) ?? Kinds(column)).OfType<RowReading>();

    /// <summary>Rows that go on from the value of another row, as the step <c>700.batch</c> does from job 700.</summary>
    private RowReading? Parts(int column)
    {
        List<Entry> wholes = [];
        List<(Entry Part, Entry Whole, string Suffix)> parts = [];
        var named = rows.GroupBy(each => each.Row[column].ToString()).Where(same => same.Count() == 1).ToDictionary(same => same.Key);
        foreach (var entry in rows)
        {
            // In a file that was sorted, the whole need not stand just above its parts.
            string cell = entry.Row[column].ToString();
            var own = cell.LastIndexOfAny(Marks) is > 0 and var mark ? named.GetValueOrDefault(cell[..mark])?.First() : null;
            int Length(Entry? whole) =>
                whole is not null && whole.Row[column] is { Length: > 0 } start && cell.Length > start.Length + 1
                && cell.AsSpan().StartsWith(start) && Marks.Contains(cell[start.Length])
                    ? start.Length
                    : 0;
            if (Array.Find([wholes.LastOrDefault(), own], each => Length(each) > 0) is { } found)
            {
                parts.Add((entry, found, cell[Length(found)..]));
            }
            else
            {
                wholes.Add(entry);
            }
        }

        if (parts.Count < FewestRows || wholes.Count < 2)
        {
            return null;
        }

        // Where the wholes' values come again, 'chat-bot' could follow 'chat' by chance. It would then also follow itself.
        double gap = (double)(rows.Max(each => each.Clock) - rows.Min(each => each.Clock)) / wholes.Count;
        bool areNamedOnce = wholes.DistinctBy(each => each.Row[column].ToString()).Count() >= 0.95 * wholes.Count,
            areRegular = 2 * parts.Count >= wholes.Count && parts.DistinctBy(each => (each.Whole, each.Suffix)).Count() == parts.Count,
            areNumbered = parts.TrueForAll(each => NumberText.TryWhole(each.Suffix.AsSpan(1), out _)),
            areNear = 2 * parts.Count(each => Math.Abs(each.Part.Clock - each.Whole.Clock) < 0.1 * gap) > parts.Count;
        if (!areNamedOnce && !(areRegular && (areNumbered || areNear)))
        {
            return null;
        }

        Phrase premise =
            $"rows such as {Excerpt.Quote(parts[0].Part.Row[column])} are parts of {Excerpt.Quote(parts[0].Whole.Row[column])}";
        string[] marks = [parts[0].Suffix[..1], string.Join('|', parts.Select(each => each.Suffix).Distinct().Take(MostKinds))];
        return marks
            .Select(mark => table.Quietly(() => Condition.Parse(table, $"{table.OwnName(column)}~{mark}", "drop")))
            .Where(test => test is not null && parts.TrueForAll(each => test.Holds(each.Part.Row)))
            .Where(test => wholes.Count(each => test!.Holds(each.Row)) <= 0.02 * wholes.Count)
            .Select(test => new RowReading(premise, new("drop", test!.Text)))
            .FirstOrDefault();
    }

    /// <summary>Kinds that come equally often: the measures of a request, or the lines as it starts and as it ends.</summary>
    private RowReading? Kinds(int column)
    {
        var kinds = rows.Where(each => each.Row[column] is not ("" or "-"))
            .GroupBy(each => each.Row[column].ToString())
            .OrderByDescending(kind => kind.Count())
            .ToList();
        if (kinds is not [var most, var next, ..] || next.Count() < FewestRows)
        {
            return null;
        }

        static bool AreEven(IEnumerable<Entry> one, IEnumerable<Entry> other) => Math.Abs(one.Count() - other.Count()) <= 0.1 * one.Count();
        static bool Works(IEnumerable<Entry> kind) => 2 * kind.Count(each => each.Work > 0) > kind.Count();

        // A database's BEGIN and END are a few statements among many.
        bool Bracket(IEnumerable<Entry> starts, IEnumerable<Entry> ends) =>
            AreEven(ends, starts) && 6 * ends.Count() >= rows.Count && Balance(starts, ends);
        IGrouping<string, Entry>? Saying(params string[] steps) =>
            kinds.Take(8).FirstOrDefault(kind => kind.Count() >= FewestRows && ColumnNames.Words(kind.Key).Intersect(steps).Any());

        // Requests of two kinds may take turns, but do not then stand in pairs, one of each to a stamp.
        var stamps = most.Concat(next).GroupBy(each => each.Clock).ToList();
        int pairs = stamps.Count(same => same.Count() == 2 && !same.First().Row[column].SequenceEqual(same.Last().Row[column]));
        bool arePaired = pairs >= 0.9 * stamps.Count && !NameThings([most.Key, next.Key]);
        var opening = Saying("started", "start", "starting", "begin", "received", "incoming", "request", "bind", "parse");
        var closing = Saying("completed", "complete", "finished", "finish", "end", "ended", "done", "response", "execute");

        // These words name the two directions of calls as well, which keep their balance by chance in a short log.
        opening ??= rows.Count < 200 ? null : Saying("in", "entry", "enter", "arrival", "arrive", "login", "open", "admit", "connect");
        closing ??= Saying("out", "exit", "leave", "departure", "depart", "logout", "close", "discharge", "disconnect");
        IGrouping<string, Entry>? chosen;
        if (ColumnNames.Words(table.Names[column]) is ["metric" or "measurement" or "measure" or "variable"] or ["metric", "name"])
        {
            chosen = kinds.Find(kind => durations is not null && AreEven(most, kind) && ColumnNames.SaysServiceTime(kind.Key)) ?? most;
        }
        else
        {
            // A start is the arrival, unless the end has the same stamp: that line says more.
            var (one, other) = arePaired ? (most, next) : (null, null);
            if (opening is not null && closing is not null && opening != closing && Bracket(opening, closing))
            {
                (one, other) = arePaired ? (closing, opening) : (opening, closing);
            }

            // Rows that each have a duration are each a service, whatever they are called.
            chosen = one is null || other is null || (Works(one) && Works(other)) ? null : Works(other) ? other : one;
        }

        Phrase premise = $"only {Excerpt.Quote(chosen?.Key)} in column {table.Label(column)} marks an arrival";
        return chosen is null ? null : new(premise, new("where", Condition.Equal(table, column, chosen.Key)));
    }

    /// <summary>
    /// Starts less ends are the number present, which is never below 0, or stays within bounds if the log begins in the midst of things.
    /// Two kinds that come equally often by chance wander further, as a random walk does.
    /// </summary>
    private static bool Balance(IEnumerable<Entry> starts, IEnumerable<Entry> ends)
    {
        var steps = starts.Select(each => (each.Clock, By: 1)).Concat(ends.Select(each => (each.Clock, By: -1))).ToList();
        var (present, least, most) = (0, 0, 0);
        foreach (var moment in steps.GroupBy(step => step.Clock).OrderBy(moment => moment.Key))
        {
            present += moment.Sum(step => step.By);
            (least, most) = (Math.Min(least, present), Math.Max(most, present));
        }

        return least == 0 || most - least <= 0.7 * Math.Sqrt(steps.Count);
    }

    private sealed record Entry(Row Row, long Clock, double Work);
}
