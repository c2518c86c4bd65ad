using System.Text;

namespace Kendall.Files.Tests.Formats;

/// <summary>The same three arrivals, 1.5 and 60 seconds apart, in every form.</summary>
public class LogFormTests
{
    private const string A = "2025-03-14 23:59:00",
        B = "2025-03-14 23:59:01.5",
        C = "2025-03-15 00:00:01.5";
    private const string Clean = $"time,user\n{A},Zoë\n{B},b\n{C},c\n";

    [Theory]
    [InlineData(Clean)]
    [InlineData($"time,user\r{A},a\r{B},b\r\n{C},c")]
    [InlineData($"user\tTIME\na\t{A}\nb, c\t{B}\nd\t{C}\n")]
    [InlineData($"sep=|\nuser|time\na|{A}\nb|{B}\nc|{C}\n")]
    [InlineData($"\"a,b,c\";d\nx;{A}\ny;{B}\nz;{C}\n")]
    [InlineData($"user , time \n \"a, \"\"b\"\"\" , \"{A}\"\n\"two\nlines\",{B}\n5\" disk, {C} \n")]
    [InlineData($"\"a;b\",{A}\n\"c;d\",{B}\n\"e;f\",{C}\n")]
    [InlineData($"Requests, by time\nExported,2025-04-01\n\nuser,time\na,{A}\n\n,\nb,{B}\nc,{C}\nTotal,3\n")]
    [InlineData($"# made up\ntime\n{C}\n{A}\n# a pause\ntime\n{B}\n")]
    [InlineData($"{A}\n{B}\n{C}\n")]
    [InlineData($"[{A}]\n[{B}]\n[{C}]\n")]
    [InlineData("2025-03-14 23:59:00,000\n2025-03-14 23:59:01,500\n2025-03-15 00:00:01,500\n")]
    [InlineData("2025-03-14T23:59:00Z\n2025-03-15T05:29:01.5+05:30\n2025-03-14T19:00:01.500000000000-0500\n")]
    [InlineData("date,time\n14/03/2025,23:59\n14/03/2025,23:59:01.5\n15/03/2025,00:00:01.5\n")]
    [InlineData("3/14/25 11:59:00 PM\n3/14/25 11:59:01.5 PM\n3/15/25 12:00:01.5 AM\n")]
    [InlineData("Zeit;Wert\n14.03.2025 23:59:00;1,5\n14.03.2025 23:59:01,5;2\n15.03.2025 00:00:01,5;3\n")]
    [InlineData("Fri, 14 Mar 2025 23:59:00 GMT\nFri, 14 Mar 2025 23:59:01.5 GMT\nSat, 15 Mar 2025 00:00:01.5 GMT\n")]
    [InlineData("20250314T235900\n20250314235901.5\n20250315T000001.5\n")]
    [InlineData("id,ts\n1,1741996740\n2,1741996741.5\n3,1.7419968015e9\n")]
    [InlineData("ts\n1741996740\n1741996741,5\n1741996801,5\n")]
    [InlineData("id;ts\n1;1.741.996.740.000\n2;1.741.996.741.500\n3;1.741.996.801.500\n")]
    [InlineData("1741996740000000\n1741996741500000\n1741996801500000\n")]
    [InlineData("1741996740000000000\n1741996741500000000\n1741996801500000000\n")]
    [InlineData("45730.9993055556\n45730.9993229167\n45731.0000173611\n")]
    [InlineData(
        $$"""{"user":"a","at":"{{A}}"}""" + "\n\n" + $$"""{"at":"{{B}}","tags":[1,{"at":2}]}""" + "\n" + $$"""{"user":null,"AT":"{{C}}"}"""
    )]
    [InlineData(
        "[\n {\"e\": {\"ts\": 1741996740000}, \"s\": \"]}\\\"\"},\n {\"e\": {\"ts\": 1741996741500}},\n {\"e\": {\"ts\": 1741996801500}}\n]\n"
    )]
    [InlineData("{\n \"ts\": 1741996740\n}\n{\n \"ts\": 1741996741.5\n}\n{\n \"ts\": 1741996801.5\n}\n")]
    [InlineData($"[\"{A}\",\"{B}\",\"{C}\"]")]
    [InlineData("// made up, in full\n[1741996740,1741996741.5,1741996801.5]")]
    [InlineData("# made up\n{\"ts\":1741996740,\"x\": NaN}\n{\"ts\":1741996741.5}\n{\"ts\":1741996801.5}\n")]
    [InlineData("[1741996740,1741996741.5,1741996801.5]")]
    [InlineData($"[[\"user\",\"time\"],[\"a\",\"{A}\"],[\"b\",\"{B}\"],[\"c\",\"{C}\"]]")]
    [InlineData(
        """
            192.0.2.1 - - [14/Mar/2025:23:59:00 +0000] "GET /total HTTP/1.1" 200 12
            example.org:80 192.0.2.1 - ann [14/Mar/2025:23:59:01.5 +0000] "GET /\"a\" HTTP/1.1" 200 - "-" "A (b, c; d)"
            192.0.2.2 - - [15/Mar/2025:01:00:01.5 +0100] "-" 400 0 "" ""
            """
    )]
    public void Every_form_gives_the_same_arrivals(string text) => AssertSame(TestFiles.Of(text).Log());

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("windows-1252", false)]
    public void Every_encoding_keeps_its_letters_packed_or_not(string name, bool hasMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(Clean.Replace("time", "arrivée €"))];

        Assert.All(new[] { bytes, TestFiles.Gzip(bytes) }, file =>
        {
            var log = TestFiles.Of(file).Log();
            AssertSame(log);
            Assert.Equal("arrivée €", log.Source.Column);
        });
    }

    [Fact]
    public void Options_settle_what_the_file_cannot()
    {
        AssertSame(
            TestFiles
                .Of("n,d,t\n1,14|03|25,23h59 00.0\n2,14|03|25,23h59 01.5\n3,15|03|25,00h00 01.5")
                .Log(new() { TimeColumn = "D,3", TimeFormat = "dd|MM|yy HH'h'mm ss.f" })
        );
        AssertSame(TestFiles.Of($"start,End Time\n{C},{A}\n{C},{B}\n{C},{C}").Log(new() { TimeColumn = "end_time" }));
    }

    [Theory]
    [InlineData(1900)]
    [InlineData(1904)]
    public void A_workbook_gives_its_dates_in_either_system(int dateSystem)
    {
        string path = TestFiles.Workbook(dateSystem);
        Assert.All(new[] { InputFile.FromPath(path, null), TestFiles.Of(TestFiles.Gzip(File.ReadAllBytes(path))) }, file =>
        {
            var log = file.Log(new() { DurationColumn = "calls" });
            Assert.Equal(new DateTime(2025, 3, 4, 8, 0, 0), log.Source.ToDateTime(0));
            Assert.Equal([0, 1800, 3600], log.Times);
            Assert.Equal([100, 150, 80.5], log.Durations!);
            Assert.Contains(log.Notices.Notes, note => note.Contains("'Monday' was read, and not 'Notes'"));
            Assert.Contains(log.Notices.Notes, note => note.Contains("totals: row 7"));
        });
    }

    [Fact]
    public void Rows_survive_the_edges_of_the_buffer()
    {
        var seconds = Enumerable.Range(0, 30_000).ToArray();
        string[] files =
        [
            "t_s,note\r\n" + string.Concat(seconds.Select(second => $"{second},\"a\r\nb\"\r\n")),
            "t_s\r\n" + string.Concat(seconds.Select(second => $"{second}\r\n")),
            $"[{string.Join(',', seconds.Select(second => $"{{\"t_s\":{second}}}"))}]",
        ];

        Assert.All(files, text => Assert.Equal(seconds.Select(second => (double)second), TestFiles.Of(text).Log().Times));
        Assert.Contains("line 60002,", Assert.Throws<ReadException>(() => TestFiles.Of(files[0] + "x,y").Log()).Text);
        Assert.Contains("line 30002,", Assert.Throws<ReadException>(() => TestFiles.Of(files[1] + "x").Log()).Text);
    }

    private static void AssertSame(ArrivalLog log)
    {
        Assert.Equal([0, 1.5, 61.5], log.Times);
        Assert.Equal([1.5, 60], log.Stamps.Gaps());
        Assert.Equal(new DateTime(2025, 3, 14, 23, 59, 0), log.Source.ToDateTime(0));
        Assert.Equal(0.1, log.Tick);
    }
}
