using System.Diagnostics;
using System.Text.RegularExpressions;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Formats.Text;
using Kendall.Files.Values;

namespace Kendall.Files.Formats.Lines;

/// <summary>The lines that match the user's regular expression, with its named groups as columns.</summary>
/// <remarks>
/// Two engines give the same matches. The backtracking one is many times quicker on ordinary patterns, and is dropped for good once
/// it has taken longer than a fixed time for each character. The other takes linear time on any pattern.
/// </remarks>
internal sealed class PatternRows : LineRows
{
    private const RegexOptions Options = RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant;
    private const int LongestPattern = 2000;
    private const double SecondsPerCharacter = 2e-7;

    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan LongestMatch = TimeSpan.FromSeconds(5);

    private readonly ReadContext reading;
    private readonly Regex linear;
    private readonly int[] groups;
    private Regex? quick;
    private double secondsLeft = Grace.TotalSeconds;

    public PatternRows(TextWindow text, string pattern, ReadContext reading)
        : base(text)
    {
        this.reading = reading;

        // Python and Go spell a named group so.
        pattern = pattern.Replace("(?P<", "(?<", StringComparison.Ordinal);
        linear = Compile(pattern);
        quick = new(pattern, Options | RegexOptions.Compiled, Grace);
        Names = [.. linear.GetGroupNames().Where(name => !char.IsAsciiDigit(name[0]))];
        groups = [.. Names.Select(linear.GroupNumberFromName)];
        if (groups.Length == 0)
        {
            throw Refuse($@"has no named group, so it gives no column. Name each one, as in '^(?<time>\S+) .* took (?<ms>\d+)'");
        }
    }

    public override string Form => "a text log, by --pattern";

    public override IReadOnlyList<string> Names { get; }

    public override Stamping Stamping => Stamping.Either;

    protected override void Split(ReadOnlySpan<char> line, Row row)
    {
        var match = Match(line.ToString(), row.Line);
        for (int column = 0; match.Success && column < groups.Length; column++)
        {
            row.Add(match.Groups[groups[column]].ValueSpan);
        }

        if (row.IsBlank)
        {
            row.Omit(line, "that --pattern does not match");
        }
    }

    private static ReadException Refuse(Phrase problem) => new($"--pattern {problem}.", "pattern");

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

    private Match Match(string line, long number)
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
            throw File.Refuse(
                $"has a line, {number}, on which --pattern takes over {LongestMatch.TotalSeconds} s. Give a simpler one.",
                "pattern"
            );
        }
    }
}
