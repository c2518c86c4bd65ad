using System.Globalization;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Tables;

/// <summary>How a column writes a time of day without a clock's colon.</summary>
internal enum ClockDigits
{
    /// <summary>It does not.</summary>
    None,
    Hour,

    /// <summary>From 1 for the hour that ends at one o'clock, to 24.</summary>
    HourEnding,

    /// <summary>830 is half past eight.</summary>
    HourAndMinute,

    /// <summary>0.375 is nine o'clock, in a spreadsheet that has lost its formats.</summary>
    ShareOfDay,

    /// <summary>A weekday alone stands for the midnight that starts it.</summary>
    StartOfWeekday,
}

/// <summary>Where a row's stamp is: in one column, or in a column of days and a column of times that are read as one.</summary>
internal sealed class TimeCells(int first, int? second = null)
{
    private char[] joined = [];

    public int First => first;

    public int? Second => second;

    /// <summary>The column that holds the time of day, if any does.</summary>
    public int Last => second ?? first;

    public ClockDigits Digits { get; init; }

    /// <summary>A column of minutes beside one of hours.</summary>
    public int? Minutes { get; init; }

    /// <summary>A column of weekdays beside stamps that have a date.</summary>
    public int? Weekday { get; init; }

    /// <summary>A column of seconds beside that of minutes.</summary>
    public int? Seconds { get; init; }

    /// <summary>The columns that complete a column of days of the month.</summary>
    public DateParts? Date { get; init; }

    /// <summary>The columns in which the time goes on: one of AM and PM, or a dash and the end of a range.</summary>
    public int[] Tail { get; init; } = [];

    public IEnumerable<int> Columns =>
        new[] { first, second, Minutes, Seconds, Weekday, Date?.Year, Date?.Month }.OfType<int>().Concat(Tail);

    /// <summary>
    /// A day as <see cref="StampParser"/> takes it before a time: in English, with no midnight, and no spreadsheet's count.
    /// </summary>
    public static ReadOnlySpan<char> Day(ReadOnlySpan<char> cell)
    {
        if (cell is [>= '0' and <= '9', ..] && cell.IndexOf(':') is > 2 and var colon)
        {
            bool isMidnight = StampParser.TryParse(cell, out var stamp) && stamp.HasDate && Stamp.TimeOfDay(stamp.Clock) == 0;
            return isMidnight ? cell[..Math.Max(cell[..colon].LastIndexOfAny(' ', 'T'), 0)] : cell;
        }

        if (
            cell is ['3' or '4' or '5' or '6' or '7', _, _, _, _, ..]
            && NumberText.TryWhole(cell, out int days)
            && SerialDate.ToStamp(days) is { } date
        )
        {
            return Stamp.ToDateTime(date.Clock).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        }

        return cell is [> '9', ..] && Weekdays.Named(cell) is { } weekday ? Weekdays.Name(weekday) : cell;
    }

    /// <summary>A number from 0 up to 1 that is a whole second of a day.</summary>
    public static double? ShareOfDay(ReadOnlySpan<char> cell) =>
        NumberText.Read(cell) is >= 0 and < 0.999_995 and double share && Math.Abs((86_400 * share) - Math.Round(86_400 * share)) < 0.05
            ? share
            : null;

    /// <summary>The stamp's text, which is good until the next call.</summary>
    public ReadOnlySpan<char> Text(Row row)
    {
        var time = Digits == ClockDigits.None ? row[Last] : AsClock(row);
        time = Tail.Length == 0 ? time : WithTail(row, time);
        if (second is null)
        {
            return Date is null ? time : Date.Text(row);
        }

        // The space stays if a cell is empty, so that a date without its time is not taken for midnight.
        var day = Date is null ? Day(row[first]) : Date.Text(row);
        int length = day.Length + 1 + time.Length;
        joined = joined.Length < length ? new char[2 * length] : joined;
        day.CopyTo(joined);
        joined[day.Length] = ' ';
        time.CopyTo(joined.AsSpan(day.Length + 1));
        return joined.AsSpan(0, length);
    }

    public List<string> Sample(Table table) =>
        [.. table.Sample.Select(row => Text(row).ToString()).Where(cell => !string.IsNullOrWhiteSpace(cell))];

    /// <summary>Whether each row is named after the moment at which it ends, as under "Interval ending".</summary>
    public bool AreEnds(Table table) =>
        Digits != ClockDigits.HourEnding && ColumnNames.SaysEnd(table.Names[Last]) && !ColumnNames.SaysStart(table.Names[Last]);

    public string Label(Table table) => second is { } other ? $"{table.Label(first)} and {table.Label(other)}" : table.Label(first);

    /// <summary>The column or columns as --time-column would take them.</summary>
    public string Name(Table table) => second is { } other ? $"{table.Name(first)},{table.Name(other)}" : table.Name(first);

    private ReadOnlySpan<char> WithTail(Row row, ReadOnlySpan<char> time)
    {
        string whole = $"{time} {string.Join(' ', Tail.Select(column => row[column].ToString()))}";
        return StampParser.TryParse(whole, out _) ? whole : time;
    }

    private ReadOnlySpan<char> AsClock(Row row)
    {
        int minute = 0;
        bool isWhole =
            NumberText.TryWhole(row[Last], out int number) && (Minutes is not { } column || NumberText.TryWhole(row[column], out minute));
        return Digits switch
        {
            ClockDigits.ShareOfDay =>
                ShareOfDay(row[Last]) is { } share ? $"{TimeSpan.FromSeconds(Math.Round(86_400 * share)):c}" : row[Last],
            ClockDigits.StartOfWeekday => $"{Day(row[Last])} 00:00",
            _ when !isWhole => row[Last],
            ClockDigits.HourAndMinute => $"{number / 100}:{number % 100:00}",
            ClockDigits.HourEnding => $"{number - 1}:{minute:00}",
            _ when Seconds is { } seconds => $"{number}:{minute:00}:{(row[seconds] is [_] or [_, '.', ..] ? "0" : "")}{row[seconds]}",
            _ => $"{number}:{minute:00}",
        };
    }
}
