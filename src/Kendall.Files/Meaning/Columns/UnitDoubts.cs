using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Columns;

/// <summary>Tests lengths of time for sense, where they were read as seconds only because nothing gave their unit.</summary>
internal static class UnitDoubts
{
    private const double ShortestStay = 600;

    /// <summary>Says how <c>3:20</c> was read, unless the table is one of calls, which take minutes.</summary>
    public static void CheckClocks(Table table, ColumnSum lengths, string option, bool mayTakeHours = true)
    {
        mayTakeHours &= !table.Names.Any(ColumnNames.SaysTelephone);
        foreach (var column in lengths.Lengths.Where(column => column.OpenClock is not null && (column.HoursComeFirst || mayTakeHours)))
        {
            var (read, other, unit) = column.HoursComeFirst
                ? ("hours and minutes", "minutes and seconds", "min")
                : ("minutes and seconds", "hours and minutes", "h");
            table.Warn(
                "assumed-unit",
                $"In column {table.Label(column.Index)}, {Excerpt.Quote(column.OpenClock)} was read as {read}. "
                    + $"For {other}, {new Setting(option, unit):give}.",
                new Setting(option, unit)
            );
        }
    }

    /// <summary>Refuses what cannot be seconds: a stay of 5, or a spreadsheet's time that has lost its format.</summary>
    public static void CheckSeconds(Table table, ColumnSum lengths, string option)
    {
        if (lengths.LackingUnits is not [var column, ..] || lengths.Sample().FindAll(value => value > 0) is not [_, ..] values)
        {
            return;
        }

        bool isShortStay = ColumnNames.SaysStay(table.Names[column]) && values.Average() < ShortestStay;
        bool areDayFractions =
            values.TrueForAll(value => value < 0.5 && Math.Abs((86_400 * value) - Math.Round(86_400 * value)) < 0.001)
            && values.Exists(value => Math.Round(value, 7) != value);
        if (isShortStay || areDayFractions)
        {
            string why = isShortStay ? "too small for a stay in seconds" : "like a spreadsheet's times that have lost their format";
            throw table.File.Refuse(
                $"has numbers with no unit in column {table.Label(column)}, such as {values[0]:G6}, which look {why}. "
                    + $"Give {new Setting(option)} d if they are days, or else h, min or s.",
                option
            );
        }
    }
}
