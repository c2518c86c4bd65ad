using Kendall.Cli.Input.Options;

namespace Kendall.Cli.Terminal;

/// <summary>What <c>--help</c> prints. It keeps to 80 columns, but leaves the examples whole, so that they can be copied.</summary>
internal static class Help
{
    private const string Summary = "Exact waits and staffing for multi-server queues, when arrivals need not be Poisson.";

    private const int Width = 80,
        CommandColumn = 14,
        OptionColumn = 26;

    public static IEnumerable<string> OfTool(Verb[] verbs) =>
        [
            .. Wrapped(Summary, 0),
            "",
            "Usage: kendall COMMAND [options]",
            "       kendall COMMAND --help",
            "       kendall --version",
            .. Section("Commands", verbs.SelectMany(verb => Entry(verb.Name, verb.Summary, CommandColumn))),
            .. Section("Examples", verbs.Select(verb => $"  {verb.Examples[0]}")),
        ];

    public static IEnumerable<string> Of(Verb verb)
    {
        var all = verb.Options();
        var positional = Array.FindAll(all, option => option.IsPositional);
        OptionSpec[] common = [.. verb.Common.Select(name => all.Single(option => option.Name == name))];
        var topics = all.Except(positional).Except(common).GroupBy(option => option.Topic).OrderBy(topic => topic.Key);
        string usage = string.Concat(positional.Select(option => option.Kind == OptionKind.File ? $" {option}..." : $" {option}"));
        return
        [
            .. Wrapped(verb.Summary, 0),
            "",
            $"Usage: kendall {verb.Name}{usage}{(all.Length > positional.Length ? " [options]" : "")}",
            .. positional.SelectMany(option => Entry(option).Prepend("")),
            .. common.Length > 0 ? Section("Common options", common.SelectMany(Entry)) : [],
            .. topics.SelectMany(topic => Section(topic.Key.Heading(), topic.SelectMany(Entry))),
            .. Section("Examples", verb.Examples.Select(example => $"  {example}")),
        ];
    }

    private static string[] Section(string heading, IEnumerable<string> lines) => ["", $"{heading}:", .. lines];

    private static IEnumerable<string> Entry(OptionSpec option) => Entry(option.Usage, option.Help, OptionColumn);

    private static IEnumerable<string> Entry(string name, string meaning, int column)
    {
        string lead = $"  {name}  ";
        var lines = Wrapped(meaning, column);
        return lead.Length > column ? [lead.TrimEnd(), .. lines] : [lead + lines[0][lead.Length..], .. lines.Skip(1)];
    }

    private static List<string> Wrapped(string text, int indent)
    {
        List<string> lines = [];
        foreach (string word in text.Split(' '))
        {
            if (lines.Count > 0 && lines[^1].Length + 1 + word.Length <= Width)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(new string(' ', indent) + word);
            }
        }

        return lines;
    }
}
