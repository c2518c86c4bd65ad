using Kendall.Files.Values;
using Kendall.Numerics;

namespace Kendall.Files;

/// <summary>Reads times, rates and shares as people type them, exactly. A bare number is seconds, or per second.</summary>
public static class Quantity
{
    private const int LongestText = 1200;

    /// <summary><c>250ms</c>, <c>3 min</c>, <c>1h30m</c>, <c>3:20</c> (minutes and seconds) or <c>0:03:20</c>.</summary>
    public static bool TryTime(ReadOnlySpan<char> text, out Rational seconds)
    {
        text = text.Trim();

        // ISO 8601 writes 3 min 20 s as PT3M20S.
        text = text is ['P', 'T', >= '0' and <= '9', .., 'H' or 'M' or 'S'] ? text[2..] : text;
        seconds = default;
        return text.Length is > 0 and <= LongestText
            && (
                text.Contains(':')
                    ? TryDaysAndClock(text, out seconds)
                    : Rational.TryParse(text, out seconds) || TryWithUnits(text, out seconds)
            );
    }

    /// <summary><c>5/s</c>, <c>57/h</c>, <c>100/30min</c> or <c>2800/year</c>, which has 365 days.</summary>
    public static bool TryRate(ReadOnlySpan<char> text, out Rational perSecond)
    {
        int slash = text.IndexOf('/');
        if (!Rational.TryParse((slash < 0 ? text : text[..slash]).Trim(), out perSecond))
        {
            return false;
        }

        Rational period = 1;
        if (slash >= 0 && !((TryUnit(text[(slash + 1)..], out period) || TryTime(text[(slash + 1)..], out period)) && period.Sign > 0))
        {
            return false;
        }

        perSecond /= period;
        return true;
    }

    /// <summary><c>80%</c> or <c>0.8</c>.</summary>
    public static bool TryShare(ReadOnlySpan<char> text, out Rational share)
    {
        text = text.Trim();
        bool percent = text.EndsWith('%');
        bool read = Rational.TryParse(percent ? text[..^1].TrimEnd() : text, out share);
        share /= percent ? 100 : 1;
        return read;
    }

    /// <summary><c>2.5</c> or <c>1/3</c>.</summary>
    public static bool TryNumber(ReadOnlySpan<char> text, out Rational number)
    {
        number = default;
        return !text.ContainsAny("smhdwySMHDWY:") && TryRate(text, out number);
    }

    private static bool TryUnit(ReadOnlySpan<char> word, out Rational seconds)
    {
        string name = word.Trim().ToString().ToLowerInvariant();
        seconds =
            name is "w" or "wk" or "week" or "weeks" ? 7 * 86_400
            : name is "y" or "yr" or "year" or "years" ? 365 * 86_400
            : TimeUnit.NamedOne(name) is { } unit ? new Rational(unit.Nanoseconds, Stamp.Second)
            : 0;
        return seconds.Sign > 0;
    }

    private static bool TryWithUnits(ReadOnlySpan<char> text, out Rational seconds)
    {
        seconds = default;
        for (Rational previousUnit = long.MaxValue; !text.IsEmpty;)
        {
            int unitStart = text.IndexOfAnyExcept("0123456789.+-eE ");
            if (unitStart <= 0 || !Rational.TryParse(text[..unitStart].Trim(), out var count))
            {
                return false;
            }

            text = text[unitStart..];
            int unitEnd = text.IndexOfAny("0123456789. ") is >= 0 and var found ? found : text.Length;

            // Units must fall, as in 1h30m, and a sign makes sense only on a single part.
            if (
                !TryUnit(text[..unitEnd], out var unit)
                || unit >= previousUnit
                || (count.Sign < 0 && (previousUnit != long.MaxValue || unitEnd < text.Length))
            )
            {
                return false;
            }

            (seconds, previousUnit) = (seconds + (count * unit), unit);
            text = text[unitEnd..];
        }

        return true;
    }

    /// <summary>A clock, perhaps after days: pandas's 2 days 03:00:00, .NET's 2.03:00:00, Slurm's 2-03:00:00.</summary>
    private static bool TryDaysAndClock(ReadOnlySpan<char> text, out Rational seconds)
    {
        int mark = text[..text.IndexOf(':')].LastIndexOfAny(' ', '.', '-');
        if (mark < 0)
        {
            return TryClock(text, out seconds);
        }

        var days = text[..mark].TrimEnd(',');
        int unit = days.IndexOfAnyExceptInRange('0', '9');
        bool saysDays = unit < 0 || days[unit..].Trim() is "d" or "day" or "days";
        bool read = TryClock(text[(mark + 1)..], out seconds) & Rational.TryParse(unit < 0 ? days : days[..unit], out var count);
        seconds += read ? count * 86_400 : 0;
        return read && saysDays && text.Count(':') == 2;
    }

    private static bool TryClock(ReadOnlySpan<char> text, out Rational seconds)
    {
        seconds = default;
        int parts = 0;
        foreach (var range in text.Split(':'))
        {
            var part = text[range];
            bool isLast = range.End.GetOffset(text.Length) == text.Length;
            if (
                ++parts > 3
                || part.ContainsAnyExcept(isLast ? "0123456789." : "0123456789")
                || !Rational.TryParse(part, out var count)
                || (parts > 1 && count >= 60)
            )
            {
                return false;
            }

            seconds = (seconds * 60) + count;
        }

        return true;
    }
}
