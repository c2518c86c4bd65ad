using System.Text.Json;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands;

/// <summary>Incidents, holidays, closed hours and blanks, in profiles and in forecasts.</summary>
public sealed class OddTimesTests : IDisposable
{
    private const string Plan = "plan --service-time 3min --max-wait-probability 20%",
        Weekly = "profile --interval 1h --repeat week";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("week", 160, "outlier")]
    [InlineData("day", 160, "outlier")]
    [InlineData("week", 0, "silent-days")]
    public void An_odd_day_is_named_and_its_try_leaves_it_out(string repeat, int count, string code)
    {
        string line = $"profile --interval 1h --repeat {repeat} --hours 09:00-10:00",
            log = Log((day, _) => day == 9 ? count : 10);
        var warning = Assert.Single(Warnings(Tool.Json(line, log)));
        Assert.Equal(code, warning.GetProperty("code").GetString());
        Assert.Contains("2025-03-12", warning.GetProperty("text").GetString(), StringComparison.Ordinal);

        var mended = Tool.Json(line, [log, .. warning.GetProperty("try").EnumerateArray().Select(word => word.GetString()!)]);
        Assert.Empty(Warnings(mended));
        Assert.Equal(Enumerable.Repeat(10.0, repeat == "week" ? 7 : 1), Volumes(mended));
        Assert.Equal((270, 0), (mended.GetProperty("arrivalCount").GetInt32(), mended.GetProperty("volumeError").GetDouble()));
    }

    [Theory]
    [InlineData("--where date!=2025-03-12")]
    [InlineData("--skip-day 2025-03-03 --skip-day 2025-03-12 --skip-day 2025-03-30")]
    [InlineData("--where queue=usual")]
    public void A_day_that_was_removed_whole_is_no_day_without_calls(string filter) =>
        Assert.Equal(
            [10, 10, 10, 10, 10, 10, 10],
            Volumes(Tool.Json($"{Weekly} --hours 9:00-10:00 {filter}", Log((day, _) => day == 9 ? 160 : 10)))
        );

    [Fact]
    public void Skipped_weekdays_leave_the_mean_working_day() =>
        Assert.Equal(
            [12, 12],
            Volumes(Tool.Json("profile --interval 1h --repeat day --hours 9-11 --skip-day Sat-Sun", Log((day, _) => day % 7 < 5 ? 12 : 1)))
        );

    [Fact]
    public void A_skipped_week_keeps_its_place_in_a_trend()
    {
        string[] week = [.. Enumerable.Range(10, 7).SelectMany(day => new[] { "--skip-day", $"2025-03-{day}" })];
        var result = Tool.Json(Weekly, [Log((day, _) => 100 + (day / 7 * 30)), .. week]);
        Assert.Equal(30.0 / 150, result.GetProperty("trend").GetDouble(), 1e-9);
    }

    [Theory]
    [InlineData("day")]
    [InlineData("week")]
    public void Scatter_and_a_peak_that_comes_every_week_are_no_outliers(string repeat)
    {
        var random = new Random(1);
        string log = Log((day, hour) => day % 7 == 0 && hour == 9 ? 150 : random.Next(5, 40));
        Assert.DoesNotContain("outlier", Codes(Tool.Json($"profile --interval 1h --repeat {repeat}", log)));
    }

    [Theory]
    [InlineData("--skip-day 2025-04-12", "runs from 2025-03-03 to 2025-03-30")]
    [InlineData("--skip-day 03/04/2025", "such as 2025-03-12")]
    [InlineData("--skip-day daily", "no arrivals")]
    [InlineData("--hours 20:00-06:00", "no arrivals")]
    [InlineData("--hours 9:00", "such as 07:00-19:00")]
    public void Times_that_cannot_be_left_out_are_refused(string options, string words)
    {
        var run = Tool.Line($"{Weekly} {options}", Log((_, _) => 1));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(words, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--hours 07:00-18:00", new[] { 2.0, 3 })]
    [InlineData("--hours 07:00-24:00", new[] { 2.0, 3, 4 })]
    [InlineData("--hours 18:00-06:00", new[] { 1.0, 4 })]
    [InlineData("--hours 12:00-13:00 --interval 12h", new[] { 7.0 })]
    public void A_plan_keeps_the_intervals_that_touch_its_hours(string options, double[] volumes) =>
        Assert.Equal(volumes, Volumes(Tool.Json($"{Plan} {options}", Table("time,calls|00:00,1|06:00,2|12:00,3|18:00,4"))));

    [Theory]
    [InlineData(true, "time,calls|08:00,100|08:30,|09:00,100")]
    [InlineData(true, "time,calls|02:00,100|03:00,|04:00,100")]
    [InlineData(true, "time,Mon,Tue,Wed|08:00,50,50,50|09:00,60,,60|10:00,50,50,50")]
    [InlineData(true, "day,calls|Mon,80|Tue,|Wed,70")]
    [InlineData(true, "time,calls|08:00,100|08:30,100|09:00,")]
    [InlineData(true, "time,calls|08:00,|08:30,100|09:00,100")]
    [InlineData(true, "day,calls|Mon,80|Tue,70|Wed,")]
    [InlineData(false, "day,calls|Thu,80|Fri,70|Sat,")]
    [InlineData(false, "time,calls|08:00,100|08:30,0|09:00,100")]
    [InlineData(false, "time,calls|08:00,|08:30,100|09:00,100|09:30,")]
    [InlineData(false, "time,calls|08:00,2|08:30,|09:00,1")]
    [InlineData(false, "time,Mon,Tue,Wed|11:00,50,50,50|12:00,,,|13:00,50,50,50")]
    [InlineData(false, "time,Mon,Tue,Wed|08:00,50,50,50|09:00,60,60,60|10:00,50,,50")]
    [InlineData(false, "time,calls|Mon 18:00,50|Tue 00:00,|Tue 06:00,|Tue 12:00,50|Tue 18:00,50|Wed 00:00,|Wed 06:00,|Wed 12:00,50")]
    [InlineData(false, "date,calls|2025-03-14,80|2025-03-15,|2025-03-16,|2025-03-17,90")]
    public void A_blank_is_named_unless_it_is_a_closed_or_quiet_time(bool isNamed, string rows) =>
        Assert.Equal(isNamed, Codes(Tool.Json(Plan, Table(rows))).Contains("blank"));

    [Theory]
    [InlineData(true, "time,calls|08:00,100|08:30,100|09:00,|09:30,")]
    [InlineData(true, "time,calls|08:00,|08:30,2|09:00,1")]
    [InlineData(false, "time,Mon,Tue|08:00,,|09:00,60,60|10:00,,")]
    public void Other_blanks_at_either_end_draw_a_note_unless_they_come_round(bool isNoted, string rows)
    {
        var result = Tool.Json(Plan, Table(rows));
        Assert.Empty(Warnings(result));
        Assert.Equal(isNoted, result.GetProperty("notices").ToString().Contains("taken-as-closed", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("day,calls|Mon,1|Tue,2|Wed,3", new[] { 1.0, 2, 3 })]
    [InlineData("day,calls|Friday,1|Monday,3|Saturday,2", new[] { 1.0, 2, 3 })]
    [InlineData("day,calls|Thu,1|Fri,2|Mon,3|Tue,4|Wed,5|Thu,6", new[] { 1.0, 2, 3, 4, 5, 6 })]
    public void Rows_named_by_weekdays_are_days(string rows, double[] volumes)
    {
        var result = Tool.Json(Plan, Table(rows));
        Assert.Equal(86_400, result.GetProperty("model").GetProperty("interval").GetDouble());
        Assert.Equal(volumes, Volumes(result));
    }

    private static double[] Volumes(JsonElement result) =>
        [.. result.GetProperty("rows").EnumerateArray().Select(row => row.GetProperty("volume").GetDouble())];

    private static IEnumerable<JsonElement> Warnings(JsonElement result) =>
        result.GetProperty("notices").EnumerateArray().Where(notice => notice.GetProperty("level").GetString() == "warning");

    private static IEnumerable<string?> Codes(JsonElement result) => Warnings(result).Select(each => each.GetProperty("code").GetString());

    /// <summary>Four weeks from Monday 3 March, with calls from 09:00 to 11:00. Those of the 12th are of a queue of their own.</summary>
    private string Log(Func<int, int, int> calls)
    {
        var rows =
            from day in Enumerable.Range(0, 28)
            from hour in Enumerable.Range(9, 2)
            let count = calls(day, hour)
            from call in Enumerable.Range(0, count)
            let time = new DateTime(2025, 3, 3 + day, hour, 0, 7).AddSeconds(3590 * call / count)
            select FormattableString.Invariant($"{time:yyyy-MM-dd,HH:mm:ss},{(day == 9 ? "odd" : "usual")}");
        return Table($"date,time,queue|{string.Join('|', rows)}");
    }

    private string Table(string rows) => scratch.Write("table.csv", rows.Replace('|', '\n'));
}
