using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Tables;

namespace Kendall.Files.Tests.Formats;

/// <summary>Made-up lines in the shapes that servers and loggers write.</summary>
public class TextLogTests
{
    private const string Agent = "\"Mozilla/5.0 (X11; Linux) Kit/537 (KHTML, like Gecko)\"";
    private const string Combined = $"192.0.2.1 - - [«web» +0000] \"GET /a?b=1,2 HTTP/1.1\" 200 12 \"-\" {Agent}";
    private const string Proxy =
        "192.0.2.1:5000 [«web».000] front back/s1 0/0/1/2/«ms» 200 512 - - ---- 2/2/0/1/0 0/0 {a|b c} \"GET /a HTTP/1.1\"";

    [Theory]
    [InlineData($"{Combined} «s»", "10")]
    [InlineData($"{Combined} «0.2¦0.1, 0.2¦-¦0.1, - : 0.3» «s»", "11")]
    [InlineData($"{Combined} «uct=0.1 ¦¦uct=0.1, 0.2 ¦»rt=«s» urt=\"0.1, 0.2\"", "rt")]
    [InlineData($"{Combined} 421 «s» [shop-80] [] 10.0.0.5:80 12 0.2 200 ab12", "11")]
    [InlineData($"«syslog» web1 nginx: {Combined} «s»", "10")]
    [InlineData(
        "«192.0.2.1¦192.0.2.1, 10.0.0.1» - «-¦\"\"¦ann» [«yyyy-MM-ddTHH:mm:ss»+00:00] \"GET /«a¦\\\"b\\\" c¦\"d» HTTP/1.1\" 200 1 «s»",
        "8"
    )]
    [InlineData("192.0.2.1 - [192.0.2.1] - - [«web» +0000] \"GET / HTTP/1.1\" 200 1 «s»", "8")]
    [InlineData(
        $"«h2¦https» «iso» app/a/1 192.0.2.1:4 10.0.0.5:80 0.001 «s» 0.000 200 200 1 8 \"GET https://a:443/ HTTP/1.1\" {Agent} - - \"Root=1-0\" 0 «iso» \"forward\"",
        "7"
    )]
    [InlineData($"[«iso»] \"GET /a HTTP/1.1\" 200 «-¦UF,URX» 0 90 «ms» «3¦-» \"-\" {Agent} \"id\"", "7*ms")]
    [InlineData(
        $"79a5 bucket [«web» +0000] 192.0.2.3 79a5 3E57 REST.GET.OBJECT «a.jpg¦k=1» \"GET /a HTTP/1.1\" 200 - 113 - «ms» 7 \"-\" {Agent} - «s9lz+5/c=¦s9lz=»",
        "14*ms"
    )]
    [InlineData($"«syslog» lb1 haproxy[41]: {Proxy}", null)]
    [InlineData(Proxy, null)]
    [InlineData("time=«iso» level=info «¦user=\"a b, c\" »msg=\"done; at=\\\"x\\\"\" duration=«ms»ms", "duration")]
    [InlineData("level=info ts=«epoch».000 caller=a.go:1 took=«s»", "took")]
    [InlineData("time=\"«yyyy-MM-dd HH:mm:ss»\" level=info took='«s» s'", "took")]
    [InlineData("start=«yyyy-MM-dd HH:mm:ss», took=«s», user=«a¦b»", "took")]
    [InlineData("«iso» heroku[router]: at=info method=GET path=\"/\" connect=1ms service=«ms»ms status=200", "service")]
    [InlineData(
        "«yyyy-MM-dd HH:mm:ss.fff» UTC [12] «¦ann@db »LOG:  duration: «ms» ms  statement: SELECT a, b\n\tFROM t WHERE c > '2020-01-01 00:00:00';",
        "duration"
    )]
    [InlineData("«yyyy-MM-dd HH:mm:ss» UTC:10.0.0.1(5):ann@db:[12]:LOG:  duration: «ms» ms", "duration")]
    [InlineData("«syslog» db1 app[300]: job «done¦done;user=a|b» in «s» s", "7")]
    [InlineData("<13>«syslog» db1 app: done", null)]
    [InlineData("<34>1 «iso» db1 app 12 ID47 [a@1 b=\"c d\"] took=«s»", "took")]
    [InlineData("api.log.1 «yyyy-MM-dd HH:mm:ss.fff» 77 INFO web [req-1 a - -] \"GET /a HTTP/1.1\" status: 200 len: 3 time: «s»", "time=")]
    [InlineData("«INFO  [main]¦WARN [pool 1] retry¦INFO» «yyyy-MM-dd HH:mm:ss,fff» «s» ok", "4")]
    [InlineData("logs/app.«1¦12».log:«yyyy-MM-dd HH:mm:ss» done", null)]
    [InlineData("I, [«yyyy-MM-ddTHH:mm:ss.ffffff» #12]  INFO -- : done (took=«ms»ms)", "took")]
    [InlineData("[«yyyy-MM-dd HH:mm:ss,fff»: INFO/Worker-1] Task a succeeded in «s»s", "7")]
    [InlineData("[«yyyy-MM-ddTHH:mm:ss,fff»][INFO ][o.e.n.Node] «s»", "4")]
    [InlineData("[«ddd MMM dd HH:mm:ss.ffffff yyyy»] [core:notice] [pid 1:tid 2] done", null)]
    [InlineData("1:M «dd MMM yyyy HH:mm:ss.fff» * saved", null)]
    [InlineData("«yyyy-MM-dd HH:mm:ss,fff»:INFO:root:done", null)]
    [InlineData("«yyyy-MM-dd HH:mm:ss» «-1¦a¦b¦c» left", null)]
    [InlineData("«yyyy-MM-dd HH:mm:ss» «ms» ms", "text")]
    [InlineData("«yyyy-MM-dd HH:mm:ss» «s»", "2")]
    [InlineData("[«HH:mm:ss» INF] HTTP GET / responded 200 in «ms» ms", "9")]
    [InlineData("«iso» REPORT RequestId: 1a\tDuration: «ms» ms\tBilled Duration: 99 ms\tMemory Size: 128 MB", "Duration")]
    [InlineData("«epoch».000    «ms» 192.0.2.1 TCP_MISS/200 411 GET http://a/ - DIRECT/10.0.0.5 text/html", "2*ms")]
    [InlineData("[«epoch»] SERVICE ALERT: a «s»", "5")]
    [InlineData("\e[36mweb«¦-12»  |\e[0m {\"level\":\"info\",\"ts\":«epoch».0,\"r\":{\"took\":«s»}}", "r.took")]
    [InlineData("«iso» stdout F {\"time\":\"«iso»\",\"text\":\"a\",\"took\":«s»}", "took")]
    [InlineData("«syslog» db1 app[3]: {\"took\": «s», \"m\": \"a, b\"}", "took")]
    [InlineData("«iso»\tINFO\trequest done\t{\"took\":«s»}", "took")]
    [InlineData("[pod/web-1/app] {\"at\":\"«iso»\",\"took\":«s»}", "took")]
    [InlineData("«syslog» db1 app[3]: @cee:{\"took\":«s»}", "took")]
    [InlineData("«iso» INFO done [took=«ms»ms, user=a]", "took")]
    [InlineData("ts=«iso»;«user=a b;¦»took=\"«s»\"", "took")]
    [InlineData("«iso» | INFO | a b | took=«s»", "took")]
    [InlineData("«yyyy-MM-dd HH:mm:ss,fff» done,took=1 in=«s»", "in")]
    [InlineData("time:[«web» +0000]\tua:a b\treqtime:«s»", "reqtime")]
    [InlineData($"192.0.2.1 «epoch».000 \"GET /\" 200 {Agent} «s»", "6")]
    [InlineData("«iso» | INFO | «done ¦»user=\"a b\" took=«s»", "took")]
    [InlineData("ts=«iso»,took=«s»,user=a", "took")]
    public void Every_line_gives_its_request(string template, string? duration) =>
        Requests.AssertRead(Read(Requests.Write(template), duration));

