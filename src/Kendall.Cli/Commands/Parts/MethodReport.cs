using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>What a report says of how its numbers were made.</summary>
internal static class MethodReport
{
    /// <summary>Adds the closed form's working digits and the result of <c>--verify</c>, where there are any.</summary>
    public static Report WithMethod(this Report report, int? workingDigits, Verification? verification)
    {
        string? needed = workingDigits is int digits ? $"The closed form needed {Words.Count(digits)} working digits." : null;
        string[] sentences = [.. new[] { needed, verification?.Sentence }.OfType<string>()];
        return sentences.Length == 0
            ? report
            : report with
            {
                Data = report.Data.With("workingDigits", workingDigits).With("verify", verification?.Data),
                Text = page =>
                {
                    report.Text(page);
                    page.Heading("Method");
                    page.Sentences(sentences);
                },
                CsvNotes = report.Csv is null ? [] : sentences,
            };
    }
}
