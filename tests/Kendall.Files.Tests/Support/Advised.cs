using System.Text.RegularExpressions;

namespace Kendall.Files.Tests.Support;

/// <summary>Follows a refusal's advice, as one who types just what it says. Every refusal of <see cref="OneLine"/> passes here.</summary>
internal static partial class Advised
{
    /// <summary>Reads, or throws the refusal once each piece of its advice has been seen to end it.</summary>
    public static T Read<T>(string options, Func<string, T> read)
    {
        try
        {
            return read(options);
        }
        catch (ReadException refusal)
        {
            foreach (var (input, followed) in Ways(refusal.Text, options))
            {
                // Another fault of the file may come to light, but not one of the advice.
                var next = Record.Exception(() => read(followed)) as ReadException;
                bool fails =
                    next is not null && (input == "skip-bad-rows" ? IsEmptied(next) : next.Input == input || next.Text == refusal.Text);
                Assert.False(fails, $"{refusal.Text}\nThen {followed}:\n{next?.Text}");
            }

            throw;
        }
    }

    /// <summary>The options after each piece of advice that can be typed as it stands.</summary>
    public static IEnumerable<(string Input, string Options)> Ways(string refusal, string options) =>
        from advice in Advice().Matches(refusal)
        let input = advice.Groups["input"].Value
        let others = Regex.Replace(options, $@"--{input}( '[^']*'| (?!--)\S+)?(?!\S)", "")
        from value in advice.Groups["value"].Captures.Select(capture => $" {capture.Value}").DefaultIfEmpty("")
        select (input, advice.Groups["without"].Success ? others : $"{(input == "where" ? options : others)} --{input}{value}");

    private static bool IsEmptied(ReadException refusal) => refusal.Text.Contains("has no row", StringComparison.Ordinal);

    [GeneratedRegex(
        """
        (?<without>[Ll]eave\ out)\ --(?<input>[a-z-]+)
        | (with|[Gg]ive)\ --(?<input>skip-bad-rows|add-up)
        | --(?<input>[a-z-]+),\ such\ as\ (?<value>[\w/.]*\w)
        | ([Gg]ive|,?\ or)\ --(?<input>[a-z-]+)\ (?<value>'[^']*'|(?!a\ |or\ |to\ |with\ |one\ |and\ |takes\ )[\w/.-]*\w)
            ((,|\ or)\ (?<value>per-\w+|ms|us|ns)\b)*
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Advice();
}
