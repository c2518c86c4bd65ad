using System.Text;
using BenchmarkDotNet.Attributes;
using Kendall.Cli.Input;
using Kendall.Files;

namespace Kendall.Benchmarks;

/// <summary>Reading a made-up log of a million rows, against only splitting it into lines. Three million rows a second is 333 ms.</summary>
[MemoryDiagnoser]
public class LogReading
{
    private const int Rows = 1_000_000;

    private byte[] bytes = [];

    [Params("CSV, ISO 8601", "CSV, epoch", "JSON Lines", "web server log")]
    public string Form { get; set; } = "";

    [GlobalSetup]
    public void Write()
    {
        var random = new Random(1);
        var moment = new DateTimeOffset(2025, 3, 14, 8, 0, 0, TimeSpan.Zero);
        var text = new StringBuilder(Form.StartsWith("CSV", StringComparison.Ordinal) ? "timestamp,bytes,status\n" : "");
        for (int row = 0; row < Rows; row++)
        {
            moment = moment.AddTicks(random.Next(2_000_000));
            int size = random.Next(10_000);
            text.Append(
                FormattableString.Invariant(
                    Form switch
                    {
                        "CSV, ISO 8601" => $"{moment:yyyy-MM-dd HH:mm:ss.fffffff},{size},200\n",
                        "CSV, epoch" => $"{moment.ToUnixTimeSeconds()}.{moment:ffffff},{size},200\n",
                        "JSON Lines" => $"{{\"timestamp\":{moment.ToUnixTimeMilliseconds()},\"bytes\":{size},\"status\":200}}\n",
                        _ => (FormattableString)$"192.0.2.1 - - [{moment:dd/MMM/yyyy:HH:mm:ss} +0000] \"GET / HTTP/1.1\" 200 {size}\n",
                    }
                )
            );
        }

        bytes = Encoding.UTF8.GetBytes(text.ToString());
    }

    [Benchmark(Baseline = true)]
    public int SplitLines()
    {
        using var reader = new StreamReader(new MemoryStream(bytes));
        int count = 0;
        while (reader.ReadLine() is not null)
        {
            count++;
        }

        return count;
    }

    [Benchmark]
    public IReadOnlyList<double> ReadLog() =>
        ArrivalLog.Read(InputFile.FromStream("log", () => new MemoryStream(bytes)), new(), new(Spread: false)).Times;
}
