using System.Globalization;
using System.Text.RegularExpressions;
using Kendall.Cli.Commands;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Docs;

/// <summary>The commands in the docs and the help run, and print what the docs quote.</summary>
public partial class DocsTests
{
    public static TheoryData<string> Pages =>
        [
            "README.md",
            "examples/README.md",
            .. Directory
                .GetFiles(Path.Combine(Tool.Root, "docs"), "*.md", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Tool.Root, path)),
        ];

    public static TheoryData<string> HelpExamples => [.. Catalog.Commands.SelectMany(command => command.Examples)];

    [Theory]
    [Trait("Category", Generated.Category)]
    [MemberData(nameof(Pages))]
    public void Commands_give_the_quoted_lines_and_the_pictures(string page)
    {
        string path = Path.Combine(Tool.Root, page),
            text = File.ReadAllText(path);
        using var scratch = new Scratch();
        foreach (Match block in ShellBlock().Matches(text))
        {
            string[] printed =
            [
                .. Command()
                    .Matches(block.Groups["commands"].Value)
                    .SelectMany(command => Run(command.Groups["words"].Value, scratch).Split('\n')),
            ];
            string[] quoted = block.Groups["output"].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries);
            Assert.All(printed.Length > 0 ? quoted : [], line => Assert.Contains(line, printed));
        }

        Assert.All(Chart().Matches(text), chart =>
            Generated.IsFresh(
                Path.Combine(Path.GetDirectoryName(path)!, chart.Value),
                Picture.Of(scratch[$"{chart.Groups["plot"]}.svg"], int.Parse(chart.Groups["number"].Value, CultureInfo.InvariantCulture))
            )
        );
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_to_a_file_and_a_heading(string page)
    {
        string path = Path.Combine(Tool.Root, page);
        Assert.All(Link().Matches(File.ReadAllText(path)), link =>
        {
            string target = link.Groups["target"].Value is [_, ..] other ? Path.Combine(Path.GetDirectoryName(path)!, other) : path;
            Assert.True(Path.Exists(target), link.Value);
            if (link.Groups["anchor"].Success)
            {
                var headings = File.ReadLines(target).Where(line => line.StartsWith('#')).Select(line => line.TrimStart('#', ' '));
                Assert.Contains(link.Groups["anchor"].Value, headings.Select(Markdown.Anchor));
            }
        });
    }

    [Theory]
    [MemberData(nameof(HelpExamples))]
    public void An_example_in_the_help_runs(string example)
    {
        Assert.Contains(example, Tool.Run(example.Split(' ')[1], "--help").Text, StringComparison.Ordinal);
        using var scratch = new Scratch();
        Assert.NotEmpty(Run(example["kendall ".Length..], scratch));
    }

    // As from the repository's root, but with any files written elsewhere. A later command of the page may read them.
    private static string Run(string line, Scratch scratch)
    {
        string[] words = Tool.SplitFromRoot(line);
        bool IsWritten(int index) => index > 0 && words[index - 1] is "--output" or "--plot" or "--save-options";
        return Tool.Run([.. words.Select((word, index) => IsWritten(index) || File.Exists(scratch[word]) ? scratch[word] : word)]).Text;
    }

    [GeneratedRegex(@"```sh\n(?<commands>[^`]*)```(\n\n```text\n(?<output>[^`]*)```)?")]
    private static partial Regex ShellBlock();

    // The server does not return, and has tests of its own.
    [GeneratedRegex(@"^(kendall|dotnet run .*src/Kendall\.Cli --) (?!serve)(?<words>.*)$", RegexOptions.Multiline)]
    private static partial Regex Command();

    // pictures/ward-2.svg is the second chart of the page's --plot ward.svg.
    [GeneratedRegex(@"(?<=\]\()(docs/)?pictures/(?<plot>\w+)-(?<number>\d)\.svg")]
    private static partial Regex Chart();

    [GeneratedRegex(@"\]\((?!https?:)(?<target>[^)#]*)(#(?<anchor>[^)]+))?\)")]
    private static partial Regex Link();
}
