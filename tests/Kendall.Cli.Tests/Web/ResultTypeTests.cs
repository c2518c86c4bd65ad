using System.Text.Json;
using Kendall.Cli.Commands;
using Kendall.Cli.Tests.Support;
using Kendall.Cli.Web;
using Kendall.Cli.Web.Description;

namespace Kendall.Cli.Tests.Web;

/// <summary>The OpenAPI document tells the truth about results. A field that fails here belongs in <see cref="ResultTypes"/>.</summary>
public sealed class ResultTypeTests
{
    private const string Queue = "--servers 4 --arrival-rate 1 --service-time 1 --within 1",
        Pool = "--concurrency 2 --routing random --timeout 2 --response-within 5",
        Target = "--service-level 80% --within 20s",
        Calls = "examples/calls.csv --duration-column talk_s+wrap_s --wait-column wait_s --abandoned outcome!=answered";

    private static readonly JsonElement Document = JsonElement.Parse(Reply.Json(OpenApi.Describe(Catalog.Commands)).Body.Span);

    [Theory]
    [InlineData($"solve {Queue} --compare --distribution --verify --digits 20")]
    [InlineData($"solve {Queue} --batch fixed:size=2 --waiting-room 5 --patience 2 --service-level 99.9%")]
    [InlineData("matrix --servers 4 --arrival-rate 1 --service-time 1 --states 3")]
    [InlineData($"staff --arrival-rate 1 --service-time 6 {Target} --concurrency 2 --routing round-robin --shrinkage 30% --compare")]
    [InlineData($"sweep --vary servers=1..3 --arrival-rate 1 --service-time 1 {Target} --compare")]
    [InlineData($"plan examples/spike.csv {Target} --carry-over --compare --hold 1h --shrinkage 30% --volume-margin 5%")]
    [InlineData($"plan examples/ward.csv {Target} --service-time 1h --servers 4 --carry-over --start cycle")]
    [InlineData($"schedule examples/spike.csv {Target} --shift 1h --start cycle")]
    [InlineData($"size examples/bursty-log.csv --duration-column duration_ms {Target} --to 09:10 --window 5min --curves")]
    [InlineData($"size {Calls} {Target} --to 3h --servers 3 --routing round-robin --compare --window 1h --shrinkage 30%")]
    [InlineData($"size {Calls} {Target} --to 2h --roster examples/spike.csv --servers-column Agents")]
    [InlineData($"size examples/bursty-log.csv --service-time 8s {Target} --to 09:05 --servers 30 --find speedup")]
    [InlineData($"profile {Calls} --interval 1h --repeat week --within 20s")]
    [InlineData($"inspect {Calls}")]
    [InlineData($"simulate {Queue} {Pool} --customers 20000")]
    [InlineData($"simulate {Queue} --customers 20000 --states 2 --compare")]
    public void Every_field_of_a_result_has_its_declared_type(string line)
    {
        string[] words = Tool.SplitFromRoot(line);
        Assert.Empty(Faults(Tool.Json("", words), ResultOf(words[0]), words[0]));
    }

    [Fact]
    public void Every_recorded_field_is_declared()
    {
        var recorded = File.ReadLines(Path.Combine(Tool.Root, "tests", "Kendall.Cli.Tests", "Surface.txt")).Select(line => line.Split(' '));

        // A sweep's row also has a field for whatever was varied.
        string[] varied = ["rows[].arrivals.scv", "rows[].targetServiceLevel", "rows[].targetResponseLevel"];
        string[] undeclared =
        [
            .. from words in recorded
            where words[0] == "field" && !varied.Contains(words[2])
            let steps = words[2].Replace("[]", ".[]", StringComparison.Ordinal).Split('.')
            where steps.Aggregate(ResultOf(words[1]), Inside) is null
            select $"{words[1]} {words[2]}",
        ];
        Assert.True(undeclared.Length == 0, string.Join('\n', undeclared));
    }

    private static JsonElement? ResultOf(string command) =>
        At(Document, "paths", $"/api/{command}", "post", "responses", "200", "content", "application/json", "schema");

    /// <summary>What lies at the end of a path, with any reference followed.</summary>
    private static JsonElement? At(JsonElement? start, params string[] path)
    {
        var found = path.Aggregate(start, (value, name) => value?.TryGetProperty(name, out var inner) == true ? inner : null);
        return found?.ValueKind == JsonValueKind.Object && found.Value.TryGetProperty("$ref", out var reference)
            ? At(Document, reference.GetString()!.Split('/')[1..])
            : found;
    }

    private static JsonElement? Inside(JsonElement? schema, string step) =>
        step == "[]" ? At(schema, "items") : At(schema, "properties", step) ?? At(schema, "additionalProperties");

    private static IEnumerable<string> Faults(JsonElement value, JsonElement? schema, string path)
    {
        string[] fitting = value.ValueKind switch
        {
            JsonValueKind.Number => value.TryGetInt64(out _) ? ["integer", "number"] : ["number"],
            JsonValueKind.True or JsonValueKind.False => ["boolean"],
            var kind => [kind.ToString().ToLowerInvariant()],
        };
        string declared = At(schema, "type")?.GetRawText() ?? "nothing";
        if (!fitting.Any(declared.Contains))
        {
            return [$"{path} is {fitting[0]}, but {declared} is declared"];
        }

        return value.ValueKind switch
        {
            JsonValueKind.Object => value
                .EnumerateObject()
                .SelectMany(field => Faults(field.Value, Inside(schema, field.Name), $"{path}.{field.Name}")),
            JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Faults(item, Inside(schema, "[]"), $"{path}[]")).Distinct(),
            _ => [],
        };
    }
}
