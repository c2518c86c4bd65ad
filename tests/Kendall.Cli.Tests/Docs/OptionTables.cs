using Kendall.Cli.Input.Options;
using Kendall.Cli.Terminal;
using static Kendall.Cli.Tests.Docs.Markdown;

namespace Kendall.Cli.Tests.Docs;

/// <summary>Every option under its topic. One that commands explain differently has a row for each meaning.</summary>
internal static class OptionTables
{
    public static IEnumerable<string> Blocks() =>
        from verb in CommandLine.Verbs(new(Stream.Null, TextWriter.Null))
        from option in verb.Options()
        where !option.IsPositional
        group (verb.Name, option) by option.Topic into topic
        orderby topic.Key
        from block in Section(topic.Key, [.. topic])
        select block;

    private static string[] Section(Topic topic, (string Command, OptionSpec Option)[] uses)
    {
        string[] commands = [.. uses.Select(use => use.Command).Distinct()];
        var rows =
            from use in uses
            group use by use.Option.Name into named
            from meaning in named.GroupBy(use => (use.Option.Usage, use.Option.Help), use => use.Command)
            select (string[])[Code(meaning.Key.Usage), Plain(meaning.Key.Help) + Scope([.. meaning], commands)];
        return [$"## {topic.Heading()}", $"In {Names(commands)}.", Table(["option", "meaning"], rows)];
    }

    private static string Scope(string[] having, string[] all) =>
        having.Length == all.Length ? ""
        : having.Length * 2 <= all.Length ? $" *({Names(having)})*"
        : $" *(not {Names(all.Except(having))})*";

    private static string Names(IEnumerable<string> commands) => string.Join(", ", commands);
}
