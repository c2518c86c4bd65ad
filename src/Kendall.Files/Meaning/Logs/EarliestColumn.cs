using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Of several columns of stamps, the one that is always the earliest holds the arrivals. The others are other readings.</summary>
internal sealed class EarliestColumn(Table table, TimeCells cells, StampFormat format, List<(TimeCells Cells, StampFormat Format)> others)
{
    // A few clocks run wrong in any real log.
    private const double StrayShare = 0.02;

    // Reading every stamp of every column would make a long log several times as slow.
    private const int RowsInFull = 1 << 15;
    private const int LaterStride = 61;

    // For each of the others: the rows in which it has a stamp, those in which that is not the later one, and the seconds by which it is.
    private readonly (long Rows, long Earlier, double Lead)[] tallies = new (long, long, double)[others.Count];
    private long rows;

    public TimeCells Cells => cells;

    /// <summary>The mean seconds from the arrival to each of the other stamps.</summary>
    public IEnumerable<double> Leads => tallies.Select(tally => tally.Lead / tally.Rows);

    /// <summary>Null if the first rows show no such column.</summary>
    public static EarliestColumn? Find(Table table, List<TimeCells> several)
    {
        List<(TimeCells Cells, StampFormat Format)> all = several.ConvertAll(each =>
            (each, table.Quietly(() => StampFormats.Choose(table, each))!)
        );
        return all.Exists(each => each.Format is null)
            ? null
            : all.Select(own => new EarliestColumn(table, own.Cells, own.Format, [.. all.Except([own])]))
                .FirstOrDefault(column => column.HoldsInFirstRows());
    }

    public void Take(Row row)
    {
        if (++rows <= RowsInFull || rows % LaterStride == 0)
        {
            var own = format.Read(cells.Text(row));
            for (int place = 0; place < others.Count; place++)
            {
                if (others[place].Format.TryRead(others[place].Cells.Text(row), out var later))
                {
                    double lead = own?.HasDate == later.HasDate ? Lead(own.Value, later) : -1;

                    // A stamp in whole seconds may have lost its fraction.
                    lead = lead is > -1 and < 0 && later.Clock % Stamp.Second == 0 ? 0 : lead;
                    tallies[place] = (tallies[place].Rows + 1, tallies[place].Earlier + (lead < 0 ? 1 : 0), tallies[place].Lead + lead);
                }
            }
        }
    }

    public void Say()
    {
        bool isAlways = Enumerable.Range(0, others.Count).All(IsLater);
        Phrase taken = $"The stamps in column {cells.Label(table)} were taken as the arrivals, since they come first in ";
        taken = $"{taken}{(isAlways ? "each row" : "the first rows, though often not further on")}.";
        var rivals = others.Where((other, place) => !IsLater(place) || (!IsEnd(place) && Stretch(place) > 1.25)).ToList();
        foreach (var (rival, _) in rivals)
        {
            table.Doubt("assumed-column", taken, $"they are in column {rival.Label(table)}", new("time-column", rival.Name(table)));
        }

        if (rivals.Count == 0)
        {
            string names = Excerpt.List(others.Select(other => other.Cells.Name(table)));
            table.Note("assumed-column", $"{taken} --time-column could also take {names}.");
        }
    }

    // A time of day is before another if it is so by the shorter way round the clock.
    private double Lead(Stamp own, Stamp later) =>
        own.HasDate || format.IsRelative ? own.Until(later) : Math.IEEERemainder(own.Until(later), 86_400);

    private bool IsLater(int place) => tallies[place].Rows > 0 && tallies[place].Earlier <= StrayShare * tallies[place].Rows;

    private bool IsEnd(int place) =>
        ColumnNames.SaysEnd(others[place].Cells.Name(table))
        || table.Says(others[place].Cells.Last, "resolved", "updated", "modified", "discharge", "discharged", "dropoff", "exit", "out");

    private List<Stamp> First(TimeCells of, StampFormat read) => [.. of.Sample(table).Select(cell => read.Read(cell)).OfType<Stamp>()];

    /// <summary>The seconds that a column's first stamps cover, with day and month in the order that puts them closer together.</summary>
    private double Span((TimeCells Cells, StampFormat Format) column)
    {
        var stamps = First(column.Cells, column.Format);
        double Of(Func<Stamp, double> time) => stamps.Max(time) - stamps.Min(time);
        return Math.Min(Of(stamp => stamp.Clock / 1e9), Of(stamp => (stamp.Clock / 1e9) + (86_400.0 * stamp.DaysIfMonthFirst)));
    }

    private double Stretch(int place) => Span(others[place]) is > 0 and var other ? Span((cells, format)) / other : 1;

    private bool HoldsInFirstRows()
    {
        table.Sample.Where(row => row.Fault is null && !TableLayout.IsTotals(row)).ToList().ForEach(Take);

        // A length of time is less than any time of day or count of seconds, but is in no order.
        var stamps = First(cells, format);
        int falls = stamps.Zip(stamps.Skip(1)).Count(step => step.Second.Clock < step.First.Clock);
        bool areMoments = stamps is [{ HasDate: true }, ..] || Math.Min(falls, stamps.Count - 1 - falls) <= 0.2 * stamps.Count;

        // A date of birth or of joining is the earliest too.
        bool IsFarBehind(int place) => Stretch(place) > 2 && tallies[place].Lead / tallies[place].Rows > Span(others[place]);
        return stamps.DistinctBy(stamp => stamp.Clock).Count() > 1
            && areMoments
            && Enumerable.Range(0, others.Count).All(place => IsLater(place) && (IsEnd(place) || !IsFarBehind(place)));
    }
}
