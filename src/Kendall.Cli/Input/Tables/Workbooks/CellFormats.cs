using System.Globalization;
using Kendall.Cli.Input.Stamps;

namespace Kendall.Cli.Input.Tables.Workbooks;

/// <summary>What a cell's format makes of its number.</summary>
internal enum NumberKind
{
    Plain,
    Date,
    DateAndTime,

    /// <summary>A time of day, unless the number also holds a date.</summary>
    Time,

    /// <summary>A length of time, which may pass 24 hours.</summary>
    Elapsed,
}

/// <summary>A workbook stores dates and times as numbers of days, and only their format tells them from other numbers.</summary>
internal static class CellFormats
{
    private const int DaysFrom1900To1904 = 1462;

    // Under a format with no date, a number of days this large is still a date: nothing lasts 50 years.
    private const int LongestDuration = 18_000;

    public static NumberKind Kind(int id, string? code) =>
        code is not null
            ? Kind(code)
            : id switch
            {
                (>= 14 and <= 17) or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) => NumberKind.Date,
                22 => NumberKind.DateAndTime,
                (>= 18 and <= 21) or (>= 32 and <= 35) or 45 or 47 => NumberKind.Time,
                46 => NumberKind.Elapsed,
                _ => NumberKind.Plain,
            };

    /// <summary>The stored value as the text that a CSV file would hold, with nothing that the format hides left out.</summary>
    public static string Text(string number, NumberKind kind, bool countsFrom1904)
    {
        if (!double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double days))
        {
            return number;
        }

        if (kind == NumberKind.Plain || days is not (>= 0 and < 2_900_000))
        {
            // Seventeen digits turn 0.1 into 0.10000000000000001. Long whole numbers keep all their digits.
            return number.Length > 16 && number.Contains('.') ? days.ToString(CultureInfo.InvariantCulture) : number;
        }

        var time = SerialDate.Length(days);
        if (kind == NumberKind.Elapsed || days < (kind == NumberKind.Time ? LongestDuration : 1))
        {
            return FormattableString.Invariant($"{(long)time.TotalHours:00}:{DateTime.MinValue + time:mm:ss.FFF}");
        }

        var moment = SerialDate.Zero.AddDays(countsFrom1904 ? DaysFrom1900To1904 : 0) + time;
        bool wholeDay = kind == NumberKind.Date && moment.TimeOfDay == TimeSpan.Zero;
        return moment.ToString(wholeDay ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);
    }

    private static NumberKind Kind(string code)
    {
        bool date = false,
            time = false,
            month = false;
        for (int at = 0; at < code.Length; at++)
        {
            switch (char.ToLowerInvariant(code[at]))
            {
                case '[' when code.IndexOf(']', at) is > 0 and var close:
                    if (code[(at + 1)..close].ToLowerInvariant() is "h" or "hh" or "m" or "mm" or "s" or "ss")
                    {
                        return NumberKind.Elapsed;
                    }

                    at = close;
                    break;
                case '"':
                    at = Math.Max(at, code.IndexOf('"', at + 1));
                    break;
                case '\\' or '_' or '*':
                    at++;
                    break;
                case 'y' or 'd':
                    date = true;
                    break;
                case 'h' or 's':
                    time = true;
                    break;
                case 'm':
                    month = true;
                    break;
            }
        }

        return time ? (date ? NumberKind.DateAndTime : NumberKind.Time) : (date || month ? NumberKind.Date : NumberKind.Plain);
    }
}
