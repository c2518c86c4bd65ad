using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Columns;

/// <summary>Tests lengths of time for sense, where nothing gave their unit.</summary>
internal static class UnitDoubts
{
    private const double ShortestStay = 600;

    /// <summary>Refuses plain numbers that cannot be seconds, and doubts how <c>3:20</c> was read.</summary>
    /// <param name="table">Takes the refusal and the doubt.</param>
    /// <param name="lengths">What is tested.</param>
    /// <param name="option">That of their unit.</param>
    /// <param name="mayTakeHours">False if <c>3:20</c> must be minutes, as it is in a table of calls too.</param>
    /// <param name="areOfDays">Whether the rows have dates and no times of day.</param>
    public static void Check(Table table, ColumnSum lengths, string option, bool mayTakeHours = true, bool areOfDays = false)
    {
        mayTakeHours &= !table.Names.Any(ColumnNames.SaysTelephone);
        foreach (var clocks in lengths.Lengths.Where(column => column.OpenClock is not null && (column.HoursComeFirst || mayTakeHours)))
        {
            var (read, other, unit) = clocks.HoursComeFirst
                ? ("hours and minutes", "minutes and seconds", "min")
                : ("minutes and seconds", "hours and minutes", "h");
            Phrase taken = $"In column {table.Label(clocks.Index)}, {Excerpt.Quote(clocks.OpenClock)} was read as {read}.";
            table.Doubt("assumed-unit", taken, $"it is {other}", new(option, unit));
        }

        if (lengths.LackingUnits is not [var column, ..] || lengths.Sample().FindAll(value => value > 0) is not [_, ..] values)
        {
            return;
        }

        bool areDayFractions =
            values.TrueForAll(value => value < 0.5 && Math.Abs((86_400 * value) - Math.Round(86_400 * value)) < 0.001)
            && values.Exists(value => Math.Round(value, 7) != value);
        string? why =
            values.Average() < ShortestStay && ColumnNames.SaysStay(table.Names[column]) ? "too small for a stay in seconds"
            : areDayFractions ? "like a spreadsheet's times that have lost their format"
            : values.Average() < ShortestStay && areOfDays ? "too small for seconds, beside dates with no time of day"
            : null;
        if (why is not null)
        {
            throw table.Refuse(
                $"has numbers with no unit in column {table.Label(column)}, such as {values[0]:G6}, which look {why}. "
                    + $"Give {new Setting(option)} d if they are days, or else h, min or s."
            );
        }
    }

    /// <summary>The unit other than seconds that one of the columns hints at, as an option takes it.</summary>
    public static string? Hinted(Table table, IEnumerable<int> columns) =>
        columns.Select(column => TimeUnit.HintedBy(table.Names[column])).FirstOrDefault(unit => unit?.Nanoseconds > Stamp.Second)?.Name
            switch
        {
            null => null,
            "minutes" => "min",
            var name => name[..1],
        };

    /// <summary>Doubts that plain numbers are seconds, and offers a likelier unit.</summary>
    public static void Offer(Table table, IEnumerable<int> columns, Phrase effect, Setting unit)
    {
        Phrase taken = $"The numbers in column {string.Join(" and ", columns.Distinct().Select(table.Label))} were read as seconds";
        Phrase settled = $"{taken}{effect}, since {new Setting(unit.Input)} is not given.";
        table.Doubt("assumed-unit", settled, $"they are {TimeUnit.Named(unit.Value!)!.Value.Name}", unit);
    }
}
