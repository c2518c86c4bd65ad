using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Tables;

/// <summary>Tells a column's format from its first cells and from what the user said.</summary>
internal static class StampFormats
{
    /// <summary>The format, or null for plain numbers whose unit nothing gives.</summary>
    public static StampFormat? Choose(Table table, TimeCells cells)
    {
        var unit = TimeUnit.FromOption(table.Settings.TimeUnit, "time-unit");
        if (StampFormat.Given(table.Settings.TimeFormat) is { } given)
        {
            return given;
        }

        var sample = cells.Sample(table);
        if (unit is null && BareDates(table, cells, sample) is { } bare)
        {
            return bare;
        }

        if (2 * sample.Count(cell => NumberText.IsNumber(cell) && (unit is not null || !StampParser.TryParse(cell, out _))) <= sample.Count)
        {
            return Written(table, sample);
        }

        var numbers = new NumberColumn(table, cells.First);
        double[] values = [.. sample.SelectMany(cell => numbers.TryRead(cell, out double value) ? new[] { value } : []).Order()];
        if (values.Length == 0)
        {
            return new StampFormat.Written();
        }

        double middle = values[values.Length / 2];
        string name = table.Names[cells.First];

        // Offsets from a start can pass through the range of epoch numbers, but they do not begin in it.
        var epochUnit = StampFormat.EpochUnit(middle);
        epochUnit = epochUnit == StampFormat.EpochUnit(values[Math.Min(1 + (values.Length / 50), values.Length / 2)]) ? epochUnit : null;
        if (unit is null && epochUnit is { } sized && TimeUnit.InName(name) is { } named && named != sized)
        {
            // A name such as nginx's msec tells the precision, which its decimals then show. Whole numbers could count from a start.
            Phrase taken = $"The numbers in column {cells.Label(table)} were read as {sized.Name} since 1970, since they are of that size.";
            if (sample.Exists(cell => cell.Contains(numbers.Mark)))
            {
                table.Note("assumed-unit", $"{taken} --time-unit says otherwise.");
            }
            else
            {
                table.Doubt("assumed-unit", taken, $"they are {named.Name} from some start", new("time-unit", named.Name));
            }
        }

        var hinted = (unit ?? epochUnit) is null ? TimeUnit.HintedBy(name) : null;
        if (hinted is { } letter && letter != TimeUnit.Seconds)
        {
            Phrase taken = $"The numbers in column {cells.Label(table)} were read as {letter.Name}, which its name may stand for.";
            table.Doubt("assumed-unit", taken, $"they are seconds", new("time-unit", "s"));
        }

        if ((unit ?? epochUnit ?? hinted ?? TimeUnit.InName(name)) is { } known)
        {
            return known.Nanoseconds == Stamp.Day && SerialDate.ToStamp(values[0]) is not null
                ? new Serial(numbers)
                : new Numbered(numbers, known, StampFormat.IsEpoch(known.ToSeconds(middle)));
        }

        bool areDays = SerialDate.ToStamp(values[0]) is not null && SerialDate.ToStamp(values[^1]) is not null;
        if (areDays && table.HoldsShifts && (ColumnNames.SaysDate(name) || Array.Exists(values, value => value % 1 != 0)))
        {
            return new Serial(numbers, Stamp.Minute);
        }

        // Seconds since midnight are numbers of the same size, but seldom have as many decimals.
        bool looksSerial =
            ColumnNames.Has(name, "date", "datetime", "day")
            || sample.Exists(cell => cell.IndexOf(numbers.Mark) is >= 0 and var mark && cell.Length - mark > 7);
        if (!looksSerial || !areDays)
        {
            return null;
        }

        Phrase serial = $"The numbers in column {cells.Label(table)} were read as spreadsheet dates, which count days.";
        table.Warn("assumed-unit", $"{serial} Give --time-unit d if they are, or else their own unit.");
        return new Serial(numbers);
    }

