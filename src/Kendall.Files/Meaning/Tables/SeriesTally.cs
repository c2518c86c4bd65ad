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
            Add(last = series);
        }
    }

    public bool HasLabel(string name) => all.Exists(series => series.Labels.Any(label => label.Name == name));

    /// <summary>Readings of different metrics make no table. Someone who has chosen with <c>--where</c> may want several, though.</summary>
    public void RefuseMixture(Table table)
    {
        if (all is [{ IsMeasured: true }, _, ..] && table.Settings.Where.Count == 0 && Choice() is var (difference, example))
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

    private void Add(Series series)
    {
        if (all.Count < MostSeries && !all.Exists(known => known.Labels.SequenceEqual(series.Labels)))
        {
            all.Add(series);
        }
    }

    private (string Difference, string Example)? Choice()
    {
        var (name, values) = all.SelectMany(series => series.Labels.Select(label => label.Name))
            .Distinct()
            .Select(name =>
                (
                    name,
                    Values: all.Select(series => series.Labels.FirstOrDefault(label => label.Name == name).Value ?? "").Distinct().ToList()
                )
            )
            .DefaultIfEmpty((name: "", Values: []))
            .MaxBy(label => label.Values.Count);
        return values.Count < 2
            ? null
            : ($"whose {Excerpt.Quote(name)} is {Excerpt.List(values)}", Excerpt.Printable($"{name}={values[0]}"));
    }
}
