using Kendall.Files.Meaning.Tables;

namespace Kendall.Files.Tests.Formats;

public class HeaderTests
{
    [Theory]
    [InlineData("ts,50%,95%,99%\n1741996740,1,2,3\n1741996800,1,2,4", "ts,50%,95%,99%")]
    [InlineData(",2025-03-17,2025-03-18\n08:00,5,6\n08:30,7,8", ",2025-03-17,2025-03-18")]
    [InlineData("Calls\nDay,8,9,10,11,Total\nMon,5,9,2,4,20\nTue,1,1,1,1,4", "Day,8,9,10,11,Total")]
    [InlineData("queue,a,b,c,d\nSales,1,2,3,4\nHelp,5,9,2,4", "queue,a,b,c,d")]
    [InlineData("08:00,80%,5\n08:30,75%,6", ",,")]
    public void A_header_may_look_like_values(string text, string names)
    {
        using var table = Table.Open(TestFiles.Of(text), new(), null, default);
        Assert.Equal(names, string.Join(',', table.Names));
        Assert.Equal(2, table.Sample.Count);
    }

    [Fact]
    public void Two_columns_of_one_name_are_not_confused_in_silence() =>
        Assert.Contains(
            "2 columns are named 'took'", TextLogTests.Read("time,took,took\n9:00,1s,2s\n9:01,1s,2s", "took").Notices.Guesses[0]
        );
}