    [Theory]
    [InlineData(
        "#Version: 1.0\n#Date: 2025-03-09 23:00:00\n#Fields: date time cs-uri-query cs(User-Agent) time-taken",
        "«yyyy-MM-dd HH:mm:ss» a=1,[2 «a+b¦\"a \"\"b\"\" c\"» «ms»",
        "time-taken*ms"
    )]
    [InlineData(
        "#Version: 1.0\n#Fields: date time x-edge-location cs(Cookie) time-taken",
        "«yyyy-MM-dd»\t«HH:mm:ss»\tLAX1\t«a b¦»\t«s»",
        "time-taken"
    )]
    [InlineData("#separator \\x09\n#fields\tts\tuid\tduration\n#types\ttime\tstring\tinterval", "«epoch».000000\tC1\t«s»", "duration")]
    [InlineData("#Fields: date-time,client,took", "«iso»,a b,«s»", "took")]
    [InlineData("date   time   user took", "«yyyy-MM-dd»   «HH:mm:ss» «a¦\"b c\"» «s»", "took")]
    [InlineData("| time | took |\n|---|--:|", "| «iso» | «s» |", "took")]
    [InlineData("-- Logs begin at Mon 2025-03-03 09:00:00 UTC, end at noon. --", "«syslog» db1 app: done", null)]
    [InlineData("Mar  9 23:00:00 lb1 haproxy[1]: Proxy front started.", $"«syslog» lb1 haproxy[41]: {Proxy}", null)]
    [InlineData("time,query,took", "«iso»,id=5,«s»", "took")]
    [InlineData("", "«iso»,id=5,«s»", "3")]
    [InlineData("time took", "«yyyy-MM-dd HH:mm:ss» «s»", "took")]
    [InlineData("id start took", "7 «epoch» «s»", "took")]
    [InlineData("Arrival time", "«yyyy-MM-dd HH:mm:ss»", null)]
    [InlineData("id,note,at,took", "1,sent 2020-01-01 10:00:00 by a=b,«epoch»,«s»", "took")]
    [InlineData("", "1,sent 2020-01-01 10:00:00 by a=b,«epoch»,«s»", "4")]
    public void What_stands_above_the_rows_decides_how_they_are_read(string head, string template, string? duration) =>
        Requests.AssertRead(Read($"{head}\n{Requests.Write(template)}", duration));

