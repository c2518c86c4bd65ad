using System.Globalization;

namespace Kendall.Files.Values;

/// <summary>One way of writing stamps, which holds for a whole column.</summary>
internal abstract class StampFormat
{
    /// <summary>The format in words, or null where the stamps themselves must tell.</summary>
    public virtual string? Words => null;

    /// <summary>What a message asks for in place of a stamp that cannot be read.</summary>
    public virtual Phrase Wanted => $"a stamp like the others ({Words})";

    /// <summary>Whether the stamps count from a start that the file does not give.</summary>
    public virtual bool IsRelative => false;

    /// <summary>The format that --time-format gives, or null if it gives none, or only the order of day and month.</summary>
    public static StampFormat? Given(string? pattern) =>
        pattern is null || OrderOf(pattern) is not null ? null
        : pattern.Length > 1 && pattern.Contains('M') && !pattern.AsSpan().ContainsAny("Hhms") ? new PatternedDate(pattern)
        : new Pattern(pattern);

    /// <summary>The unit in which a number is a date of our time, if there is one.</summary>
    public static TimeUnit? EpochUnit(double number) =>
        Array.Find(["s", "ms", "us", "ns"], name => IsEpoch(TimeUnit.Named(name)!.Value.ToSeconds(number))) is { } unit
            ? TimeUnit.Named(unit)
            : null;

    /// <summary>A pattern of a date alone, such as dd/MM/yyyy, only settles the order: any time of day may follow it.</summary>
    public static DateOrder? OrderOf(string? pattern) =>
        pattern?.Split('/', '-') switch
        {
            ["d" or "dd", "M" or "MM", "yyyy"] => DateOrder.DayFirst,
            ["M" or "MM", "d" or "dd", "yyyy"] => DateOrder.MonthFirst,
            _ => null,
        };

    /// <summary>From 1990 to 2100. No number is in these years in two units, and a stray 0 is in none.</summary>
    public static bool IsEpoch(double seconds) => seconds is >= 631_152_000 and < 4_102_444_800;

    public abstract bool TryRead(ReadOnlySpan<char> cell, out Stamp stamp);

    public Stamp? Read(ReadOnlySpan<char> cell) => TryRead(cell, out var stamp) ? stamp : null;

    /// <summary>Dates and times in any of the forms that <see cref="StampParser"/> knows.</summary>
    internal sealed class Written(StampStyles styles = StampStyles.None) : StampFormat
    {
        public override Phrase Wanted =>
            $"a stamp like the others, of the years {Stamp.FirstYear} to {Stamp.LastYear}, or its pattern with --time-format";

        public override bool TryRead(ReadOnlySpan<char> cell, out Stamp stamp) => StampParser.TryParse(cell, styles, out stamp);
    }

    /// <summary>A date in a pattern such as yyMMdd, which any time of day may follow.</summary>
    internal sealed class PatternedDate(string pattern) : StampFormat
    {
        private readonly Pattern dates = new(pattern);
        private readonly int spaces = pattern.Count(' ');

        // Rows of one day follow each other, and the runtime's parser is slow.
        private (string Text, Stamp Date) last = ("", default);

        public override string Words => $"dates in the pattern {Excerpt.Quote(pattern)}";

        public override Phrase Wanted => $"a stamp whose date fits {Excerpt.Quote(pattern)}";

        public override bool TryRead(ReadOnlySpan<char> cell, out Stamp stamp)
        {
            int end = 0;
            int passed = 0;
            while (
                end < cell.Length
                && !(end > 0 && cell[end] == 'T' && char.IsAsciiDigit(cell[end - 1]))
                && (cell[end] != ' ' || passed++ < spaces)
            )
            {
                end++;
            }

            stamp = last.Date;
            if (end == 0 || !cell[..end].SequenceEqual(last.Text))
            {
                if (!dates.TryRead(cell[..end], out stamp))
                {
                    return false;
                }

                stamp = stamp with
                {
                    HasTime = false,
                    HasShortYear = !stamp.LacksYear && !pattern.Contains("yyy", StringComparison.Ordinal),
                };
                last = (cell[..end].ToString(), stamp);
            }

            if (end == cell.Length)
            {
                return true;
            }

            bool hasTime = StampParser.TryParse(cell[(end + 1)..].TrimStart(), out var time) && !time.HasDate;
            stamp = time with
            {
                Clock = stamp.Clock + time.Clock,
                Order = stamp.Order,
                LacksYear = stamp.LacksYear,
                HasShortYear = stamp.HasShortYear,
            };
            return hasTime;
        }
    }

    /// <summary>A .NET pattern that the user gave.</summary>
    internal sealed class Pattern(string pattern) : StampFormat
    {
        // The runtime would take a missing year from today's date.
        private readonly string year = pattern.Length > 1 && !pattern.Contains('y') ? $"{Stamp.StandInYear} " : "";
        private readonly DateOrder order =
            pattern.Length == 1 || pattern.AsSpan().ContainsAny("yMd") ? DateOrder.YearFirst : DateOrder.None;
        private readonly bool hasZone = pattern.AsSpan().ContainsAny('z', 'K');

        public override string Words => $"the pattern {Excerpt.Quote(pattern)}";

        public override Phrase Wanted => $"a stamp that fits --time-format {Excerpt.Quote(pattern)}";

        public override bool TryRead(ReadOnlySpan<char> cell, out Stamp stamp) =>
            TryReadWhole(cell, out stamp) || (order == DateOrder.None && TryReadAfterDay(cell, out stamp));

        /// <summary>A pattern of a time alone leaves the day beside it to be read as usual.</summary>
        private bool TryReadAfterDay(ReadOnlySpan<char> cell, out Stamp stamp)
        {
            for (int space = cell.LastIndexOf(' '); space > 0; space = cell[..space].LastIndexOf(' '))
            {
                if (TryReadWhole(cell[(space + 1)..], out var time) && StampParser.TryParse($"{cell[..space]} 00:00", out stamp))
                {
                    stamp = stamp with { Clock = stamp.Clock + time.Clock, Offset = time.Offset, SaysHalf = time.SaysHalf };
                    return true;
                }
            }

            stamp = default;
            return false;
        }

        private bool TryReadWhole(ReadOnlySpan<char> cell, out Stamp stamp)
        {
            bool fits = TryParse(cell, out var moment) && moment.Year is >= Stamp.FirstYear and <= Stamp.LastYear;
            long clock = Stamp.FromDateTime(moment.DateTime).Clock;
            stamp = new(order == DateOrder.None ? clock % Stamp.Day : clock, order, HasTime: true)
            {
                Offset = hasZone ? (short)moment.TotalOffsetMinutes : null,
                LacksYear = order != DateOrder.None && year.Length > 0,
                SaysHalf = pattern.Contains('t'),
            };
            return fits;
        }

        private bool TryParse(ReadOnlySpan<char> text, out DateTimeOffset moment)
        {
            try
            {
                return DateTimeOffset.TryParseExact(
                    year.Length > 0 ? string.Concat(year, text) : text,
                    year.Length > 0 ? $"yyyy {pattern}" : pattern,
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowInnerWhite,
                    out moment
                );
            }
            catch (FormatException)
            {
                throw new ReadException(
                    $"--time-format {Excerpt.Quote(pattern)} is not a .NET pattern. One that is: 'dd/MM/yyyy HH:mm:ss'."
                );
            }
        }
    }
}
