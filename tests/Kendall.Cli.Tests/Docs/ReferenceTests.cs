using System.Globalization;
using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Kendall.Cli.Commands;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Tests.Support;
using Kendall.Scheduling;
using static Kendall.Cli.Tests.Docs.Markdown;

namespace Kendall.Cli.Tests.Docs;

/// <summary>
/// The reference says what the code declares. In a page, a part lies between the comments "generated: NAME" and "end", and a number
/// follows a comment that names its constant.
/// </summary>
[Trait("Category", Generated.Category)]
public partial class ReferenceTests
{
    private static readonly ILookup<string, Type> Types = new[] { typeof(Measure), typeof(InputFile), typeof(Schedule), typeof(Catalog) }
        .SelectMany(type => type.Assembly.GetTypes())
        .ToLookup(type => type.Name);

    [Theory]
    [InlineData("options.md")]
    [InlineData("fields.md")]
    [InlineData("sources.md")]
    [InlineData("limits.md")]
    public void A_page_matches_the_declarations(string page)
    {
        string text = File.ReadAllText(PathOf(page));
        Assert.True(Part().IsMatch(text) || Constant().IsMatch(text), $"{page} has lost its markers.");
        text = Part().Replace(text, part => $"\n\n{string.Join("\n\n", Blocks(part.Groups["name"].Value))}\n\n");
        text = Constant().Replace(text, number => Show(ValueOf(number.Groups["type"].Value, number.Groups["member"].Value)));
        Generated.IsFresh(PathOf(page), text);
    }

    [Fact]
    public void Every_law_is_in_the_reference()
    {
        string text = File.ReadAllText(PathOf("options.md"));
        Assert.All(LawParser.NamesFor(ModelOptions.Arrivals), name => Assert.Matches($"\n\\| [^|]*`{name}`", text));
    }

    private static string PathOf(string page) => Path.Combine(Tool.Root, "docs", "reference", page);

    private static IEnumerable<string> Blocks(string part) =>
        part switch
        {
            "options" => OptionTables.Blocks(),
            "measures" => [FieldTables.Measures()],
            "fields" => FieldTables.Blocks(),
            "sources" => [Sources("log", "a log"), Sources("forecast", "a forecast")],
            _ => throw new InvalidOperationException($"Nothing writes the part {part}."),
        };

    private static string Sources(string gives, string heading) =>
        Table(
            [heading, "reads", "give it", "what counts"],
            from name in KnownSource.Names
            let source = JsonNode.Parse(File.ReadAllText(Path.Combine(Tool.Root, "src", "Kendall.Files", "Sources", $"{name}.json")))!
            where $"{source["gives"]}" == gives
            select (string[])[Code(name), Plain($"{source["about"]}"), Plain($"{source["needs"]}"), $"{source["counts"]}"]
        );

    private static double ValueOf(string type, string member) =>
        Convert.ToDouble(
            Assert.Single(
                Types[type].Select(each => each.GetField(member, BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)),
                field => field is not null
            )!.GetValue(null),
            CultureInfo.InvariantCulture
        );

    private static string Show(double value)
    {
        string[] parts = value.ToString("0.#########E0", CultureInfo.InvariantCulture).Split('E');
        return value < 1e6 || parts[0].Length > 3
            ? value.ToString("N0", CultureInfo.InvariantCulture)
            : $"{(parts[0] == "1" ? "" : $"{parts[0]}·")}10{string.Concat(parts[1].Select(digit => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']))}";
    }

    [GeneratedRegex(@"(?<=<!-- generated: (?<name>\w+) -->).*?(?=<!-- end -->)", RegexOptions.Singleline)]
    private static partial Regex Part();

    [GeneratedRegex(@"(?<=<!--(?<type>\w+)\.(?<member>\w+)-->)\d+([,.·]\d+)*[⁰¹²³⁴-⁹]*")]
    private static partial Regex Constant();
}
