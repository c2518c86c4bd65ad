using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Kendall.Cli.Input;
using Kendall.Cli.Tests.Support;
using Kendall.Files.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Plan;

public sealed class PlanTests : IDisposable
{
    private const string Target = "--service-level 80% --within 20s",
        Plan = $"plan {Target}";
    private const string Small = "time,calls,aht\n08:00,100,180\n08:30,0,\n09:00,50,3:20\n";

    private static readonly string Example = Path.Combine(Tool.Root, "examples", "forecast.csv");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_example_gives_the_same_plan_in_every_ordinary_form()
    {
        string clean = File.ReadAllText(Example);
        var rows = File.ReadLines(Example)
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(cells =>
                (Time: cells[0], Calls: cells[1], Aht: cells[2], Seconds: (int)TimeSpan.Parse($"0:{cells[2]}", null).TotalSeconds)
            )
            .ToList();
        string Lines(string header, Func<(string Time, string Calls, string Aht, int Seconds), string> line) =>
            header + string.Join('\n', rows.Select(line));
        string[] texts =
        [
            clean.Replace("\n", "\r\n"),
            clean.Replace('\n', '\r'),
            clean.Replace(',', '\t').ToUpperInvariant(),
            "Forecast\nInterval,30\n\n"
                + clean[clean.IndexOf("Interval", StringComparison.Ordinal)..].Replace("\n1", "\n\n1")
                + "Total,\"3,091\",\n",
            "Interval,Calls,AHT\n" + string.Join('\n', clean.Trim().Split('\n').Skip(1).OrderBy(line => line[6..], StringComparer.Ordinal)),
            Lines("Zeit;Volume;AHT (s)\n", row => $"{row.Time};{row.Calls},0;{row.Seconds},00"),
            Lines("\"Handle time\", \"Offered\", \"Start\"\n", row => $" \"0:0{row.Aht}\" , \"{row.Calls}\", \"{row.Time}\" "),
            Lines("date,start,end,requests,service_time_ms\n", row =>
                $"03/04/2025,{row.Time},{row.Time},{row.Calls},\"{row.Seconds},000\""
            ),
            Lines("slot,calls,aht\n", row =>
                $"{row.Time}-{TimeOnly.Parse(row.Time, null).AddMinutes(30):HH\\:mm},{row.Calls},{row.Seconds}s"
            ),
            Lines("", row => $$"""{"start":"2025-03-14T{{row.Time}}:00Z","volume":{{row.Calls}},"aht":{{row.Seconds}}}"""),
            $"[{string.Join(',', rows.Select(row => $$"""{"time":"{{row.Time}}","calls":{{row.Calls}},"handleTime":"{{row.Aht}}"}"""))}]",
        ];
        Assert.NotEmpty(Tool.Line(Plan, Example, "--output", scratch["own.xlsx"]).Text);
        byte[][] files =
        [
            .. texts.Select(Encoding.UTF8.GetBytes),
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(clean)],
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(clean)],
            Encoding.Latin1.GetBytes(clean.Replace("Interval", "Période")),
            TestFiles.Gzip(Encoding.UTF8.GetBytes(clean)),
            File.ReadAllBytes(scratch["own.xlsx"]),
        ];

        var expected = Tool.Json(Plan, Example);
        Assert.All(files, bytes =>
        {
            File.WriteAllBytes(scratch["form"], bytes);
            var plan = Tool.Json(Plan, scratch["form"]);
            Assert.Equal(Column(expected, "serviceLevel"), Column(plan, "serviceLevel"));
            Assert.Equal(expected.GetProperty("totals").GetRawText(), plan.GetProperty("totals").GetRawText());
        });
    }

    [Theory]
    [InlineData("", "", "100/30min")]
    [InlineData("--volume-margin 10%", "--shrinkage 30% --percentiles 90", "110/30min")]
    [InlineData("--interval 15min", "--arrivals gamma:scv=4 --patience 2min --max-abandon 2%", "100/15min")]
    [InlineData("", "--batch geometric:mean=2.5 --waiting-room 5 --max-block 1%", "40/30min")]
    public void A_row_is_what_staff_answers(string own, string shared, string rate)
    {
        var row = Tool.Json($"{Plan} {own} {shared}", Write(Small)).GetProperty("rows")[0];
        var staffed = Tool.Json($"staff {Target} {shared} --arrival-rate {rate} --service-time 180");

        Assert.All(staffed.EnumerateObject().Where(field => field.Name is not ("model" or "bindingTarget" or "notices")), field =>
            Assert.True(JsonElement.DeepEquals(field.Value, row.GetProperty(field.Name)), field.Name)
        );
    }

    [Fact]
    public void No_volume_needs_no_servers_and_the_totals_add_up()
    {
        var plan = Tool.Json($"{Plan} --shrinkage 30%", Write(Small + "09:30,,#DIV/0!\n"));

        double?[] servers = Column(plan, "servers"),
            levels = Column(plan, "serviceLevel");
        var totals = plan.GetProperty("totals");
        Assert.Equal([14, 0, 9, 0], servers);
        Assert.Equal((null, null), (levels[1], levels[3]));
        Assert.Equal(servers.Sum() / 2, totals.GetProperty("serverHours").GetDouble());
        Assert.Equal(Column(plan, "scheduled").Sum() / 2, totals.GetProperty("scheduledHours").GetDouble());
        Assert.Equal(((100 * levels[0]) + (50 * levels[2]))!.Value / 150, totals.GetProperty("serviceLevel").GetDouble(), 1e-15);
        Assert.Contains("0 server-hours", Tool.Line(Plan, Write("time,calls,aht\n8:00,0,0\n9:00,0,0"), "--plot", scratch["idle.svg"]).Text);
    }

    [Theory]
    [InlineData(1900)]
    [InlineData(1904)]
    public void A_spreadsheets_time_cells_are_service_times(int dateSystem)
    {
        var plan = Tool.Json(Plan, TestFiles.Workbook(dateSystem));
        Assert.Equal([180, 200, 179.5], Column(plan, "serviceTime"));
        Assert.Equal("2025-03-04 08:30", plan.GetProperty("rows")[1].GetProperty("time").GetString());
    }

    [Theory]
    [InlineData("calls\n\"1,234\"\n850", 1234)]
    [InlineData("n,calls\n1,\"1,234.5\"\n2,850", 1234.5)]
    [InlineData("n,calls\n1,1.234\n2,850", 1.234)]
    [InlineData("n;calls\n1;1.234\n2;850", 1234)]
    [InlineData("n;calls\n1;1.234\n2;8.5", 1.234)]
    [InlineData("n;calls\n1;1,234\n2;8", 1.234)]
    [InlineData("n;calls\n1;1\u00A0234,5\n2;850", 1234.5)]
    [InlineData("n;calls\n0,5;1.234\n2;2.500", 1234)]
    [InlineData("n\tcalls\n1\t1'234\n2\t850", 1234)]
    public void The_cells_around_a_number_show_its_marks(string text, double volume) =>
        Assert.Equal(volume, Column(Tool.Json($"{Plan} --interval 1h --service-time 9s", Write(text)), "volume")[0]);

    [Theory]
    [InlineData("time,calls,aht\n8:00,5,20:00\n8:30,5,60", "", "too long for steady intervals in 1 row")]
    [InlineData("time;calls;aht\n8:00;1.234;90\n8:30;900;90", "", "--decimal-mark point")]
    [InlineData("time,calls,aht\n8:00,5,90\n8:30,5,90\n9:30,5,90", "", "No row lies between 08:30 and 09:30")]
    [InlineData("time,n,aht\n8:00,5,90\n8:30,5,90", "", "'n' was taken as the volume")]
    [InlineData("calls,aht\n1,90\n2,90\n3,90\n6,90", "--interval 1h", "line 5 is the sum")]
    [InlineData("time,calls/h,aht\n8:00,5,90\n8:30,5,90", "", "as a rate per hour")]
    [InlineData(Small, "--interval 15min", "not what --interval says")]
    [InlineData(Small, "--service-time 1min", "'aht' was not used")]
    public void What_a_planner_should_know_is_noted(string text, string options, string note)
    {
        var outcome = Tool.Line($"{Plan} {options} --format json", Write(text));
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains(note, Assert.Single(outcome.Error.TrimEnd().Split('\n')));
    }

    [Fact]
    public void A_skipped_row_is_named_with_its_share() =>
        Assert.Collection(
            Tool.Line($"{Plan} --skip-bad-rows --format json", Write(Small + "09:30,many,90")).Error.TrimEnd().Split('\n'),
            line => Assert.Contains("dropped 25.0% of the rows", line),
            line => Assert.Contains("1 row that could not be read: line 5", line)
        );

    [Theory]
    [InlineData("22:00 23:00 00:00 01:00")]
    [InlineData("08:00 09:00 08:00 09:00")]
    public void A_night_shift_and_repeated_days_keep_their_order(string times)
    {
        var plan = Tool.Json(Plan, Write("time,calls,aht\n" + string.Concat(times.Split(' ').Select((time, row) => $"{time},{row},9\n"))));
        Assert.Equal([0, 1, 2, 3], Column(plan, "volume"));
        Assert.Equal(3600, plan.GetProperty("model").GetProperty("interval").GetDouble());
    }

    [Theory]
    [InlineData(Small + "09:30,many,9", "", "line 5, column 'calls': cannot read 'many'")]
    [InlineData(Small + "09:30,-4,9", "", "line 5, column 'calls'")]
    [InlineData(Small + "09:30,NaN,9", "", "line 5, column 'calls'")]
    [InlineData(Small + "09:30,1,200,9", "", "line 5: it has 4 cells")]
    [InlineData("time,calls,aht,\n8:00,5,9,\n8:30,1,200,9,", "", "line 3: it has 4 cells")]
    [InlineData(Small + "09:30", "", "line 5, column 'calls': the line ends")]
    [InlineData(Small + "09:30,4,", "", "line 5, column 'aht'")]
    [InlineData(Small + "09:30,4,3:75", "", "line 5, column 'aht'")]
    [InlineData(Small + ",150,190", "", "line 5, column 'time'")]
    [InlineData(Small + "09:10,4,9", "", "uneven steps of time, as from 09:00 to 09:10")]
    [InlineData(Small + "09:30,1e15,180", "", "line 5")]
    [InlineData(Small, "--capacity 8", "line 2")]
    [InlineData(Small, "--volume-column chats", "--volume-column takes")]
    [InlineData(Small, "--volume-column aht --service-time-column 3", "the same column")]
    [InlineData(Small, "--service-time 9s --service-time-column aht", "not both")]
    [InlineData(Small, "--interval 0", "--interval")]
    [InlineData(Small, "--volume-margin 10", "10%")]
    [InlineData(Small, "--shrinkage 100%", "--shrinkage")]
    [InlineData("time,calls,aht\n", "", "no rows")]
    [InlineData("calls,aht\n5,9\n6,9", "", "--interval")]
    [InlineData("time,calls\n8:00,5\n9:00,6", "", "--service-time")]
    [InlineData("time,calls,chats,aht\n8:00,5,5,9\n9:00,6,6,9", "", "'calls', 'chats'")]
    [InlineData("day,calls,aht\n01/01/2025,5,9\n02/01/2025,6,9", "", "--time-format")]
    [InlineData("day,part,calls,aht\n2025-03-14,8,5,9\n2025-03-14,9,5,9\n2025-03-15,8,5,9", "", "--interval")]
    public void A_refusal_names_its_cause_and_keeps_an_older_output(string text, string options, string cause)
    {
        string output = scratch.Write("plan.csv", "older");
        Tool.Line($"{Plan} {options}", Write(text), "--output", output).IsRefusal(cause);
        Assert.Equal("older", File.ReadAllText(output));
    }

    [Fact]
    public void A_formula_without_a_saved_value_is_not_an_empty_volume()
    {
        File.WriteAllBytes(
            scratch["book"],
            TestFiles.WorkbookWith(
                """
                <row><c t="inlineStr"><is><r><t>ca</t></r><r><t>lls</t></r></is></c></row><row><c><v>5</v></c></row><row r="7"><c><f>A2*2</f><v/></c></row>
                """
            )
        );
        Tool.Line($"{Plan} --interval 1h --service-time 9s", scratch["book"]).IsRefusal("row 7, column 'calls'", "=A2*2");
    }

    [Fact]
    public void The_input_is_never_overwritten()
    {
        string input = Write(Small);
        Tool.Line(Plan, input, "--output", input).IsRefusal("--output");
        Assert.Equal(Small, File.ReadAllText(input));
    }

    [Fact]
    public void The_users_table_comes_back_in_its_own_order_and_dialect()
    {
        string input = Write("Servers;time;calls;aht;=x\n007;09:00;0;;+1\n-2;08:00;100,0;180;\"a;\"\"b\"\n1;08:30;0;;@c\n");

        string[] lines = Tool.Line("plan --max-utilization 80% --format csv", input).Text.Split('\n');

        Assert.Equal("Servers;time;calls;aht;'=x;servers 2;waitProbability;meanWait;utilization", lines[0]);
        Assert.Equal("007;09:00;0;;'+1;0;;;", lines[1]);
        Assert.StartsWith("-2;08:00;100,0;180;\"a;\"\"b\";13;0,28", lines[2]);
        Assert.Equal("1;08:30;0;;'@c;0;;;", lines[3]);
    }

    [Fact]
    public void A_workbook_keeps_text_as_text_and_is_the_same_every_time()
    {
        string[] texts = ["=1+1", "+44", "-x", "@SUM(A1)", "007", "12345678901234567890", "<b>&\u0001😀", "_x0041_", "3:20"];
        string input = Write("start,calls,note\n" + string.Concat(texts.Select((text, row) => $"2025-03-14 0{row}:00,{row},{text}\n")));

        var plan = Tool.Json($"{Plan} --service-time 3min", input, "--output", scratch["a.xlsx"], "--plot", scratch["a.svg"]);
        Tool.Json($"{Plan} --service-time 3min", input, "--output", scratch["b.xlsx"]);

        var rows = TablePreview.Read(InputFile.FromPath(scratch["a.xlsx"])).Rows.ToList();
        Assert.Equal(texts, rows.Select(row => row[2]));
        Assert.Equal("2025-03-14 08:00:00", rows[8][0]);
        Assert.Equal(Column(plan, "servers"), rows.Select(row => (double?)double.Parse(row[3], CultureInfo.InvariantCulture)));
        Assert.Equal(File.ReadAllBytes(scratch["a.xlsx"]), File.ReadAllBytes(scratch["b.xlsx"]));
        using var archive = ZipFile.OpenRead(scratch["a.xlsx"]);
        var cells = XDocument
            .Load(archive.GetEntry("xl/worksheets/sheet1.xml")!.Open())
            .Descendants()
            .Where(node => node.Name.LocalName == "c");
        Assert.All(cells.Where(cell => cell.Attribute("r")!.Value is not [_, '1']), cell =>
            Assert.Equal(cell.Attribute("r")!.Value[0] == 'C' ? "inlineStr" : null, cell.Attribute("t")?.Value)
        );
        Assert.Contains(XDocument.Load(scratch["a.svg"]).Descendants(), node => node.Value == "start of the interval, 2025-03-14");
    }

    [Fact]
    public void A_hundred_thousand_rows_are_planned_and_too_many_are_refused()
    {
        const string Line = $"{Plan} --interval 15min --service-time 3min";
        string Rows(int count) => Write("calls\n" + string.Concat(Enumerable.Range(0, count).Select(row => $"{row % 97}\n")));

        Assert.Contains("busiest of 100,000 intervals", Tool.Line(Line, Rows(100_000)).Text);
        Tool.Line(Line, Rows(200_000 + 1)).IsRefusal("200,000 rows");
    }

    [Theory]
    [InlineData("Time,Forecast,Calls last year,AHT\n09:00,100,50,180\n09:30,100,50,180", "")]
    [InlineData("Time,Calls,Abandoned calls,AHT\n09:00,100,5,180\n09:30,100,5,180", "")]
    [InlineData("Time,Calls,plannedVolume,AHT\n09:00,100,110,180\n09:30,100,110,180", "")]
    [InlineData("Time,Calls,AHT\n09:00,100,3\n09:30,100,3", " --service-time-unit min")]
    [InlineData("Time,Calls,AHT (mm.ss)\n09:00,100,3.00\n09:30,100,3.01", "")]
    [InlineData("Time,Calls,AHT\n09:00-09:30,100,180\n10:00-10:30,100,180", "")]
    [InlineData("Time,Calls,AHT\n09:00-09:29,100,180\n09:30-09:59,100,180", "")]
    [InlineData("Time,Calls,AHT\nhh:mm,count,min\n09:00,100,3\n09:30,100,3", "")]
    [InlineData("Time,Calls,AHT\n,(calls),(min)\n09:00,100,3\n09:30,100,3", "")]
    [InlineData("Calls,AHT\ncount,min\n100,3\n100,3", " --interval 30min")]
    [InlineData("Date,Time,Calls,AHT\n2025-03-14,09:00,100,180\n,09:30,100,180", "")]
    public void An_awkward_table_is_staffed_like_the_plain_one(string text, string options)
    {
        var plain = Column(Tool.Json(Plan, Write("Time,Calls,AHT\n09:00,100,180\n09:30,100,180")), "servers");

        Assert.Equal(plain, Column(Tool.Json(Plan + options, Write(text)), "servers"));
    }

    [Theory]
    [InlineData("Time,Abandoned calls,Answered,AHT\n09:00,5,100,180\n09:30,7,100,180", "--volume-column")]
    [InlineData("Time,Offered,Avg Abandon Duration\n09:00,100,20\n09:30,100,20", "--service-time-column")]
    [InlineData("Time,Calls,AHT\n09:00,9,180\n10:00,9,180\n11:00,9,180\n11:30,5,180\n12:00,5,180", "longer steps")]
    [InlineData("Time,Calls,AHT\n09:00-09:30,9,180\n09:30-10:30,9,180", "different lengths")]
    public void A_guess_that_is_likely_wrong_is_refused(string text, string words) => Tool.Line(Plan, Write(text)).IsRefusal(words);

    [Fact]
    public void Talk_is_the_service_time_where_no_column_has_a_fuller_name()
    {
        var plan = Tool.Json(Plan, Write("Time,Offered,Avg Abandon Duration,Talk\n09:00,100,20,180\n09:30,100,20,180"));
        Assert.Equal(180, plan.GetProperty("rows")[0].GetProperty("serviceTime").GetDouble());
    }

    [Theory]
    [InlineData("09:00,100,3.5\n09:30,100,3.2", "--service-time-unit")]
    [InlineData("09:00,100,180\n09:30,100,180\n09:30,100,180", "more than one row")]
    public void A_guess_that_may_be_wrong_gets_a_note(string rows, string words) =>
        Assert.Contains(words, Tool.Json(Plan, Write($"Time,Calls,AHT\n{rows}")).GetRawText());

    [Fact]
    public void Csv_carries_no_escape_character() =>
        Assert.DoesNotContain('\e', Tool.Line($"{Plan} --format csv", Write("time,calls,aht,x\n09:00,1,180,a\e[1m\n09:30,1,180,b")).Text);

    private static double?[] Column(JsonElement plan, string field) =>
        [
            .. plan.GetProperty("rows")
                .EnumerateArray()
                .Select(row => row.TryGetProperty(field, out var value) ? value.GetDouble() : (double?)null),
        ];

    private string Write(string text) => scratch.Write("forecast.csv", text);
}
