using Kendall.Files.Formats.Rows;
using Kendall.Files.Values;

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

        // The copies of one service may be added up. Different services, metrics or a histogram's buckets are seldom one pool's load.
        bool Parts(string label) => !table.Settings.AddsRowsUp || ColumnNames.Words(label) is [.., "job" or "service" or "name" or "le"];
        var names = all.SelectMany(series => series.Labels, (_, label) => label.Name).Distinct().Where(Parts);
        string name = names.MaxBy(each => Values(each).Count) ?? "";
        if (Values(name) is not [var first, _, ..] values)
        {
            return;
        }

        string difference = $"whose {Excerpt.Quote(name)} is {Excerpt.List(values)}";
        var one = new Setting("where", $"{name}={first}");
        var addUp = all[0].IsMeasured && table.Settings is { IsForForecast: true, AddsRowsUp: false } ? new Setting("add-up") : null;
        if (all[0].IsMeasured && !table.Settings.ChoosesRows)
        {
            Phrase? pooled = addUp is null ? null : (Phrase)$" If one pool serves them all, {addUp.Give()}.";
            throw table.Refuse($"holds several series, {difference}. To choose one, {one.Give()}.{pooled}");
        }

        if (isDone)
        {
            Phrase premise = new(addUp is null ? "only the first is meant" : "one pool serves them all");
            table.Doubt("several-series", $"The rows of several series were read together, {difference}.", premise, addUp ?? one);
        }
    }

    private bool IsLast(Series series) => series.Labels.SequenceEqual(last!.Labels);
}
