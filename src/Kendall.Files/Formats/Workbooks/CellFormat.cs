using System.Globalization;
using System.Text;
using System.Xml;
using Kendall.Files.Values;

namespace Kendall.Files.Formats.Workbooks;

/// <summary>What a cell's format makes of its number.</summary>
internal enum NumberKind
{
    Plain,
    Date,
    DateAndTime,

    /// <summary>A time of day, or days and hours, unless the number is large enough to hold a date.</summary>
    Time,

    /// <summary>A day with no year, or a count of days if the number is too small for a date.</summary>
    Days,

    /// <summary>A length of time, which may pass 24 hours.</summary>
    Elapsed,

    /// <summary>Digits with colons put between them, so that 930 shows as 9:30.</summary>
    Digits,
}

/// <summary>A workbook stores dates, times and amounts as bare numbers, and only their format tells them apart.</summary>
/// <param name="Kind">What the number is.</param>
/// <param name="Literal">The unit that is shown after a plain number, or the .NET pattern for <see cref="NumberKind.Digits"/>.</param>
internal readonly record struct CellFormat(NumberKind Kind, string? Literal = null)
{
    private const int DaysFrom1900To1904 = 1462;

    // Under a format with no year, a number of days this large is still a date: nothing lasts 50 years.
    private const int LongestDuration = 18_000;

    public static CellFormat Of(int id, string? code) =>
        code is not null
            ? Of(code)
            : new(
                id switch
                {
                    (>= 14 and <= 17) or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) => NumberKind.Date,
                    22 => NumberKind.DateAndTime,
                    (>= 18 and <= 21) or (>= 32 and <= 35) or 45 or 47 => NumberKind.Time,
                    46 => NumberKind.Elapsed,
                    _ => NumberKind.Plain,
                }
            );

    /// <summary>The stored value as the text that a CSV file would hold, with nothing that the format hides left out.</summary>
    public string Text(string number, bool countsFrom1904)
    {
        if (!double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            return number;
        }

        if (Kind == NumberKind.Digits)
        {
            return value.ToString(Literal, CultureInfo.InvariantCulture);
        }

        if (Kind != NumberKind.Plain && value is >= 0 and < 2_900_000)
        {
            return Text(value, countsFrom1904 ? DaysFrom1900To1904 : 0);
        }

        // Seventeen digits turn 0.1 into 0.10000000000000001. Long whole numbers keep all their digits.
        string digits = number.Length > 16 && number.Contains('.') ? value.ToString(CultureInfo.InvariantCulture) : number;
        return Literal is null ? digits : $"{digits} {Literal}";
    }

    /// <summary>The same for a Strict workbook's ISO 8601 text, which spells out the rounding error of the number that it was.</summary>
    public string TextOfIso(string iso)
    {
        const DateTimeStyles Style = DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;
        if (iso.StartsWith('P'))
        {
            return new CellFormat(NumberKind.Elapsed).Text(Math.Abs(XmlConvert.ToTimeSpan(iso).TotalDays), 0);
        }

        if (
            !DateTime.TryParse(iso.TrimStart('T'), CultureInfo.InvariantCulture, Style, out var moment)
            || moment.Year is (> 1 and < 1899) or 9999
        )
        {
            return iso;
        }

        double days = moment.Year == 1 ? moment.TimeOfDay.TotalDays : (moment - SerialDate.Zero).TotalDays;
        return days < 0 ? iso : (Kind is NumberKind.Plain or NumberKind.Digits ? new(NumberKind.Date) : this).Text(days, 0);
    }

    private static CellFormat Of(string code)
    {
        var (marks, literal) = Parts(code);
        bool hasTime = marks.AsSpan().ContainsAny('h', 's'),
            isCalendar = marks.Contains('y') || marks.Contains("ddd") || marks.Contains("mmm");
        if (marks.Contains('['))
        {
            return new(NumberKind.Elapsed);
        }

        if (hasTime || isCalendar || marks.AsSpan().ContainsAny('d', 'm'))
        {
            return new(
                (hasTime, isCalendar) switch
                {
                    (true, true) => NumberKind.DateAndTime,
                    (true, false) => NumberKind.Time,
                    _ => isCalendar || marks.Contains('m') ? NumberKind.Date : NumberKind.Days,
                }
            );
        }

        if (literal is ":" or "::")
        {
            return new(NumberKind.Digits, literal == ":" ? @"0\:00" : @"0\:00\:00");
        }

        // A comma after the digits shows thousands or millions, which is then what an m stands for.
        string unit = literal.Trim(' ', '.', '(', ')', '[', ']');
        string last = unit[(unit.AsSpan().LastIndexOfAny('/', ' ') + 1)..];
        bool isRate = unit.Contains('/') || unit.Contains("per ", StringComparison.OrdinalIgnoreCase);
        bool isTime = TimeUnit.NamedOne(last) is not null || last is "week" or "weeks";
        return new(NumberKind.Plain, isTime && (isRate || last == unit) && !marks.EndsWith(',') ? unit : null);
    }

    /// <summary>
    /// The code for positive numbers as its marks, in lower case and with [ for an elapsed time, and the text that it shows.
    /// </summary>
    private static (string Marks, string Literal) Parts(string code)
    {
        StringBuilder marks = new(),
            literal = new();
        for (int at = 0; at < code.Length && code[at] != ';'; at++)
        {
            switch (code[at])
            {
                case '[' when code.IndexOf(']', at) is > 0 and var close:
                    marks.Append(code[(at + 1)..close].ToLowerInvariant() is "h" or "hh" or "m" or "mm" or "s" or "ss" ? "[" : "");
                    at = close;
                    break;
                case '"' when code.IndexOf('"', at + 1) is > 0 and var close:
                    literal.Append(code.AsSpan((at + 1)..close));
                    at = close;
                    break;
                case '\\' when at + 1 < code.Length:
                    literal.Append(code[++at]);
                    break;
                case '_' or '*':
                    at++;
                    break;
                case ':' or ' ':
                    literal.Append(code[at]);
                    break;
                default:
                    marks.Append(char.ToLowerInvariant(code[at]));
                    break;
            }
        }

        return (marks.ToString(), literal.ToString().Trim());
    }

    private string Text(double days, int daysToZero)
    {
        var time = SerialDate.Length(days);
        if (Kind == NumberKind.Elapsed || days < (Kind is NumberKind.Time or NumberKind.Days ? LongestDuration : 1))
        {
            return FormattableString.Invariant($"{(long)time.TotalHours:00}:{DateTime.MinValue + time:mm:ss.FFF}");
        }

        var moment = SerialDate.Zero.AddDays(daysToZero) + time;
        bool wholeDay = Kind is NumberKind.Date or NumberKind.Days && moment.TimeOfDay == TimeSpan.Zero;
        return moment.ToString(wholeDay ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);
    }
}
