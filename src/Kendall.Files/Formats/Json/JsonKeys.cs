using Kendall.Files.Formats.Rows;

namespace Kendall.Files.Formats.Json;

/// <summary>Keys that differ only in letter case are one column, until a record has both.</summary>
internal sealed class JsonKeys(ColumnKeys columns)
{
    private readonly Dictionary<string, int> inAnyCase = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<int, List<string>> otherSpellings = [];
    private readonly List<int> filled = [];

    public IReadOnlyList<string> Names => columns.Names;

    /// <summary>Is told of the first keys that are being read as one, once it reads in earnest.</summary>
    public ReadContext? Reading { get; set; }

    public int? Column(ReadOnlySpan<char> key)
    {
        int? column = columns.Find(key) ?? (columns.HasRoomFor(key) && inAnyCase.Count < FileLimits.Columns ? Add(key.ToString()) : null);
        if (column is int known)
        {
            filled.Add(known);
        }

        return column;
    }

    /// <summary>
    /// Ends a record. True if it held two spellings of a key, which now have a column each, so that it must be split again.
    /// </summary>
    public bool EndRecord()
    {
        bool parted = otherSpellings.Count > 0 && PartSpellings();
        filled.Clear();
        return parted;
    }

    private bool PartSpellings()
    {
        int[] twice =
        [
            .. filled.Where(otherSpellings.ContainsKey).CountBy(column => column).Where(each => each.Value > 1).Select(each => each.Key),
        ];
        foreach (int column in twice)
        {
            otherSpellings.Remove(column, out var spellings);
            spellings!.ForEach(key => columns.Add(key));
        }

        if (Reading is { } reading && otherSpellings.FirstOrDefault() is (var joined, { } others))
        {
            string keys = Excerpt.List([Names[joined], .. others]);
            reading.Warn("joined-keys", $"The keys {keys} were read as one column, since no record before has had both.");
            Reading = null;
        }

        return twice.Length > 0;
    }

    private int Add(string key)
    {
        const int MostSpellings = 8;
        if (!inAnyCase.TryGetValue(key, out int column))
        {
            return inAnyCase[key] = columns.Add(key);
        }

        otherSpellings.TryAdd(column, []);
        if (otherSpellings[column].Count == MostSpellings)
        {
            return columns.Add(key);
        }

        otherSpellings[column].Add(key);
        return columns.Point(key, column);
    }
}
