using Kendall.Cli.Input.Tables;

namespace Kendall.Cli.Input.Stamps;

/// <summary>Tells a column's format from its first cells and from what the user said.</summary>
internal static class StampFormats
{
    /// <summary>The format, or null for plain numbers whose unit nothing gives.</summary>
    public static StampFormat? Choose(Table table, TimeCells cells)
    {
        var unit = TimeUnit.FromOption(table.Settings.TimeUnit, "time-unit");
        if (table.Settings.TimeFormat is { } pattern && OrderOf(pattern) is null)
        {
            return new StampFormat.Pattern(pattern);
        }

        var sample = cells.Sample(table);
        if (2 * sample.Count(cell => NumberText.IsNumber(cell) && (unit is not null || !StampParser.TryParse(cell, out _))) <= sample.Count)
        {
            return new StampFormat.Written();
        }

        var numbers = new NumberColumn(table, cells.First);
        double[] values =
        [
            .. sample.Select(cell => numbers.TryRead(cell, out double value) ? value : double.NaN).Where(double.IsFinite).Order(),
        ];
        if (values.Length == 0)
        {
            return new StampFormat.Written();
        }

        double middle = values[values.Length / 2];
        string name = table.Names[cells.First];

        // Offsets from a start can pass through the range of epoch numbers, but they do not begin in it.
        var epochUnit =
            EpochUnit(middle) == EpochUnit(values[Math.Min(1 + (values.Length / 50), values.Length / 2)]) ? EpochUnit(middle) : null;
        if ((unit ?? TimeUnit.InName(name) ?? epochUnit) is { } known)
        {
            return known.Nanoseconds == Stamp.Day && SerialDate.ToStamp(values[0]) is not null
                ? new StampFormat.Serial(numbers)
                : new StampFormat.Counted(numbers, known, StampFormat.Counted.IsEpoch(known.ToSeconds(middle)));
        }

        // Seconds since midnight are numbers of the same size, but seldom have as many decimals.
        bool looksSerial =
            ColumnNames.Words(name).Exists(word => word is "date" or "datetime" or "day")
            || sample.Exists(cell => cell.IndexOf(numbers.Mark) is >= 0 and var mark && cell.Length - mark > 7);
        if (!looksSerial || SerialDate.ToStamp(values[0]) is null || SerialDate.ToStamp(values[^1]) is null)
        {
            return null;
        }

        table.Notes.Add(
            $"The numbers in column {cells.Label(table)} were read as spreadsheet dates, which count days. If they are not, give --time-unit."
        );
        return new StampFormat.Serial(numbers);
    }

    /// <summary>The unit in which a number is a date of our time, if there is one.</summary>
    public static TimeUnit? EpochUnit(double number) =>
        "s ms us ns".Split(' ').Select(TimeUnit.Named).FirstOrDefault(unit => StampFormat.Counted.IsEpoch(unit!.Value.ToSeconds(number)));

    /// <summary>A pattern of a date alone, such as dd/MM/yyyy, only settles the order: any time of day may follow it.</summary>
    public static DateOrder? OrderOf(string? pattern) =>
        pattern?.Split('/', '-') switch
        {
            ["d" or "dd", "M" or "MM", "yyyy"] => DateOrder.DayFirst,
            ["M" or "MM", "d" or "dd", "yyyy"] => DateOrder.MonthFirst,
            _ => null,
        };
}
