using System.Text.RegularExpressions;

namespace Kendall.Cli.Tests.Docs;

/// <summary>The pieces that the generated parts of the reference are written with.</summary>
internal static partial class Markdown
{
    public static string Code(string text) => $"`{text}`";

    /// <summary>Plain text, with the options and variables in it as code.</summary>
    public static string Plain(string text) => Typed().Replace(text, "`$0`");

    public static string Table(string[] heading, IEnumerable<string[]> rows) =>
        string.Join('\n', [Row(heading), $"|{string.Concat(heading.Select(_ => "---|"))}", .. rows.Select(Row)]);

    /// <summary>A list, and not a table, since some names are too long for a column.</summary>
    public static string Glossary(IEnumerable<(string Names, string Meaning)> entries) =>
        string.Join('\n', entries.Select(entry => $"- {entry.Names}: {entry.Meaning}"));

    /// <summary>What a link calls a heading.</summary>
    public static string Anchor(string heading) => Punctuation().Replace(heading.ToLowerInvariant(), "").Replace(' ', '-');

    private static string Row(string[] cells) => $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", @"\|")))} |";

    [GeneratedRegex(@"--[a-z][a-z0-9-]*|\$\w+|\b[a-z]+\*\w+")]
    private static partial Regex Typed();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
