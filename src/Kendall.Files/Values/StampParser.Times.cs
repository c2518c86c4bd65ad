namespace Kendall.Files.Values;

internal ref partial struct StampParser
{
    private const long HalfDay = 12 * Stamp.Hour;

    /// <summary>Adds a time of day to a date, with the end of its range and its zone where it has them.</summary>
    private bool Time(ref Stamp stamp, bool isCompact)
    {
        bool isIso = at > 0 && (text[at - 1] is 'T' or 't') && stamp.HasDate;
        if (!Clock(isCompact, stamp.HasDate, out long time, out int parts, out bool saysHalf))
        {
            return false;
        }

        // Most stamps end here, or with an offset.
        stamp = stamp with { HasTime = true, SaysHalf = saysHalf };
        if (parts > 1 && (AtEnd || text[at..] is [' ', '+' or '-', _, _, >= '0' and <= '9', _]))
        {
            stamp = stamp with { Clock = stamp.Clock + time };
            return AtEnd || Zone(ref stamp);
        }

        // 08:00-08:30 is an interval that starts at eight, not a clock that is behind UTC.
        bool dashStartsOffset = isIso || (stamp.HasDate && parts == 3) || styles.HasFlag(StampStyles.DashStartsOffset);
        int start = at;
        if (
            RangeMark(dashStartsOffset)
            && Clock(isCompact: false, followsDate: false, out long end, out int endParts, out bool endSaysHalf)
            && (endSaysHalf || (parts > 1 && endParts > 1))
        )
        {
            // In "1:00 - 1:30 PM" only the end says which half of the day it is.
            bool takesHalf = endSaysHalf && !saysHalf && time is >= Stamp.Hour and < 13 * Stamp.Hour;
            time = takesHalf ? Stamp.TimeOfDay(end - (Stamp.TimeOfDay(end - time - 1) % HalfDay) - 1) : time;
            stamp = stamp with { Clock = stamp.Clock + time, RangeSeconds = RangeSeconds(end - time), SaysHalf = saysHalf || endSaysHalf };
            return Zone(ref stamp);
        }

        at = start;
        stamp = stamp with { Clock = stamp.Clock + time };
        return (parts > 1 || saysHalf) && Zone(ref stamp);
    }

    /// <summary>An end of 09:29 or 09:29:59 names the last minute or second inside the interval.</summary>
    public static int RangeSeconds(long length)
    {
        int seconds = (int)((Stamp.TimeOfDay(length - 1) + 1) / Stamp.Second);
        return seconds % 60 == 59 ? seconds + 1
            : seconds % 300 == 240 ? seconds + 60
            : seconds;
    }

    private bool RangeMark(bool dashStartsOffset)
    {
        SkipSpaces();
        bool found = Take('\u2013') || Take('\u2014') || Take("to ") || Take("- ") || (!dashStartsOffset && Take('-'));
        SkipSpaces();
        return found;
    }

    /// <summary>An hour, perhaps with minutes and seconds, which makes one to three parts; then perhaps AM or PM.</summary>
    private bool Clock(bool isCompact, bool followsDate, out long time, out int parts, out bool saysHalf)
    {
        (time, parts, saysHalf) = (0, 1, false);
        int minute = 0,
            second = 0;
        long fraction = 0;
        if (Number(2, out int hour) == 0)
        {
            return false;
        }

        // Oracle writes 09.12.05.
        char mark = followsDate && text[at..] is ['.', _, _, '.', ..] ? '.' : ':';
        if (Take(mark) || isCompact)
        {
            parts = Take2(out minute) && (Take(mark) || (isCompact && char.IsAsciiDigit(Next))) ? 3 : 2;
            if (minute < 0 || (parts == 3 && (!Take2(out second) || (FractionMark() && !Fraction(out fraction)))))
            {
                return false;
            }
        }

        // Second 60 is a leap second, and 24:00 ends a day.
        saysHalf = HalfOfDay(ref hour);
        time = (hour * Stamp.Hour) + (minute * Stamp.Minute) + (second * Stamp.Second) + fraction;
        int hours = styles.HasFlag(StampStyles.HoursPassMidnight) ? 48 : 24;
        return minute < 60 && second <= 60 && (hour < hours || time == Stamp.Day);
    }

    /// <summary>Takes two digits, or gives -1.</summary>
    private bool Take2(out int value)
    {
        value = Number(2, out int number) == 2 ? number : -1;
        return value >= 0;
    }

    private bool FractionMark() =>
        Take('.')
        || Take(',')
        || (text[at..] is [':', .. var rest] && rest.Length >= 3 && !rest[..3].ContainsAnyExceptInRange('0', '9') && Take(':'));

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
        int start = at;
        SkipSpaces();
        bool afternoon = char.IsAsciiLetter(Next) && hour is >= 1 and <= 12 && (Take("PM") || Take("p.m."));
        bool morning = char.IsAsciiLetter(Next) && !afternoon && hour is >= 0 and <= 12 && (Take("AM") || Take("a.m."));
        if (afternoon || morning)
        {
            hour = (hour % 12) + (afternoon ? 12 : 0);
            return true;
        }

        at = start;
        return false;
    }

    /// <summary>A zone's name, an offset, or both. False only for an offset that cannot be.</summary>
    private bool Zone(ref Stamp stamp)
    {
        int start = at;
        SkipSpaces();
        if (char.IsAsciiLetter(Next) && Zones.TryFind(Word(), out short? named, out bool isVague))
        {
            at += Word().Length;
            (stamp, start) = (stamp with { Offset = named, HasVagueZone = isVague }, at);
        }

        int sign =
            Take('+') ? 1
            : Take('-') || Take('\u2212') ? -1
            : 0;
        if (sign == 0)
        {
            at = start;
            SkipZoneRemark(stamp.Offset is not null);
            return true;
        }

        int length = Number(2, out int hours),
            minutes = 0;
        bool whole = length > 0 && (!(Take(':') || char.IsAsciiDigit(Next)) || Take2(out minutes));
        stamp = stamp with { Offset = (short)(sign * ((60 * hours) + minutes)), HasVagueZone = false };
        SkipZoneRemark(followsZone: true);
        return whole && hours <= 14 && minutes < 60;
    }

    /// <summary>What some languages print after an offset: <c>CET</c>, <c>[Europe/Paris]</c> or <c>(Central European Time)</c>.</summary>
    private void SkipZoneRemark(bool followsZone)
    {
        if (AtEnd || !followsZone)
        {
            return;
        }

        var rest = text[at..].TrimStart();
        bool isRemark =
            (rest is ['[', .., ']'] && text[at] == '[')
            || rest is ['(', .., 'T', 'i', 'm', 'e', ')']
            || Zones.TryFind(rest is ['(', .. var inside, ')'] ? inside : rest, out _, out _);
        at = isRemark ? text.Length : at;
    }
}
