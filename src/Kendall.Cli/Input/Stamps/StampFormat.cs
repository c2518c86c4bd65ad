using System.Globalization;
using Kendall.Cli.Input.Tables;

namespace Kendall.Cli.Input.Stamps;

/// <summary>One way of writing stamps, which holds for a whole column.</summary>
internal abstract class StampFormat
{
    /// <summary>The format in words, or null where the stamps themselves must tell.</summary>
    public virtual string? Words => null;

    /// <summary>What a message asks for in place of a stamp that cannot be read.</summary>
    public virtual string Wanted => $"a stamp like the others ({Words})";

    /// <summary>Whether the stamps count from a start that the file does not give.</summary>
    public virtual bool IsRelative => false;

    public abstract bool TryRead(ReadOnlySpan<char> cell, out Stamp stamp);

    /// <summary>Dates and times in any of the forms that <see cref="StampParser"/> knows.</summary>
    internal sealed class Written : StampFormat
    {
        public override string Wanted => "a stamp like the others, or its pattern with --time-format";

        public override bool TryRead(ReadOnlySpan<char> cell, out Stamp stamp) => StampParser.TryParse(cell, out stamp);
    }

    /// <summary>A .NET pattern that the user gave.</summary>
    internal sealed class Pattern(string pattern) : StampFormat
    {
        // The runtime would take a missing year from today's date. This one is a leap year, so that every day exists.
        private readonly string year = pattern.Length > 1 && !pattern.Contains('y') ? "2000 " : "";
        private readonly DateOrder order =
            pattern.Length == 1 || pattern.AsSpan().ContainsAny("yMd") ? DateOrder.YearFirst : DateOrder.None;
        private readonly bool hasZone = pattern.AsSpan().ContainsAny('z', 'K');

        public override string Words => $"the pattern {Excerpt.Quote(pattern)}";

        public override string Wanted => $"a stamp that fits --time-format {Excerpt.Quote(pattern)}";

        public override bool TryRead(ReadOnlySpan<char> cell, out Stamp stamp)
        {
            stamp = default;
            if (
                !TryParse(year.Length > 0 ? string.Concat(year, cell) : cell, out var moment)
                || moment.Year is < Stamp.FirstYear or > Stamp.LastYear
            )
            {
                return false;
            }

            long clock = Stamp.FromDateTime(moment.DateTime).Clock;
            stamp = new(
                order == DateOrder.None ? clock % Stamp.Day : clock,
                order,
                HasTime: true,
                hasZone ? (short)moment.TotalOffsetMinutes : null
            );
            return true;
        }

        private bool TryParse(ReadOnlySpan<char> text, out DateTimeOffset moment)
        {
            try
            {
                return DateTimeOffset.TryParseExact(
                    text,
                    year.Length > 0 ? $"yyyy {pattern}" : pattern,
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowInnerWhite,
                    out moment
                );
            }
            catch (FormatException)
            {
                throw new InputException(
                    $"--time-format {Excerpt.Quote(pattern)} is not a .NET pattern. One that is: 'dd/MM/yyyy HH:mm:ss'.",
                    "time-format"
                );
            }
        }
    }

    /// <summary>Numbers in one unit, since 1970 or since some start.</summary>
    internal sealed class Counted(NumberColumn numbers, TimeUnit unit, bool sinceEpoch) : StampFormat
    {
        public override string Words => sinceEpoch ? $"epoch {unit.Name}" : unit.Name;

        public override bool IsRelative => !sinceEpoch;

        /// <summary>From 1990 to 2100. No number is in these years in two units, and a stray 0 is in none.</summary>
        public static bool IsEpoch(double seconds) => seconds is >= 631_152_000 and < 4_102_444_800;

        public override bool TryRead(ReadOnlySpan<char> cell, out Stamp stamp)
        {
            bool read = numbers.TryScale(cell, unit.Nanoseconds, out long clock);
            stamp = sinceEpoch ? new(clock, DateOrder.YearFirst, HasTime: true, Offset: 0) : new(clock, DateOrder.None, HasTime: true);
            return read && (sinceEpoch ? IsEpoch(clock / 1e9) : Math.Abs(clock) < long.MaxValue / 2);
        }
    }

    /// <summary>A spreadsheet's dates that have lost their format.</summary>
    internal sealed class Serial(NumberColumn numbers) : StampFormat
    {
        public override string Words => "spreadsheet dates";

        public override bool TryRead(ReadOnlySpan<char> cell, out Stamp stamp)
        {
            var date = numbers.TryRead(cell, out double days) ? SerialDate.ToStamp(days) : null;
            stamp = date.GetValueOrDefault();
            return date is not null;
        }
    }
}
