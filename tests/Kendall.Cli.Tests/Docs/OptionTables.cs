using Kendall.Cli.Input.Options;
using Kendall.Cli.Terminal;
using static Kendall.Cli.Tests.Docs.Markdown;

namespace Kendall.Cli.Tests.Docs;

/// <summary>Every option under its topic. One that commands explain differently has an entry for each meaning.</summary>
internal static class OptionTables
{
    private const int Few = 3;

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
        int commands = uses.DistinctBy(use => use.Command).Count();
        var rows =
            from use in uses
            group use by use.Option.Name into named
            from meaning in named.GroupBy(use => (use.Option.Usage, use.Option.Help), use => use.Command)
            orderby Array.FindIndex(uses, use => use.Option.Name == named.Key), meaning.Count() descending
            let scope = meaning.Count() <= Math.Min(Few, commands - 1) ? $" ({string.Join(", ", meaning)})" : ""
            select (Code(meaning.Key.Usage) + scope, Plain(meaning.Key.Help));
        string[] only = commands <= Few ? [$"In {string.Join(", ", uses.Select(use => Code(use.Command)).Distinct())}."] : [];
        return [$"## {topic.Heading()}", .. only, Glossary(rows)];
    }
}
