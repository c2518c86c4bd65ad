using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Of several columns of stamps, the one that is always the earliest holds the arrivals. The others are other readings.</summary>
internal sealed class EarliestColumn
{
    // A few clocks run wrong in any real log.
    private const double StrayShare = 0.02;

    // Reading every stamp of every column would make a long log several times as slow.
    private const int RowsInFull = 1 << 15;
    private const int LaterStride = 61;

    private readonly Table table;
    private readonly Column own;
    private readonly List<Pair> pairs;
    private long rows;

    private EarliestColumn(Table table, Column own, List<Column> all) =>
        (this.table, this.own, pairs) = (table, own, [.. all.Where(other => other != own).Select(other => new Pair(other))]);

    public TimeCells Cells => own.Cells;

    /// <summary>Null if the first rows show no such column.</summary>
    public static EarliestColumn? Find(Table table, List<TimeCells> several)
    {
        var all = several
            .Select(cells => Trial.Of(table, () => StampFormats.Choose(table, cells)) is { } format ? new Column(cells, format) : null)
            .OfType<Column>()
            .ToList();
        var found = all.Count < several.Count ? null : all.Find(column => new EarliestColumn(table, column, all).HoldsInFirstRows());
        return found is null ? null : new(table, found, all);
    }

    public void Take(Row row)
    {
        if (++rows <= RowsInFull || rows % LaterStride == 0)
        {
            var stamp = own.Read(row);
            foreach (var pair in pairs)
            {
                pair.Add(stamp, pair.Other.Read(row));
            }
        }
    }

    public void Say()
    {
        Phrase taken = $"The stamps in column {Cells.Label(table)} were taken as the arrivals, since they come first in";
        var doubt = pairs.Find(pair => !pair.IsLater) ?? pairs.Find(pair => pair.Stretch > 1.25 && !IsEnd(pair));
        if (doubt is null)
        {
            string others = Excerpt.List(pairs.Select(pair => pair.Other.Cells.Name(table)));
            table.Note("assumed-column", $"{taken} each row. --time-column could also take {others}.", "time-column");
            return;
        }

        string name = doubt.Other.Cells.Name(table);
        Phrase outcome = doubt.IsLater
            ? (Phrase)$"each row. By column {doubt.Other.Cells.Label(table)}, the rate is {Numerals.Number(doubt.Stretch, 2)} times as high"
            : $"the first rows. Further on, column {doubt.Other.Cells.Label(table)} is often earlier";
        Phrase words = $"{taken} {outcome}. For that one, give --time-column {Excerpt.Quote(name)}.";
        bool canBeRead = doubt.IsWhole && table.Settings is LogSettings { EndColumn: null };
        table.Notices.Add(Notice.Warning("assumed-column", words, "time-column", canBeRead ? [new("time-column", name)] : []));
    }

    private bool IsEnd(Pair pair) => ColumnNames.SaysEnd(pair.Other.Cells.Name(table));

    private bool HoldsInFirstRows()
    {
        var data = table.Sample.Where(row => row.Fault is null && !TableLayout.IsTotals(row)).ToList();
        data.ForEach(Take);

        // A length of time is less than any time of day or count of seconds, but is in no order.
        var stamps = data.Select(own.Read).OfType<Stamp>().ToList();
        int falls = stamps.Zip(stamps.Skip(1)).Count(step => step.Second.Clock < step.First.Clock);
        bool areMoments = stamps is [{ HasDate: true }, ..] || Math.Min(falls, stamps.Count - 1 - falls) <= 0.2 * stamps.Count;

        // A date of birth or of joining is the earliest too.
        return stamps.DistinctBy(stamp => stamp.Clock).Count() > 1
            && areMoments
            && pairs.TrueForAll(pair => pair.IsLater && (IsEnd(pair) || !pair.IsFarBehind));
    }

    private sealed record Column(TimeCells Cells, StampFormat Format)
    {
        public Stamp? Read(Row row) => Format.TryRead(Cells.Text(row), out var stamp) ? stamp : null;
    }

    /// <summary>How another column's stamps lie against the chosen ones, with open dates read day first and month first.</summary>
    private sealed class Pair(Column other)
    {
        private readonly Tally dayFirst = new(),
            monthFirst = new();
        private long compared,
            unmatched,
            lacking;

        public Column Other => other;

        public bool IsLater => compared > 0 && Likelier.Earlier + unmatched <= StrayShare * compared;

        /// <summary>Whether every row has a stamp in the other column, so that it could be read in place of the chosen one.</summary>
        public bool IsWhole => lacking == 0;

        /// <summary>The time that the chosen stamps cover, over that of the others.</summary>
        public double Stretch => Likelier.OtherSpan > 0 ? Likelier.OwnSpan / Likelier.OtherSpan : 1;

        public bool IsFarBehind => Stretch > 2 && Likelier.Lead / compared > Likelier.OtherSpan;

        private Tally Likelier =>
            (monthFirst.Earlier, monthFirst.OwnSpan).CompareTo((dayFirst.Earlier, dayFirst.OwnSpan)) < 0 ? monthFirst : dayFirst;

        public void Add(Stamp? own, Stamp? later)
        {
            if (later is not { } to)
            {
                lacking += own is null ? 0 : 1;
            }
            else if (own is not { } from || from.HasDate != to.HasDate)
            {
                unmatched++;
            }
            else
            {
                double start = from.Clock / 1e9,
                    end = (to.Clock / 1e9) - (60.0 * ((to.Offset - from.Offset) ?? 0));

                // A time of day is before another if it is so by the shorter way round the clock.
                end = from.HasDate || other.Format.IsRelative ? end : start + Math.IEEERemainder(end - start, 86_400);
                compared++;
                dayFirst.Add(start, end);
                monthFirst.Add(start + (86_400.0 * from.DaysIfMonthFirst), end + (86_400.0 * to.DaysIfMonthFirst));
            }
        }
    }

    private sealed class Tally
    {
        private (double First, double Last) own = (double.MaxValue, double.MinValue),
            other = (double.MaxValue, double.MinValue);

        public long Earlier { get; private set; }

        public double Lead { get; private set; }

        public double OwnSpan => own.Last - own.First;

        public double OtherSpan => other.Last - other.First;

        public void Add(double start, double end)
        {
            (Earlier, Lead) = (Earlier + (end < start ? 1 : 0), Lead + end - start);
            own = (Math.Min(own.First, start), Math.Max(own.Last, start));
            other = (Math.Min(other.First, end), Math.Max(other.Last, end));
        }
    }
}
