using System.Text.Json;
using Kendall.Cli.Commands;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Terminal;
using Kendall.Cli.Tests.Support;
using Kendall.Cli.Web;

namespace Kendall.Cli.Tests;

/// <summary>Programs rely on the names in Surface.txt. A new name is added there; none is ever removed or changed.</summary>
public class SurfaceTests
{
    private const string Queue = "--servers 4 --arrival-rate 1 --service-time 1 --within 1";
    private const string Variants = "--batch fixed:size=2 --waiting-room 5 --patience 2";
    private const string Target = "--service-level 80% --within 20s";
    private const string Response = "--response-level 90% --response-within 4";
    private const string Strict = "--service-level 99% --within 0.1 --response-within 4";
    private const string Outcomes = "--within 20s --duration-column talk_s --wait-column wait_s --abandoned outcome=abandoned";
    private const string Classes = "--class A:share=50%:max-mean-wait=9 --class B:share=50%";
    private const string Pool = "--concurrency 2";
    private const string Tries = "--deadline 20 --retries 5 --retry-after 1 --retry-law deterministic";

    // Between them, these bring out every field.
    private static readonly string[] Lines =
    [
        $"solve {Queue} --compare --distribution --verify --digits 20",
        $"solve {Queue} {Variants}",
        "solve --servers 20 --service-time 8s --trace examples/bursty-log.csv",
        "matrix --servers 4 --arrival-rate 1 --service-time 1 --states 3 --verify --digits 20",
        $"staff --arrival-rate 1 --service-time 60 {Target} {Variants} --shrinkage 30% --compare --percentiles 95",
        $"staff --find arrival-rate --servers 4 --service-time 60 {Target}",
        "staff --find waiting-room --servers 4 --arrival-rate 1 --service-time 1 --max-block 1%",
        $"sweep --vary servers=1..3 --vary arrivals.scv=1,2 --arrival-rate 1 --service-time 1 {Target} --compare",
        $"sweep --vary service-level=80%,90% --vary arrival-rate=1,2 --service-time 1 --within 1 {Variants} --shrinkage 30%",
        $"plan examples/forecast.csv {Target} {Variants} --shrinkage 30% --volume-margin 10% --percentiles 95",
        $"plan examples/spike.csv {Target} --target-over day --min-service-level 50% --patience 60 --ignore-abandons-under 5 --servers 14",
        $"size examples/bursty-log.csv --service-time 8s {Target} --window 30min --target-over day --min-service-level 50%",
        $"size examples/bursty-log.csv --service-time 8s {Target} --window 30min --target-over day --min-service-level 50% --servers 9",
        "plan examples/spike.csv --service-level-column Agents --within-column Agents --target-over all",
        $"schedule examples/forecast.csv --shifts examples/shifts.csv {Target} --target-over day --shrinkage 30%",
        $"size examples/bursty-log.csv --duration-column duration_ms {Target} --window 30min --waiting-room 50 --patience 60 --curves --percentiles 95",
        $"simulate {Queue} {Variants} --customers 20000 --states 2",
        $"simulate {Queue} --customers 20000 --service deterministic --compare",
        $"solve --servers 2 --arrival-rate 3 --service-time 1 {Pool} {Strict} --routing random --compare --timeout 2 --volume-error 5%",
        $"solve {Queue} {Pool} --response-within 3 --waiting-room 5 --patience 2 --method simulation",
        $"solve --servers 1 --arrival-rate 2 --service-time 1 {Target}",
        $"staff --arrival-rate 3 --service-time 1 {Response} --routing round-robin --compare --percentiles 95",
        $"sweep --vary servers=1..3 --vary response-level=80%,90% --arrival-rate 1 --service-time 1 --response-within 3",
        $"plan examples/spike.csv {Target} --carry-over --compare --hold 1h --start 2 --shrinkage 30%",
        $"plan examples/spike.csv {Target} --carry-over --servers-column Agents --patience 2min --waiting-room 9",
        $"plan examples/ward.csv --service-time 3h --servers 8 --at-work 95% {Target}",
        $"size examples/bursty-log.csv --service-time 1s --servers 3 {Response} --timeout 9 --routing random --compare --shrinkage 30%",
        $"size examples/bursty-log.csv --service-time 1s --servers 30 {Target} --find speedup",
        "inspect examples/calls.csv --duration-column talk_s --wait-column wait_s --abandoned outcome=abandoned",
        "inspect examples/spike.csv --servers-column Agents",
        "inspect examples/bursty-roster.csv",
        $"size examples/calls.csv {Outcomes} --to 1d --servers 6 --at-work 90%",
        $"profile examples/calls.csv --interval 8h --repeat week {Outcomes}",
        $"staff --arrival-rate 1 --service-time 1 {Classes} --compare",
        $"solve --servers 1 --arrival-rate 1.5 --service-time 1 {Classes}",
        $"plan examples/spike.csv {Classes} --compare",
        "size examples/calls.csv --duration-column wait_s --to 1d --class A:where=outcome=answered:max-mean-wait=9 --class B --compare",
        "profile examples/calls.csv --interval 1d --to 1d --class A:where=outcome=answered --class B",
        $"staff --find service-time --servers 4 --arrival-rate 1/min {Target}",
        "staff --find population --servers 4 --think-time 10 --service-time 1 --max-mean-wait 1",
        "solve --servers 2 --population 5 --think-time 10 --service-time 1",
        "staff --arrival-rate 3 --service-time 1 --patience 1 --retry 50% --retry-after 2 --max-failure 5%",
        $"solve {Queue} {Tries} --effort 0.1",
        $"simulate {Queue} {Tries} --customers 20000",
        $"plan examples/spike.csv --carry-over --servers 14 --autoscale 70% --max-servers 30 {Target} --effort 0.05",
        "plan examples/spike.csv --servers 14 --patience 1min --retry 50% --retry-after 2min",
        $"size examples/bursty-log.csv --duration-column duration_ms --to 5min --find autoscale --max-servers 99 {Target} {Tries}",
        "size examples/calls.csv --duration-column wait_s --to 1d --servers 2 --user-column call_id",
        $"profile examples/calls.csv --interval 1d --to 1d {Outcomes} --user-column wait_s",
    ];

