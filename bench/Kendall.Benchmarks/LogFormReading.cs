using System.Globalization;
using System.Text;
using BenchmarkDotNet.Attributes;
using Kendall.Cli.Input;
using Kendall.Files;

namespace Kendall.Benchmarks;

/// <summary>
/// Reading a million made-up rows of text logs and nested JSON, and choosing among them. A million rows a second is 1,000 ms.
/// </summary>
[MemoryDiagnoser]
public class LogFormReading
{
    private const int Rows = 1_000_000;
    private const string Header = "time,id,took\n",
        Csv = "{0:yyyy-MM-dd HH:mm:ss.fff},{1},{2}\n",
        Iso = "{0:yyyy-MM-ddTHH:mm:ss.fff}Z",
        Logfmt = $"time={Iso} level=info method=GET path=/a status=200 duration={{2}}ms\n";

    // In a line, {0} is the moment, {1} the row's number and {2} a duration.
    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["CSV, --where text"] = new(Header, Csv) { Settings = new() { Where = ["took!~7"] } },
        ["CSV, --where number"] = new(Header, Csv) { Settings = new() { Where = ["took>=100"] } },
        ["CSV, --where stamp"] = new(Header, Csv) { Settings = new() { Where = ["time>=09:00"] } },
        ["CSV, --unique"] = new(Header, Csv) { Settings = new() { Unique = "id" } },
        ["key=value"] = new("", Logfmt),
        ["--pattern"] = new("", Logfmt) { Settings = new() { Pattern = @"^time=(?<time>\S+) .* duration=(?<took>\d+)" } },
        ["#Fields"] = new(
            "#Fields: date time s-ip cs-method cs-uri-stem s-port c-ip cs(User-Agent) sc-status time-taken\n",
            "{0:yyyy-MM-dd HH:mm:ss} 10.0.0.5 GET /a 443 192.0.2.1 demo/1.0 200 {2}\n"
        ),
        ["syslog"] = new("", "{0:MMM dd HH:mm:ss} db1 app[300]: request {1} took {2} ms\n"),
        ["25 spaced fields"] = new(
            "",
            $"https {Iso} app/a/1 192.0.2.1:4000 10.0.0.5:80 0.001 0.{{2:000}} 0.000 200 200 120 850 \"GET https://a.example:443/a HTTP/1.1\" "
                + $"\"demo/1.0\" - - arn:demo \"Root=1-{{1}}\" \"-\" \"-\" 0 {Iso} \"forward\" \"-\" \"-\"\n"
        ),
        ["JSON behind a prefix"] = new("", $"web | {{{{\"level\":\"info\",\"ts\":\"{Iso}\",\"took\":{{2}},\"status\":200}}}}\n"),
        ["nested JSON"] = new(
            """{"data":{"items":[""",
            $"{{{{\"at\":\"{Iso}\",\"took\":{{2}}}}}},",
            """{"at":"2025-03-14T08:00:00Z"}]}}"""
        ),
    };

    private byte[] bytes = [];

    public static IEnumerable<string> Forms => Cases.Keys;

    [ParamsSource(nameof(Forms))]
    public string Form { get; set; } = "";

    [GlobalSetup]
    public void Write()
    {
        var random = new Random(1);
        var moment = new DateTime(2025, 3, 14, 8, 0, 0);
        var line = CompositeFormat.Parse(Cases[Form].Line);
        var text = new StringBuilder(Cases[Form].Head);
        for (int row = 0; row < Rows; row++)
        {
            moment = moment.AddTicks(random.Next(2_000_000));
            text.AppendFormat(CultureInfo.InvariantCulture, line, moment, row, random.Next(1000));
        }

        bytes = Encoding.UTF8.GetBytes(text.Append(Cases[Form].Tail).ToString());
    }

    [Benchmark]
    public IReadOnlyList<double> ReadLog() =>
        ArrivalLog.Read(InputFile.FromStream("log", () => new MemoryStream(bytes)), Cases[Form].Settings, new(Spread: false)).Times;

    private sealed record Case(string Head, string Line, string Tail = "")
    {
        public LogSettings Settings { get; init; } = new();
    }
}
