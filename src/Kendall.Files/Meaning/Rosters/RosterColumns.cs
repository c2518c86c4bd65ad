using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Rosters;

/// <summary>A column of a roster's counts, and the midnight of the day that heads it in a grid.</summary>
internal sealed record CountColumn(ColumnSum Cells, long? Day = null);

/// <summary>
/// What each column of a roster means. One that bears on who is there and when is read, refused or warned of, but never passed over.
/// </summary>
internal sealed class RosterColumns
{
    public static readonly string[] ServerWords =
        ["servers", "agents", "staff", "beds", "replicas", "workers", "nurses", "people", "headcount", "roster", "count", "n"],
        BreakWords = ["break", "breaks", "lunch", "meal"],
        LengthWords = ["hours", "hrs", "duration", "length"],
        DayWords = ["day", "days", "weekday", "dow", "week", "date"],
        PersonWords = ["agent", "employee", "person", "nurse", "name", "operator", "worker"],
        NeedWords = ["required", "needed", "need", "forecast", "target", "fractional"];

    private readonly Table table;

    public RosterColumns(Table table, string? serversColumn, TargetColumns? targets = null)
    {
        (this.table, table.HoldsShifts, Targets) = (table, true, targets ?? new(table, null, null));
        var given = serversColumn is null ? null : ColumnSum.OfCounts(table, serversColumn, "servers-column");
        Headings = DayHeadings.Find(table);
        Cells = ShiftCells.Find(table, Headings, table.Columns.Where(column => !Says(column, BreakWords)));
        Days = table.Columns.FirstOrNull(column => HoldsDays(column, fewest: 2));
        if (Cells is not null)
        {
            // The days are across the top, or else down the side.
            var side = Headings is null ? TimeColumns.Find(table, Cells.Columns.Select(column => (int?)column)) : [];
            static bool IsDate(string cell) => StampParser.TryParse(TimeCells.Day(cell), out var day) && day.HasDate;
            Start = side.Find(cells => cells.Sample(table).Exists(IsDate));
            Days ??= Headings is null && Start is null ? table.Columns.FirstOrNull(column => HoldsDays(column, fewest: 1)) : null;
            Counts = given is not null ? [new(given)]
                : BesideTimes.Where(IsCount).ToList() is [var only] ? [new(ColumnSum.OfCounts(table, only))]
                : [];
            return;
        }

        Flags = FindFlags(given);
        var lengths = FindLengths(given);
        var others = table.Columns.Where(column =>
            column == Days || column == lengths?.Column || Says(column, BreakWords) || IsFigureAtEnd(column)
        );
        var times = Times([.. given?.Columns ?? table.Columns.Where(SaysServers), .. others, .. DayColumns, .. Targets.Columns]);
        Start = times.OrderBy(SaysEnd).FirstOrDefault()
            ?? throw table.File.Refuse(
                $"has no column of times. A roster has a time and a count of servers in each row, such as 09:00,12, "
                    + $"or days across its top and shifts such as 08:00-16:00 in its cells."
            );

        // Beside a length, a column that is mostly 00:00 holds other lengths, and no ends.
        bool IsMostlyZero(TimeCells cells) => 2 * cells.Sample(table).Count(cell => cell.Trim('0', ':') is "") > table.Sample.Count;
        End = FindEnd([.. times.Where(each => each != Start && (lengths is null || SaysEnd(each) || !IsMostlyZero(each)))]);
        Lengths = End is null ? lengths : null;
        Counts = given is null ? FindCounts() : [new(given)];
    }

    /// <summary>Beside <see cref="Cells"/>, only the dates of the rows, if they have any.</summary>
    public TimeCells? Start { get; }

    public TargetColumns Targets { get; }

    public DayHeadings? Headings { get; }

    public ShiftCells? Cells { get; }

    public TimeCells? End { get; }

    public ShiftLengths? Lengths { get; }

    /// <summary>The columns of weekdays that say with a tick whether a row holds on them.</summary>
    public List<int> Flags { get; } = [];

    public bool StartsAreEnds => End is null && Start?.AreEnds(table) == true;

    /// <summary>A column of days such as Mon-Fri.</summary>
    public int? Days { get; }

    /// <summary>Empty if each row is one server.</summary>
    public CountColumn[] Counts { get; }

    /// <summary>The clock of the days, if they are given apart from the times.</summary>
    public StampClock? DayClock =>
        Headings is not null && (Cells is not null || Flags.Count > 0 || Counts is [{ Day: not null }, ..]) ? Headings.Clock
        : Days is not null ? new(ClockKind.Weekly, null, false)
        : null;

    public bool HasEnds => End is not null || Lengths is not null || Cells is not null;

    public string Words =>
        Counts switch
        {
            [] => Cells is null ? "the rows" : "the shifts",
            [var only] => only.Cells.Words,
            _ => Headings!.Clock.Kind == ClockKind.Weekly ? "the columns of weekdays" : "the columns of dates",
        };

