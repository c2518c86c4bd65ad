using System.Runtime.CompilerServices;

namespace Kendall.Files.Values;

/// <summary>Readings that one stamp cannot call for, but its column can.</summary>
[Flags]
internal enum StampStyles
{
    None = 0,

    /// <summary><c>01:55-04:00</c> is a time behind UTC, and not a range.</summary>
    DashStartsOffset = 1,

    /// <summary><c>25:30</c> is half past one on the next day, as timetables and spreadsheets have it.</summary>
    HoursPassMidnight = 2,
}

/// <summary>
/// Reads a date, a time of day, or both, to the nanosecond. The runtime's parser stops at 100 ns, guesses the order of 03/04,
/// fills in today's date, and is too slow for long logs.
/// </summary>
internal ref partial struct StampParser(ReadOnlySpan<char> text, StampStyles styles)
{
    private readonly ReadOnlySpan<char> text = text;
    private int at;

    private readonly char Next => (uint)at < (uint)text.Length ? text[at] : '\0';

    private readonly bool AtEnd => at == text.Length;

    public static bool TryParse(ReadOnlySpan<char> text, out Stamp stamp) => TryParse(text, StampStyles.None, out stamp);

    public static bool TryParse(ReadOnlySpan<char> text, StampStyles styles, out Stamp stamp)
    {
        text = text is ['[', .. var inside, ']'] ? inside : text;
        return new StampParser(text, styles).PlainIso(out stamp)
            || PlainWeb(text, out stamp)
            || new StampParser(text, styles).DateAndTime(out stamp)
            || new StampParser(text, styles).TimeAlone(out stamp)
            || TryDatedRange(text, out stamp);
    }

    /// <summary>Such as <c>2025-03-14 08:00 - 2025-03-14 08:30</c>.</summary>
    private static bool TryDatedRange(ReadOnlySpan<char> text, out Stamp stamp)
    {
        stamp = default;
        if (
            text.IndexOf(" - ") is not (> 0 and var dash)
            || !new StampParser(text[..dash], StampStyles.None).DateAndTime(out stamp)
            || !new StampParser(text[(dash + 3)..], StampStyles.None).DateAndTime(out var end)
        )
        {
            return false;
        }

        stamp = stamp with { RangeSeconds = RangeSeconds(Stamp.TimeOfDay(end.Clock) - Stamp.TimeOfDay(stamp.Clock)) };
        return stamp.HasTime
            && end.HasTime
            && Math.Abs((end.Clock / Stamp.Day) - (stamp.Clock / Stamp.Day)) <= (end.Order == DateOrder.YearFirst ? 1 : 366);
    }

    /// <summary>The number that two digits make, or a negative one if they are not digits.</summary>
    private static int Pair(char tens, char ones) =>
        char.IsAsciiDigit(tens) && char.IsAsciiDigit(ones) ? (10 * (tens - '0')) + (ones - '0') : -10_000;

    /// <summary>A short cut for what nearly every long log holds. The general path reads the same stamps, and more.</summary>
    private bool PlainIso(out Stamp stamp)
    {
        (stamp, at) = (default, "yyyy-MM-ddTHH:mm:ss".Length);
        long fraction = 0;
        if (
            text is not [_, _, _, _, '-', _, _, '-', _, _, 'T' or ' ', _, _, ':', _, _, ':', _, _, ..]
            || !TryPlainMoment(text, Pair(text[5], text[6]), Pair(text[8], text[9]), text[11..], out long clock)
            || (Take('.') && !Fraction(out fraction))
        )
        {
            return false;
        }

        bool isUtc = text[at..] is ['Z'];
        stamp = new(clock + fraction, DateOrder.YearFirst, HasTime: true, isUtc ? 0 : null);
        return isUtc || AtEnd || (Zone(ref stamp) && AtEnd);
    }

    /// <summary>The same for a web server's <c>14/Mar/2025:09:30:00 +0100</c>.</summary>
    private static bool PlainWeb(ReadOnlySpan<char> text, out Stamp stamp)
    {
        stamp = default;
        if (text is not [_, _, '/', _, _, _, '/', _, _, _, _, ':', _, _, ':', _, _, ':', _, _, ' ', '+' or '-', _, _, _, _])
        {
            return false;
        }

        int month = "JanFebMarAprMayJunJulAugSepOctNovDec".AsSpan().IndexOf(text[3..6]),
            hours = Pair(text[22], text[23]),
            minutes = Pair(text[24], text[25]);
        bool exists = TryPlainMoment(text[7..], (month / 3) + 1, Pair(text[0], text[1]), text[12..], out long clock);
        stamp = new(clock, DateOrder.MonthName, HasTime: true, (short)((text[21] == '-' ? -1 : 1) * ((60 * hours) + minutes)));
        return exists && month % 3 == 0 && hours is >= 0 and <= 14 && minutes is >= 0 and < 60;
    }

    /// <summary>Takes texts that start with <c>yyyy</c> and with <c>HH:mm:ss</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryPlainMoment(ReadOnlySpan<char> year, int month, int day, ReadOnlySpan<char> time, out long clock)
    {
        var (second, minute, hour) = (Pair(time[6], time[7]), Pair(time[3], time[4]), Pair(time[0], time[1]));
        bool exists = TryDay((100 * Pair(year[0], year[1])) + Pair(year[2], year[3]), month, day, out clock);
        clock += ((60 * ((60 * hour) + minute)) + second) * Stamp.Second;
        return exists && (uint)hour < 24 && (uint)minute < 60 && (uint)second < 60;
    }

    private bool TimeAlone(out Stamp stamp)
    {
        stamp = new() { Weekday = Weekday() };
        return Time(ref stamp, isCompact: false) && AtEnd;
    }

    private bool DateAndTime(out Stamp stamp)
    {
        var weekday = Weekday();
        if (!Date(out stamp, out bool isCompact))
        {
            return false;
        }

        stamp = stamp with { Weekday = weekday ?? WeekdayAfterDate() };
        if (AtEnd)
        {
            // 20250314 may be any number, and 3/4 a fraction.
            stamp = SettledByWeekday(stamp);
            return !isCompact && (!stamp.LacksYear || stamp.Order == DateOrder.MonthName || weekday is not null);
        }

        bool isParted = Take('T') || Take('t') || Take(':') || Take('_') || SkipPunctuation();
        _ = Take("at ") || Take("@ ") || Take("- ");
        if (!(isParted || isCompact) || !Time(ref stamp, isCompact) || (stamp.LacksYear && !AtEnd && !YearAfterTime(ref stamp)))
        {
            return false;
        }

        stamp = SettledByWeekday(stamp);
        return AtEnd;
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
        int length = Word().Length;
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

    /// <summary>The letters that come next, which are not taken.</summary>
    private readonly ReadOnlySpan<char> Word()
    {
        int end = at;
        while (end < text.Length && char.IsAsciiLetter(text[end]))
        {
            end++;
        }

        return text[at..end];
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
