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
    public void RefuseMixture(Table table)
    {
        if (all is [{ IsMeasured: true }, _, ..] && !table.Settings.ChoosesRows && Choice() is var (difference, example))
        {
            throw table.File.Refuse($"holds several series, {difference}. Choose one, as with --where '{example}'.", "where");
        }
    }

    public void WarnOfMixture(Table table)
    {
        if (all.Count > 1 && Choice() is var (difference, example))
        {
            table.Warn(
                "several-series",
                $"The rows of several series were read together, {difference}. To choose one, give --where '{example}'.",
                new Setting("where", example)
            );
        }
    }

    private bool IsLast(Series series) => series.Labels.SequenceEqual(last!.Labels);

    private (string Difference, string Example)? Choice()
    {
        List<string> Values(string name) =>
            [.. all.Select(series => series.Labels.FirstOrDefault(label => label.Name == name).Value ?? "").Distinct()];
        string name = all.SelectMany(series => series.Labels, (_, label) => label.Name).Distinct().MaxBy(each => Values(each).Count) ?? "";
        var values = Values(name);
        return values.Count < 2
            ? null
            : ($"whose {Excerpt.Quote(name)} is {Excerpt.List(values)}", Excerpt.Printable($"{name}={values[0]}"));
    }
}
