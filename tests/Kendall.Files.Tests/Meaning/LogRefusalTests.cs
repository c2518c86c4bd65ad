using System.Text;
using CsCheck;

namespace Kendall.Files.Tests.Meaning;

public class LogRefusalTests
{
    private const string A = "2025-03-14 08:00:00",
        B = "2025-03-14 08:00:01";

    [Theory]
    [InlineData("", "is empty")]
    [InlineData(" \n\r\n", "is empty")]
    [InlineData("[]", "is empty")]
    [InlineData("time,user\n", "no rows")]
    [InlineData($"time\n{A}\n", "only one row")]
    [InlineData($"time\n{A}\n{A}\n", "at one moment")]
    [InlineData("user,size\na,1\nb,2\n", "--time-column takes a column's number or name: 'user', 'size'")]
    [InlineData($"start,end\n{A},{B}\n{A},{B}\n", "'start', 'end'. Name the one for arrivals with --time-column")]
    [InlineData("time\n0\n15\n40\n", "--time-unit")]
    [InlineData("time\n0\n400000000\n700000000\n900000000\n990000000\n", "--time-unit")]
    [InlineData("time\n45000.5\n45001.25\n", "--time-unit")]
    [InlineData("03/04/2025 10:00\n06/09/2025 10:00\n", "--time-format MM/dd/yyyy")]
    [InlineData("13/04/2025 10:00\n04/14/2025 10:00\n", "line 2, column 1: cannot read '04/14/2025 10:00'. Give a date with its day first")]
    [InlineData($"time\nsoon\n{A}\n{B}\n", "line 2, column 'time': cannot read 'soon'")]
    [InlineData($"2025-13-14 08:00:00\n{A}\n{B}\n", "line 1")]
    [InlineData($"time\n{A}\n\n08:00:00\n{B}\n", "line 4")]
    [InlineData($"time\n{A}\n#N/A\n{B}\n", "line 3")]
    [InlineData($"user,time\na,{A}\nb,\nc,{B}\n", "line 3, column 'time': the cell is empty")]
    [InlineData($"user,time\na,{A}\nb\nc,{B}\n", "line 3, column 'time': the line ends")]
    [InlineData($"user,time\na,{A}\nb,c,{B}\nd,{B}\n", "line 3: it has 3 cells where the header has 2")]
    [InlineData("date,time\n2025-03-14,08:00\n2025-03-14,\n2025-03-14,09:00\n", "line 3")]
    [InlineData($"time,query\n{A},sum\n2025-03-14 08:0,sum\n{B},sum\n", "line 3")]
    [InlineData("ts\n1741996740\n0\n1741996741\n", "line 3")]
    [InlineData("ts\n1741996740\n1741996741\n1741996742000\n", "line 4")]
    [InlineData($"time,user\n{A},a\n{A},\"b\n{B},c\n", "quote in line 3")]
    [InlineData($"time,user\n{A},a\n{A},\"b\n{B},c\n{B},\"d\"\n", "quote in line 3")]
    [InlineData($"{{\"t\":\"{A}\"}}\n{{\"t\":\n{{\"t\":\"{B}\"}}\n", "line 2: '{\"t\":' is not valid JSON")]
    [InlineData($"[\"{A}\",\nnull,\"{B}\"]", "line 2: 'null' holds no values")]
    [InlineData($"[\"{A}\",\"{B}\",", "ends in the middle")]
    [InlineData($"time\n{A}\n{B}\n\u001B[2Jx\n", "' [2Jx'")]
    [InlineData("\0\0\0\u0001\u0002\u0003\u0004\u0005", "is not text")]
    [InlineData("PK\u0003\u0004 and no more", "damaged")]
    public void A_refusal_names_its_cause(string text, string cause) => Assert.Contains(cause, Refusal(TestFiles.Of(text)));