    /// <summary>
    /// Written stamps. In <c>01:55-04:00</c> the dash may start an offset or the end of a range: whichever is the same from row to row.
    /// </summary>
    public static StampFormat Written(Table table, List<string> sample)
    {
        static Stamp Read(string cell, StampStyles styles) => StampParser.TryParse(cell, styles, out var stamp) ? stamp : default;
        static Stamp Ranged(string cell) => Read(cell, StampStyles.None);
        static short? Offset(string cell) => Read(cell, StampStyles.DashStartsOffset).Offset;
        var both = sample.FindAll(cell => Ranged(cell).RangeSeconds > 0);
        if (both.Count == 0 || !both.TrueForAll(cell => Zones.IsWesternOffset(Offset(cell))))
        {
            return new StampFormat.Written();
        }

        var ranges = both.ConvertAll(Ranged);
        int lengths = ranges.DistinctBy(range => range.RangeSeconds).Count(),
            offsets = both.DistinctBy(Offset).Count();
        bool endsNextDay = ranges.Exists(range => Stamp.TimeOfDay(range.Clock) + (range.RangeSeconds * Stamp.Second) > Stamp.Day);
        if (offsets < lengths || (offsets == lengths && (lengths > 1 || endsNextDay) && ranges[0].HasDate))
        {
            return new StampFormat.Written(StampStyles.DashStartsOffset);
        }

        if (offsets == lengths && ranges is [{ HasDate: true }, _, ..])
        {
            Phrase taken = $"{Excerpt.Quote(sample[0])} was read as a range of time.";
            table.Doubt("assumed-time-format", taken, $"it ends in an offset from UTC", new("time-format", "yyyy-MM-dd HH:mmzzz"));
        }

        return new StampFormat.Written();
    }

    /// <summary>The patterns in which every one of these dates, such as 250314 or 25-03-14, exists; the closest together first.</summary>
    public static List<string> BareDatePatterns(IEnumerable<string> cells)
    {
        string[] dates = [.. cells.Select(cell => cell.Split(' ')[0]).Where(date => date is [>= '0' and <= '9', ..]).Distinct()];
        double? Spread(string pattern)
        {
            var format = new StampFormat.PatternedDate(pattern);
            long[] days = [.. dates.Select(date => date.Length == pattern.Length && format.TryRead(date, out var day) ? day.Clock : -1)];
            return days.Length == 0 || days.Contains(-1) ? null : (double)days.Max() - days.Min();
        }

        string[] patterns = ["yyyyMMdd", "ddMMyyyy", "MMddyyyy", "yyMMdd", "ddMMyy", "MMddyy", "yy-MM-dd", "dd-MM-yy", "MM-dd-yy"];
        return [.. patterns.Where(pattern => Spread(pattern) is not null).OrderBy(Spread)];
    }

    private static StampFormat.PatternedDate? BareDates(Table table, TimeCells cells, List<string> sample)
    {
        // Any number has digits, so those alone need a name or a time of day to show that they are a date.
        bool mayBeDates = ColumnNames.SaysDate(table.Names[cells.First]) || !sample.Exists(cell => NumberText.IsNumber(cell));
        if (
            !mayBeDates
            || sample.Exists(cell => StampParser.TryParse(cell, out _))
            || BareDatePatterns(sample) is not [var best, .. var others]
        )
        {
            return null;
        }

        Phrase taken = $"The date in {Excerpt.Quote(sample[0])} was read as {best}, which puts the days closest together.";
        others.ForEach(other => table.Doubt("assumed-time-format", taken, $"it is {other}", new("time-format", other)));
        return new(best);
    }

    /// <summary>Numbers in one unit, since 1970 or since some start.</summary>
    internal sealed class Numbered(NumberColumn numbers, TimeUnit unit, bool sinceEpoch) : StampFormat
    {
        public override string Words => sinceEpoch ? $"epoch {unit.Name}" : unit.Name;

        public override bool IsRelative => !sinceEpoch;

        public override bool TryRead(ReadOnlySpan<char> cell, out Stamp stamp)
        {
            bool read = numbers.TryScale(cell, unit.Nanoseconds, out long clock);
            stamp = sinceEpoch ? new(clock, DateOrder.YearFirst, HasTime: true, Offset: 0) : new(clock, DateOrder.None, HasTime: true);
            return read && (sinceEpoch ? IsEpoch(clock / 1e9) : Math.Abs(clock) < long.MaxValue / 2);
        }
    }

    /// <summary>A spreadsheet's dates that have lost their format.</summary>
    internal sealed class Serial(NumberColumn numbers, long tick = 1) : StampFormat
    {
        public override string Words => "spreadsheet dates";

        public override bool TryRead(ReadOnlySpan<char> cell, out Stamp stamp)
        {
            var date = numbers.TryRead(cell, out double days) ? SerialDate.ToStamp(days) : null;
            stamp = date is { } known ? known with { Clock = Stamp.Floor(known.Clock + (tick / 2), tick) } : default;
            return date is not null;
        }
    }
}
