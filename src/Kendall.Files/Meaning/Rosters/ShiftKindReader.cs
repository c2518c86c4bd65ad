using System.Globalization;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Rosters;

/// <summary>Reads a table with a row for each kind of shift. Only the length must be given, and a blank is the default.</summary>
internal sealed class ShiftKindReader
{
    private const int MostKinds = 1000;

    // Plain numbers up to this are hours in a column of breaks, and greater ones minutes.
    private const double LongestBreak = 4;

    // Each column under its own name and then under others, without the word "shift" or a unit.
    private static readonly string[][] Known =
    [
        ["name", "kind", "type", "label", ""],
        ["length", "duration"],
        ["break", "break length", "break duration", "unpaid break", "lunch"],
        ["break from", "break earliest", "earliest break", "break after"],
        ["break to", "break latest", "latest break", "break until", "break by"],
        ["earliest", "earliest start", "start from"],
        ["latest", "latest start", "start to"],
        ["days", "day", "weekdays"],
        ["cost", "price", "cost per"],
        ["most", "max", "maximum", "limit", "most per day", "max per day"],
    ];

    private readonly Table table;
    private readonly Dictionary<string, int> columns = [];
    private readonly Dictionary<string, ShiftLengths> lengths = [];
    private bool isRejected;

    public ShiftKindReader(Table table)
    {
        this.table = table;
        string[] own = [.. Known.Select(names => names[0])];
        foreach (int column in table.Columns)
        {
            if (RoleOf(table.Names[column]) is { } role && !columns.TryAdd(role, column))
            {
                throw table.File.Refuse($"has two columns for '{role}': {table.Label(columns[role])} and {table.Label(column)}. Keep one.");
            }
        }

        if (!columns.ContainsKey("length") || table.Sample.Count == 0)
        {
            throw table.File.Refuse(
                $"needs a header with a column 'length', and a row for each kind of shift. The columns are {Excerpt.List(own)}."
            );
        }

        foreach (int column in table.Columns.Except(columns.Values).Where(column => table.Cells(column).Any() && !IsRemark(column)))
        {
            string suggestion = Spelling.Suggest(table.Names[column], own.Except(columns.Keys));
            table.Warn(
                "unread-column",
                $"Column {table.Label(column)} of {table.File.Name} was not read.{suggestion} The columns are {Excerpt.List(own)}."
            );
        }
    }

    public IEnumerable<ShiftKind> Read()
    {
        int count = 0;
        while (table.Read())
        {
            isRejected = false;
            ShiftKind kind = new(Cell("name") ?? Cell("length") ?? "", Time("length") ?? Reject("length", $"its length, such as 8h") ?? 0)
            {
                Break = Time("break") ?? 0,
                BreakFrom = Time("break from"),
                BreakTo = Time("break to"),
                Earliest = TimeOfDay("earliest"),
                Latest = TimeOfDay("latest"),
                Days = Days(),
                Most = (int?)Number("most", most => double.IsInteger(most) && most <= int.MaxValue, $"a whole number, or a blank"),
            };
            double? cost = Number("cost", _ => true, $"the cost of one shift, such as 160");
            if (!isRejected)
            {
                kind = cost is null ? kind : kind with { Cost = cost.Value };
                yield return ++count <= MostKinds ? kind : throw table.File.Refuse($"has more than {MostKinds:count} kinds, the limit.");
            }
        }
    }

    private static string? RoleOf(string name)
    {
        // A unit or a currency may follow, in brackets or not.
        var words = ColumnNames.Words(name.Split('(', '[')[0]).FindAll(word => word is not ("shift" or "shifts" or "of" or "in"));
        string? Named(IEnumerable<string> some) =>
            Array.Find(Known, names => names.Any(one => one.Replace(" ", "") == string.Concat(some)))?[0];
        return !name.Any(char.IsLetter) ? null
            : Named(words) ?? (words is [_, .., var last] && TimeUnit.Named(last) is not null ? Named(words.SkipLast(1)) : null)
                ?? (ShiftLengths.IsName(name) ? "length" : null);
    }

    private bool IsRemark(int column) =>
        ColumnNames.Has(table.Names[column], "note", "notes", "comment", "comments", "description", "remark", "remarks", "id", "code");

    /// <summary>Null for a blank, and once the row has been rejected.</summary>
    private string? Cell(string role) =>
        !isRejected && columns.TryGetValue(role, out int column) && table.Row[column].ToString() is not ("" or "-" or "–") and var cell
            && (role == "name" || cell.ToLowerInvariant() is not ("none" or "any" or "all" or "n/a" or "na" or "null"))
            ? cell
            : null;

    private double? Reject(string role, Phrase wanted)
    {
        if (!isRejected)
        {
            table.Reject(columns[role], table.Row[columns[role]], wanted);
        }

        isRejected = true;
        return null;
    }

    private double? Time(string role)
    {
        if (Cell(role) is not { } cell || cell == "0")
        {
            return Cell(role) is null ? null : 0;
        }

        lengths.TryAdd(role, new(table, columns[role]) { MostHours = role == "break" ? LongestBreak : 24 });
        isRejected = !lengths[role].TryRead(out double seconds);
        return seconds;
    }

    private double? TimeOfDay(string role) =>
        Cell(role) is not { } cell ? null
        : NumberText.TryWhole(cell, out int hour) && hour is >= 0 and <= 24 ? hour * 3600.0
        : TimeCells.ShareOfDay(cell) is { } share ? Math.Round(share * 86_400)
        : StampParser.TryParse(cell, StampStyles.HoursPassMidnight, out var stamp)
            && stamp is { HasDate: false, RangeSeconds: 0, Weekday: null }
            ? Stamp.Seconds(stamp.Clock)
        : Reject(role, $"a time of day, such as 07:00");

    private DayOfWeek[]? Days()
    {
        int[]? days = Cell("days") is { } cell ? Weekdays.Among(cell) ?? Weekdays.Among(string.Join(',', cell.Split(' ', '|'))) : null;
        _ = days is null && Cell("days") is not null ? Reject("days", $"days such as Mon, Mon-Fri or Sat/Sun") : null;
        return days?.Select(Weekdays.AsDayOfWeek).ToArray();
    }

    private double? Number(string role, Predicate<double> fits, Phrase wanted)
    {
        if (Cell(role) is not { } cell)
        {
            return null;
        }

        string bare = string.Concat(cell.Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.CurrencySymbol)).Trim();
        return new NumberColumn(table, columns[role]).TryRead(bare, out double number) && number >= 0 && fits(number)
            ? number
            : Reject(role, wanted);
    }
}
