namespace Kendall.Files.Tests.Meaning;

public class LogMeaningTests
{
    [Theory]
    [InlineData("Dec 31 23:59:58", "Jan  1 00:00:03", "", 5)]
    [InlineData("Jan  1 00:00:03", "Dec 31 23:59:58", "", 5)]
    [InlineData("Feb 28 23:59:58", "Mar  1 00:00:03", "", 5)]
    [InlineData("Feb 28 23:59:58", "Mar  1 00:00:03", "--year 2024", 86_405)]
    [InlineData("Feb 28 23:59:58", "Feb 29 00:00:03", "", 5)]
    [InlineData("03/14 23:59:40", "03/15 00:00:40", "", 60)]
    [InlineData("Sun Nov  2 01:59:55 EDT 2025", "Sun Nov  2 01:00:05 EST 2025", "", 10)]
    [InlineData("2025-03-30 01:59:50 CET", "2025-03-30 03:00:10 CEST", "", 20)]
    [InlineData("2025-03-14 09:12:05.5 +0000 UTC", "2025-03-14 10:12:15.5 +0100 CET", "", 10)]
    [InlineData("2025-03-14T09:00+01:00[Europe/Paris]", "2025-03-14T08:01Z", "", 60)]
    [InlineData("Fri Mar 14 2025 09:12:05 GMT+0100 (Central European Standard Time)", "Fri Mar 14 2025 08:12:06 GMT+0000", "", 1)]
    [InlineData("Mar 14, 2025 @ 09:12:05.250", "March 14th, 2025 at 9:13 AM", "", 54.75)]
    [InlineData("14-MAR-25 09.12.05.000000 AM", "14-MAR-25 01.12.05.000000 PM", "", 14_400)]
    [InlineData("14MAR2025:09:12:05", "2025-Mar-14 09:12:06:500", "", 1.5)]
    [InlineData("Tue 03/04/2025 09:00", "Mon 06/09/2025 09:00", "", 97 * 86_400)]
    [InlineData("25-03-14 23:59:40", "25-03-15 00:00:40", "", 60)]
    [InlineData("17/06/09 23:59:40", "17/06/10 00:00:40", "--time-format yy/MM/dd", 60)]
    [InlineData("Fri 23:59:40", "Mon 00:00:40", "", 172_860)]
    [InlineData("12:59:40", "1:00:40", "", 60)]
    [InlineData("23:59:40", "25:00:00", "", 3620)]
    [InlineData("2210-06-01 08:00", "2210-06-01 08:01", "", 60)]
    public void Two_stamps_are_as_far_apart_as_they_say(string first, string second, string options, double seconds) =>
        Assert.Equal([0, seconds], OneLine.Log($"time;x|{first};a|{second};b", options).Times);

    [Theory]
    [InlineData("date,in|2025-03-13,09:00|2025-03-14,09:01", "--time-column in", 86_460)]
    [InlineData("date,in|2025-03-13,09.00|2025-03-14,09.01", "--time-column in --time-format HH.mm", 86_460)]
    [InlineData("date,in|990228,09:00|990301,09:01", "--time-column in", 86_460)]
    [InlineData("Start Date,End Date,Start Time|2025-03-13,2025-03-20,09:00|2025-03-14,2025-03-20,09:01", "--time-column 3", 86_460)]
    [InlineData("dob,in|1980-01-02,09:00|1990-05-06,09:01", "--time-column in", 60)]
    [InlineData("joined,in|2019-01-22,09:00|2023-05-16,09:01|2021-07-19,09:02", "--time-column in", 120)]
    public void A_time_of_day_keeps_its_own_date_and_no_other(string rows, string options, double span) =>
        Assert.Equal(span, OneLine.Log(rows, options).Times[^1]);

