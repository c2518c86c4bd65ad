using Kendall.Files.Values;

namespace Kendall.Files.Tests.Meaning;

/// <summary>Logs as servers, telephone systems and hospitals export them.</summary>
public class ExportedLogTests
{
    private const string Stays = "in,out|2025-03-01 00:00,2025-03-05 00:00|2025-03-02 00:00,2025-03-04 00:00|2025-03-03 00:00,";

    [Theory]
    [InlineData("Arrival,ED LOS|08:00,4:14|08:03,1:15", "--duration-column 2", 15_240, 1)]
    [InlineData("Arrival,Time in Department|08:00,4:14|08:03,1:15", "--duration-column 2", 15_240, 1)]
    [InlineData("Arrival,Length|08:00,4:14|08:03,1:15", "--duration-column 2", 254, 1)]
    [InlineData("Arrival,Length|08:00,4:14|08:03,1:15", "--duration-column 2 --duration-unit h", 15_240, 0)]
    [InlineData("Start,Talk (s),Talk group|08:00,388,a|08:03,30,b", "--duration-column Talk", 388, 0)]
    [InlineData("Start,Agent.Talk,Agent.Wrap|08:00,3:00,:20|08:03,1:00,:10", "--duration-column Talk+Wrap", 200, 0)]
    [InlineData(
        "In Date,In Time,Out Date,Out Time|2025-03-01,01:00,2025-03-02,02:00|2025-03-02,03:00,2025-03-02,04:00",
        "--end-column 3",
        90_000,
        0
    )]
    [InlineData(
        "a,b,c|3/13/2025 23:58,3/13/2025 23:59,3/14/2025 0:02|3/14/2025 1:00,3/14/2025 1:00,3/14/2025 1:05",
        "--time-column a --duration-column c-b+1s",
        181,
        0
    )]
    [InlineData("Start,Answered,Ended|23:57,23:58,00:02|23:59,00:00,00:01", "--time-column 1 --duration-column Ended-Answered", 240, 0)]
    [InlineData("Start,Call Time,Ring Time|08:00,3:20,0:20|08:01,1:00,0:10", "--time-column 1 --duration-column 2-3", 180, 0)]
    public void A_duration_is_read_rightly(string rows, string options, double seconds, int guesses)
    {
        var log = OneLine.Log(rows, options);
        Assert.Equal(seconds, log.Durations![0]);
        Assert.Equal(guesses, log.Notices.Guesses.Count);
    }

    [Theory]
    [InlineData("Date,Time,AM/PM|03/17/2025,11:59:00,AM|03/17/2025,02:00:49,PM", 7309)]
    [InlineData("Year,Month,Day,Hour,Minute,Second|2025,3,17,8,0,5|2025,3,18,8,1,35", 86_490)]
    [InlineData("I0317 08:00:17.500000    1 log.go:13] a=1|E0318 08:00:18.000000    1 log.go:13] a=2", 86_400.5)]
    public void A_stamp_is_read_from_all_its_parts(string rows, double gap) => Assert.Equal([0, gap], OneLine.Log(rows).Times);

    [Fact]
    public void Three_stamps_give_the_talk_and_the_wait_also_of_one_who_gave_up()
    {
        var log = OneLine.Log(
            "Start,Answered,Ended|2025-03-17 08:00:49,2025-03-17 08:01:10,2025-03-17 08:07:38|2025-03-17 08:15:18,,2025-03-17 08:15:54",
            "--duration-column Ended-Answered --wait-column Answered-Start --abandoned Answered="
        );
        Assert.Equal([388, double.NaN], log.Durations!);
        Assert.Equal([21, 36], log.Waits!);
    }

    [Theory]
    [InlineData("")]
    [InlineData("2099-12-31 00:00")]
    [InlineData("9999-12-31")]
    public void A_stay_that_has_not_ended_counts_with_its_time_so_far(string end)
    {
        // Eight days were spent in all, and two stays ended, so the mean is four days.
        var log = OneLine.Log(Stays + end, "--end-column out");
        Assert.Equal([4, 2, 6], log.Durations!.Select(seconds => seconds / 86_400));
        Assert.Contains("still in service", Assert.Single(log.Notices.Guesses));
        Assert.Contains("had no real end", Assert.Single(OneLine.Log(Stays + end, "--end-column out --skip-bad-rows").Notices.Guesses));
    }