    [Fact]
    public void A_later_Fields_line_moves_the_columns()
    {
        string text =
            "#Fields: date time a time-taken\n2025-03-14 09:00:00 7 1\n#Fields: date time time-taken b a\n2025-03-14 09:00:01 2 x 7\n";
        Assert.Equal([1, 2], Read(text, "time-taken").Durations!);
        Assert.Contains("line 5: '2025-03-14 09:00:02 3 x' has 4 fields where #Fields names 5", Refusal(text + "2025-03-14 09:00:02 3 x"));
        using var table = Table.Open(TestFiles.Of(text), new(), null, default);
        Assert.Equal(Stamping.End, table.Stamping);
    }

    [Theory]
    [InlineData("V«MMdd HH:mm:ss.ffffff» 12 a.go:1] done", "MMdd HH:mm:ss.ffffff")]
    [InlineData("«MM-dd HH:mm:ss.fff»  1702  2395 D App: done", "MM-dd HH:mm:ss.fff")]
    [InlineData("«yyMMdd HHmmss» 148 INFO done", "yyMMdd HHmmss")]
    [InlineData("«dd~MM~yy HH:mm:ss» INFO done", "dd~MM~yy")]
    public void A_stamp_of_unknown_form_needs_its_pattern(string template, string format)
    {
        string text = Requests.Write(template);
        Assert.Contains("--time-", Refusal(text));
        Requests.AssertRead(TestFiles.Of(text).Log(new() { TimeFormat = format }));
    }

    [Fact]
    public void A_line_with_no_stamp_is_refused_unless_it_is_removed()
    {
        string text = Requests.Write("Started GET \"/\" for ::1 at «yyyy-MM-dd HH:mm:ss» +0000\nCompleted 200 OK in 3ms");
        Assert.Contains("line 2, column 'time': cannot read 'Completed 200", Refusal(text));
        Requests.AssertRead(TestFiles.Of(text).Log(new() { Where = ["text!~Completed"] }));
    }

    [Fact]
    public void A_number_for_a_field_that_moves_is_doubted() =>
        Assert.Contains("from 3 to 4 fields", Assert.Single(Read(Requests.Write("«iso» «a¦a 7s» «s»s"), "3").Notices.Guesses));

    [Fact]
    public void A_pattern_names_the_columns_and_counts_the_other_lines()
    {
        var log = TestFiles
            .Of("Proxy front started.\n" + Requests.Write(Proxy))
            .Log(new() { Pattern = @"\[(?P<time>[^]]+)\] \S+ \S+ (-?\d+/){4}(?<ms>\d+) ", DurationColumn = "ms" });
        Requests.AssertRead(log);
        Assert.Contains("Left out 1 row that --pattern does not match: line 1, 'Proxy front started.'.", log.Notices.Notes);
    }

    [Fact]
    public void A_pattern_that_would_backtrack_for_ever_gives_its_matches()
    {
        string text = Requests.Write($"{new string('a', 200)}!\naab «iso»");
        Requests.AssertRead(TestFiles.Of(text).Log(new() { Pattern = @"^(a|aa|a?a)+(a*)*b (?<time>\S+)" }));
    }

    [Theory]
    [InlineData(@"(\S+)", "no named group")]
    [InlineData(@"(?<time>\S+", "not a regular expression")]
    [InlineData(@"(?<time>\S+)(?= )", "linear time")]
    [InlineData(@"^x(?<time>\S+)", "no line that matches --pattern. Its first is '2025")]
    public void A_pattern_that_cannot_work_is_refused(string pattern, string cause) =>
        Assert.Contains(cause, Refusal(Requests.Write("«iso» a"), new() { Pattern = pattern }));

    [Fact]
    public void An_unknown_column_lists_the_known_ones_and_no_whole_line()
    {
        Assert.Contains("'time', 'level', 'took'", Refusal(Requests.Write("time=«iso» level=a took=1"), new() { TimeColumn = "x" }));
        string message = Refusal("the quick fox ran far away\nand so did the dog\n", new() { TimeColumn = "x" });
        Assert.Contains("--pattern", message);
        Assert.DoesNotContain("fox", message);
    }

    /// <summary>Reads with a column of durations, which are milliseconds if it ends in *ms.</summary>
    internal static ArrivalLog Read(string text, string? duration) =>
        TestFiles
            .Of(text)
            .Log(new() { DurationColumn = duration?.Split('*')[0], DurationUnit = duration?.Split('*').ElementAtOrDefault(1) });

    private static string Refusal(string text, LogSettings? settings = null) =>
        Assert.Throws<ReadException>(() => TestFiles.Of(text).Log(settings)).Text;
}
