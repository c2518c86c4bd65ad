namespace Kendall.Files.Tests.Meaning;

/// <summary>Whoever does as a refusal says comes to an answer.</summary>
public class AdviceTests
{
    private const string Calls = "--service-time 1min";

    [Theory]
    [InlineData("t,x|0,a|7,b|9,c", "")]
    [InlineData("t|9:00|nine|9:20|9:31", "")]
    [InlineData("t|noon|9:10|9:20|9:31", "")]
    [InlineData("t|1/2/2025 9:00|3/4/2025 9:00|6/5/2025 9:00", "")]
    [InlineData("t|25/03/14 9:00|25/03/15 9:00|25/03/16 9:00", "")]
    [InlineData("t|25.03.14 9:00|25.03.15 9:00|25.03.16 9:00", "")]
    [InlineData("t|2025-03-14 9:00|2025-03-14 9:07", "--year 2025")]
    [InlineData("t|9:00|9:07", "--sheet Calls")]
    [InlineData("2025-03-14 09:00:01,012,a|2025-03-14 09:00:07,340,b", "")]
    [InlineData("t,stay|2025-03-14 9:00,3|2025-03-15 9:07,5", "--duration-column stay")]
    [InlineData("t,took|2025-03-14,3|2025-03-16,5", "--duration-column took")]
    [InlineData("came,seen|2025-03-14 9:00,2025-03-14 9:02|2025-03-14 9:07,2025-03-14 9:08", "--wait-column seen")]
    [InlineData("came,seen|1741942800000,1741942803000|1741942860000,1741942861500", "--wait-column seen")]
    [InlineData("day,came,seen|2025-03-14,09:00:00,09:00:20|2025-03-14,09:07:00,09:08:10", "--wait-column seen")]
    [InlineData("came,left|9:00,|9:07,|9:08,|9:09,09:10|9:11,09:12", "--end-column left")]
    [InlineData("t,id|9:00,1.23E+17|9:07,1.23E+17", "--unique id")]
    public void For_a_log(string rows, string options) => AssertLeadsOn(options, each => OneLine.Log(rows, each));

    [Theory]
    [InlineData("time,calls|09:00,5|09:30,7", "")]
    [InlineData("calls|5|7", Calls)]
    [InlineData("time,calls|09:00,5", Calls)]
    [InlineData("time,calls|09:00,5|09:17,7|09:40,3|09:57,4", Calls)]
    [InlineData("time,calls|09:00-09:20,5|09:20-10:20,7|10:20-10:40,3", Calls)]
    [InlineData("time,calls|09:00-10:00,5|09:30-10:30,7", Calls)]
    [InlineData("date,calls|2025-01-01,5|2025-02-01,7|2025-03-01,3", Calls)]
    [InlineData("date,calls|1/1/2025,5|2/1/2025,7|3/1/2025,3", Calls)]
    [InlineData("time,calls handled,calls abandoned|09:00,5,1|09:30,7,0", Calls)]
    [InlineData("time,requests_total|09:00,5|09:01,7|09:02,12|09:03,19", Calls)]
    [InlineData("time,request rate|09:00,5|09:01,7", Calls)]
    [InlineData("time,api|09:00,5 req/s|09:01,7 req/s", $"{Calls} --volume-as count")]
    [InlineData("time,calls,Total handle time|09:00,10,1800|09:30,20,3700|10:00,40,7100|10:30,5,910", "")]
    [InlineData("time,calls,los|09:00,5,3|09:30,7,4", "")]
    [InlineData("time,calls,staff|09:00,5,3|09:30,7,4", $"{Calls} --servers-column staff --interval 1h")]
    [InlineData("time,calls|09:00,many|09:30,7|10:00,3", Calls)]
    public void For_a_forecast(string rows, string options) => AssertLeadsOn(options, each => OneLine.Forecast(rows, each));

    [Fact]
    public void Skipping_is_not_advised_where_no_row_would_be_left() =>
        Assert.DoesNotContain(
            "--skip-bad-rows", Assert.Throws<ReadException>(() => OneLine.Log("t,took|9:00,long|9:07,short", "--duration-column took")).Text
        );

    private static void AssertLeadsOn(string options, Func<string, object> read, int steps = 3)
    {
        var ways = Advised.Ways(Assert.Throws<ReadException>(() => read(options)).Text, options).ToList();

        Assert.True(steps > 0 && ways.Count > 0, options);
        ways.RemoveAll(way => Record.Exception(() => read(way.Options)) is null);
        Assert.All(ways, way => AssertLeadsOn(way.Options, read, steps - 1));
    }
}