    [Theory]
    [InlineData("date,in,out|2025-03-13,23:58,00:03|2025-03-14,09:00,09:01", "--time-column in --end-column out", 300, 60)]
    [InlineData(
        "In date,In time,Out date,Out time|3/13/2025,09:00,3/15/2025,09:00|3/14/2025,09:00,3/14/2025,09:01",
        "--end-column 4",
        172_800,
        60
    )]
    [InlineData("in,out|3/4/2025 23:00,3/5/2025 01:00|3/14/2025 09:00,3/14/2025 10:00", "--end-column out", 7200, 3600)]
    [InlineData("in,out|2025-03-30 01:59+01:00,2025-03-30 03:01+02:00|2025-03-30 05:00Z,2025-03-30 05:00Z", "--end-column out", 120, 0)]
    [InlineData(
        "ts,end|1741942800636021281,1741942802636021282|1741942801000000000,1741942801500000000",
        "--end-column end",
        2.000000001,
        0.5
    )]
    [InlineData("t,in,out|09:00,250,25|09:10,0,50", "--duration-column in*1ms+30ms*out+2s", 3, 3.5)]
    [InlineData("t,a+b,a,b|09:00,300,20,1|09:10,120,10,1", "--duration-column a+b", 300, 120)]
    [InlineData("t,time-taken,wait/s|09:00,300,20|09:10,120,10", "--duration-column time-taken-wait/s", 280, 110)]
    [InlineData("09:00,300,20|09:10,120,10", "--duration-column 2+3*2", 340, 140)]
    [InlineData("t,talk_min,wrap|09:00,2,500|09:10,1,", "--duration-column talk_min+wrap --duration-unit ms", 120.5, 60)]
    [InlineData("t,d|09:00,0 days 00:03:20|09:10,1.00:00:01", "--duration-column d", 200, 86_401)]
    [InlineData("t,d|09:00,PT3M20S|09:10,2 weeks", "--duration-column d", 200, 1_209_600)]
    public void Durations_come_from_ends_and_sums(string rows, string options, double first, double second) =>
        Assert.Equal([first, second], OneLine.Log(rows, options).Durations!);

    [Fact]
    public void Those_who_gave_up_are_arrivals_with_a_wait_and_no_duration()
    {
        const string Rows = "t,wait_s,talk_s,how|09:00:50,10,30,ok|09:00:30,25,,hung up|09:00:40,,0,Hung up",
            Options = "--duration-column talk_s --wait-column wait_s --abandoned 'how=hung up'";

        var log = OneLine.Log(Rows, Options);
        Assert.Equal([double.NaN, double.NaN, 30], log.Durations!);
        Assert.Equal([25, double.NaN, 10], log.Waits!);
        Assert.Equal([true, true, false], log.GaveUp!);

        var moved = OneLine.Log(Rows, $"{Options} --stamped-at-end --from 09:00:08");
        Assert.Equal([0, 30], moved.Times);
        Assert.Equal([false, true], moved.GaveUp!);
        Assert.Equal(2, moved.Lead);
    }

    [Theory]
    [InlineData("t,talk|09:00,200|09:07,100", "--duration-column talk", "read as seconds")]
    [InlineData("t,talk_s|09:00,200|09:07,0|09:08,0|09:30,90", "--duration-column talk_s", "--abandoned 'talk_s=0'")]
    [InlineData("t,talk_s|09:00,200|09:07,|09:08,90", "--duration-column talk_s --skip-bad-rows", "--abandoned")]
    [InlineData("t,how|09:00,ok|09:07,HANG", "--abandoned how=gone", "holds 'ok', 'HANG'")]
    [InlineData("t,event|9:00,start|9:01,end|9:04,start|9:09,end|9:16,start|9:25,end", "", "--where")]
    [InlineData("t,Call ID|9:00,a|9:01,a|9:04,b|9:09,c", "", "--unique 'Call ID'")]
    [InlineData("day,time|1,9:00|2,9:30", "", "only the times of day")]
    [InlineData("finished,x|9:00,a|9:01,a", "", "--stamped-at-end")]
    [InlineData("t,x|3/4/2025 9:00,a|3/5/2025 9:00,a", "", "month first")]
    public void A_guess_is_named(string rows, string options, string guess) =>
        Assert.Contains(guess, Assert.Single(OneLine.Log(rows, options).Notices.Guesses));

