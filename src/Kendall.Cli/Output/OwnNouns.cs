namespace Kendall.Cli.Output;

/// <summary>Says a report's finished text with the nouns of its vocabulary, such as "agent" for "server".</summary>
internal sealed class OwnNouns
{
    private readonly Vocabulary? nouns;
    private readonly string[] usersWords = [];

    public OwnNouns(Report report)
    {
        var own = Report.OptionNames with { Server = report.Vocabulary.Server, Customer = report.Vocabulary.Customer };
        if (own == Report.OptionNames)
        {
            return;
        }

        // Finished text does not tell a class that is called "Key customers" from our own words. But such names are inputs or cells.
        var cells = new CellPage();
        report.Text(cells);
        var given = report.Inputs.SelectMany(input => input.Item2.Split(':', '='));
        usersWords = [.. cells.Texts.Concat(given).Where(text => new Phrase(text).Describe(own) != text)];
        nouns = own;
    }

    public string Say(string text) =>
        nouns is null || usersWords.Any(words => text.Contains(words, StringComparison.Ordinal))
            ? text
            : new Phrase(text.Replace("server-hour", "server hour", StringComparison.Ordinal)).Describe(nouns);

    public Chart Say(Chart chart) =>
        chart with
        {
            Title = Say(chart.Title),
            Subtitle = chart.Subtitle is null ? null : Say(chart.Subtitle),
            X = chart.X with { Title = Say(chart.X.Title) },
            Y = chart.Y with { Title = Say(chart.Y.Title) },
            Series = [.. chart.Series.Select(series => series with { Name = Say(series.Name) })],
            Levels = [.. chart.Levels.Select(level => (Say(level.Label), level.Y))],
            Tiles = chart.Tiles is { } tiles ? (Say(tiles.Title), tiles.Rows) : null,
        };

    private sealed class CellPage : TextPage
    {
        public HashSet<string> Texts { get; } = [];

        public override void Heading(string text) { }

        public override void Sentence(string? text) { }

        protected override void WriteFacts((string Label, string Value)[] facts) { }

        protected override void WriteTable(Column[] columns, IEnumerable<string[]> rows, int count, int marked) =>
            Texts.UnionWith(rows.SelectMany(row => row.Where((_, place) => !columns[place].HoldsFigures)));
    }
}
