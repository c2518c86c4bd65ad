using System.IO.Compression;
using System.Text.Json;
using Kendall.Cli.Tests.Support;
using Kendall.Cli.Tests.Web;

namespace Kendall.Cli.Tests.Commands.Schedule;

public sealed class ScheduleTests : IDisposable
{
    private const string Target = "--service-time 3min --service-level 80% --within 20s",
        Morning = "time,calls\n08:00,20\n09:00,40\n10:00,40\n11:00,20\n",
        Clock = "time,calls\n00:00,900\n06:00,20\n12:00,20\n18:00,900\n",
        Weekend = "day,time,calls\nFri,09:00,20\nFri,10:00,20\nSat,09:00,20\nSat,10:00,20\n";

    private readonly Scratch scratch = new();

    public static TheoryData<string, int> References => ReferenceCase.In("shifts");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(References))]
    public void The_cost_is_that_of_a_separate_integer_program(string file, int index)
    {
        var (source, expected) = (ReferenceCase.Load(file)[index], new ReferenceCase(file, index));
        string Text(string name) => scratch.Write($"{name}.csv", source.GetProperty(name).GetString()!);
        var found = Tool.Json("schedule", [Text("table"), "--shifts", Text("shifts"), .. expected.Options]);
        expected.Check(found);
        Assert.InRange(Total(found, "lowerBound"), 0.99 * Total(found, "cost"), Total(expected.Expected, "cost"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--carry-over --patience 2min --shrinkage 25%")]
    [InlineData("--arrivals gamma:scv=2 --target-over all --min-service-level 50% --volume-margin 10%")]
    public void The_figures_are_those_that_plan_gives_the_same_roster(string options)
    {
        var found = Run(Morning, $"--shift 2h --shift 3h {options} --format json").Json;
        var rows = found.GetProperty("rows").EnumerateArray();
        var lines = rows.Select(row => $"{row.GetProperty("time")},{row.GetProperty("volume")},{row.GetProperty("servers")}\n");
        string roster = scratch.Write("roster.csv", $"time,calls,agents\n{string.Concat(lines)}");
        var judged = Tool.Json($"plan {Target} {options} --servers-column agents", roster);
        Assert.True(found.GetProperty("meetsTargets").GetBoolean());
        Assert.Equal(judged.GetProperty("rows").GetRawText(), found.GetProperty("rows").GetRawText());
    }

    [Theory]
    [InlineData(Clock, "name,length,earliest\nnight,12h,06:00", "--start cycle", "night,06:00,18:00,,1|night,18:00,06:00,,11")]
    [InlineData(Clock, "length,earliest,latest,cost\n6h,17:00,01:00,1\n12h,,,9", "",
        "6h,00:00,06:00,,11|12h,06:00,18:00,,1|6h,18:00,00:00,,11")]
    [InlineData(Weekend, "name,length,days,cost\nweek,2h,Mon-Fri,1\nany,2h,,2", "",
        "week,Fri 09:00,Fri 11:00,,3|any,Sat 09:00,Sat 11:00,,3")]
    [InlineData(Weekend, "name,length,cost,most\nown,2h,0,2\nhired,2h,5,", "--hours 09:00-11:00",
        "own,Fri 09:00,Fri 11:00,,2|hired,Fri 09:00,Fri 11:00,,1|own,Sat 09:00,Sat 11:00,,2|hired,Sat 09:00,Sat 11:00,,1")]
    [InlineData("time,calls\n08:00,20\n09:00,0\n10:00,20", "name,length,break\n=split,3h,1h", "", "'=split,08:00,11:00,09:00,3")]
    [InlineData("calls\n20\n20", "length\n2h", "--interval 1h --shrinkage 50%", "2h,1,3,,5")]
    [InlineData("time,calls\n08:00,0\n09:00,0", "length\n1h", "", "")]
    public void Shifts_keep_to_their_kinds(string forecast, string kinds, string options, string expected) =>
        Assert.Equal(expected, string.Join('|', Run(forecast, $"{options} --format csv", kinds).Text.TrimEnd().Split('\n')[1..]));

    [Fact]
    public void Those_scheduled_are_the_people_on_shift_however_the_servers_round() =>
        Assert.Equal(
            4,
            Run("time,calls\n08:00,20\n09:00,20", "--shift 2h --shrinkage 33.3333333333% --format json")
                .Json.GetProperty("rows")[0].GetProperty("scheduled").GetInt32()
        );

    [Fact]
    public void A_row_with_a_target_of_its_own_gets_the_people_for_it() =>
        Assert.Equal(
            [3, 5],
            Run("time,calls,goal\n08:00,20,80%\n09:00,20,99%", "--shift 1h --service-level-column goal --format json")
                .Json.GetProperty("shifts").EnumerateArray().Select(shift => shift.GetProperty("count").GetInt32())
        );

    [Theory]
    [InlineData("name,length,earliest\nlate,2h,10:00", "", "No shift can cover 2 rows where customers come: 08:00 to 09:00.")]
    [InlineData("name,length,earliest\nlate,2h,10:00", "--patience 1min --target-over day", "cannot make up for that: 08:00 to")]
    [InlineData("name,length\nday,8h", "", "The shift 'day' is longer than any run of rows.")]
    [InlineData("name,length,most\nfull,4h,3", "", "One way out is 4 of 'full' in the day from 08:00, where the most is 3.")]
    [InlineData("name,length\nodd,90min", "", "lasts 90 min, which is no whole number of rows")]
    [InlineData("name,length,break,break from\nlong,4h,1h,12:00", "", "no place for its break")]
    [InlineData("name,length,break\nlong,1h,1h", "", "shorter than the whole shift")]
    [InlineData("name,length,days\nweek,4h,Mon-Fri", "", "names no weekdays")]
    [InlineData("name,length\nsame,1h\nsame,2h", "", "Two kinds of shift are named 'same'")]
    [InlineData(null, "--shift 8", "would be seconds")]
    [InlineData(null, "", "Give the kinds of shift")]
    [InlineData(null, "--shift 1h --start 3", "It needs --carry-over")]
    public void What_cannot_be_done_is_named(string? kinds, string options, string phrase) =>
        Run(Morning, options, kinds).IsRefusal(phrase);

    [Theory]
    [InlineData("--shift 4h --shift 9h", "unused-shift")]
    [InlineData("--shift 3h --start cycle", "cycle-length")]
    [InlineData("--shift 4h --carry-over", "estimated-bound")]
    [InlineData("--shift 3h --capacity 5", "spare-people")]
    [InlineData("--shift 4h", "mixed-costs", "length,cost\n2h,40")]
    public void What_a_planner_should_know_is_said(string options, string code, string? kinds = null) =>
        Assert.Contains(
            Run(Morning, $"{options} --format json", kinds).Json.GetProperty("notices").EnumerateArray(),
            notice => notice.GetProperty("code").GetString() == code
        );

    [Fact]
    public void The_workbook_has_its_sheets_and_the_chart_its_bars()
    {
        Assert.Equal(0, Run(Weekend, $"--output {scratch["out.xlsx"]} --plot {scratch["out.svg"]}", "name,length\n<b>&,2h").ExitCode);
        using var book = ZipFile.OpenRead(scratch["out.xlsx"]);
        string Part(string name) => new StreamReader(book.GetEntry($"xl/{name}.xml")!.Open()).ReadToEnd();
        Assert.Matches("Summary.*Shifts.*Rows.*Days", Part("workbook"));
        Assert.Matches("Paid hours.*<v>12</v>.*Lower bound on the cost", Part("worksheets/sheet1"));
        Assert.Matches("People.*&lt;b&gt;&amp;.*Fri 09:00", Part("worksheets/sheet2"));
        Assert.Matches("On shift.*Servers needed.*Service level.*Mean wait \\(s\\)", Part("worksheets/sheet3"));
        Assert.Matches("(?s)Shifts, each.*&lt;b&gt;&amp;.*cover.*servers needed", File.ReadAllText(scratch["out.svg"]));
    }

    [Fact]
    public async Task The_api_takes_both_files()
    {
        const string Kinds = "name,length\nfull,4h";
        await using var site = await Site.StartAsync();
        var upload = Site.Upload(Morning, "forecast.csv", """{"service-time": "3min", "service-level": "80%", "within": "20s"}""");
        upload.Add(new StringContent(Kinds), "shifts", "shifts.csv");
        Assert.Equal(Run(Morning, "--format json", Kinds).Text, (await site.PostAsync("schedule", upload)).Text);
    }

    private static double Total(JsonElement result, string name) => result.GetProperty("totals").GetProperty(name).GetDouble();

    private Outcome Run(string forecast, string options, string? kinds = null) =>
        Tool.Line(
            $"schedule {Target} {options}",
            [scratch.Write("forecast.csv", forecast), .. kinds is null ? [] : new[] { "--shifts", scratch.Write("shifts.csv", kinds) }]
        );
}