    public IEnumerable<int> Unread => BesideTimes.Except(Counts.SelectMany(count => count.Cells.Columns));

    private List<int> DayColumns => [.. Headings?.Midnights.Keys.AsEnumerable() ?? []];

    private IEnumerable<int> BesideTimes =>
        table
            .Columns.Except([.. Start?.Columns ?? [], .. End?.Columns ?? [], .. Cells?.Columns ?? [], .. Flags, .. Targets.Columns])
            .Where(column => column != Days && column != Lengths?.Column);

    /// <summary>Whether a cell is ticked; null if it is no flag.</summary>
    public static bool? Flag(string cell) =>
        cell.ToLowerInvariant() switch
        {
            "1" or "x" or "y" or "yes" or "true" or "\u2713" => true,
            "" or "0" or "-" or "n" or "no" or "false" or "off" => false,
            _ => null,
        };

    /// <summary>Refuses a column of days that the times do not use, warns of any that could change the counts, and names others.</summary>
    public void CheckUnread(ClockKind clock, bool haveEnds)
    {
        if (DayClock is not null && clock != ClockKind.Daily)
        {
            throw table.File.Refuse($"names days beside times that are not plain times of day. Give either, not both.");
        }

        List<string> harmless = [];
        foreach (int column in Unread.Where(column => !RepeatsDay(column)))
        {
            var cells = table.Cells(column).Distinct().ToList();
            bool holdsStamps = cells.Count > 0 && cells.TrueForAll(cell => StampParser.TryParse(cell, out _));
            bool holdsDays =
                (DayClock?.Kind ?? clock) != ClockKind.Dated
                && ((Says(column, DayWords) && !Says(column, [.. LengthWords, "off", "worked", "total", "per"]))
                    || cells.Exists(cell => Weekdays.Among(cell)?.Length > 1));
            if (holdsDays && cells.Count > 1)
            {
                throw table.File.Refuse(
                    $"has days that cannot be read in column {table.Label(column)}, such as {Excerpt.Quote(cells[0])}. Give each row its date, or days such as Mon or Mon-Fri."
                );
            }

            string? loss =
                cells.Count == 0 ? null
                : Says(column, BreakWords) ? "so everyone works through their breaks. Give the parts of a shift a row each"
                : holdsDays || DayColumns.Contains(column) || Weekdays.Named(table.Names[column]) is not null
                    ? "so the same counts come round throughout"
                : !haveEnds && (Says(column, LengthWords) || (holdsStamps && cells.Count > 1))
                    ? "so each count holds until the next row's time. If the rows are shifts, give a column named End"
                : null;
            if (loss is not null)
            {
                table.Warn("unused-column", $"The roster's column {table.Label(column)} was not read, {loss}.");
            }
            else if (cells.Count > 0)
            {
                harmless.Add(table.Name(column));
            }
        }

        if (harmless.Count > 0)
        {
            table.Note("unused-column", $"Of the roster's columns, these were not read: {Excerpt.List(harmless)}.");
        }
    }

    /// <summary>Whether a column only says again the day that each row's time has, as Mon does beside Mon 08:00.</summary>
    private bool RepeatsDay(int column)
    {
        bool Repeats(Row row) =>
            StampParser.TryParse(Start.Text(row), out var start)
            && (
                Weekdays.Named(row[column]) is { } weekday
                    ? start.Weekday == weekday
                    : StampParser.TryParse(row[column], out var day) && day.HasDate && day.Clock == Stamp.Floor(start.Clock, Stamp.Day)
            );
        return Start is not null && table.Sample.All(Repeats);
    }

    private bool Says(int column, string[] words) => ColumnNames.Has(table.Names[column], words);

    private bool SaysServers(int column) => Says(column, ServerWords) && !IsOtherNumber(column);

    private bool IsCount(int column) =>
        SaysServers(column)
        && !ColumnNames.Has(table.Names[column], "total")
        && table.Cells(column).Any(cell => NumberText.IsNumber(cell));

    /// <summary>Columns of 0 and 1 are a grid of counts, unless the counts have a column of their own.</summary>
    private List<int> FindFlags(ColumnSum? given)
    {
        var days = DayColumns;
        List<string> cells = [.. table.Sample.Where(row => row != Headings?.Row).SelectMany(row => days.Select(day => $"{row[day]}"))];
        bool areFlags = days.Count > 1 && Days is null && cells.TrueForAll(cell => Flag(cell) is not null),
            hasCounts = given is null ? table.Columns.Any(IsCount) : !given.Columns.Intersect(days).Any();
        return areFlags && (hasCounts || !cells.Contains("1")) ? days : [];
    }

    private ShiftLengths? FindLengths(ColumnSum? given)
    {
        bool haveStarts = table.Names.Any(name => ColumnNames.SaysStart(name) && !ColumnNames.Has(name, "interval"));
        var named = table.Columns.Except(given?.Columns ?? []).Where(column => ShiftLengths.IsName(table.Names[column]));
        var lengths = haveStarts && named.ToList() is [var only] ? new ShiftLengths(table, only) : null;
        return lengths is not null && (given?.Columns ?? table.Columns.Where(IsCount)).Any(lengths.IsTotalOf) ? null : lengths;
    }

