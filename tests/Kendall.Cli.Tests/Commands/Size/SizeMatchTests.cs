using System.Globalization;
using System.Text.Json;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Size;

/// <summary>
/// Logs of a desk that is open from 08:00 to 16:00 with eight servers, who each wrap up unseen for a third of their talk.
/// </summary>
public sealed class SizeMatchTests : IDisposable
{
    private const string Columns = "--duration-column talk_s --wait-column wait_s --within 20s";

    private readonly Scratch scratch = new();

    private string Roster => scratch.Write("roster.csv", "time,agents\n08:00,8\n16:00,0\n");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_advice_of_a_mismatch_ends_it()
    {
        string[] words = [Log(), "--roster", Roster];
        var first = Tool.Json($"size {Columns}", words);
        Assert.Equal(0.75, first.GetProperty("observed").GetProperty("atWork").GetDouble(), 0.03);
        var hours = first.GetProperty("match").GetProperty("hours").EnumerateArray();
        Assert.Equal(Enumerable.Range(8, 8), hours.Select(hour => hour.GetProperty("hour").GetInt32()));
        var second = Tool.Json($"size {Columns}", [.. words, .. Advice(first, "log-mismatch")]);
        Assert.Empty(Warnings(second));
        var thinned = Tool.Json($"size {Columns} --at-work observed", words);
        Assert.Equal(8 * first.GetProperty("observed").GetProperty("atWork").GetDouble(), thinned.GetProperty("servers").GetDouble(), 1e-8);
        Assert.Equal(
            second.GetProperty("models").GetProperty("replay").GetProperty("serviceLevel").GetDouble(),
            second.GetProperty("match").GetProperty("predicted").GetProperty("serviceLevel").GetDouble()
        );
    }

    [Fact]
    public void The_log_gives_its_own_count()
    {
        string text = Tool.Line($"size {Columns} --observed-servers --strict", Log(), "--plot", scratch["match.svg"]).Text;
        Assert.Matches(@"service level +really.*\n +08:00 ", text);
        Assert.Contains("by hour of the day", File.ReadAllText(scratch["match.svg"]));
    }

    [Fact]
    public void A_count_that_the_log_rules_out_is_not_held_against_it()
    {
        var result = Tool.Json($"size {Columns} --servers 9", Log(wrapUp: 0));
        Assert.False(result.TryGetProperty("match", out _));
        Assert.Empty(Warnings(result));
    }

    [Fact]
    public void A_profile_carries_the_share_at_work_into_a_command_that_runs()
    {
        string[] words = [.. Tool.Split($"profile --interval 1h --repeat day {Columns}"), Log(), "--roster", Roster];
        var profile = Tool.Json("", words);
        double Servers(int hour) => profile.GetProperty("rows")[hour].GetProperty("observed").GetProperty("servers").GetDouble();
        Assert.Equal(0, Servers(3));
        Assert.Equal(6, Servers(11), 0.75);
        Assert.Matches(@" --shrinkage 2\d(\.\d)?% ", profile.GetProperty("command").GetString());

        string text = Tool.Run([.. words, "--output", scratch["day.csv"]]).Text;
        Assert.Contains("shrinkage, schedule", Tool.Line(text[(text.LastIndexOf("kendall ", StringComparison.Ordinal) + 8)..]).Text);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(-2)]
    public void A_roster_in_local_time_is_noticed_beside_a_log_in_UTC(int behind)
    {
        string[] words = [Log(wrapUp: 0, behind), "--roster", Roster, "--patience", "1h"];
        string[] advice = Advice(Tool.Json("size --service-time 3min", words), "roster-clock");
        Assert.Equal(["--roster-shift", $"{behind}h"], advice);
        Assert.Empty(Warnings(Tool.Json("size --service-time 3min", [.. words, .. advice])));
    }

    [Fact]
    public void Closed_nights_do_not_dilute_the_utilization_in_silence()
    {
        const string Line = "size --duration-column talk_s --max-utilization 60%";
        var diluted = Tool.Json(Line, Log());
        Assert.Equal(4, diluted.GetProperty("servers").GetInt32());
        Assert.Contains("8 servers would hold the target", Assert.Single(Warnings(diluted)).GetProperty("text").GetString());
        Assert.Empty(Warnings(Tool.Json($"{Line} --servers 8", Log())));
    }

    [Theory]
    [InlineData("--servers 9")]
    [InlineData("--max-wait-probability 50% --speedup 2")]
    public void Days_keep_to_the_clock_through_a_change_of_summer_time(string options)
    {
        var hours = Enumerable.Range(0, 96).Select(hour => new DateTimeOffset(2025, 3, 28, 0, 0, 0, TimeSpan.FromHours(1)).AddHours(hour));
        var local = hours.Select((time, hour) => time.ToOffset(TimeSpan.FromHours(hour < 50 ? 1 : 2)));
        string log = scratch.Write("log.txt", string.Join('\n', local.Select(time => time.ToString("O", CultureInfo.InvariantCulture))));
        var days = Tool.Json($"size --service-time 1min --window 1d {options}", log).GetProperty("windows").EnumerateArray();
        Assert.Equal([24, 24, 23, 24, 1], days.Select(day => day.GetProperty("arrivalCount").GetInt32()));
    }

    [Theory]
    [InlineData("--service-time 3min --observed-servers", "--wait-column")]
    [InlineData("--service-time 3min --servers 2 --at-work observed", "--wait-column")]
    [InlineData("--service-time 3min --max-mean-wait 1s --at-work 80%", "--shrinkage")]
    [InlineData("--service-time 3min --servers 2 --at-work 0", "above 0")]
    [InlineData("--service-time 3min --servers 2.5 --curves", "whole")]
    [InlineData("--duration-column talk_s --served-by 50 --observed-servers", "nobody waiting")]
    public void What_cannot_be_done_is_refused(string options, string cause) =>
        Tool.Line($"size {options}", Log()).IsRefusal(cause);

    private static IEnumerable<JsonElement> Warnings(JsonElement result) =>
        result.GetProperty("notices").EnumerateArray().Where(notice => notice.GetProperty("level").GetString() == "warning");

    private static string[] Advice(JsonElement result, string code) =>
        [
            .. Warnings(result)
                .Single(each => each.GetProperty("code").GetString() == code)
                .GetProperty("try")
                .EnumerateArray()
                .Select(word => word.GetString()!),
        ];

    private string Log(double wrapUp = 60, int? behindUtc = null)
    {
        var random = new Random(1);
        double Draw(double mean) => -mean * Math.Log(1 - random.NextDouble());
        List<string> rows = ["arrived,wait_s,talk_s"];
        for (int day = 0; day < 3; day++)
        {
            double[] free = new double[8];
            for (double time = Draw(40); time < 8 * 3600; time += Draw(40))
            {
                var (wait, talk) = (Math.Max(free.Min() - time, 0), Draw(180));
                free[Array.IndexOf(free, free.Min())] = time + wait + talk + Draw(wrapUp);
                var stamp = new DateTime(2025, 3, 3).AddDays(day).AddHours(8 + (behindUtc ?? 0)).AddSeconds(time);
                string zone = behindUtc is null ? "" : "Z";
                rows.Add(FormattableString.Invariant($"{stamp:yyyy-MM-ddTHH:mm:ss.fff}{zone},{wait:F3},{talk:F3}"));
            }
        }

        return scratch.Write("log.csv", string.Join('\n', rows));
    }
}