    [Fact]
    public void A_wrong_option_is_named()
    {
        (LogSettings Settings, string Option)[] cases =
        [
            (new() { TimeColumn = "when" }, "time-column"),
            (new() { TimeColumn = "3" }, "time-column"),
            (new() { TimeUnit = "weeks" }, "time-unit"),
            (new() { DurationColumn = "took" }, "duration-column"),
            (new() { DurationUnit = "ms" }, "duration-unit"),
            (new() { DecimalMark = "dash" }, "decimal-mark"),
            (new() { Sheet = "1" }, "sheet"),
            (new() { From = "noon" }, "from"),
            (new() { From = "2030-01-01" }, "from"),
            (new() { To = "2020-01-01" }, "to"),
        ];

        Assert.All(cases, each =>
        {
            var error = Assert.Throws<ReadException>(() => TestFiles.Of($"time,n\n{A},1\n{B},2").Log(each.Settings));
            Assert.Equal(each.Option, error.Input);
            Assert.Contains($"--{each.Option}", error.Text);
        });
    }

    [Fact]
    public void A_missing_file_and_a_folder_are_told_apart()
    {
        Assert.Contains("does not exist", Assert.Throws<ReadException>(() => InputFile.FromPath("no-such.csv", "trace")).Text);
        Assert.Contains("is a folder", Assert.Throws<ReadException>(() => InputFile.FromPath(AppContext.BaseDirectory, "trace")).Text);
    }

    [Fact]
    public void A_gzip_file_that_was_cut_short_is_not_a_shorter_log()
    {
        byte[] packed = TestFiles.Gzip(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, 9000).Select(n => $"{1741996740 + n}\n"))));
        Assert.Contains("cut short", Refusal(TestFiles.Of(packed[..(packed.Length / 2)])));
    }

    [Fact]
    public void Files_past_a_limit_are_refused()
    {
        Assert.Contains("characters in line 3", Refusal(TestFiles.Of($"time\n{A}\n{new string('9', 1_100_000)}\n")));
        Assert.Contains("blank lines", Refusal(TestFiles.Of(TestFiles.Gzip(Encoding.UTF8.GetBytes(new string('\n', 1_100_000))))));
        Assert.Contains("unpacks past", Refusal(TestFiles.Of(TestFiles.WorkbookWith(new string(' ', 33_000_000)))));
        Assert.Contains(
            "unpacks past",
            Refusal(TestFiles.Of(TestFiles.Gzip(Encoding.UTF8.GetBytes($"{A},{new string('x', 10_000)}\n"), 27_000)))
        );
    }

    [Fact]
    public void Reading_stops_when_it_is_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            ArrivalLog.Read(TestFiles.Of($"{A}\n{B}"), null, null, null, new CancellationToken(true))
        );

    [Fact]
    public void A_damaged_file_gives_a_log_or_a_refusal()
    {
        string[] texts =
        [
            $"Title\nuser;time;took\n\"a\";{A};1,5\nb;{B};0:02\nTotal;;3\n",
            $"[{{\"t\":\"{A}\",\"x\":{{\"y\":[1]}}}},\n{{\"t\":\"{B}\"}}]",
            "{\"ts\":1741996740.5}\n{\"ts\":1741996741}\n",
            "h - - [14/Mar/2025:23:59:00 +0000] \"GET /\" 200 1\nh - - [14/Mar/2025:23:59:01 +0000] \"GET /\" 200 1\n",
        ];
        byte[][] files = [.. texts.Select(Encoding.UTF8.GetBytes), File.ReadAllBytes(TestFiles.Workbook(1900))];
        var letters = Gen.OneOf(Gen.Byte, Gen.Char["\"\\,;:.-[]{}\n\r 09eE"].Select(letter => (byte)letter));

        Seeded.Each(Gen.Select(Gen.OneOf(files), Gen.Select(Gen.Int[0, 9999], letters).Array[1, 4], Gen.Bool), 3000, each =>
        {
            byte[] bytes = [.. each.Item1];
            Array.ForEach(each.Item2, change => bytes[change.Item1 % bytes.Length] = change.Item2);
            var error = Record.Exception(() =>
                Assert.All(TestFiles.Of(bytes).Log(new() { SkipBadRows = each.Item3 }).Stamps.Gaps(), gap => Assert.True(gap >= 0))
            );
            Assert.True(error is null or ReadException, error?.ToString());
        });
    }

    private static string Refusal(InputFile file) => Assert.Throws<ReadException>(() => file.Log()).Text;
}
