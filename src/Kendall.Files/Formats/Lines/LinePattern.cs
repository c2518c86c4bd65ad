using System.Diagnostics;
using System.Text.RegularExpressions;
using Kendall.Files.Values;

namespace Kendall.Files.Formats.Lines;

/// <summary>The user's regular expression for one line.</summary>
/// <remarks>
/// Two engines give the same matches. The backtracking one is many times quicker on ordinary patterns, and is dropped for good once
/// it has taken longer than a fixed time for each character. The other takes linear time on any pattern.
/// </remarks>
internal sealed class LinePattern
{
    private const RegexOptions Options = RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant;
    private const int LongestPattern = 2000;
    private const double SecondsPerCharacter = 2e-7;

    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan LongestMatch = TimeSpan.FromSeconds(5);

    private readonly ReadContext reading;
    private readonly Regex linear;
    private Regex? quick;
    private double secondsLeft = Grace.TotalSeconds;

    public LinePattern(string pattern, ReadContext reading)
    {
        // Python and Go spell a named group so.
        pattern = pattern.Replace("(?P<", "(?<", StringComparison.Ordinal);
        (this.reading, linear, quick) = (reading, Compile(pattern), new(pattern, Options | RegexOptions.Compiled, Grace));
        Names = [.. linear.GetGroupNames().Where(name => !char.IsAsciiDigit(name[0]))];
        Groups = Array.ConvertAll(Names, linear.GroupNumberFromName);
    }

    public string[] Names { get; }

    public int[] Groups { get; }

    public static ReadException Refuse(Phrase problem) => new($"--pattern {problem}.", "pattern");

    private static Regex Compile(string pattern)
    {
        try
        {
            return pattern.Length <= LongestPattern
                ? new(pattern, Options | RegexOptions.NonBacktracking, LongestMatch)
                : throw Refuse($"is longer than {LongestPattern} characters, which is the limit");
        }
        catch (RegexParseException error)
        {
            string problem = string.Join(' ', ColumnNames.Words(error.Error.ToString()));
            throw Refuse($"is not a regular expression: {problem} at character {error.Offset}");
        }
        catch (NotSupportedException)
        {
            throw Refuse(
                $"could take more than linear time. Write it without lookarounds, backreferences, atomic groups and counts in the thousands"
            );
        }
    }

    public Match Match(string line, long number)
    {
        try
        {
            if (quick is null)
            {
                reading.Cancellation.ThrowIfCancellationRequested();
                return linear.Match(line);
            }

            long start = Stopwatch.GetTimestamp();
            var match = quick.Match(line);
            secondsLeft += (SecondsPerCharacter * line.Length) - Stopwatch.GetElapsedTime(start).TotalSeconds;
            quick = secondsLeft > 0 ? quick : null;
            return match;
        }
        catch (RegexMatchTimeoutException) when (quick is not null)
        {
            quick = null;
            return Match(line, number);
        }
        catch (RegexMatchTimeoutException)
        {
            throw reading.File.Refuse(
                $"has a line, {number}, on which --pattern takes over {LongestMatch.TotalSeconds} s. Give a simpler one.",
                "pattern"
            );
        }
    }
}
