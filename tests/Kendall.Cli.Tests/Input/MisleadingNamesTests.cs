using System.Text.Json;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Input;

/// <summary>Names of columns that seem to say more than they do, and the advice that settles them.</summary>
public sealed class MisleadingNamesTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("d", "d")]
    [InlineData("D", "d")]
    [InlineData("h", "h")]
    [InlineData("m", "min")]
    public void A_letter_gives_lengths_no_unit_but_is_offered_as_one(string letter, string unit)
    {
        var log = Tool.Json($"inspect --as log --duration-column {letter}", Table($"time_s,{letter}|0,40|7,50|9,60"));
        var forecast = Tool.Json($"inspect --service-time-column {letter}", Table($"time,calls,{letter}|09:00,9,50|09:30,8,50"));

        Assert.All([log, forecast], read => Assert.Equal(50, read.GetProperty("serviceTime").GetDouble()));
        Assert.Equal(["--duration-unit", unit], Advice(log, "assumed-unit"));
        Assert.Equal(["--service-time-unit", unit], Advice(forecast, "assumed-unit"));
    }

    [Fact]
    public void Letters_that_are_the_parts_of_a_clock_give_their_units()
    {
        var log = Tool.Json("inspect --as log --duration-column h+m+s", Table("time_s,h,m,s|0,1,2,3|7,1,2,3|9,1,2,3"));
        Assert.Equal(3723, log.GetProperty("serviceTime").GetDouble());
    }

    [Fact]
    public void Stamps_under_a_letter_are_doubted() =>
        Assert.Equal(["--time-unit", "s"], Advice(Tool.Json("inspect --as log --time-column d", Table("d|0|7|9")), "assumed-unit"));

    [Theory]
    [InlineData("a=b,calls|early,100|late,120")]
    [InlineData("slot,calls,SL target=80|early,100,x|late,120,y")]
    [InlineData("slot\ta=b\tcalls|early\tx\t100|late\ty\t120")]
    public void An_equals_sign_in_a_header_makes_no_log_of_keys(string rows) =>
        Assert.Equal([100, 120], Rows(rows, "volume").Select(volume => volume.GetDouble()));

    [Fact]
    public void A_weekday_beside_a_time_that_has_it_is_not_added_again_and_figures_name_no_queues()
    {
        const string Plan = "time,day,calls,in queue|Mon 08:00,Mon,0,|Mon 09:00,Mon,50,2|Mon 10:00,Mon,60,3";
        Assert.Equal(["Mon 08:00", "Mon 09:00", "Mon 10:00"], Rows(Plan, "time").Select(time => time.GetString()));
        Assert.Empty(Rows(Plan, "queue"));
    }

    [Theory]
    [InlineData("queue", true)]
    [InlineData("status", false)]
    public void A_warning_of_a_roster_has_advice_if_that_spares_the_log(string ofLog, bool isAdvised)
    {
        const string Size = "size --service-time 1";
        string log = Table($"time,{ofLog}|2025-03-14 09:00:03,ok|2025-03-14 09:20:07,sick|2025-03-14 09:50:01,ok"),
            roster = scratch.Write("roster.csv", "name,start,end,status\nAda,09:00,17:00,in\nBo,09:00,17:00,sick\n");

        string[] advice = Advice(Tool.Json(Size, log, "--roster", roster), "away-rows");

        Assert.Equal(isAdvised ? ["--drop", "status=sick"] : [], advice);
        Assert.Equal(isAdvised ? 1 : 2, Tool.Json(Size, [log, "--roster", roster, .. advice]).GetProperty("servers").GetInt32());
    }

    private static string[] Advice(JsonElement result, string code) =>
        result.GetProperty("notices").EnumerateArray().Single(notice => notice.GetProperty("code").GetString() == code)
            .TryGetProperty("try", out var words)
            ? [.. words.EnumerateArray().Select(word => word.GetString()!)]
            : [];

    private IEnumerable<JsonElement> Rows(string rows, string field) =>
        from row in Tool.Json("plan --interval 1h --service-time 3min --max-mean-wait 9", Table(rows)).GetProperty("rows").EnumerateArray()
        from own in row.EnumerateObject()
        where own.Name == field
        select own.Value;

    private string Table(string rows) => scratch.Write("table.csv", rows.Replace('|', '\n'));
}
