using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>
/// The cells that could say what kind of row a row is, each as a small code. In a column of many values, only being empty is a kind.
/// </summary>
internal sealed class RowLabels
{
    public const int MostKinds = 32;

    private const int MostColumns = 16;
    private const byte Other = byte.MaxValue;

    private readonly Table table;
    private readonly (int Column, bool HasFew, OrderedDictionary<string, byte> Codes)[] columns;

    /// <param name="table">The log.</param>
    /// <param name="values">For each column that may be used, how often each value stands in the first rows.</param>
    public RowLabels(Table table, Dictionary<int, Dictionary<string, int>> values)
    {
        this.table = table;
        columns =
        [
            .. values
                .Where(column => column.Value.Count <= MostKinds || column.Value.ContainsKey(""))
                .OrderBy(column => column.Value.Count == 1)
                .Take(MostColumns)
                .Select(column => (column.Key, column.Value.Count <= MostKinds, new OrderedDictionary<string, byte> { [""] = 0 })),
        ];
    }

    /// <summary>Each label that has been seen, as its place in a row's codes and its code.</summary>
    public IEnumerable<(int Place, byte Code)> All =>
        columns.SelectMany((column, place) => column.Codes.Values.Select(code => (place, code)));

    /// <summary>Whether values differ only in their digits, as hosts do, or are paths. Neither name an arrival's steps.</summary>
    public static bool NameThings(IEnumerable<string> values) =>
        values.Any(value => value.Contains('/'))
        || values.Select(value => string.Concat(value.Where(letter => !char.IsAsciiDigit(letter)))).Distinct().Count() == 1;

    /// <summary>A column as an option would take it, also where another has the same name.</summary>
    public static string Name(Table table, int column) =>
        ColumnNames.Find(table.Names, table.Name(column)) == column ? table.Name(column) : $"{column + 1}";

    /// <summary>The condition that a cell is this text.</summary>
    public static string Equal(Table table, int column, string value) =>
        $"{Name(table, column)}={(value.Contains('|') || value is ['<' or '>' or '~' or '=' or '"' or '\'', ..] ? $"\"{value}\"" : value)}";

    public byte[] Of(Row row)
    {
        byte[] codes = new byte[columns.Length];
        for (int place = 0; place < codes.Length; place++)
        {
            var (column, hasFew, known) = columns[place];
            if (!hasFew)
            {
                codes[place] = row[column].IsEmpty ? default : Other;
            }
            else if (row[column].ToString() is var cell && !known.TryGetValue(cell, out codes[place]))
            {
                codes[place] = known.Count < 2 * MostKinds ? known[cell] = (byte)known.Count : Other;
            }
        }

        return codes;
    }

    public string Condition((int Place, byte Code) label) =>
        Equal(table, columns[label.Place].Column, columns[label.Place].Codes.GetAt(label.Code).Key);

    public bool NameThings(int place) => columns[place].Codes.Count > 2 && NameThings(columns[place].Codes.Keys.Skip(1));
}
