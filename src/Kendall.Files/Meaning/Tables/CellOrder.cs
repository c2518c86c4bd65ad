using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Tables;

/// <summary>Puts the cells of a column in order with one value that the user typed: a number, a length of time or a stamp.</summary>
internal abstract class CellOrder
{
    /// <summary>Whether a cell that is level with the value is the same thing, though it is spelt otherwise.</summary>
    public virtual bool TellsEquals => true;

    /// <summary>The order that the value calls for, or null if it is only text.</summary>
    public static CellOrder? For(Table table, int column, string value, string option)
    {
        if (NumberText.TryRead(value, '.', out double number) && !value.Contains(','))
        {
            return new Amounts(table, column, value, number, isTime: false, option);
        }

        // 3:20 is a length of time in a column of durations, and a time of day in any other.
        bool isClockLength = ColumnNames.SaysDuration(table.Names[column]) && !value.AsSpan().ContainsAny("-/ ");
        if (!isClockLength && StampParser.TryParse(value, out var stamp))
        {
            // "Mon 09:00" is a label: as a time of day, it would fit Tuesday's too.
            return stamp.HasDate || (stamp.HasTime && stamp.Weekday is null) ? new Stamps(table, column, stamp, option) : null;
        }

        return Quantity.TryTime(value, out var seconds)
            ? new Amounts(table, column, value, seconds.ToDouble(), isTime: true, option)
            : null;
    }

    /// <summary>Below 0 if the cell comes before the value, and null if it is not of the value's kind.</summary>
    public abstract int? Compare(ReadOnlySpan<char> cell);

    /// <summary>Numbers and lengths of time. A bare number is in the unit that the column's name gives, or else in seconds.</summary>
    private sealed class Amounts(Table table, int column, string typed, double value, bool isTime, string option) : CellOrder
    {
        private const int ExactDigits = 15;

        private readonly NumberColumn numbers = new(table, column);
        private readonly TimeUnit? unit = TimeUnit.InName(table.Names[column]);
        private readonly bool hoursComeFirst = ColumnNames.Words(table.Names[column]) is [.., "h" or "hh", "mm"];

        // 007 and a long row of digits are identifiers, and so is 3d outside a column of durations.
        public override bool TellsEquals { get; } =
            isTime
                ? TimeUnit.InName(table.Names[column]) is not null || ColumnNames.SaysDuration(table.Names[column])
                : typed is not ['0', >= '0' and <= '9', ..] && typed.Length <= ExactDigits;

        public override int? Compare(ReadOnlySpan<char> cell)
        {
            if (numbers.TryRead(cell, out double number))
            {
                return (isTime && number != 0 ? (unit ?? throw LacksUnit(cell)).ToSeconds(number) : number).CompareTo(value);
            }

            if (cell is not [>= '0' and <= '9', ..] || !Quantity.TryTime(cell, out var time))
            {
                return null;
            }

            double seconds = (hoursComeFirst && cell.Count(':') == 1 ? time * 60 : time).ToDouble();
            return seconds.CompareTo(isTime ? value : (unit ?? TimeUnit.Seconds).ToSeconds(value));
        }

        private ReadException LacksUnit(ReadOnlySpan<char> cell) =>
            table.Refuse(
                $"has numbers with no unit in column {table.Label(column)}, such as {Excerpt.Quote(cell)}. In {new Setting(option)}, "
                    + $"write {Excerpt.Quote(typed)} as a plain number in the column's own unit."
            );
    }

    /// <summary>A date alone stands for its whole day, and a time of day alone for that time on any day.</summary>
    private sealed class Stamps : CellOrder
    {
        private readonly StampFormat format;
        private readonly Stamp value;
        private readonly bool? monthComesFirst;
        private readonly ReadException ambiguous;

        public Stamps(Table table, int column, Stamp value, string option)
        {
            var cells = table.Cells(column).ToList();
            bool areWritten = 2 * cells.Count(cell => StampParser.TryParse(cell, out _)) > cells.Count;
            bool fitPattern = table.Settings.TimeFormat is { } pattern && StampFormat.OrderOf(pattern) is null;
            format = (areWritten && !fitPattern ? null : StampFormats.Choose(table, new(column))) ?? new StampFormat.Written();
            var shown = cells.Select(cell => format.TryRead(cell, out var stamp) ? stamp.Order : DateOrder.None).Append(value.Order);
            var order = StampFormat.OrderOf(table.Settings.TimeFormat) ?? shown.FirstOrDefault(IsSettled);
            monthComesFirst = IsSettled(order) ? order == DateOrder.MonthFirst : null;
            ambiguous = table.File.Refuse(
                $"has dates in column {table.Label(column)} whose day or month could come first, "
                    + $"so {new Setting(option)} cannot put them in order. Give --time-format dd/MM/yyyy or --time-format MM/dd/yyyy.",
                "time-format"
            );
            this.value = value;
        }

        public override int? Compare(ReadOnlySpan<char> cell)
        {
            if (
                !(format.TryRead(cell, out var stamp) || StampParser.TryParse(cell, out stamp))
                || !(value.HasDate ? stamp.HasDate : stamp.HasTime)
            )
            {
                return null;
            }

            long shift = value.Offset - stamp.Offset is int minutes ? minutes * Stamp.Minute : 0;
            if (!value.HasDate)
            {
                return Stamp.TimeOfDay(stamp.Clock + shift).CompareTo(value.Clock);
            }

            // Where either has no year, only the day of the year counts.
            long clock = Settled(stamp) + shift;
            if (stamp.LacksYear || value.LacksYear)
            {
                return Side(MissingParts.InYear(clock, Stamp.ToDateTime(Settled(value)).Year));
            }

            if (monthComesFirst is null && (stamp.DaysIfMonthFirst != 0 || value.DaysIfMonthFirst != 0))
            {
                // Both readings may still agree on this cell.
                long other = clock + ((stamp.DaysIfMonthFirst - value.DaysIfMonthFirst) * Stamp.Day);
                return Side(clock) == Side(other) ? Side(clock) : throw ambiguous;
            }

            return Side(clock);
        }

        private static bool IsSettled(DateOrder order) => order is DateOrder.DayFirst or DateOrder.MonthFirst;

        private int Side(long clock) => (value.HasTime ? clock : clock - Stamp.TimeOfDay(clock)).CompareTo(Settled(value));

        private long Settled(Stamp stamp) => stamp.Clock + (monthComesFirst == true ? stamp.DaysIfMonthFirst * Stamp.Day : 0);
    }
}
