using System.Text.Json;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Input;

/// <summary>
/// Made-up files in the shapes of real exports and logs. Each command of Files/cases.json has one outcome. It is <c>refused</c> with
/// the given words, or it has the fields that are <c>expected</c>, and a note with any words that are <c>noted</c>.
/// It may name the code that it is <c>warned</c> of, be <c>quiet</c>, or have its fields only once it has done as it is <c>advised</c>.
/// </summary>
public class FileCaseTests
{
    private static readonly string Folder = Path.Combine(Tool.Root, "tests", "Kendall.Cli.Tests", "Input", "Files");

    private static readonly Dictionary<string, JsonElement> ByCommand = JsonElement
        .Parse(File.ReadAllText(Path.Combine(Folder, "cases.json")))
        .EnumerateArray()
        .ToDictionary(each => string.Join(' ', Words(each, "args")));

    public static TheoryData<string> Commands => [.. ByCommand.Keys];

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_file_is_read_rightly_or_its_doubt_is_named(string command)
    {
        var given = ByCommand[command];
        var words = Words(given, "args").Select(word => File.Exists(Path.Combine(Folder, word)) ? Path.Combine(Folder, word) : word);

        var outcome = Tool.Run([.. words, "--format", "json"]);

        // A file's name must not pass for the word that is sought.
        string said = outcome.Error.Replace(Words(given, "args")[1], "", StringComparison.Ordinal);
        bool isRefused = given.TryGetProperty("refused", out _);
        Assert.NotEqual(isRefused, given.TryGetProperty("expected", out var expected) | given.TryGetProperty("warned", out var code));
        Assert.True(outcome.ExitCode == (isRefused ? 2 : 0), $"Exit {outcome.ExitCode}: {outcome.Error}");
        Assert.All(Words(given, isRefused ? "refused" : "noted"), word => Assert.Contains(word, said, StringComparison.Ordinal));
        if (code.ValueKind == JsonValueKind.String)
        {
            Assert.Contains(code.GetString(), Warnings(outcome.Json).Select(warning => warning.GetProperty("code").GetString()));
        }

        if (given.TryGetProperty("advised", out _))
        {
            outcome = Tool.Run([.. words, .. Words(Warnings(outcome.Json).First(), "try"), "--format", "json"]);
        }

        if (given.TryGetProperty("quiet", out _) || given.TryGetProperty("advised", out _))
        {
            Assert.Empty(Warnings(outcome.Json));
        }

        if (expected.ValueKind == JsonValueKind.Object)
        {
            AssertHolds(expected, outcome.Json);
        }
    }

    private static IEnumerable<JsonElement> Warnings(JsonElement result) =>
        result.GetProperty("notices").EnumerateArray().Where(notice => notice.GetProperty("level").GetString() == "warning");

    private static string[] Words(JsonElement given, string name) =>
        given.TryGetProperty(name, out var words) ? [.. words.EnumerateArray().Select(word => word.GetString()!)] : [];

    private static void AssertHolds(JsonElement expected, JsonElement actual)
    {
        switch (expected.ValueKind)
        {
            case JsonValueKind.Object:
                Assert.All(expected.EnumerateObject(), field => AssertHolds(field.Value, actual.GetProperty(field.Name)));
                break;
            case JsonValueKind.Array:
                Assert.Equal(expected.GetArrayLength(), actual.GetArrayLength());
                Assert.All(expected.EnumerateArray().Zip(actual.EnumerateArray()), pair => AssertHolds(pair.First, pair.Second));
                break;
            case JsonValueKind.String:
                Assert.Contains(expected.GetString()!, actual.GetString());
                break;
            default:
                Assert.Equal(expected.GetDouble(), actual.GetDouble(), 1e-5 * Math.Abs(expected.GetDouble()));
                break;
        }
    }
}
