using System.Text.RegularExpressions;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Docs;

/// <summary>Each cell of the table in docs/reference/models.md is what the tool does.</summary>
public partial class ExactnessTableTests
{
    // The rows are options, and so are the columns.
    private static readonly string[][] Table =
    [
        .. File.ReadAllLines(Path.Combine(Tool.Root, "docs", "reference", "models.md"))
            .SkipWhile(line => line != "## Exact or simulated")
            .SkipWhile(line => !line.StartsWith('|'))
            .TakeWhile(line => line.StartsWith('|'))
            .Select(line => line.Trim('|').Split('|', StringSplitOptions.TrimEntries)),
    ];

    public static TheoryData<int> Rows => [.. Enumerable.Range(2, Table.Length - 2)];

    [Theory]
    [MemberData(nameof(Rows))]
    public void The_table_says_which_combinations_are_exact(int row)
    {
        for (int column = 1; column < Table[0].Length; column++)
        {
            // Under --verify an exact answer is checked or has no second method, and a simulated one is refused before it is run.
            string line = $"solve --servers 3 --load 0.5 --service-time 1 {Options(Table[0][column])} {Options(Table[row][0])} --verify";
            var outcome = Tool.Line(line);
            bool isSimulated = outcome.Error.Contains("this answer is simulated", StringComparison.Ordinal);
            Assert.True(
                isSimulated || outcome.ExitCode == 0 || outcome.Error.Contains("Only one exact method", StringComparison.Ordinal),
                outcome.Error
            );
            Assert.True(Table[row][column] == (isSimulated ? "simulated" : "exact"), line);
        }
    }

    private static string Options(string cell) => string.Join(' ', Code().Matches(cell).Select(match => match.Groups[1].Value));

    [GeneratedRegex("`([^`]*)`")]
    private static partial Regex Code();
}
