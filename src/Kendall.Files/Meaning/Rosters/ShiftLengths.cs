using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Rosters;

/// <summary>A roster's column that says how long each shift lasts. Unlike a call's, its <c>7:30</c> starts with hours.</summary>
internal sealed class ShiftLengths(Table table, int column)
{
    private readonly NumberColumn numbers = new(table, column);
    private TimeUnit? unit = TimeUnit.InName(table.Names[column]);

    public int Column => column;

    /// <summary>Plain numbers that go beyond this are not hours.</summary>
    public double MostHours { get; init; } = 24;

    /// <summary>A name such as "Paid hours" or "Call duration" is of something else.</summary>
    public static bool IsName(string name) =>
        ColumnNames.Words(name).FindAll(word => word is not ("shift" or "in" or "of")) is [_, ..] words
        && (words[0] is "duration" or "length" ? words.Skip(1) : words).All(word => TimeUnit.Named(word) is not null)
        && words is not (["hour" or "day" or "days" or "week" or "weeks" or "min" or "minute"] or [{ Length: 1 }]);

    /// <summary>Whether it is the work of all the row's servers together, since it rises in step with their count.</summary>
    public bool IsTotalOf(int count)
    {
        (double Length, double Count) Of(Row row) =>
            (numbers.TryRead(row[column], out double length) ? length : 0, numbers.TryRead(row[count], out double many) ? many : 0);
        var pairs = table.Sample.Select(Of).Where(pair => pair is { Length: > 0, Count: > 0 }).Distinct().ToList();
        return pairs.Count > 1 && pairs.DistinctBy(pair => Math.Round(pair.Length / pair.Count, 6)).Count() == 1;
    }

    /// <summary>Reads the seconds of the row at hand, or rejects it.</summary>
    public bool TryRead(out double seconds)
    {
        var cell = table.Row[column];
        seconds =
            numbers.TryRead(cell, out double number) ? (unit ??= AssumeUnit()).ToSeconds(number)
            : Quantity.TryTime(cell.Count(':') == 1 ? $"{cell}:00" : cell.ToString().Replace(',', '.'), out var time) ? time.ToDouble()
            : -1;
        if (seconds is >= 0 and <= 7 * 86_400)
        {
            return true;
        }

        table.Reject(column, cell, $"the length of a shift, such as 8h or 7:30, of up to a week");
        return false;
    }

    private TimeUnit AssumeUnit()
    {
        double most = table.Sample.Max(row => numbers.TryRead(row[column], out double number) ? number : 0);
        var (name, word) = most <= MostHours ? ("h", "hours") : most <= 24 * 60 ? ("min", "minutes") : ("s", "seconds");
        table.Warn("assumed-unit", $"In {table.File.Name}, column {table.Label(column)} was read as {word}. Put the unit into its name.");
        return TimeUnit.Named(name)!.Value;
    }
}
