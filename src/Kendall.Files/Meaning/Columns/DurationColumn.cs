using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Columns;

/// <summary>A column of lengths of time: plain numbers in one unit, or times such as <c>3:20</c> and <c>250ms</c>.</summary>
internal sealed class DurationColumn
{
    public const double Longest = 1e12;

    private readonly TimeUnit unit;
    private readonly bool pointPartsSeconds;

    public DurationColumn(Table table, int column, TimeUnit? given)
    {
        Index = column;
        Numbers = new(table, column);

        // The tables that Kendall writes are in seconds: a profile's, and the data frame of a plan.
        bool isOwn =
            (table.Names is [_, "volume", "serviceTime", ..] || ColumnNames.AreOfPlan(table.Names))
            && table.Names[column].Split('.') is ["serviceTime" or "service_time"] or ["classes", .., "serviceTime"];
        var named = given ?? (isOwn ? TimeUnit.Seconds : TimeUnit.InName(table.Names[column]));
        unit = named ?? TimeUnit.Seconds;
        var words = ColumnNames.Words(table.Names[column]);
        var leading = named ?? (words is [.., "h" or "hh", "mm"] ? TimeUnit.Named("h") : null);
        HoursComeFirst = leading is null ? !words.Contains("ss") && ColumnNames.SaysStay(table.Names[column]) : leading.Value.IsHours;
        string? clock = table.Cells(column).FirstOrDefault(cell => cell.Count(':') == 1);
        OpenClock = leading is null && !words.Contains("ss") ? clock : null;
        pointPartsSeconds = given is null && table.Names[column].Contains("mm.ss", StringComparison.OrdinalIgnoreCase);
        LacksUnit = named is null && !pointPartsSeconds && table.Sample.Any(row => Numbers.TryRead(row[column], out double n) && n != 0);
        if (given is { } option && !table.Sample.Any(row => Numbers.TryRead(row[column], out _)))
        {
            CheckUnitApplies(table, option, clock);
        }
    }

    public int Index { get; }

    public NumberColumn Numbers { get; }

    /// <summary>Whether plain numbers are taken as seconds only because nothing says otherwise.</summary>
    public bool LacksUnit { get; }

    /// <summary>Whether <c>3:20</c> is hours and minutes.</summary>
    public bool HoursComeFirst { get; }

    /// <summary>A cell such as <c>3:20</c>, if there is one and nothing says whether it starts with hours or with minutes.</summary>
    public string? OpenClock { get; }

    public bool TryRead(Row row, out double seconds)
    {
        var cell = row[Index];
        if (TryPlainClock(cell, out seconds))
        {
            return true;
        }

        if (Numbers.TryRead(cell, out seconds))
        {
            double minutes = Math.Floor(seconds),
                rest = pointPartsSeconds ? Math.Round(100 * (seconds - minutes), 6) : 0;
            if (rest >= 60)
            {
                return false;
            }

            seconds = pointPartsSeconds ? (60 * minutes) + rest : unit.ToSeconds(seconds);
        }
        else if (TryNumberWithUnit(cell, out seconds))
        {
            return seconds <= Longest;
        }
        else if (!NumberText.IsNumber(cell) && Quantity.TryTime(WithPoint(cell is [':', ..] ? $"0{cell}" : cell), out var exact))
        {
            seconds = (HoursComeFirst && cell.Count(':') == 1 ? exact * 60 : exact).ToDouble();
        }
        else
        {
            return false;
        }

        return seconds is >= 0 and <= Longest;
    }

    /// <summary>A short cut for <c>00:03:20</c>, since exact fractions are too slow for long logs.</summary>
    private static bool TryPlainClock(ReadOnlySpan<char> cell, out double seconds)
    {
        seconds = 0;
        if (cell is not [_, .., ':', >= '0' and <= '5', >= '0' and <= '9', ':', >= '0' and <= '5', >= '0' and <= '9'] || cell.Length > 10)
        {
            return false;
        }

        foreach (char digit in cell[..^6])
        {
            seconds = char.IsAsciiDigit(digit) ? (10 * seconds) + (digit - '0') : double.NaN;
        }

        seconds = (3600 * seconds) + (600 * (cell[^5] - '0')) + (60 * (cell[^4] - '0')) + (10 * (cell[^2] - '0')) + (cell[^1] - '0');
        return seconds >= 0;
    }

    /// <summary>A short cut for <c>371ms</c> and <c>1.5s</c>.</summary>
    private static bool TryNumberWithUnit(ReadOnlySpan<char> cell, out double seconds)
    {
        seconds = 0;
        int end = cell.IndexOfAnyExcept(NumberText.DigitsAndMarks);
        long scale = cell[Math.Max(end, 0)..] switch
        {
            "s" => Stamp.Second,
            "ms" => 1_000_000,
            "us" or "\u00B5s" => 1000,
            _ => 0,
        };
        if (scale == 0 || !NumberText.TryRead(cell[..end], '.', out double count) || cell.Contains(','))
        {
            return false;
        }

        seconds = new TimeUnit(scale, "").ToSeconds(count);
        return true;
    }

    /// <summary>Where no cell is a plain number, a unit can only say what a clock starts with.</summary>
    private void CheckUnitApplies(Table table, TimeUnit given, string? clock)
    {
        if (clock is not null && given.Nanoseconds is not (Stamp.Second or Stamp.Minute or Stamp.Hour))
        {
            throw table.File.Refuse(
                $"has times such as {Excerpt.Quote(clock)} in column {table.Label(Index)}, which cannot be {given.Name}. Give the unit h for hours and minutes, or min for minutes and seconds."
            );
        }

        if (clock is null)
        {
            table.Note(
                "own-units",
                $"The times in column {table.Label(Index)} show their own units. Only plain numbers are read as {given.Name}."
            );
        }
    }

    // A comma before three digits may part thousands, unless the time is a clock's or the column has decimal commas.
    private ReadOnlySpan<char> WithPoint(ReadOnlySpan<char> cell)
    {
        int comma = cell.LastIndexOf(',');
        bool isDecimal =
            comma >= 0
            && cell[(comma + 1)..] is not [' ', ..]
            && (Numbers.Mark == ',' || cell.Contains(':') || cell[(comma + 1)..].IndexOfAnyExceptInRange('0', '9') != 3);
        return isDecimal ? cell.ToString().Replace(',', '.') : cell;
    }
}
