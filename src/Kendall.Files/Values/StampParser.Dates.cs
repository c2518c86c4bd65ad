namespace Kendall.Files.Values;

internal ref partial struct StampParser
{
    private const int DaysTo1970 = 719_162;
    private const string Months =
        "january   february  march     april     may       june      july      august    september october   november  december  ";
    private const string WeekdayNames = "monday    tuesday   wednesday thursday  friday    saturday  sunday    ";

    private static bool TryDay(int year, int month, int day, out long clock)
    {
        bool exists =
            year is >= Stamp.FirstYear and <= Stamp.LastYear
            && month is >= 1 and <= 12
            && day >= 1
            && (day <= 28 || day <= DateTime.DaysInMonth(year, month));
        clock = exists ? (new DateOnly(year, month, day).DayNumber - DaysTo1970) * Stamp.Day : 0;
        return exists;
    }

    private static bool TryDate(int year, int month, int day, DateOrder order, out Stamp date)
    {
        bool exists = TryDay(year, month, day, out long clock);
        date = new(clock, order, HasTime: false);
        return exists;
    }

    /// <summary>Of 03/04 and 04/03, only one may fall on the weekday that is written beside it.</summary>
    private static Stamp SettledByWeekday(Stamp stamp)
    {
        if (stamp is not { Order: DateOrder.Either, LacksYear: false, Weekday: { } weekday } || stamp.DaysIfMonthFirst % 7 == 0)
        {
            return stamp;
        }

        long other = stamp.Clock + (stamp.DaysIfMonthFirst * Stamp.Day);
        return Weekdays.Of(stamp.Clock) == weekday ? stamp with { Order = DateOrder.DayFirst, DaysIfMonthFirst = 0 }
            : Weekdays.Of(other) == weekday ? stamp with { Clock = other, Order = DateOrder.MonthFirst, DaysIfMonthFirst = 0 }
            : stamp;
    }

    private byte? Weekday()
    {
        if (Name(WeekdayNames) is not (> 0 and var number))
        {
            return null;
        }

        SkipPunctuation();
        return (byte)(number - 1);
    }

    private byte? WeekdayAfterDate()
    {
        if (Next is not (' ' or ','))
        {
            return null;
        }

        int start = at;
        SkipPunctuation();
        bool isBracketed = Take('(');
        if (Name(WeekdayNames) is > 0 and var number && (!isBracketed || Take(')')))
        {
            return (byte)(number - 1);
        }

        at = start;
        return null;
    }

    private bool Date(out Stamp date, out bool isCompact)
    {
        (date, isCompact) = (default, false);
        if (text[at..] is ['I' or 'W' or 'E' or 'F', >= '0' and <= '1', var m, var d1, var d2, ' ', ..])
        {
            // klog and glog write a level, a month and a day, as in I0314.
            bool isDay = TryDate(Stamp.StandInYear, Pair(text[at + 1], m), Pair(d1, d2), DateOrder.MonthFirst, out date);
            (date, at) = (date with { LacksYear = true }, at + "I0314".Length);
            return isDay;
        }

        if (Name(Months) is > 0 and var named)
        {
            // Apr-25 is a spreadsheet's month and year.
            bool needsYear = Next == '-';
            SkipPunctuation();
            int digits = Number(2, out int dayOfMonth);
            SkipOrdinal();
            return digits > 0 && WithMonthName(named, dayOfMonth, out date) && !(needsYear && date.LacksYear);
        }

        int length = Number(8, out int first);
        if (isCompact = length == 8)
        {
            return TryDate(first / 10_000, first / 100 % 100, first % 100, DateOrder.YearFirst, out date);
        }

        if (length is not (1 or 2 or 4))
        {
            return false;
        }

        SkipOrdinal();
        char mark = Next;
        SkipPunctuation();
        if (Name(Months) is > 0 and var month)
        {
            return length < 4
                ? WithMonthName(month, first, out date)
                : Take(mark) && Number(2, out int last) > 0 && TryDate(first, month, last, DateOrder.MonthName, out date);
        }

        if (mark is not ('-' or '/' or '.') || Number(2, out int second) == 0)
        {
            return false;
        }

        return length == 4
            ? Take(mark) && Number(2, out int day) > 0 && TryDate(first, second, day, DateOrder.YearFirst, out date)
            : YearLast(first, second, mark, out date);
    }

    private bool WithMonthName(int month, int day, out Stamp date)
    {
        int start = at;
        bool isParted = SkipPunctuation(),
            followsSpace = text[at - 1] == ' ';
        bool followsMonth = char.IsAsciiLetter(text[at - 1]);

        // In "Mar 14 09:12" and "Mar 14 10 PM", the number after the day is an hour.
        int digits = Year(out int year);
        bool isHour = digits == 2 && followsSpace && (Next == ':' || text[at..].TrimStart() is [_, 'M' or 'm']);
        bool hasYear = (isParted || followsMonth) && digits > 0 && !isHour;
        at = hasYear ? at : start;
        bool exists = TryDate(hasYear ? year : Stamp.StandInYear, month, day, DateOrder.MonthName, out date);
        date = date with { LacksYear = !hasYear };
        return exists;
    }

    private bool YearLast(int first, int second, char mark, out Stamp date)
    {
        date = default;
        bool hasMark = Take(mark),
            lacksYear = (mark == '/' && !hasMark) || (mark == '.' && hasMark && !char.IsAsciiDigit(Next));
        int year = Stamp.StandInYear,
            digits = hasMark && !lacksYear ? Year(out year) : 0;

        // 25-03-04 may as well start with its year.
        if (!lacksYear && (digits == 0 || (mark == '-' && digits == 2)))
        {
            return false;
        }

        bool dayFirst = TryDay(year, second, first, out long ifDayFirst);
        bool monthFirst = TryDay(year, first, second, out long ifMonthFirst);

        // Where dates have points, they start with the day.
        date =
            dayFirst && monthFirst && mark != '.'
                ? new(ifDayFirst, DateOrder.Either, HasTime: false, DaysIfMonthFirst: (short)((ifMonthFirst - ifDayFirst) / Stamp.Day))
                : new(dayFirst ? ifDayFirst : ifMonthFirst, dayFirst ? DateOrder.DayFirst : DateOrder.MonthFirst, HasTime: false);
        date = date with { LacksYear = lacksYear, HasShortYear = digits == 2 };
        return dayFirst || monthFirst;
    }

    /// <summary>The year of "Fri Mar 14 09:12:05 2025", and any zone after it.</summary>
    private bool YearAfterTime(ref Stamp stamp)
    {
        SkipSpaces();
        var date = Stamp.ToDateTime(stamp.Clock);
        if (stamp.Order != DateOrder.MonthName || Year(out int year) != 4 || !TryDay(year, date.Month, date.Day, out long day))
        {
            return false;
        }

        stamp = stamp with { Clock = day + Stamp.TimeOfDay(stamp.Clock), LacksYear = false };
        return stamp.Offset is not null || Zone(ref stamp);
    }

    /// <summary>Returns the digits of the year, or 0 if there is none.</summary>
    private int Year(out int year)
    {
        int length = Number(4, out year);
        year += length == 2 ? (year < 70 ? 2000 : 1900) : 0;
        return length is 2 or 4 ? length : 0;
    }

    private void SkipOrdinal() => at += Word() is "st" or "nd" or "rd" or "th" ? 2 : 0;
}
