using System.Text.RegularExpressions;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Tables;

/// <summary>Finds the columns that could hold a table's times, from their cells first and their names second.</summary>
internal sealed partial class TimeColumns
{
    private const int TrialRows = 100;

    private readonly Table table;
    private readonly StampFormat? pattern;
    private readonly DateParts? dateParts;
    private readonly List<int> columns;
    private readonly Content?[] contents;

    private TimeColumns(Table table, IEnumerable<int?> taken)
    {
        (this.table, pattern) = (table, StampFormat.Given(table.Settings.TimeFormat));
        (dateParts, contents) = (DateParts.Find(table), new Content?[table.Names.Count]);
        columns = [.. table.Columns.Where(column => !taken.Contains(column))];
        columns.RemoveAll(column => ContentOf(column) < Content.Date && ColumnNames.SaysLength(table.Names[column]));
    }

    private enum Content
    {
        Other,
        Weekday,
        Number,
        Epoch,
        TimeOfDay,
        Date,
        DateAndTime,
    }

    /// <summary>The column that the user named, or else all of those that are most likely.</summary>
    public static List<TimeCells> Find(Table table, params IEnumerable<int?> taken)
    {
        if (table.Settings.TimeColumn is { } given)
        {
            return [Named(table, given, "time-column")];
        }

        return table.StampColumn is { } own && !taken.Contains(own) ? [new(own)] : new TimeColumns(table, taken).Likely();
    }

    /// <summary>One column, or two with a comma between. A time of day keeps the date that stands beside it.</summary>
    public static TimeCells Named(Table table, string given, string option)
    {
        var all = new TimeColumns(table, []);
        if (ColumnNames.Find(table.Names, given) is null && given.Split(',') is [var date, var time])
        {
            return all.Cells(table.Column(date, option), table.Column(time, option), isSurelyTime: true);
        }

        int column = table.Column(given, option);
        return all.Cells(all.IsTimeOfDay(column) ? all.DayOf(column) : null, column);
    }

    /// <summary>A column of dates with the time of day that belongs to it, if there is one. Other cells stay as they are.</summary>
    public static TimeCells WithTimeOfDay(Table table, TimeCells cells)
    {
        var all = new TimeColumns(table, []);
        if (cells.Second is not null || all.ContentOf(cells.First) != Content.Date)
        {
            return cells;
        }

        var times = all.columns.Where(time => all.IsTimeOfDay(time) && all.DayOf(time) == cells.First);
        return times.ToList() is [var only] ? all.Cells(cells.First, only) : cells;
    }

    private bool IsTimeOfDay(int column) =>
        ContentOf(column) == Content.TimeOfDay || DigitsOf(column) != ClockDigits.None;

    private List<int> Holding(Content content) => columns.FindAll(column => ContentOf(column) == content);

    private List<TimeCells> Likely()
    {
        bool SaysTime(int column) => ColumnNames.SaysTime(table.Names[column]);
        List<TimeCells> Alone(IEnumerable<int> found) => [.. found.Select(column => Cells(null, column))];
        List<TimeCells> WithDays(IEnumerable<int> found) => [.. found.Select(column => Cells(DayOf(column), column))];

        var numbers = Holding(Content.Number).FindAll(SaysTime);
        Func<List<TimeCells>>[] byLikelihood =
        [
            () => Alone(columns.FindAll(each =>
                ContentOf(each) == Content.DateAndTime || (ContentOf(each) == Content.Epoch && SaysTime(each))
            )),
            () => WithDays(Holding(Content.TimeOfDay)),
            () => WithDays(Holding(Content.Number).Where(column => DigitsOf(column) != ClockDigits.None)),
            () => Alone(Holding(Content.Date)),
            () => Alone(Holding(Content.Other).Where(column => StartsWithStamps(column, longest: 40))),
            () => Alone(numbers.Exists(Rises) ? [] : Holding(Content.Epoch).Where(Rises)),
            () => Alone(numbers),
            () => Alone(Holding(Content.Epoch)),
            () => Alone(columns.Where(column => SaysTime(column) || table.Names.Count == 1)),
            () => Alone(Holding(Content.Other).Where(column => StartsWithStamps(column, longest: int.MaxValue))),
        ];
        var likeliest = byLikelihood.Select(find => find()).FirstOrDefault(found => found.Count > 0) ?? [];

        // A stamp that never changes is that of the query or the export.
        var changing = likeliest.FindAll(cells => cells.Sample(table).Distinct().Skip(1).Any());
        return changing.Count > 0 ? changing : likeliest;
    }

    /// <summary>A date and a clock in an unknown form. The refusal should ask for their pattern, not offer a lesser column.</summary>
    private bool StartsWithStamps(int column, int longest) =>
        2 * table.Sample.Count(row => row[column].Length <= longest && DateAndClock().IsMatch(row[column])) > table.Sample.Count;

