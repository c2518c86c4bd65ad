using CsCheck;
using Kendall.Files.Meaning.Tables;

namespace Kendall.Files.Tests.Meaning;

public class ConditionTests
{
    private const string Calls = """
        id;start;queue;talk;wait_ms;Wait > 20s;code
        1;13/03/2025 08:59:59;Sales;0:03:20;1500,5;N;007
        2;14/03/2025 09:00:00;sales EU;0:00:00;20000;N;7
        3;14/03/2025 17:30:00;Support;;31000;Y;9007199254740993
        3;01/04/2025 09:15:00;;1:00:00;n/a;N;9007199254740992
        """;

    [Theory]
    [InlineData("queue=SALES", "2")]
    [InlineData("3 = 'Support'", "4")]
    [InlineData("queue!=Sales", "3 4 5")]
    [InlineData("queue~sales", "2 3")]
    [InlineData("queue!~sales", "4 5")]
    [InlineData("queue=", "5")]
    [InlineData("wait_ms<=20000", "2 3")]
    [InlineData("wait_ms=1500.50", "2")]
    [InlineData("wait_ms>20s", "4")]
    [InlineData("talk>0", "2 5")]
    [InlineData("talk=0", "3")]
    [InlineData("talk>=3:20", "2 5")]
    [InlineData("talk<30min", "2 3")]
    [InlineData("Wait > 20s=Y", "4")]
    [InlineData("code=007", "2")]
    [InlineData("code=9007199254740993", "4")]
    [InlineData("start>=09:00", "3 4 5")]
    [InlineData("start<=2025-03-14", "2 3 4")]
    [InlineData("start=2025-04-01", "5")]
    [InlineData("start>14/03/2025 09:00", "4 5")]
    public void A_condition_keeps_its_rows(string condition, string lines) =>
        Assert.Equal(lines, Kept(Calls, new() { Where = [condition] }).Lines);

    [Theory]
    [InlineData("Mar 13 09:00:00 a\nMar 14 09:00:00 a", "time>=2025-03-14", "2")]
    [InlineData("2025-03-13 09:00:00 a\n2025-03-14 09:00:00 a", "time<Mar 14 00:00:00", "1")]
    [InlineData("time,n\nMon 09:00,1\nTue 09:00,1", "time=Tue 09:00", "3")]
    [InlineData("time,ward\n09:00,3\n09:01,3d", "ward=3d", "3")]
    public void A_value_is_compared_only_in_the_parts_that_both_have(string text, string condition, string lines) =>
        Assert.Equal(lines, Kept(text, new() { Where = [condition] }).Lines);

    [Fact]
    public void Each_condition_says_what_it_removed()
    {
        var (lines, notes) = Kept(Calls + "\n3;02/04/2025 09:15:00;a;0;1;N;1", new() { Where = ["id>1", "wait_ms>0"], Unique = "id" });
        Assert.Equal("3 4", lines);
        Assert.Equal(
            [
                "--where 'id>1' removed 1 row.",
                "--where 'wait_ms>0' removed 1 row. In 1 row, the cell could not be compared with the value.",
                "--unique 'id' removed 1 row.",
            ],
            notes
        );
    }

    [Fact]
    public void Rows_with_no_value_are_not_repeats() =>
        Assert.Equal("2 3 4", Kept("time,id\n9:00,\n9:01,\n9:02,a\n9:03,a", new() { Unique = "id" }).Lines);

    [Theory]
    [InlineData("queue=Sails", "no row that --where 'queue=Sails' keeps. Column 'queue' holds 'Sales', 'sales EU', 'Support', ''")]
    [InlineData("qeue=Sales", "no column 'qeue'. Did you mean queue?")]
    [InlineData("queue", "is not a condition")]
    [InlineData("queue>Sales", "needs a number")]
    [InlineData("id=>2", "no sign =>")]
    [InlineData("id>2s", "no unit")]
    public void A_condition_that_cannot_work_is_refused(string condition, string cause)
    {
        var error = Assert.Throws<ReadException>(() => Kept(Calls, new() { Where = [condition] }));
        Assert.Equal("where", error.Input);
        Assert.Contains(cause, error.Text);
    }

    [Fact]
    public void Dates_that_could_be_either_way_are_not_put_in_order() =>
        Assert.Equal(
            "time-format",
            Assert.Throws<ReadException>(() => Kept("day,n\n03/04/2025,1\n05/02/2025,2", new() { Where = ["day>2025-03-20"] })).Input
        );

    [Fact]
    public void The_kinds_of_columns_are_told_from_the_rows_that_are_kept()
    {
        string rows = string.Concat(Enumerable.Repeat("note,n/a\n", 3000)) + Requests.Write("call,«epoch»");
        Requests.AssertRead(TestFiles.Of("kind,value\n" + rows).Log(new() { Where = ["kind=call"] }));
    }

    [Fact]
    public void A_date_outlives_the_row_on_which_it_stands()
    {
        var file = TestFiles.Of("date,time,n\n2025-03-14,09:00,1\n,10:00,1\n2025-03-15,09:00,0\n,10:00,1");
        Assert.Equal([0, 3600, 90_000], file.Log(new() { Where = ["n>0"] }).Times);
    }

    [Fact]
    public void A_row_that_does_not_line_up_is_not_removed_in_silence() =>
        Assert.Contains(
            "it has 3 cells",
            Assert.Throws<ReadException>(() => Kept("q,time\na,9:00\nb,c,9:01", new() { Where = ["q=a"] })).Text
        );

    [Fact]
    public void Any_condition_gives_rows_or_a_refusal()
    {
        string[] words =
        [
            "id",
            "start",
            "talk",
            "wait_ms",
            "3",
            "=",
            "!=",
            "<",
            ">=",
            "~",
            " ",
            "'",
            "-",
            "1e400",
            "0",
            "20",
            "s",
            "min",
            ":",
            "09:00",
            "2025-03-14",
            "01/02/2025",
            "Z",
            "+14",
            ".",
            ",",
        ];
        var values = Gen.OneOf(words).Array[0, 4].Select(string.Concat);
        List<int> kept = [];
        Seeded.Each(Gen.Select(Gen.OneOf(words[..5]), Gen.OneOf(words[5..11]), values), 2000, parts =>
        {
            var error = Record.Exception(() =>
                kept.Add(Kept(Calls, new() { Where = [parts.Item1 + parts.Item2 + parts.Item3] }).Lines.Length)
            );
            Assert.True(error is null or ReadException, $"{parts}: {error}");
        });
        Assert.InRange(kept.Count, 200, 1800);
    }

    private static (string Lines, List<string> Notes) Kept(string text, TableSettings settings)
    {
        using var table = Table.Open(TestFiles.Of(text), settings, null, default);
        List<long> lines = [];
        while (table.Read())
        {
            lines.Add(table.Row.Line);
        }

        return (string.Join(' ', lines), table.Notices.Notes);
    }
}
