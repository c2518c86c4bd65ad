using Kendall.Files.Formats.Rows;

namespace Kendall.Files.Meaning.Tables;

/// <summary>Notices that the rows come from several series, and finds the label that would choose among them.</summary>
internal sealed class SeriesTally
{
    private const int MostSeries = 100;

    private readonly List<Series> all = [];
    private Series? last;

    public void Count(Row row)
    {
        if (row.Series is { } series && !ReferenceEquals(series, last))
        {
            last = series;
            all.AddRange(all.Count < MostSeries && !all.Exists(IsLast) ? [series] : []);
        }
    }

    public bool HasLabel(string name) => all.Exists(series => series.Labels.Any(label => label.Name == name));

    /// <summary>Readings of different metrics make no table. Someone who has chosen with <c>--where</c> may want several, though.</summary>
    public void Check(Table table, bool isDone)
    {
        List<string> Values(string name) =>
            [.. all.Select(series => series.Labels.FirstOrDefault(label => label.Name == name).Value ?? "").Distinct()];
        string name = all.SelectMany(series => series.Labels, (_, label) => label.Name).Distinct().MaxBy(each => Values(each).Count) ?? "";
        if (Values(name) is not [var first, _, ..] values)
        {
            return;
        }

        string difference = $"whose {Excerpt.Quote(name)} is {Excerpt.List(values)}";
        var one = new Setting("where", $"{name}={first}");
        if (all[0].IsMeasured && !table.Settings.ChoosesRows)
        {
            throw table.Refuse($"holds several series, {difference}. To choose one, {one.Give()}.");
        }

        if (isDone)
        {
            table.Doubt("several-series", $"The rows of several series were read together, {difference}.", $"only the first is meant", one);
        }
    }

    private bool IsLast(Series series) => series.Labels.SequenceEqual(last!.Labels);
}
