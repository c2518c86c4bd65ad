using System.Globalization;
using System.Text.Json;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Input;

/// <summary>Logs with an arrival every ten minutes, for two days on each side of a change of the clocks.</summary>
public sealed class SummerTimeTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string, double, double, string> Changes =>
        new()
        {
            { "2025-03-30T01:00Z", 1, 2, "in order" },
            { "2025-10-26T01:00Z", 2, 1, "in order" },
            { "2025-03-30T01:00Z", 0, 1, "newest first" },
            { "2025-11-02T06:00Z", -4, -5, "shuffled" },
            { "2025-10-04T15:30Z", 10.5, 11, "in order" },
        };

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Changes))]
    public void A_roster_and_its_labels_follow_the_logs_clock(string change, double before, double after, string order)
    {
        var (log, arrivals) = Log(change, before, after, order);
        string roster = scratch.Write("roster.csv", "time,staff\n02:30,2\n09:00,7\n17:00,3\n");

        var windows = Tool.Json("size --service-time 1 --window 10min", log, "--roster", roster).GetProperty("windows");

        foreach (var arrival in arrivals.SkipLast(1))
        {
            var window =
                windows.EnumerateArray().Last(each => each.GetProperty("start").GetDouble() <= (arrival - arrivals[0]).TotalSeconds);
            Assert.StartsWith(Text(arrival, "yyyy-MM-dd'T'HH:mm"), Time(window));
            Assert.Equal(
                arrival.TimeOfDay.TotalHours switch { < 2.5 or >= 17 => 3, < 9 => 2, _ => 7 }, window.GetProperty("servers").GetInt32()
            );
        }
    }

    [Theory]
    [MemberData(nameof(Changes))]
    public void A_profile_lies_on_the_logs_clock_and_can_be_planned(string change, double before, double after, string order)
    {
        var (log, arrivals) = Log(change, before, after, order);
        string[] labels = [.. arrivals.Select(arrival => Text(arrival, "yyyy-MM-dd HH:mm"))];

        Assert.Equal(labels, Rows(Tool.Json("profile --interval 10min", log)).Select(Time));
        var days = Tool.Json("profile --interval 1d", log);
        Assert.Equal((arrivals[^1] - arrivals[0]).TotalSeconds, days.GetProperty("log").GetProperty("span").GetDouble());
        Assert.Equal(
            arrivals.CountBy(arrival => arrival.Date).Select(day => day.Value),
            Rows(days).Select(row => row.GetProperty("volume").GetInt32())
        );

        string forecast = scratch.Write("forecast.csv", Tool.Line("profile --interval 10min --format csv", log).Text);
        var plan = Tool.Json("plan --service-time 1 --servers 1", forecast);
        Assert.Equal(labels, Rows(plan).Select(Time));
        Assert.False(plan.TryGetProperty("guesses", out _));
    }

    [Fact]
    public void Typed_moments_and_dated_shifts_follow_the_logs_clock()
    {
        var (log, _) = Log("2025-03-30T01:00Z", 1, 2, "in order");
        string roster =
            scratch.Write("roster.csv", "start,end,staff\n2025-03-29 22:00,2025-03-30 06:00,2\n2025-03-30 06:00,2025-03-31 10:00,5\n");

        var answer = Tool.Json("size --service-time 1 --from '2025-03-29 22:00' --to '2025-03-31 09:00'", log, "--roster", roster);

        Assert.Equal(34 * 6, answer.GetProperty("arrivalCount").GetInt32());
        Assert.Equal(7 * 3600, answer.GetProperty("windows")[1].GetProperty("start").GetDouble());
    }

    [Theory]
    [InlineData("profile --interval 1h --repeat day")]
    [InlineData("size --service-time 1 --servers 1")]
    public void Summer_time_is_not_called_UTC(string command)
    {
        var (log, _) = Log("2025-03-30T01:00Z", 0, 1, "in order");

        var answer = Tool.Json($"{command} --from '2025-03-31 09:00'", log);

        Assert.Equal("2025-03-31T09:00:00+01:00", answer.GetProperty("log").GetProperty("start").GetString());
    }

    [Fact]
    public void Two_zones_an_hour_apart_stay_on_the_clock_of_the_first()
    {
        string log =
            scratch.Write(
                "log.csv", "time\n2025-06-02T09:00+01:00\n2025-06-02T10:10+02:00\n2025-06-02T09:25+01:00\n2025-06-02T10:37+02:00\n"
            );

        Assert.Equal("2025-06-02 09:30", Time(Rows(Tool.Json("profile --interval 30min", log)).Last()));
    }

    private static JsonElement.ArrayEnumerator Rows(JsonElement answer) => answer.GetProperty("rows").EnumerateArray();

    private static string Time(JsonElement row) => row.GetProperty("time").GetString()!;

    private static string Text(DateTimeOffset moment, string pattern) => moment.ToString(pattern, CultureInfo.InvariantCulture);

    private (string Path, DateTimeOffset[] Arrivals) Log(string change, double before, double after, string order)
    {
        var moment = DateTimeOffset.Parse(change, CultureInfo.InvariantCulture);
        DateTimeOffset[] arrivals =
        [
            .. Enumerable.Range(-288, 576).Select(
                step => moment.AddMinutes(10 * step).ToOffset(TimeSpan.FromHours(step < 0 ? before : after))
            ),
        ];
        var rows =
            arrivals.Index().OrderBy(
                row => order switch { "newest first" => -row.Index, "shuffled" => row.Index * 101 % 576, _ => row.Index }
            );
        return (
            scratch.Write("log.csv", $"time\n{string.Join('\n', rows.Select(row => Text(row.Item, "yyyy-MM-dd'T'HH:mm:sszzz")))}\n"),
            arrivals
        );
    }
}