    [Fact]
    public void Options_fields_and_routes_are_as_recorded()
    {
        string[] recorded = File.ReadAllLines(Path.Combine(Tool.Root, "tests", "Kendall.Cli.Tests", "Surface.txt"));
        string[] present = [.. Options().Concat(Routes()).Concat(Lines.SelectMany(Fields)).Distinct().Order(StringComparer.Ordinal)];
        string[] lost = [.. recorded.Except(present).Where(line => !present.Any(now => HasAllChoices(now, line)))],
            added = [.. present.Except(recorded)];
        Assert.True(lost.Length == 0, $"These would break programs that use them:\n{string.Join('\n', lost)}");
        Assert.True(added.Length == 0, $"Add these to Surface.txt, if they are to be kept for good:\n{string.Join('\n', added)}");
    }

    // An option may gain choices. Its earlier line stays in the file.
    private static bool HasAllChoices(string present, string recorded) =>
        (present.Split(' '), recorded.Split(' ')) is (["option", _, _, var now] one, ["option", _, _, var before] other)
        && one.AsSpan(0, 3).SequenceEqual(other.AsSpan(0, 3))
        && !before.Split('|').Except(now.Split('|')).Any();

    private static IEnumerable<string> Options() =>
        Catalog
            .Commands.SelectMany(command =>
                command.Options.Concat(Delivery.Options).Select(option => (command.Name, Option: option))
            )
            .Concat(Serve.Verb(new(Stream.Null, TextWriter.Null)).Options().Select(option => (Name: "serve", Option: option)))
            .Select(pair => $"option {pair.Name} {pair.Option} {Choices(pair.Option)}".TrimEnd());

    // SourceTests holds the names of the sources, so that a new one touches only its own files.
    private static string Choices(OptionSpec option) => option == ReadingOptions.Source ? "" : string.Join('|', option.Choices);

    // RouteTests shows that each of these is served.
    private static IEnumerable<string> Routes() => Catalog.Commands.Select(command => $"route POST {new CommandEndpoint(command).Path}");

    private static IEnumerable<string> Fields(string line)
    {
        string[] words = Tool.SplitFromRoot(line);
        return Paths(Tool.Json("", words), "").Select(path => $"field {words[0]} {path[1..]}");
    }

    private static IEnumerable<string> Paths(JsonElement value, string path) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => value.EnumerateObject().SelectMany(field => Paths(field.Value, $"{path}.{field.Name}")),
            JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Paths(item, $"{path}[]")),
            _ => [path],
        };
}
