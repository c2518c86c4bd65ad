using System.Text.Json;

namespace Kendall.Cli.Tests.Support;

/// <summary>Short ways into the JSON of an answer.</summary>
internal static class Answers
{
    /// <summary>The answer to a line as it is typed at the root of the repository.</summary>
    public static JsonElement Ask(string line) => Tool.Json("", Tool.SplitFromRoot(line));

    /// <summary>The value at a path such as <c>models.replay.meanWait</c> or <c>rows.0.volume</c>.</summary>
    public static JsonElement At(this JsonElement answer, string path) =>
        path.Split('.').Aggregate(answer, (outer, step) => int.TryParse(step, out int index) ? outer[index] : outer.GetProperty(step));

    public static double Figure(this JsonElement answer, string path) => answer.At(path).GetDouble();

    public static string[] NoticeCodes(this JsonElement answer) => [.. AllNotices(answer).Select(notice => notice.At("code").GetString()!)];

    public static JsonElement NoticeOf(this JsonElement answer, string code) =>
        Assert.Single(AllNotices(answer), notice => notice.At("code").GetString() == code);

    /// <summary>The words that a notice offers to add to the command.</summary>
    public static string Advice(this JsonElement notice) => string.Join(' ', notice.At("try").EnumerateArray());

    private static JsonElement[] AllNotices(JsonElement answer) =>
        answer.TryGetProperty("notices", out var notices) ? [.. notices.EnumerateArray()] : [];
}
