using System.Globalization;
using System.Text.Json;
using Kendall.Cli.Input;
using Kendall.Cli.Tests.Support;
using Kendall.Files.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Size;

/// <summary>Made-up logs that are easy to misread.</summary>
public sealed class SizeDoubtTests : IDisposable
{
    private const string Usual = "size --service-time 1s --max-wait-probability 5%";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("2025-03-14 09:00:06,250 INFO ok\n2025-03-14 09:00:06,750 WARN slow, again\n")]
    [InlineData("[2025-03-14 09:00:06,250] INFO ok\n[2025-03-14 09:00:06,750] INFO ok\n")]
    [InlineData("2025-03-14T09:00:06.250Z GET /a\n2025-03-14T09:00:06.750Z GET /b\n")]
    public void A_text_log_keeps_its_fractions(string text) => Assert.Equal([0, 0.5], TestFiles.Of(text).Log().Times);

    [Theory]
    [InlineData("2025-03-14 09:00:06,050,INFO\n2025-03-14 09:00:07,750,INFO\n", "milliseconds")]
    [InlineData("time,requests\n09:00,586\n09:01,858\n09:02,794\n09:03,611\n", "kendall plan")]
    public void Stamps_that_are_not_the_arrivals_are_refused(string text, string phrase) =>
        Assert.Contains(phrase, Assert.Throws<ReadException>(() => TestFiles.Of(text).Log()).Message);

    [Fact]
    public void A_late_row_steps_back_over_midnight() =>
        Assert.Equal([0, 8, 11, 20], TestFiles.Of("23:59:50\n00:00:01\n23:59:58\n00:00:10\n").Log().Times);

    [Theory]
    [InlineData(15, 100, "", "", 15)]
    [InlineData(15, 4, "", "", 1)]
    [InlineData(15, 100, "", " --tick 5s", 5)]
    [InlineData(1, 100, "09:00:50.123\n", "", 1)]
    public void The_tick_is_the_one_that_nearly_all_stamps_share(int step, int stamps, string stray, string options, double tick) =>
        Assert.Equal(tick, Tool.Json(Usual + options, Grid(step, stamps, stray)).GetProperty("log").GetProperty("resolution").GetDouble());

    [Fact]
    public void A_stray_stamp_squeezes_no_arrivals() =>
        Assert.True(ArrivalTrace.FromTimes([.. Enumerable.Repeat(0.0, 100), 0.01, 1]).SpreadTies(1).Times[50] > 0.25);

    [Fact]
    public void Ends_are_moved_back_by_their_durations()
    {
        const string Command = "size --servers 1 --duration-column 2";
        string log = scratch.Write("log.csv", "end_time,duration_s\n09:00:03,1\n09:00:10,10\n");
        var replay = Tool.Json($"{Command} --stamped-at-end", log).GetProperty("models").GetProperty("replay");
        Assert.Equal(4, replay.GetProperty("meanWait").GetDouble());
        Assert.Contains("--stamped-at-end", Tool.Json(Command, log).GetRawText());
    }

    [Fact]
    public void Equal_counts_are_not_agreement()
    {
        JsonElement result = Tool.Json(
            "size --service-time 8s --max-utilization 70%",
            Path.Combine(Tool.Root, "examples", "bursty-log.csv")
        );
        Assert.Contains("counts are close, but", result.GetProperty("explanation").GetString());
    }

    [Fact]
    public void Losses_come_first_and_undated_moments_read_like_a_clock()
    {
        string log = scratch.Write("log.txt", "09:00:00\n09:00:01\n09:05:27\n09:20:00\n");
        string text = Tool.Line("size --service-time 1min --servers 1 --waiting-room 0", log).Text;
        Assert.Matches(@"are turned away\. 0% of arrivals wait", text);
        Assert.Contains("+0:05:27", text);
    }

    private string Grid(int step, int stamps, string stray) =>
        scratch.Write(
            "grid.txt",
            stray
                + string.Concat(
                    Enumerable
                        .Range(0, 5 * stamps)
                        .Select(row =>
                            new TimeOnly(9, 0)
                                .Add(TimeSpan.FromSeconds(row / 5 * step))
                                .ToString("HH:mm:ss\n", CultureInfo.InvariantCulture)
                        )
                )
        );
}
