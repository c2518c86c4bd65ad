namespace Kendall.Files.Tests.Meaning;

public class ShiftTableTests
{
    private const double Hour = 3600;

    private static readonly ShiftKind Full = new("full", 8.5 * Hour)
    {
        Break = Hour / 2,
        BreakFrom = 3 * Hour,
        BreakTo = 5 * Hour,
        Earliest = 7 * Hour,
        Latest = 14 * Hour,
        Days = [DayOfWeek.Saturday, DayOfWeek.Sunday],
        Cost = 160.5,
        Most = 12,
    };

    [Theory]
    [InlineData("name,length,break,break from,break to,earliest,latest,days,cost,most\nfull,8.5h,30min,3h,5h,07:00,14:00,Sat-Sun,160.5,12")]
    [InlineData("Shift;Duration;Break;BreakFrom;break_to;Earliest;Latest;Days;Cost;Max\nfull;8,5h;0:30;3:00;5:00;"
        + "7;2 PM;Weekend;160,50 €;12")]
    [InlineData(
        "Our shifts\n\nmost,cost ($),days,latest,earliest,break to (h),break from (h),break (min),length (h),name,notes\n"
            + "12,$160.50,Sat Sun,14:00:00,0.291666667,5,3,30,8.5,full,the usual\nTotal,,,,,,,,,,"
    )]
    public void Every_column_is_read_as_people_write_it(string text)
    {
        var table = ShiftTable.Read(TestFiles.Of(text));
        Assert.Equal([Full], table.Kinds);
        Assert.DoesNotContain(table.Notices, notice => notice.Level == NoticeLevel.Warning);
    }

    [Fact]
    public void A_blank_is_the_default() =>
        Assert.Equal(
            [("8h", 7.5, null), ("4h", 4, 0)],
            ShiftTable.Read(TestFiles.Of("length,break,cost,most\n8h,30m,,\n4h,-,,0")).Kinds.Select(one => (one.Name, one.Cost, one.Most))
        );

    [Theory]
    [InlineData("name,length,break\nfull,8,15", "assumed-unit", "'break' was read as minutes")]
    [InlineData("name,length,brake\nfull,8h,1h", "unread-column", "Did you mean break?")]
    public void A_guess_is_warned_of(string text, string code, string phrase) =>
        Assert.Contains(ShiftTable.Read(TestFiles.Of(text)).Notices, notice => notice.Code == code && notice.Text.Contains(phrase));

    [Theory]
    [InlineData("name,start,end\nearly,07:00,15:00", "needs a header with a column 'length'")]
    [InlineData("name,length", "a row for each kind")]
    [InlineData("name,length,duration\nfull,8h,9h", "two columns for 'length'")]
    [InlineData("name,length\nfull,8h\nhalf,", "line 3, column 'length'")]
    [InlineData("name,length,most\nfull,8h,2.5", "line 2, column 'most'")]
    [InlineData("name,length,cost\nfull,8h,-1", "line 2, column 'cost'")]
    [InlineData("name,length,earliest\nfull,8h,dawn", "a time of day")]
    [InlineData("name,length,days\nfull,8h,often", "days such as")]
    public void What_cannot_be_read_is_named(string text, string phrase)
    {
        string message = Assert.Throws<ReadException>(() => ShiftTable.Read(TestFiles.Of(text))).Message;
        Assert.Contains(phrase, message);
        Assert.DoesNotContain("skip", message);
    }
}