    [Fact]
    public void A_condition_may_name_several_values()
    {
        var rows = TestFiles.Of("t,r\n08:00,Answered\n08:01,Abandoned\n08:03,Voicemail");
        Assert.Equal([false, true, true], rows.Log(new() { Abandoned = "r=abandoned|Voicemail" }).GaveUp!);
        Assert.Equal([false, false, false], rows.Log(new() { Abandoned = "r='abandoned|Voicemail'" }).GaveUp!);
    }

    [Theory]
    [InlineData("", "«» INFO Started GET /|«» INFO Completed 200 OK", "", "3=Completed")]
    [InlineData("", "«» duration: 1 ms  parse s|«» duration: 1 ms  bind s|«» duration: 9 ms  execute s", "", "=execute")]
    [InlineData("", "«»,c‹›,ENTERQUEUE|«»,c‹›,CONNECT", "", "--unique '2'")]
    [InlineData("Call ID,Start,Talk (s)|", "‹›,«»,5|‹›,«»,245", "--duration-column 3 --unique 1", "98%")]
    [InlineData("Call ID,Start,Talk (s)|", "‹›,«»,245|‹›,«»,245", "--duration-column 3 --unique 1", null)]
    [InlineData("", "«» INFO srv1 GET /|«» INFO srv2 GET /", "", null)]
    public void Several_rows_for_one_arrival_are_a_guess(string header, string rows, string options, string? remedy)
    {
        var guesses = OneLine.Log(header + Repeated(rows), options).Notices.Guesses;
        Assert.Equal(remedy is null ? 0 : 1, guesses.Count);
        Assert.All(guesses, guess => Assert.Contains(remedy!, guess));
    }

    [Fact]
    public void One_duration_that_holds_most_of_the_work_is_a_guess() =>
        Assert.Contains(
            "94% of all the work",
            Assert.Single(OneLine.Log($"{Repeated("«»,10s")}|2025-03-17 09:00:00,9999s", "--duration-column 2").Notices.Guesses)
        );

    [Theory]
    [InlineData("id,t|1.00012E+19,08:00|1.00012E+19,08:01|1.00013E+19,08:03", "--unique id", "a spreadsheet has rounded")]
    [InlineData("id,t|a,08:00|a,08:01", "--unique id", "--unique 'id' removed 1 row")]
    [InlineData("t,log|08:00,GET / rt=0.2|08:01,GET / rt=0.3", "--duration-column rt", "--pattern")]
    [InlineData("a,b|2025-03-17 08:00,2025-03-17 08:01|2025-03-17 08:05,2025-03-17 08:07", "--wait-column b", "--wait-column 'b-a'")]
    [InlineData("a,b|2025-03-01 08:00,|2025-03-17 08:05,2025-03-17 08:07", "--end-column b", "line 2")]
    public void A_refusal_names_the_cause(string rows, string options, string cause) =>
        Assert.Contains(cause, Assert.Throws<ReadException>(() => OneLine.Log(rows, options)).Text);

    [Fact]
    public void A_tar_archive_is_refused_by_name() =>
        Assert.Contains("tar xf", Assert.Throws<ReadException>(() => OneLine.Log("a.log".PadRight(257, '\0') + "ustar\000")).Text);

    [Theory]
    [InlineData("14/Mar/2025:09:30:05 +0130")]
    [InlineData("29/Feb/2024:23:59:59 -0800")]
    [InlineData("29/Feb/2025:00:00:00 +0000")]
    [InlineData("01/anF/2025:00:00:00 +0000")]
    public void The_short_cut_for_web_stamps_reads_what_the_general_path_does(string text) =>
        Assert.Equal(
            StampParser.TryParse(text.Insert(text.Length - 2, ":"), out var general) ? general : (Stamp?)null,
            StampParser.TryParse(text, out var quick) ? quick : null
        );

    /// <summary>The rows of 60 arrivals, each with its stamp for «» and its number for ‹›.</summary>
    private static string Repeated(string rows) =>
        string.Join(
            '|',
            Enumerable.Range(0, 60).Select(row => rows.Replace("«»", $"2025-03-17 08:{row:00}:{row * row % 59:00}").Replace("‹›", $"{row}"))
        );
}