    [Theory]
    [InlineData("time,status,bytes|9:00:00,200,5|9:00:01,200,9|9:00:02,404,2|9:00:03,200,7|9:00:04,200,1", "")]
    [InlineData("time,patient,age|9:00,a,50|9:10,b,19|9:20,c,72|9:30,d,37|9:40,e,61", "")]
    [InlineData("time,n|9:00,1|9:10,2|9:20,3|9:30,4|9:40,5", "")]
    [InlineData("time,took_s|9:00,0|9:01,0.2|9:05,0|9:06,0.001|9:30,0", "--duration-column took_s")]
    [InlineData("time,took_ns|2025-03-14 09:00,1000000000|2025-03-14 09:07,1000000900", "--duration-column took_ns")]
    [InlineData("time,talk|00:00:05,00:03:00|00:01:00,00:02:10", "--duration-column talk")]
    [InlineData("day,x|2025-01-04,a|2025-02-04,a|2025-03-04,a|2025-04-13,a|2025-04-14,a", "")]
    [InlineData("day,x|2025-04-14,a|2025-04-03,a|2025-04-25,a|2025-04-01,a|2025-04-30,a|2025-04-02,a", "")]
    public void A_good_log_raises_no_doubt(string rows, string options) => Assert.Empty(OneLine.Log(rows, options).Notices.Guesses);

    [Theory]
    [InlineData("t,x|17/06/09 23:59,a|17/06/10 00:00,b", "", "yy/MM/dd")]
    [InlineData("t,x|2025-03-30 00:59 GMT,a|2025-03-30 02:00 IST,b", "", "line 3")]
    [InlineData("t,x|1901-01-01,a|2250-01-01,b", "", "290 years")]
    [InlineData("t,x|Feb 29 09:00,a|Mar 1 09:00,b", "--year 2025", "29 February")]
    [InlineData("t,x|2025-01-01,a|2025-01-02,b", "--year 2025", "Leave out --year")]
    [InlineData("time,queue,calls|9:00,A,5|9:00,B,1|9:15,A,7|9:15,B,2|9:30,A,6|9:30,B,0|9:45,A,3|9:45,B,1", "", "kendall plan")]
    [InlineData("in,out|2025-03-04 09:00,2025-03-04 10:00|2025-03-04 23:00,2025-03-04 01:00", "--end-column out", "line 3, column 'out'")]
    [InlineData("in,out|09:00,10:00|09:30,09:29", "--end-column out", "line 3, column 'out'")]
    [InlineData("in,out|09:00:00,09:01:00|09:10:00,09:12:00", "--time-column in --duration-column out", "--end-column")]
    [InlineData("day,n|2025-03-04,3|2025-03-04,5|2025-03-09,2", "--duration-column n", "--duration-unit d")]
    [InlineData("t,a,b|09:00,3,2|09:10,1,0", "--duration-column a/b", "line 3, column 'b'")]
    [InlineData("t,a,b|09:00,3,2|09:10,1,2", "--duration-column a-b", "line 3")]
    [InlineData("t,a,b|09:00,3,2|09:10,1,2", "--duration-column a+c", "'t', 'a', 'b'")]
    [InlineData("t,a,b|09:00,3,2|09:10,1,2", "--duration-column a+", "nothing beside it")]
    [InlineData("t,a,b|09:00,3,2|09:10,1,2", "--duration-column a*b", "too many columns")]
    [InlineData("t,a,b|09:00,3,2|09:10,1,2", "--duration-column a*1s --duration-unit ms", "--duration-unit needs")]
    [InlineData("t,a,b|09:00,3,x|09:10,1,x", "--duration-column a --abandoned b=x", "no row that was served")]
    public void What_makes_no_sense_is_refused_with_its_remedy(string rows, string options, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<ReadException>(() => OneLine.Log(rows, options)).Text);
}
