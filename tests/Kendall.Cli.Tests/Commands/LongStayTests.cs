using System.Text.Json;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands;

/// <summary>Wards, where a stay outlasts many rows or windows, and rosters that may not be the log's own.</summary>
public sealed class LongStayTests : IDisposable
{
    private const string Targets = "--service-level 90% --within 4h",
        Plan = $"plan --service-time 5d {Targets} --carry-over",
        Week = "date,admissions\n2025-03-17,6\n2025-03-18,6\n2025-03-19,6\n2025-03-20,6\n2025-03-21,6\n";

    private static readonly string Ward = Path.Combine(Tool.Root, "examples", "ward.csv");

    private readonly Scratch scratch = new();

    /// <summary>
    /// From a Monday on, one patient comes every two hours, and stays for 21. So 10 or 11 are there, once the ward has filled.
    /// </summary>
    private string Admissions =>
        scratch.Write(
            "admissions.csv",
            "admitted,stay_h\n"
                + string.Concat(
                    Enumerable.Range(0, 48).Select(each => $"{new DateTime(2025, 3, 17).AddHours(2 * each):yyyy-MM-dd HH:mm},21\n")
                )
        );

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--duration-column stay_h")]
    [InlineData("--service-time 21h")]
    public void No_window_takes_the_beds_of_those_who_are_in_them(string service)
    {
        var windows = Tool.Json($"size {service} {Targets} --window 1h", Admissions).GetProperty("windows").EnumerateArray();
        Assert.All(windows.Skip(48), window => Assert.InRange(window.GetProperty("servers").GetInt32(), 9, 18));
    }

    [Theory]
    [InlineData(Week, "--start cycle", "repeats every 5 d. To repeat it every week")]
    [InlineData($"{Week}2025-03-22,0\n2025-03-23,0\n", "--start cycle", null)]
    [InlineData("time,admissions\n08:00,1\n09:00,2\n", "--start cycle", "08:00 follows 09:00 at once")]
    [InlineData(Week, "--start 30 --service erlang:k=2", "all their service before them")]
    [InlineData(Week, "--start 30", null)]
    public void A_start_that_may_not_be_the_true_one_is_warned_of(string table, string options, string? warning) =>
        Warns(Tool.Json($"{Plan} --hold all {options}", scratch.Write("ward.csv", table)), warning);

    [Fact]
    public void A_plan_that_takes_beds_from_patients_says_so()
    {
        Warns(Tool.Json($"{Plan} --start cycle", Ward), "falls below the servers in use");
        Warns(Tool.Json($"{Plan} --start cycle --hold all", Ward), null);
    }

    [Fact]
    public void A_simulated_search_for_every_hour_is_refused_and_a_roster_is_judged_without_it()
    {
        const string Simulated = $"{Plan} --start cycle --service lognormal:scv=1.5";
        Tool.Line(Simulated, Ward).IsRefusal("--hold", "168 counts", "the limit is 1e9");

        var roster = Tool.Json($"{Simulated} --servers 230", Ward);
        Assert.True(roster.GetProperty("meetsTargets").GetBoolean());
        Assert.False(roster.GetProperty("rows")[0].TryGetProperty("needed", out _));
        Assert.Contains(roster.GetProperty("notes").EnumerateArray(), note => note.GetString()!.Contains("left out. --hold"));
    }

    [Theory]
    [InlineData("time,beds\n2024-03-17 00:00,9\n2024-03-17 12:00,12\n", "before the log does")]
    [InlineData("time,beds\n2025-03-17 00:00,9\n2025-03-19 12:00,12\n", null)]
    [InlineData("start,end,ward,beds\n00:00,24:00,North,9\n00:00,24:00,South,3\n", "several names in column 'ward'")]
    [InlineData("start,end,ward,beds\n00:00,24:00,North,9\n08:00,20:00,North,3\n", null)]
    [InlineData("start,end,beds\n07:00,18:55,12\n19:00,07:00,12\n", "the next one starts empty")]
    public void A_roster_of_another_time_or_ward_is_warned_of(string roster, string? warning) => Warns(Judge(roster), warning);

    [Fact]
    public void A_weekday_alone_holds_from_its_midnight() =>
        Assert.Equal(
            Judge("day,time,beds\nMon,00:00,12\nWed,00:00,8\nThu,00:00,14\n").GetProperty("windows").GetRawText(),
            Judge("day,beds\nMonday,12\nWednesday,8\nThursday,14\n").GetProperty("windows").GetRawText()
        );

    [Theory]
    [InlineData("00:00,24:00")]
    [InlineData("07:00,07:00")]
    [InlineData("00:00,23:59")]
    [InlineData("00:00:00,23:59:59")]
    public void A_shift_may_last_the_whole_day(string shift) =>
        Assert.Equal(
            Judge("time,beds\n00:00,10\n").GetProperty("models").GetRawText(),
            Judge($"start,end,beds\n{shift},10\n").GetProperty("models").GetRawText()
        );

    private static void Warns(JsonElement answer, string? warning)
    {
        string[] warnings = answer.TryGetProperty("guesses", out var all)
            ? [.. all.EnumerateArray().Select(each => each.GetString()!)]
            : [];
        if (warning is null)
        {
            Assert.Empty(warnings);
        }
        else
        {
            Assert.Contains(warning, Assert.Single(warnings));
        }
    }

    private JsonElement Judge(string roster) =>
        Tool.Json($"size --duration-column stay_h {Targets}", Admissions, "--roster", scratch.Write("roster.csv", roster));
}
