using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Profile;

public sealed class ProfileTests : IDisposable
{
    private const string Outcomes = "--duration-column talk_s --wait-column wait_s --abandoned outcome=gone";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("", "74.5 s")]
    [InlineData("--from 500", "99 s")]
    public void The_mean_in_the_warning_of_a_unit_is_that_of_the_answer(string more, string mean)
    {
        using var folder = new Scratch();
        var rows = Enumerable.Range(0, 1000).Select(row => $"{row},{(row % 5 == 0 ? "hang,7" : row < 500 ? "ok,50" : "ok,99")}");
        string log = folder.Write("log.csv", $"t,outcome,talk\n{string.Join('\n', rows)}");

        var run = Tool.Line($"profile --time-unit s --interval 1min --duration-column talk --abandoned outcome=hang {more}", log);

        Assert.Contains($"as seconds, about {mean} on average", string.Join(' ', run.Text.Split('\n').Select(line => line.Trim())));
        Assert.Contains($"{mean} on average, scv", run.Text);
    }

    [Fact]
    public void It_recovers_the_inputs_of_a_simulated_export_within_their_sampling_error()
    {
        const int Weeks = 30;
        const double Service = 200,
            Patience = 120,
            Error = 0.1;
        static double Volume(int day, int hour) => hour is >= 9 and < 17 && day < 5 ? 60 + (10 * day) + (5 * hour) : 0;

        var profile = Tool.Json(
            $"profile --interval 1h --repeat week --within 20s {Outcomes}",
            Export(Weeks, Volume, Service, Patience, Error)
        );

        // Each bound is four standard errors.
        double arrivals = Number(profile, "arrivalCount"),
            leavers = arrivals * Number(profile.GetProperty("observed"), "abandonProbability");
        var rows = profile.GetProperty("rows").EnumerateArray().ToArray();
        Assert.Equal((168, "Tue 10:00"), (rows.Length, rows[34].GetProperty("time").GetString()));
        Assert.All(rows.Index(), row =>
        {
            double mean = Volume(row.Index / 24, row.Index % 24);
            Assert.Equal(mean, Number(row.Item, "volume"), 4 * Math.Sqrt((mean + Math.Pow(Error * mean, 2)) / Weeks));
        });
        Assert.InRange(leavers, 5000, arrivals / 2);
        Assert.Equal(Service, Number(profile, "serviceTime"), 4 * Service * Math.Sqrt(0.5 / (arrivals - leavers)));
        Assert.Equal(0.5, Number(profile, "serviceScv"), 4 * Math.Sqrt(0.75 / (arrivals - leavers)));
        Assert.Equal(Patience, Number(profile, "patience"), 4 * Patience / Math.Sqrt(leavers));
        Assert.Equal(140.0 / 142, Number(profile, "scv"), 4 * 2 / Math.Sqrt(arrivals));
        Assert.Equal(Error, Number(profile, "volumeError"), 4 * (Error + (1 / (140 * Error))) / Math.Sqrt(2 * 40 * (Weeks - 1)));
        Assert.Matches(" --patience 1..s --volume-error [0-9.]+% ", profile.GetProperty("command").GetString());
        Assert.Matches(" --service erlang:k=2 .* --carry-over ", profile.GetProperty("command").GetString());
        Assert.False(profile.TryGetProperty("guesses", out _));
    }

    [Theory]
    [InlineData(
        "t|2025-03-14 09:10|2025-03-14 09:30|2025-03-14 09:59|2025-03-14 10:30",
        "30min",
        "none",
        "csv",
        "2025-03-14 09:00",
        "1 2 0 1"
    )]
    [InlineData("t|2025-03-14 09:10|2025-03-14 13:00|2025-03-15 01:00|2025-03-15 02:00", "12h", "day", "xlsx", "00:00", "1.5 1")]
    [InlineData("t|2025-03-16 09:10|2025-03-17 13:00|2025-03-17 14:00", "1d", "week", "xlsx", "Mon 00:00", "2 1")]
    [InlineData("t|2025-03-29 09:10+01:00|2025-03-30 09:10+02:00|2025-03-30 23:30+02:00", "12h", "day", "csv", "00:00", "1 0.5")]
    [InlineData("t|23:10|23:50|00:10", "1h", "none", "csv", "23:00", "2 1")]
    [InlineData("t|Dec 31 23:10|Jan 1 00:10|Jan 1 01:10", "1h", "none", "csv", "Dec 31 23:00", "1 1 1")]
    [InlineData("t_s|65|70|130", "1min", "none", "csv", "60 s", "2 1")]
    public void Plan_reads_its_table_as_it_is(string rows, string interval, string repeat, string ending, string first, string volumes)
    {
        string log = scratch.Write(
            "log.csv",
            string.Join('\n', rows.Split('|').Select((row, place) => $"{row},{(place == 0 ? "took_ms" : "250")}"))
        );
        string table = scratch[$"forecast.{ending}"];

        var profile = Tool.Json($"profile --interval {interval} --repeat {repeat} --duration-column took_ms", log, "--output", table);
        var plan = Tool.Json($"plan --max-utilization 80%{(repeat == "week" ? " --interval 1d" : "")}", table);

        Assert.All([profile, plan], result =>
        {
            var own = result.GetProperty("rows").EnumerateArray().ToArray();
            Assert.Equal(first, own[0].GetProperty("time").GetString());
            Assert.Equal(volumes, string.Join(' ', own.Select(row => row.GetProperty("volume").GetRawText())));
            Assert.Equal(0.25, Number(own[0], "serviceTime"));
        });
        Assert.Equal(Number(profile.GetProperty("model"), "interval"), Number(plan.GetProperty("model"), "interval"));
        Assert.False(plan.TryGetProperty("guesses", out _));
    }

    [Theory]
    [InlineData("5s", 20 / 30.0)]
    [InlineData("all", 1)]
    public void Short_abandons_leave_the_observed_level_and_the_plan(string under, double level)
    {
        var rows = Enumerable.Range(0, 40).Select(row => $"{30 * row},{(row % 2 == 0 ? "ok,0,20" : row % 4 == 1 ? "hang,2," : "hang,9,")}");
        string log = scratch.Write("short.csv", $"t_s,outcome,wait_s,talk_s\n{string.Join('\n', rows)}");
        const string Columns = "--time-unit s --duration-column talk_s --wait-column wait_s --abandoned outcome=hang";
        var profile = Tool.Json($"profile --interval 10min {Columns} --within 20s --ignore-abandons-under {under}", log);
        Assert.Equal(level, Number(profile.GetProperty("observed"), "serviceLevel"));
        Assert.Equal(level, Number(profile.GetProperty("rows")[1].GetProperty("observed"), "serviceLevel"));
        Assert.EndsWith($"--ignore-abandons-under {under}", profile.GetProperty("command").GetString());
    }

    [Fact]
    public void Its_command_runs_and_its_week_is_drawn()
    {
        string log = Export(weeks: 2, (day, hour) => hour == 9 ? 40 : 0, service: 200, patience: 120, error: 0);
        string text = Tool.Line(
            $"profile --interval 1h --repeat day {Outcomes}",
            log,
            "--output",
            scratch["a day.csv"],
            "--plot",
            scratch["week.svg"]
        ).Text;

        Assert.Matches(@"\n  Sun  [\u2591-\u2593\u2588]+\n", text);
        Assert.Contains(
            "at the peak (09:00)",
            Tool.Line(text[(text.LastIndexOf("kendall ", StringComparison.Ordinal) + "kendall ".Length)..]).Text
        );
        Assert.Contains(XDocument.Load(scratch["week.svg"]).Descendants(), node => node.Value == "Wed");
    }

    [Fact]
    public void Dates_that_settle_late_give_the_same_rows_as_plain_ones()
    {
        string Log(string name, Func<DateTime, FormattableString> stamp) =>
            scratch.Write(
                name,
                string.Concat(
                    Enumerable
                        .Range(0, 150_000)
                        .Select(row => FormattableString.Invariant(stamp(new DateTime(2025, 3, 1).AddSeconds(row * 11.0))) + "\n")
                )
            );
        string Rows(string log) => Tool.Json("profile --interval 1d", log).GetProperty("rows").GetRawText();

        Assert.Equal(Rows(Log("iso", moment => $"{moment:s}")), Rows(Log("us", moment => $"{moment:M/d/yyyy H:mm:ss}")));
    }

    [Theory]
    [InlineData(1, 0, 7, "week", "no more than one week")]
    [InlineData(5, 0, 7, "week", "no forecast of a trend")]
    [InlineData(5, 0.2, 7, "week", "grows by about")]
    [InlineData(2, 0, 5, "day", "--repeat week")]
    [InlineData(1, 0, 1, "none", "too little data")]
    public void It_says_where_its_figures_are_weak(int weeks, double growth, int openDays, string repeat, string note)
    {
        string log = Export(weeks, (day, hour) => hour == 9 && day < openDays ? 60 : 0, service: 200, patience: 120, error: 0, growth);
        Assert.Contains(note, Tool.Line($"profile --interval 1h --repeat {repeat} {Outcomes} --format json", log).Error);
    }

    [Theory]
    [InlineData("09:00|09:10", "", "--interval is missing")]
    [InlineData("09:00|09:10", "--interval 0", "--interval")]
    [InlineData("09:00|09:10", "--interval 7min --repeat day", "whole number of intervals")]
    [InlineData("09:00|09:10", "--interval 1h --repeat week", "--repeat day")]
    [InlineData("Mar 14 09:00|Mar 14 09:10", "--interval 1h --repeat week", "--year")]
    [InlineData("09:00|09:10", "--interval 1h --within 20s", "--wait-column")]
    [InlineData("1970-01-01 09:00|2025-03-14 09:10", "--interval 1min", "200,000 intervals")]
    public void A_refusal_names_its_cause(string rows, string options, string cause) =>
        Tool.Line($"profile {options}", scratch.Write("log.txt", rows.Replace('|', '\n'))).IsRefusal(cause);

    private static double Number(JsonElement fields, string name) => fields.GetProperty(name).GetDouble();

    /// <summary>
    /// Calls to eight agents, with Erlang service of two phases, exponential patience, and a factor on each hour's volume.
    /// </summary>
    private string Export(int weeks, Func<int, int, double> volume, double service, double patience, double error, double growth = 0)
    {
        var random = new Random(14);
        double Exponential(double mean) => -mean * Math.Log(1 - random.NextDouble());
        var free = new PriorityQueue<double, double>(Enumerable.Repeat((0.0, 0.0), 8));
        var text = new StringBuilder("time,outcome,wait_s,talk_s\n");
        for (int hour = 0; hour < weeks * 168; hour++)
        {
            double factor = (1 + (growth * (hour / 168))) * (1 + (error * Math.Sqrt(12) * (random.NextDouble() - 0.5))),
                gap = 3600 / (volume(hour / 24 % 7, hour % 24) * factor);
            for (double time = (3600.0 * hour) + Exponential(gap); time < 3600.0 * (hour + 1); time += Exponential(gap))
            {
                double wait = Math.Max(free.Peek() - time, 0),
                    limit = Exponential(patience),
                    talk = Exponential(service / 2) + Exponential(service / 2);
                var stamp = new DateTime(2025, 1, 6).AddSeconds(time);
                if (wait > limit)
                {
                    text.Append(FormattableString.Invariant($"{stamp:yyyy-MM-dd HH:mm:ss.fff},gone,{limit:F3},\n"));
                    continue;
                }

                free.DequeueEnqueue(time + wait + talk, time + wait + talk);
                text.Append(FormattableString.Invariant($"{stamp:yyyy-MM-dd HH:mm:ss.fff},served,{wait:F3},{talk:F3}\n"));
            }
        }

        return scratch.Write("calls.csv", text.ToString());
    }
}
