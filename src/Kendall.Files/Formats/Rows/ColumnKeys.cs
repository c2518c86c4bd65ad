using System.Runtime.InteropServices;

namespace Kendall.Files.Formats.Rows;

/// <summary>The columns of a form whose rows name their own cells. A new key adds a column.</summary>
internal sealed class ColumnKeys
{
    private const int LongestKey = 1000;

    private readonly List<string> names = [];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> columns = new Dictionary<string, int>().GetAlternateLookup<
        ReadOnlySpan<char>
    >();

    // Rows mostly repeat their keys in order, so the key that followed each column last time is tried before the dictionary.
    private readonly List<(string? Key, int Column)> followers = [default];
    private int last;

    /// <summary>The name of each column so far, which is empty where it is known only by its number.</summary>
    public IReadOnlyList<string> Names => names;

    public int? Find(ReadOnlySpan<char> key)
    {
        if (followers[last] is ({ } expected, var column) && key.SequenceEqual(expected))
        {
            last = column + 1;
            return column;
        }

        if (!columns.TryGetValue(key, out string? known, out column))
        {
            return null;
        }

        (followers[last], last) = ((known, column), column + 1);
        return column;
    }

    /// <summary>The key's column, or null if it has none and there is no room: identifiers as keys would add columns without end.</summary>
    public int? FindOrAdd(ReadOnlySpan<char> key) => Find(key) ?? (HasRoomFor(key) ? Add(key.ToString()) : null);

    public bool HasRoomFor(ReadOnlySpan<char> key) => names.Count < FileLimits.Columns && key.Length <= LongestKey;

    /// <summary>Adds a column that no key leads to.</summary>
    public int Reserve(string name)
    {
        names.Add(name);
        followers.Add(default);
        return names.Count - 1;
    }

    /// <summary>Adds the key's column. If another has that name already, this one is named with an equals sign after it.</summary>
    public int Add(string key, bool isTaken = false) => Point(key, Reserve(isTaken || names.Contains(key) ? $"{key}=" : key));

    /// <summary>Makes a key lead to a column, whatever it led to before.</summary>
    public int Point(string key, int column)
    {
        if (columns.Dictionary.ContainsKey(key))
        {
            CollectionsMarshal.AsSpan(followers).Clear();
        }

        return columns.Dictionary[key] = column;
    }
}
