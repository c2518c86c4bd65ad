using System.Text;
using BenchmarkDotNet.Attributes;
using Kendall.Cli.Commands.Plan;
using Kendall.Cli.Input;
using Kendall.Files;

namespace Kendall.Benchmarks;

/// <summary>
/// A made-up year of quarter hours, with up to about 500 servers and hardly two rows alike. The baseline staffs each row by itself on one
/// core.
/// </summary>
[SimpleJob(warmupCount: 1, iterationCount: 3)]
public class Planning
{
    private const int Rows = 35_040;
    private const double Interval = 900;

    private readonly Targets targets = new() { ServiceLevel = 0.8, Within = 20 };
    private Demand[] forecast = [];
    private byte[] csv = [];

    [Params(null, 120.0)]
    public double? Patience { get; set; }

    private QueueModel Model =>
        new()
        {
            Servers = 1,
            Arrivals = ArrivalLaw.Exponential(1),
            ServiceRate = 1,
            Patience = Patience,
        };

    [GlobalSetup]
    public void Write()
    {
        var random = new Random(1);
        forecast =
        [
            .. Enumerable
                .Range(0, Rows)
                .Select(row => new Demand(
                    Math.Round((20 + (1500 * Math.Pow(Math.Sin(Math.PI * row / 96), 2))) * (0.7 + (0.5 * random.NextDouble())), 1),
                    random.Next(160, 240)
                )),
        ];
        csv = Encoding.UTF8.GetBytes(
            "start,calls,aht\n"
                + string.Concat(
                    forecast.Select(
                        (demand, row) =>
                            FormattableString.Invariant(
                                $"{new DateTime(2025, 1, 1).AddSeconds(row * Interval):yyyy-MM-dd HH:mm},{demand.Volume},{demand.ServiceTime}\n"
                            )
                    )
                )
        );
    }

    [Benchmark(Baseline = true)]
    public int RowByRow() =>
        forecast.Sum(demand =>
            (Model with { Arrivals = ArrivalLaw.Exponential(demand.Volume / Interval), ServiceRate = 1 / demand.ServiceTime!.Value })
                .LeastServers(targets)
                .Model.Servers
        );

    [Benchmark]
    public StaffingPlan Library() => StaffingPlan.For(Model, targets, forecast, Interval);

    [Benchmark]
    public void CommandFromCsvToCsv()
    {
        Dictionary<string, string[]> options = new() { ["service-level"] = ["80%"], ["within"] = ["20s"] };
        if (Patience is double patience)
        {
            options["patience"] = [FormattableString.Invariant($"{patience}")];
        }

        var file = InputFile.FromStream("year.csv", () => new MemoryStream(csv));
        new PlanCommand().Run(new(options, new() { ["file"] = file }), new()).Write("csv", Stream.Null);
    }
}
