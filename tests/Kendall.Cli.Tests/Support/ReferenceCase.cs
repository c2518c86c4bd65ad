using System.Text.Json;
using Kendall.Numerics;

namespace Kendall.Cli.Tests.Support;

/// <summary>One case of a file in tests/Reference.</summary>
internal sealed class ReferenceCase(string file, int index)
{
    private readonly JsonElement source = Load(file)[index];

    /// <summary>The case's options as command-line words.</summary>
    public string[] Options =>
        [
            .. from option in source.GetProperty("options").EnumerateObject()
            from value in option.Value.ValueKind == JsonValueKind.Array ? option.Value.EnumerateArray().ToArray() : [option.Value]
            from word in new[] { $"--{option.Name}", value.GetString()! }
            select word,
        ];

    public string? Log => source.TryGetProperty("file", out var name) ? Tool.PublicLog(name.GetString()!) : null;

    public JsonElement Expected => source.GetProperty("expected");

    public static TheoryData<string, int> In(params string[] files) =>
        [.. files.SelectMany(file => Enumerable.Range(0, Load(file).GetArrayLength()).Select(index => (file, index)))];

    public void Check(JsonElement actual) => Check(Expected, actual, "");

    public static JsonElement Load(string file) =>
        JsonElement.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Reference", $"{file}.json")));

    private void Check(JsonElement expected, JsonElement actual, string path)
    {
        if (expected.ValueKind == JsonValueKind.Object)
        {
            foreach (var field in expected.EnumerateObject())
            {
                Assert.True(actual.TryGetProperty(field.Name, out var value), $"{path}.{field.Name} is missing.");
                Check(field.Value, value, $"{path}.{field.Name}");
            }
        }
        else if (expected.ValueKind == JsonValueKind.Array)
        {
            Assert.True(actual.GetArrayLength() >= expected.GetArrayLength(), $"{path} is too short.");
            foreach (var (state, (want, got)) in expected.EnumerateArray().Zip(actual.EnumerateArray()).Index())
            {
                Check(want, got, $"{path}[{state}]");
            }
        }
        else if (expected.ValueKind == JsonValueKind.String)
        {
            // A value with more digits than a double is kept as text.
            Assert.True(Rational.TryParse(expected.GetString(), out var want));
            Assert.True(Rational.TryParse(actual.GetRawText(), out var got), $"{path} is not a number.");
            var allowed = Rational.FromDouble(source.GetProperty("tolerance").GetDouble()) * want;
            Assert.True(got >= want - allowed && got <= want + allowed, $"{path} is {actual}, not {expected}.");
        }
        else
        {
            double want = expected.GetDouble(),
                got = actual.GetDouble(),
                tolerance = source.GetProperty("tolerance").GetDouble();
            bool close =
                source.TryGetProperty("absolute", out _) ? Math.Abs(got - want) <= tolerance
                : want < 1e-100 ? got is >= 0 and < 1e-99
                : Math.Abs(got - want) <= tolerance * want;
            Assert.True(close, $"{path} is {got:R}, not {want:R}: off by {Math.Abs((got / want) - 1):G2} for {string.Join(' ', Options)}.");
        }
    }
}