    /// <summary>Whether a column's numbers are nearly in order, as stamps are, and durations and telephone numbers are not.</summary>
    private bool Rises(int column)
    {
        var numbers = table.Sample.Select(row => RateCell.Number(row[column])).OfType<double>().ToList();
        var steps = numbers.Zip(numbers.Skip(1), (before, after) => after - before).ToList();
        return 5 * steps.Count(step => step < 0) <= steps.Count && !ColumnNames.SaysIdentifier(table.Names[column]);
    }

    private TimeCells Cells(int? day, int time, bool isSurelyTime = false)
    {
        var digits = DigitsOf(time, isSurelyTime);
        int? Numbers(params string[] names) =>
            digits == ClockDigits.Hour ? Holding(Content.Number).FirstOrNull(each => names.Contains(Letters(each))) : null;
        string Letters(int column) => ColumnNames.Letters(table.Names[column]);

        return new(day ?? time, day is null ? null : time)
        {
            Digits = digits,
            Minutes = Numbers("minute", "min"),
            Seconds = Numbers("minute", "min") is null ? null : Numbers("second", "sec"),
            Weekday = ContentOf(day ?? time) >= Content.Date ? Holding(Content.Weekday).FirstOrNull() : null,
            Date = (day ?? time) == dateParts?.Day ? dateParts : null,
            Tail = TailOf(time, digits),
        };
    }

    /// <summary>The columns in which a time goes on, as in <c>2:00, PM</c> or <c>8:00, -, 8:30AM</c>.</summary>
    private int[] TailOf(int time, ClockDigits digits)
    {
        var rows = table.Sample.Where(row => row.Fault is null && TableLayout.IsValue(row[time])).ToList();
        if (rows.Count > 0 && rows.TrueForAll(row => row[time + 1] is "-" && row[time + 2].Contains(':')))
        {
            return [time + 1, time + 2];
        }

        // Beside times that run to 24 o'clock, AM and PM name shifts.
        string Hours(Row row) => row[time][..Math.Max(row[time].Length - (digits == ClockDigits.HourAndMinute ? 2 : 0), 0)].ToString();
        bool GivesHalf(Row row, int column) =>
            row[column].ToString().ToUpperInvariant() is "AM" or "PM" or "A.M." or "P.M."
            && StampParser.TryParse($"{Hours(row)} {row[column]}", out _);

        var halves = table.Columns.Where(column =>
            rows.Count > 0 && GivesHalf(rows[0], column) && rows.TrueForAll(row => row[column].IsEmpty || GivesHalf(row, column))
        );
        return (halves.FirstOrNull(column => column >= time) ?? halves.LastOrDefault(-1)) is >= 0 and var half ? [half] : [];
    }

    /// <summary>
    /// The column of dates or weekdays that goes with a time of day: one with a like name, or else the nearest before it.
    /// </summary>
    private int? DayOf(int time)
    {
        string[] own = [.. ColumnNames.Words(table.Names[time]).Except(["time", "date"])];

        // A date that changes less often than the weekday is that of the week, or of the report.
        int Distinct(int column) => table.Cells(column).Distinct().Count();
        int weekdays = Holding(Content.Weekday).Select(Distinct).DefaultIfEmpty().Max();

        // Mon 08:00 has its weekday already.
        bool hasWeekday = table.Cells(time).Take(TrialRows).Any(cell => StampParser.TryParse(cell, out var own) && own.Weekday is not null);
        return columns
            .Where(column => (ContentOf(column) == Content.Date || (ContentOf(column) == Content.Weekday && !hasWeekday)) && column != time)
            .Where(column => !table.Says(column, "birth", "dob", "born", "birthday", "birthdate") && !IsUnrelatedDate(column, time))
            .OrderBy(column => ContentOf(column) == Content.Date && Distinct(column) < weekdays)
            .ThenBy(column => ContentOf(column) != Content.Date)
            .ThenBy(column => table.Says(column, "week", "month", "year"))
            .ThenBy(column => !table.Says(column, own))
            .ThenBy(column => column > time)
            .ThenBy(column => Math.Abs(column - time))
            .FirstOrNull();
    }

    /// <summary>Dates that jump back and forth by months, while the times of day run in order, are not the days of those times.</summary>
    private bool IsUnrelatedDate(int date, int time)
    {
        static long[] Seconds(string cell) => StampParser.TryParse(cell, out var stamp) ? [stamp.Clock / Stamp.Second] : [];
        List<long> Steps(int column) => [.. table.Cells(column).SelectMany(Seconds).ToList().Steps()];

        const long Months = 62 * 86_400;
        var (days, times) = (Steps(date), Steps(time));
        return 10 * days.Count(step => step < -Months) > days.Count && 10 * times.Count(step => step > 0) > 9 * times.Count;
    }

