using System.Text.RegularExpressions;
using Kendall.Cli.Commands;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests;

/// <summary>The commands in the docs and the help run, and print what the docs quote.</summary>
public partial class DocsTests
{
    private static string[] Manual => Directory.GetFiles(Path.Combine(Tool.Root, "docs"), "*.md", SearchOption.AllDirectories);

    public static TheoryData<string> Pages => ["README.md", .. Manual.Select(path => Path.GetRelativePath(Tool.Root, path))];

    public static TheoryData<string> HelpExamples => [.. Catalog.Commands.SelectMany(command => command.Examples)];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Commands_run_and_links_lead_somewhere(string page)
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

        Assert.All(Link().Matches(text), link =>
            Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(path)!, link.Groups["target"].Value)), link.Value)
        );
    }

    [Theory]
    [MemberData(nameof(HelpExamples))]
    public void An_example_in_the_help_runs(string example)
    {
        Assert.Contains(example, Tool.Run(example.Split(' ')[1], "--help").Text, StringComparison.Ordinal);
        using var scratch = new Scratch();
        Assert.NotEmpty(Run(example["kendall ".Length..], scratch));
    }

    [Fact]
    public void Every_option_is_in_the_docs()
    {
        string docs = string.Concat(Manual.Select(File.ReadAllText));
        Assert.All(Catalog.Commands.SelectMany(command => command.Options).Where(option => !option.IsPositional), option =>
            Assert.Matches($"{option}[^a-z-]", docs)
        );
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

    [GeneratedRegex(@"\]\((?!https?:)(?<target>[^)#]+)[^)]*\)")]
    private static partial Regex Link();
}
