using System.Net;

namespace Kendall.Cli.Output;

/// <summary>
/// A report as one page that needs no other file: the answer, the warnings, the charts, the details and the inputs. It has no script,
/// and every text goes through <see cref="Escaped"/>.
/// </summary>
internal sealed class HtmlPage : TextPage
{
    // A longer table is folded, and so is printed only if the reader opens it.
    private const int MostRowsShown = 60;

    private readonly TextWriter writer;
    private readonly Report report;
    private readonly OwnNouns nouns;
    private int sections;

    private HtmlPage(TextWriter writer, Report report) => (this.writer, this.report, nouns) = (writer, report, new(report));

    public static void Write(Stream stream, Report report)
    {
        using var writer = Utf8Text.Writer(stream);
        var page = new HtmlPage(writer, report);
        report.Text(page);
        if (page.Said(NoticeLevel.Note) is [_, ..] notes)
        {
            page.Heading("Notes");
            Array.ForEach(notes, page.Paragraph);
        }

        page.Heading("Inputs");
        page.WriteFacts([.. report.Inputs]);
        writer.Write($"</section>\n<footer>Made by Kendall {Report.Version}.</footer>\n</main>\n</body>\n</html>\n");
    }

    public override void Heading(string text)
    {
        if (sections++ == 0)
        {
            Begin(nouns.Say(text));
            return;
        }

        writer.Write("</section>\n");
        if (sections == 2)
        {
            Draw();
        }

        writer.Write($"<section>\n<h2>{Escaped(nouns.Say(text))}</h2>\n");
    }

    public override void Sentence(string? text) => Paragraph(nouns.Say(text ?? ""));

    protected override void WriteFacts((string Label, string Value)[] facts)
    {
        var rows = facts.Select(fact => $"<dt>{Escaped(nouns.Say(fact.Label))}</dt><dd>{Escaped(fact.Value)}</dd>\n");
        writer.Write(facts.Length == 0 ? "" : $"<dl>\n{string.Concat(rows)}</dl>\n");
    }

    protected override void WriteTable(Column[] columns, IEnumerable<string[]> rows, int count, int marked)
    {
        string Cells(string tag, IEnumerable<string> row) =>
            string.Concat(row.Zip(columns, (text, column) => $"<{tag}{(column.HoldsFigures ? " class=n" : "")}>{Escaped(text)}</{tag}>"));

        bool folds = count > MostRowsShown;
        writer.Write(folds ? $"<details><summary>{Words.Count(count, "row")}</summary>\n" : "");
        var names = columns.Select(column => nouns.Say(column.Name));
        writer.Write($"<div class=wide><table>\n<thead><tr>{Cells("th", names)}</tr></thead>\n<tbody>\n");
        foreach (var (index, row) in rows.Index())
        {
            writer.Write($"<tr{(index == marked ? " class=marked" : "")}>{Cells("td", row)}</tr>\n");
        }

        writer.Write($"</tbody>\n</table></div>{(folds ? "</details>" : "")}\n");
    }

    private static string Escaped(string text) => WebUtility.HtmlEncode(Excerpt.Printable(text));

    private void Paragraph(string text) => writer.Write(text is "" ? "" : $"<p>{Escaped(text)}</p>\n");

    private string[] Said(NoticeLevel level) =>
        [
            .. from notice in report.Notices
            where notice.Level == level && !report.SaidInText.Contains(notice.Code)
            select notice.Describe(report.Vocabulary),
        ];

    private void Begin(string headline)
    {
        using var style = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!);
        writer.Write(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <title>{Escaped(headline)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <main>
            <section>
            <h1>{Escaped(headline)}</h1>

            """.ReplaceLineEndings("\n")
        );
        foreach (string warning in Said(NoticeLevel.Warning))
        {
            writer.Write($"<p class=warning><strong>Warning:</strong> {Escaped(warning)}</p>\n");
        }
    }

    // A chart may take another solve. The answer stands without it.
    private void Draw()
    {
        try
        {
            foreach (var (index, chart) in (report.Charts?.Invoke() ?? []).Select(nouns.Say).Index())
            {
                writer.Write($"<figure role=img aria-label=\"{Escaped(chart.Title)}\">\n{SvgOutput.Element(chart, index)}\n</figure>\n");
            }
        }
        catch (RefusalException refusal)
        {
            Paragraph($"There is no chart. {refusal.Words.Describe(report.Vocabulary)}");
        }
    }
}
