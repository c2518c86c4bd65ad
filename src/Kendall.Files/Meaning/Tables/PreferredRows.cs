using Kendall.Files.Formats.Rows;

namespace Kendall.Files.Meaning.Tables;

/// <summary>Holds back the first row of each value for a while, so that one that meets <c>--prefer</c> can take its place.</summary>
internal sealed class PreferredRows(Condition condition, int column)
{
    private const int MostHeld = 1000;

    private readonly Queue<Row> held = [];
    private readonly Dictionary<string, Row> replaceable = [];

    /// <summary>Holds a row, and fills in the oldest instead. False while it holds only a few.</summary>
    public bool Exchange(Row row)
    {
        var copy = row.Copy();
        held.Enqueue(copy);
        if (!condition.Holds(row))
        {
            replaceable[row[column].ToString()] = copy;
        }

        return held.Count > MostHeld && TryTake(row);
    }

    /// <summary>Puts a repeat in the place of its value's first row, if it is the better. False if it is not.</summary>
    public bool TryReplace(Row repeat)
    {
        Row? first = null;
        bool isBetter = condition.Holds(repeat) && replaceable.Remove(repeat[column].ToString(), out first);
        first?.CopyFrom(repeat);
        return isBetter;
    }

    /// <summary>Gives out the oldest row, if there is one.</summary>
    public bool TryTake(Row row)
    {
        if (held.Count == 0)
        {
            return false;
        }

        row.CopyFrom(held.Dequeue());
        replaceable.Remove(row[column].ToString());
        return true;
    }
}