    private bool SaysEnd(TimeCells cells) => ColumnNames.SaysEnd(table.Names[cells.Last]);

    /// <summary>Numbers such as a plan's queueAtEnd tell how things stood at the end, and not when that was.</summary>
    private bool IsFigureAtEnd(int column) =>
        ColumnNames.Words(table.Names[column]) is [.., var what, "at", "end"]
        && !ColumnNames.SaysTime(what)
        && table.Cells(column).All(cell => NumberText.IsNumber(cell));

    private bool HoldsDays(int column, int fewest) =>
        table.Cells(column).Where(cell => !TableLayout.SaysTotals(cell)).Select(Weekdays.Among).ToList() is var days
        && !days.Contains(null)
        && days.Exists(some => some!.Length >= fewest);

    private bool IsOtherNumber(int column) =>
        (ColumnNames.SaysIdentifier(table.Names[column]) && table.Names.Count > 2)
        || Says(column, [.. BreakWords, .. LengthWords])
        || (Says(column, [.. DayWords, .. PersonWords]) && !Says(column, ServerWords));

    private List<TimeCells> Times(List<int?> taken)
    {
        var times = TimeColumns.Find(table, taken);
        if (times is [{ Second: null } days] && days.Sample(table).TrueForAll(cell => Weekdays.Named(cell) is not null))
        {
            return [new(days.First) { Digits = ClockDigits.StartOfWeekday }];
        }

        // Every shift may start, or end, at the same time.
        var constant = times is [var only] ? TimeColumns.Find(table, taken.Append(only.Last)) : [];
        bool Completes(TimeCells cells) => SaysEnd(times[0]) ? ColumnNames.SaysStart(table.Names[cells.Last]) : SaysEnd(cells);
        return [.. times, .. constant.Where(Completes)];
    }

    private TimeCells? FindEnd(List<TimeCells> others)
    {
        if (others.Find(SaysEnd) is { } named)
        {
            return named.Digits == Start!.Digits || Start.Digits == ClockDigits.None ? named : Like(Start, named.Last);
        }

        if (table.Columns.Except(Start!.Columns).Where(IsEndInDigits).ToList() is [var digits])
        {
            return Like(Start, digits);
        }

        if (others is [var second] && second.Last > Start.Last && !RepeatsDay(second.Last))
        {
            table.Warn("assumed-column", $"The roster's column {table.Label(second.Last)} was read as the ends of shifts.");
            return second;
        }

        return null;
    }

    private static TimeCells Like(TimeCells start, int column) =>
        new(start.Second is null ? column : start.First, start.Second is null ? null : column) { Digits = start.Digits };

    private bool IsEndInDigits(int column) =>
        (Start!.Digits is not (ClockDigits.None or ClockDigits.StartOfWeekday)
            || table.Cells(Start.Last).Concat(table.Cells(column)).All(cell => NumberText.IsNumber(cell)))
        && ColumnNames.SaysEnd(table.Names[column])
        && !Says(column, BreakWords)
        && !IsFigureAtEnd(column);

    private CountColumn[] FindCounts()
    {
        var numeric = BesideTimes.Where(column => table.Cells(column).Any(cell => NumberText.IsNumber(cell))).ToList();
        if (numeric.Intersect(DayColumns).Count() > 1)
        {
            return Headings!.Midnights.Values.Distinct().Count() == DayColumns.Count
                ? [.. Headings.Midnights.Select(day => new CountColumn(ColumnSum.OfCounts(table, day.Key), day.Value))]
                : throw table.Refuse($"has the same day over several columns. Head each column with its date.");
        }

        numeric.RemoveAll(IsOtherNumber);
        bool NamesPeople(int column) =>
            Says(column, [.. PersonWords, "staff", "who"]) && !Says(column, ["shift"]) && table.Cells(column).Any();
        bool hasPeople = BesideTimes.Any(NamesPeople);
        if (numeric.Count == 0 && (hasPeople || ((BesideTimes.Any() || Flags.Count > 0) && !table.Columns.Any(SaysServers))))
        {
            Phrase taken = $"The roster has no column of counts, so each row was taken as one server. --servers-column names one.";
            table.Say(new("assumed-column", hasPeople ? NoticeLevel.Note : NoticeLevel.Warning, taken) { Input = "servers-column" });
            return [];
        }

        var named = numeric.FindAll(column => SaysServers(column) && !Says(column, NeedWords));
        if ((named.Count > 0 ? named : numeric) is not [var only])
        {
            throw table.Refuse($"has no one column that looks like the count of servers. --servers-column takes {table.Choices()}.");
        }

        if (named.Count == 0 && table.Names[only].Length > 0)
        {
            table.Warn("assumed-column", $"The roster's column {table.Label(only)} was read as the count of servers.", "servers-column");
        }

        return [new(ColumnSum.OfCounts(table, only))];
    }
}
