namespace Kendall.Cli.Input.Stamps;

/// <summary>
/// Reads a date, a time of day, or both, to the nanosecond. The runtime's parser stops at 100 ns, guesses the order of 03/04,
/// fills in today's date, and is too slow for long logs.
/// </summary>
internal ref struct StampParser
{
    private const int DaysTo1970 = 719_162;
    private const string Months =
        "january   february  march     april     may       june      july      august    september october   november  december  ";
    private const string Weekdays = "monday    tuesday   wednesday thursday  friday    saturday  sunday    ";

    private readonly ReadOnlySpan<char> text;
    private int at;

    private StampParser(ReadOnlySpan<char> text) => this.text = text;

    private readonly char Next => (uint)at < (uint)text.Length ? text[at] : '\0';

    private readonly bool AtEnd => at == text.Length;

    public static bool TryParse(ReadOnlySpan<char> text, out Stamp stamp)
    {
        text = text is ['[', .. var inside, ']'] ? inside : text;
        return new StampParser(text).PlainIso(out stamp)
            || new StampParser(text).DateAndTime(out stamp)
            || new StampParser(text).TimeAlone(out stamp);
    }

    /// <summary>The number that two digits make, or a negative one if they are not digits.</summary>
    private static int Pair(char tens, char ones) =>
        char.IsAsciiDigit(tens) && char.IsAsciiDigit(ones) ? (10 * (tens - '0')) + (ones - '0') : -10_000;

    private static bool TryDay(int year, int month, int day, out long clock)
    {
        bool exists =
            year is >= Stamp.FirstYear and <= Stamp.LastYear
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month);
        clock = exists ? (new DateOnly(year, month, day).DayNumber - DaysTo1970) * Stamp.Day : 0;
        return exists;
    }

    private static bool TryDate(int year, int month, int day, DateOrder order, out Stamp date)
    {
        bool exists = TryDay(year, month, day, out long clock);
        date = new(clock, order, HasTime: false);
        return exists;
    }

    /// <summary>A short cut for what nearly every long log holds. The general path reads the same stamps, and more.</summary>
    private bool PlainIso(out Stamp stamp)
    {
        stamp = default;
        if (
            text
            is not [
                var y1,
                var y2,
                var y3,
                var y4,
                '-',
                var m1,
                var m2,
                '-',
                var d1,
                var d2,
                'T'
                or ' ',
                var h1,
                var h2,
                ':',
                var n1,
                var n2,
                ':',
                var s1,
                var s2,
                ..,
            ]
        )
        {
            return false;
        }

        at = "yyyy-MM-ddTHH:mm:ss".Length;
        int hour = Pair(h1, h2),
            minute = Pair(n1, n2),
            second = Pair(s1, s2);
        long fraction = 0;
        short? offset = null;
        if (
            hour is < 0 or > 23
            || minute is < 0 or > 59
            || second is < 0 or > 59
            || !TryDay((100 * Pair(y1, y2)) + Pair(y3, y4), Pair(m1, m2), Pair(d1, d2), out long day)
            || (Take('.') && !Fraction(out fraction))
            || !(AtEnd || (Zone(out offset) && AtEnd))
        )
        {
            return false;
        }

        stamp = new(day + (((60 * ((60 * hour) + minute)) + second) * Stamp.Second) + fraction, DateOrder.YearFirst, HasTime: true, offset);
        return true;
    }

    private bool TimeAlone(out Stamp stamp)
    {
        SkipWeekday();
        return TimeToEnd(default, isCompact: false, out stamp);
    }

    private bool DateAndTime(out Stamp stamp)
    {
        SkipWeekday();
        if (!Date(out stamp, out bool isCompact))
        {
            return false;
        }

        if (AtEnd)
        {
            return !isCompact;
        }

        return (Take('T') || Take('t') || Take(':') || Take('_') || SkipPunctuation() || isCompact)
            && TimeToEnd(stamp, isCompact, out stamp);
    }

    private bool Date(out Stamp date, out bool isCompact)
    {
        (date, isCompact) = (default, false);
        if (Name(Months) is > 0 and var named)
        {
            SkipPunctuation();
            return Number(2, out int dayOfMonth) > 0
                && SkipPunctuation()
                && Year(out int fullYear)
                && TryDate(fullYear, named, dayOfMonth, DateOrder.MonthName, out date);
        }

        int length = Number(8, out int first);
        if (isCompact = length == 8)
        {
            return TryDate(first / 10_000, first / 100 % 100, first % 100, DateOrder.YearFirst, out date);
        }

        char mark = Next;
        if (length is not (1 or 2 or 4) || mark is not ('-' or '/' or '.' or ' ') || !Take(mark))
        {
            return false;
        }

        if (Name(Months) is > 0 and var month)
        {
            return length < 4 && SkipPunctuation() && Year(out int year) && TryDate(year, month, first, DateOrder.MonthName, out date);
        }

        if (mark == ' ' || Number(2, out int second) == 0 || !Take(mark))
        {
            return false;
        }

        return length == 4
            ? Number(2, out int day) > 0 && TryDate(first, second, day, DateOrder.YearFirst, out date)
            : YearLast(first, second, mark, out date);
    }

    private bool YearLast(int first, int second, char mark, out Stamp date)
    {
        date = default;
        int start = at;

        // 25-03-04 may as well start with its year.
        if (!Year(out int year) || (mark == '-' && at - start == 2))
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
        return dayFirst || monthFirst;
    }

    private bool Year(out int year)
    {
        int length = Number(4, out year);
        year += length == 2 ? (year < 70 ? 2000 : 1900) : 0;
        return length is 2 or 4;
    }

    private bool TimeToEnd(Stamp date, bool isCompact, out Stamp stamp)
    {
        stamp = default;
        bool isIso = at > 0 && (text[at - 1] is 'T' or 't');
        int second = 0,
            minute = 0;
        long fraction = 0;
        if (Number(2, out int hour) == 0)
        {
            return false;
        }

        bool hasMinutes = Take(':') || isCompact;
        if (hasMinutes && Number(2, out minute) != 2)
        {
            return false;
        }

        bool hasSeconds = hasMinutes && (Take(':') || (isCompact && char.IsAsciiDigit(Next)));
        if (hasSeconds && (Number(2, out second) != 2 || ((Take('.') || Take(',')) && !Fraction(out fraction))))
        {
            return false;
        }

        // 08:00-08:30 is an interval that starts at eight, not a clock that is behind UTC.
        short? offset = null;
        bool mayBeRange = !isIso && !(date.HasDate && hasSeconds);
        if (!(HalfOfDay(ref hour) || hasMinutes) || !((mayBeRange && RestIsEndOfRange()) || (Zone(out offset) && AtEnd)))
        {
            return false;
        }

        // Second 60 is a leap second, and 24:00 ends a day.
        long time = (hour * Stamp.Hour) + (minute * Stamp.Minute) + (second * Stamp.Second) + fraction;
        stamp = date with { Clock = date.Clock + time, HasTime = true, Offset = offset };
        return minute < 60 && second <= 60 && (hour < 24 || time == Stamp.Day);
    }

    private readonly bool RestIsEndOfRange() =>
        text[at..].TrimStart() is ['-' or '\u2013', .. var end]
        && !end.ContainsAny('-', '\u2013')
        && new StampParser(end.TrimStart()).TimeToEnd(default, isCompact: false, out _);

    private bool Fraction(out long nanoseconds)
    {
        int length = Number(9, out int digits);
        ReadOnlySpan<int> scales = [0, 100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1_000, 100, 10, 1];
        nanoseconds = (digits * scales[length]) + (Next is >= '5' and <= '9' ? 1 : 0);
        while (char.IsAsciiDigit(Next))
        {
            at++;
        }

        return length > 0;
    }

    private bool HalfOfDay(ref int hour)
    {
        SkipSpaces();
        if (!char.IsAsciiLetter(Next))
        {
            return false;
        }

        bool afternoon = hour is >= 1 and <= 12 && (Take("PM") || Take("p.m."));
        bool morning = !afternoon && hour is >= 0 and <= 12 && (Take("AM") || Take("a.m."));
        hour =
            afternoon ? (hour % 12) + 12
            : morning ? hour % 12
            : hour;
        return afternoon || morning;
    }

    private bool Zone(out short? offset)
    {
        SkipSpaces();
        offset = Take('Z') || (char.IsAsciiLetter(Next) && (Take('z') || Take("UTC") || Take("GMT"))) ? 0 : null;
        int sign =
            Take('+') ? 1
            : Take('-') || Take('\u2212') ? -1
            : 0;
        if (sign == 0)
        {
            return true;
        }

        int length = Number(2, out int hours),
            minutes = 0;
        bool whole = length > 0 && (AtEnd || ((Take(':') || length == 2) && Number(2, out minutes) == 2));
        offset = (short)(sign * ((60 * hours) + minutes));
        return whole && hours <= 14 && minutes < 60;
    }

    /// <summary>Takes up to so many digits, and returns how many there were.</summary>
    private int Number(int most, out int value)
    {
        var rest = text[at..];
        int length = 0,
            sum = 0;
        for (; length < most && length < rest.Length && char.IsAsciiDigit(rest[length]); length++)
        {
            sum = (10 * sum) + (rest[length] - '0');
        }

        (at, value) = (at + length, sum);
        return length;
    }

    /// <summary>
    /// Takes a name, or its first three letters or more, from a list with ten places for each. Returns its number from 1, or 0.
    /// </summary>
    private int Name(string names)
    {
        int length = 0;
        while (at + length < text.Length && char.IsAsciiLetter(text[at + length]))
        {
            length++;
        }

        for (int place = 0; length >= 3 && place < names.Length; place += 10)
        {
            if (names.AsSpan(place, 10).StartsWith(text.Slice(at, length), StringComparison.OrdinalIgnoreCase))
            {
                at += length;
                return (place / 10) + 1;
            }
        }

        return 0;
    }

    private bool Take(char letter)
    {
        bool found = Next == letter;
        at += found ? 1 : 0;
        return found;
    }

    private bool Take(string word)
    {
        bool found = text[at..].StartsWith(word, StringComparison.OrdinalIgnoreCase);
        at += found ? word.Length : 0;
        return found;
    }

    private void SkipWeekday()
    {
        if (Name(Weekdays) > 0)
        {
            SkipPunctuation();
        }
    }

    private void SkipSpaces()
    {
        while (char.IsWhiteSpace(Next))
        {
            at++;
        }
    }

    private bool SkipPunctuation()
    {
        int start = at;
        at += Next is ',' or '.' or '-' or '/' ? 1 : 0;
        SkipSpaces();
        return at > start;
    }
}
