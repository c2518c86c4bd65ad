namespace Kendall.Files.Tests.Meaning;

/// <summary>What a reader says is data, and the settings that it offers give the other reading.</summary>
public class NoticeTests
{
    [Theory]
    [InlineData("t,Call ID|9:00,a|9:01,a|9:04,b|9:09,c", "", "repeated-rows", "--unique 'Call ID'")]
    [InlineData("t,event|9:00,start|9:01,end|9:04,start|9:09,end|9:16,start|9:25,end", "", "repeated-rows", "--where 'event=start'")]
    [InlineData("t,talk_s|09:00,200|09:07,0|09:08,0|09:30,90", "--duration-column talk_s", "zero-durations", "--abandoned 'talk_s=0'")]
    [InlineData("finished,took_s|9:00,5|9:01,9", "--duration-column took_s", "stamped-at-end", "--stamped-at-end")]
    [InlineData("t,x|3/4/2025 9:00,a|3/5/2025 9:00,a", "", "assumed-date-order", "--time-format 'dd/MM/yyyy'")]
    [InlineData("t,stay|9:00,3:20|9:07,1:10", "--duration-column stay", "assumed-unit", "--duration-unit 'min'")]
    public void The_advice_of_a_log_ends_its_warning(string rows, string options, string code, string advice) =>
        AssertAdvice(more => OneLine.Log(rows, $"{options} {more}").Notices, code, advice);

    [Theory]
    [InlineData("time,calls,aht|09:00,10,3|09:30,20,4", "assumed-unit", "--service-time-unit 'min'")]
    [InlineData(
        "time,calls,talk duration,wrap duration|09:00,10,180,30|09:30,20,170,20",
        "assumed-column",
        "--service-time-column 'talk duration+wrap duration'"
    )]
    [InlineData("time,value,aht_s|09:00,1.5,180|09:01,2.5,170", "assumed-volume-kind", "--volume-as 'per-second'")]
    [InlineData("time,tickets,alerts,aht_s|09:00,10,3,180|09:30,20,4,170", "assumed-column", "--volume-column 'alerts'")]
    public void The_advice_of_a_forecast_ends_its_warning(string rows, string code, string advice) =>
        AssertAdvice(more => OneLine.Forecast(rows, more).Notices, code, advice);

    [Fact]
    public void A_caller_meets_properties_and_numbers()
    {
        var notice = Assert.Single(OneLine.Log("t,talk|09:00,200|09:07,100", "--duration-column talk").Notices);

        Assert.Equal(("assumed-unit", NoticeLevel.Warning, "duration-unit"), (notice.Code, notice.Level, notice.Input));
        Assert.Contains($"give {nameof(LogSettings.DurationUnit)} min.", notice.Text);
        Assert.Contains(150.0, notice.Values);
    }

    [Fact]
    public void A_roster_offers_no_setting_that_is_the_logs()
    {
        var file =
            InputFile.FromStream("roster", () => new MemoryStream("time,staff\n3/4/2025 9:00,2\n3/5/2025 9:00,3"u8.ToArray()), "roster");

        var notice = Assert.Single(LogRoster.Read(file, OneLine.Log("2025-03-04 10:00|2025-03-05 10:00")).Notices);

        Assert.Equal(("assumed-date-order", "roster", 0), (notice.Code, notice.Input, notice.Try.Count));
    }

    private static void AssertAdvice(Func<string, IReadOnlyList<Notice>> read, string code, string advice)
    {
        var warning = Assert.Single(read(""), notice => notice.Level == NoticeLevel.Warning);
        var setting = Assert.Single(warning.Try);

        Assert.Equal((code, advice), (warning.Code, setting.Value is null ? $"--{setting.Input}" : $"--{setting.Input} '{setting.Value}'"));
        Assert.Empty(read(advice).Guesses);
    }
}