    private ClockDigits DigitsOf(int column, bool isSurelyTime = false)
    {
        string name = table.Names[column];
        var words = ColumnNames.Words(name);
        bool saysHour = words.Exists(word => word is "hour" or "hr" or "hh" or "he") && !words.Contains("per") && !name.Contains('/');
        saysHour |= table.HoldsShifts && ColumnNames.SaysStart(name) && table.Names.Any(ColumnNames.SaysEnd) && DayOf(column) is not null;
        bool saysClock =
            isSurelyTime
            || (
                words.Exists(word => word is "time" or "interval" or "start" or "starttime" or "hhmm" or "slot")
                && TimeUnit.InName(name) is null
            );
        if (
            !(saysHour || saysClock)
            || table.Settings.TimeUnit is not null
            || pattern is StampFormat.Pattern
            || ColumnNames.SaysVolume(name) && !saysHour
        )
        {
            return ClockDigits.None;
        }

        var cells = table.Cells(column).Where(cell => TableLayout.IsValue(cell)).ToList();
        var numbers = cells.ConvertAll(cell => NumberText.TryWhole(cell, out int number) ? number : int.MaxValue);
        if (numbers.Count > 0 && numbers.Max() <= 24 && (saysHour || isSurelyTime))
        {
            bool countsEnds = words.Exists(word => word is "ending" or "he") || numbers.Contains(24);
            return countsEnds && !numbers.Contains(0) ? ClockDigits.HourEnding : ClockDigits.Hour;
        }

        bool showsFraction = cells.Exists(cell => cell.Length > (table.HoldsShifts ? 2 : 7));
        if (cells.Count > (table.HoldsShifts ? 0 : 1) && showsFraction && cells.TrueForAll(cell => TimeCells.ShareOfDay(cell) is not null))
        {
            return ClockDigits.ShareOfDay;
        }

        // Seconds from a start look the same, unless there is a date beside them, one is written as 0800, or they skip from 830 to 900.
        bool Skips(int before, int after) => after % 100 == 0 && before % 100 >= 30 && after - before <= 70;
        bool SkipsAtHours() => numbers.Zip(numbers.Skip(1), Skips).Contains(true);
        bool fitsClock = numbers.TrueForAll(number => number <= 2400 && number % 100 < 60) && numbers.Exists(number => number >= 100);
        bool isOnQuarters = numbers.TrueForAll(number => number % 100 % 15 == 0);
        bool isPadded = cells.TrueForAll(cell => cell.Length == 4) && cells.Exists(cell => cell[0] == '0') && isOnQuarters;
        return fitsClock && (isSurelyTime || isPadded || DayOf(column) is not null || (isOnQuarters && SkipsAtHours()))
            ? ClockDigits.HourAndMinute
            : ClockDigits.None;
    }

    private Content ContentOf(int column) => contents[column] ??= Judge(column);

    /// <summary>What most of a column's cells are.</summary>
    private Content Judge(int column)
    {
        if (column == dateParts?.Day)
        {
            return Content.Date;
        }

        var cells = table.Sample.Where(row => row.Fault is null && !row[column].IsEmpty).Select(row => row[column].ToString());
        var trial = cells.Where(cell => !TableLayout.SaysTotals(cell)).Take(TrialRows).ToList();
        int[] tally = new int[(int)Content.DateAndTime + 1];
        trial.ForEach(cell => tally[(int)ContentOf(cell)]++);
        var usual = trial.Count == 0 ? Content.Other : (Content)Array.LastIndexOf(tally, tally.Max());
        if (usual <= Content.Number && ColumnNames.SaysDate(table.Names[column]) && StampFormats.BareDatePatterns(trial).Count > 0)
        {
            return trial.Exists(cell => cell.Contains(':')) ? Content.DateAndTime : Content.Date;
        }

        if (
            usual == Content.Number
            && ColumnNames.SaysDate(table.Names[column])
            && 2 * trial.Count(cell => !TimeCells.Day(cell).SequenceEqual(cell)) > trial.Count
        )
        {
            return Content.Date;
        }

        // MO and MI are states too.
        if (usual == Content.Weekday && trial[0].Length == 2 && (trial.Count - tally.Max() > 1 || trial.Distinct().Count() == 1))
        {
            return Content.Other;
        }

        // Stamps that are all at midnight are dates.
        return usual >= Content.Date
            ? (cells.Any(cell => ContentOf(cell) == Content.DateAndTime) ? Content.DateAndTime : Content.Date)
            : usual;
    }

    private Content ContentOf(string cell)
    {
        if (StampParser.TryParse(cell, StampStyles.HoursPassMidnight, out var stamp) || pattern?.TryRead(cell, out stamp) == true)
        {
            return !stamp.HasDate ? Content.TimeOfDay
                : Stamp.TimeOfDay(stamp.Clock) != 0 ? Content.DateAndTime
                : Content.Date;
        }

        return NumberText.Read(cell) is { } number ? (StampFormat.EpochUnit(number) is null ? Content.Number : Content.Epoch)
            : Weekdays.Named(cell) is null ? Content.Other
            : Content.Weekday;
    }

    [GeneratedRegex(@"^\[?[0-9]{1,4}([-./][0-9]{1,4}){1,2}[ T][0-9]{1,2}:[0-9]{2}")]
    private static partial Regex DateAndClock();
}
