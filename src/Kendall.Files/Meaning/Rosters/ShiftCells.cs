using System.Text.RegularExpressions;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Rosters;

/// <summary>
/// Cells that each hold somebody's shifts of one day, as a rota on a wall has them: <c>07:30 - 17:00 Desk</c>, <c>9-5</c> or <c>off</c>.
/// A day may have two columns instead, for its start and its end.
/// </summary>
internal sealed partial class ShiftCells
{
    private const string Time = @"(?<hour>[0-9]{1,2})([:.h]?(?<minute>[0-5][0-9]))?(:00)?(\s?(?<half>[ap])\.?m?\b\.?)?";
    private const long HalfDay = 12 * Stamp.Hour;

    private static readonly string[] Away =
        ["vacation", "holiday", "leave", "sick", "absent", "absence", "pto", "training", "meeting", "cancelled", "canceled"];

    private readonly Table table;
    private readonly List<(int First, int Last, long Midnight)> places;
    private readonly bool hasHalfDayClock;
    private readonly HashSet<string> absences = new(StringComparer.OrdinalIgnoreCase);

    private ShiftCells(Table table, List<(int First, int Last, long Midnight)> places)
    {
        (this.table, this.places) = (table, places);
        var all = table.Sample.SelectMany(row => places.SelectMany(place => Ranges().Matches(Text(row, place.First, place.Last))));
        hasHalfDayClock = all.SelectMany(range => range.Groups["hour"].Captures)
            .All(hour => hour.Value is [not '0'] or "10" or "11" or "12");
    }

    public IEnumerable<int> Columns => places.SelectMany(place => new[] { place.First, place.Last }).Distinct();

    /// <summary>Whether a cell says that somebody serves no one.</summary>
    public static bool SaysAway(string cell) => ColumnNames.Has(cell, Away);

    /// <summary>Null for a table that has a column of starts, or one of plain ranges.</summary>
    public static ShiftCells? Find(Table table, DayHeadings? days, IEnumerable<int> free)
    {
        List<string> Filled(int first, int last) => [.. table.Sample.Where(row => row != days?.Row).Select(row => Text(row, first, last))];
        bool HoldsRanges(int first, int last) => Filled(first, last).Exists(cell => Ranges().IsMatch(cell));
        if (days is null)
        {
            List<int> found = [.. free.Where(column => HoldsRanges(column, column))];
            static bool IsPlain(string cell) => StampParser.TryParse(cell, out _) || TableLayout.SaysTotals(cell);
            bool hasStarts = free.Except(found).Any(column => HoldsStarts(table, column)),
                isPlain = found is [var only] && table.Sample.All(row => IsPlain(row[only].ToString()) || TableLayout.IsTotals(row));
            return found.Count == 0 || hasStarts || isPlain ? null : new(table, found.ConvertAll(column => (column, column, 0L)));
        }

        List<(int First, int Last, long)> places =
            [.. days.Midnights.GroupBy(day => day.Value, day => day.Key).Select(same => (same.First(), same.Last(), same.Key))];
        if (!places.Exists(place => HoldsRanges(place.First, place.Last)))
        {
            return null;
        }

        return places.TrueForAll(place => place.Last - place.First <= 1)
            ? new(table, places)
            : throw table.Refuse($"has the same day over columns that lie apart. Head each column with its date.");
    }

    /// <summary>Whether a row counts the people or the hours of each day.</summary>
    public bool AreCounts(Row row) =>
        ColumnNames.Has($"{row[0]}", "headcount", "staff", "agents", "count", "duty", "cover", "hours", "required", "needed")
        && Columns.All(column => row[column].IsEmpty || NumberText.IsNumber(row[column]));

    /// <summary>The starts and the seconds of the shifts in the table's row. Null if it is rejected.</summary>
    public List<(long Start, double Length)>? Read()
    {
        List<(long, double)> shifts = [];
        foreach (var (first, last, midnight) in places)
        {
            string text = Text(table.Row, first, last);
            var ranges = Ranges().Matches(text).Select(range => Shift(range, text)).ToList();
            if (ranges.Contains(null) || (ranges.Count == 0 && text.AsSpan().ContainsAnyInRange('1', '9')))
            {
                _ = table.Reject(first, text, $"a shift such as 08:00-16:00, or nothing for a day off");
                return null;
            }

            ranges = SaysAway(text) ? [] : ranges;
            _ = ranges.Count == 0 && table.Row[first].ContainsAnyExcept("-0 ") && absences.Add(table.Row[first].ToString());
            shifts.AddRange(ranges.Select(range => (midnight + range!.Value.From, Stamp.Seconds(range.Value.Length))));
        }

        return shifts;
    }

    /// <summary>A word that is not known as one for absence may be the name of a shift, and one beside times its remark.</summary>
    public void SayAbsences()
    {
        string[] known = [.. Away, "off", "rest", "al", "closed", "free", "frei", "x", "rdo"];
        var unknown = absences.Where(cell => !ColumnNames.Has(cell, known) || cell.Any(char.IsAsciiDigit)).ToList();
        if (unknown.Count > 0)
        {
            table.Warn(
                "days-off",
                $"Cells of the roster were taken as days off: {Excerpt.List(unknown)}. If any is a shift, write just its times."
            );
        }
    }

    private static bool HoldsStarts(Table table, int column) =>
        table.Says(column, "start", "from", "in", "begin", "time")
        && table.Cells(column).Any(cell => StampParser.TryParse(cell, out var stamp) && stamp.HasTime);

    private static string Text(Row row, int first, int last) => first == last ? row[first].ToString() : $"{row[first]} - {row[last]}";

    // Digits, dashes or slashes next to it would make it a part of a date or of a telephone number.
    [GeneratedRegex(
        $@"(?<![0-9][-/.:]?){Time}\s*(-|\u2013|\u2014|to)\s*{Time}(?![-.:]?[0-9])",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant
    )]
    private static partial Regex Ranges();

    private (long From, long Length)? Shift(Match range, string cell)
    {
        int second = range.Groups["hour"].Captures[1].Index;
        string? Part(string name, bool ofEnd) => range.Groups[name].Captures.FirstOrDefault(part => part.Index >= second == ofEnd)?.Value;
        string Half(bool ofEnd) => Part("half", ofEnd) is { } half ? $" {half}m" : "";
        long? Clock(bool ofEnd) =>
            StampParser.TryParse($"{Part("hour", ofEnd)}:{Part("minute", ofEnd) ?? "00"}{Half(ofEnd)}", out var time) ? time.Clock : null;
        if ((Clock(ofEnd: false), Clock(ofEnd: true)) is not (long from, long to))
        {
            return null;
        }

        // On a clock of twelve hours, a shift ends when its hour next comes round, and few begin before six.
        var (saysFrom, saysTo) = (Half(ofEnd: false).Length > 0, Half(ofEnd: true).Length > 0);
        bool isOpen = saysFrom != saysTo || (hasHalfDayClock && !saysFrom);
        long length = (Stamp.TimeOfDay(to - from - 1) % (isOpen ? HalfDay : Stamp.Day)) + 1,
            start = !isOpen || saysFrom ? from : saysTo ? Stamp.TimeOfDay(to - length) : from + (from < 6 * Stamp.Hour ? HalfDay : 0);
        if (isOpen && !saysFrom && !saysTo && start + length != to && !table.Notices.Exists(said => said.Code == "assumed-afternoon"))
        {
            table.Warn("assumed-afternoon", $"The roster has no AM or PM. Shifts such as {Excerpt.Quote(cell)} were taken to be by day.");
        }

        return (start, StampParser.RangeSeconds(length) * Stamp.Second);
    }
}
