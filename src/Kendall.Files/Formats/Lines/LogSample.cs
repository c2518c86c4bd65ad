using Kendall.Files.Values;

namespace Kendall.Files.Formats.Lines;

/// <summary>The first lines of a log that have its layout, which show what usually stands in each place.</summary>
internal sealed class LogSample
{
    private readonly List<(string Text, Field[] Fields)> lines = [];

    public LogSample(LineLayout layout, List<string> firstLines)
    {
        var fields = new Field[FileLimits.LogFields];
        foreach (string line in firstLines.Select(line => line.Trim()))
        {
            if (layout.Split(line, fields, out _) is > 0 and var count)
            {
                lines.Add((line, fields[..count]));
            }
        }

        var counts = lines.ConvertAll(line => line.Fields.Length - (line.Fields[^1].IsJson ? 1 : 0));
        (FewestFields, MostFields) = (counts.DefaultIfEmpty().Min(), counts.DefaultIfEmpty().Max());
    }

    /// <summary>Of any line, without a JSON object at its end.</summary>
    public int FewestFields { get; }

    /// <inheritdoc cref="FewestFields"/>
    public int MostFields { get; }

    public bool HasKeys => lines.Exists(line => line.Fields.Any(each => each.IsNamed));

    public bool HoldsWebStamps(int place) => Usually(place, cell => WebLayout.IsWebStamp(cell));

    public bool HoldsStamps(int place) =>
        Usually(place, cell => StampParser.TryParse(cell, out var stamp) && stamp.HasDate && stamp.HasTime);

    /// <summary>The key that most lines have in this place, if there is one.</summary>
    public string? UsualKey(int place) =>
        lines
            .Where(line => place < line.Fields.Length && line.Fields[place].KeyLength > 0)
            .CountBy(line => line.Fields[place].Key(line.Text).ToString())
            .FirstOrDefault(same => 2 * same.Value > lines.Count)
            .Key;

    private bool Usually(int place, Func<string, bool> holds) =>
        2 * lines.Count(line => place < line.Fields.Length && holds(line.Fields[place].Value(line.Text).ToString())) > lines.Count;
}
