using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Inspect;

public sealed class InspectTests : IDisposable
{
    private const string Log = "id,start,talk_s,note\n1,2025-03-14 09:00:07,30,a\n2,2025-03-14 09:00:17,60,b\n3,2025-03-14 09:00:47,90,c\n",
        Forecast = "time,calls,aht\n09:00,10,60\n09:30,30,120\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Log, "--duration-column talk_s", "log", "|time|duration|", "arrivalCount=3 span=40 serviceTime=60 offeredLoad=3")]
    [InlineData(Log, "--where note!=a", "log", "|time||filter", "arrivalCount=2 span=30")]
    [InlineData(Forecast, "", "forecast", "time|volume|service time", "intervals=2 span=3600 volume=40 serviceTime=105")]
    [InlineData("time,calls\n09:00,10\n09:30,30\n", "", "forecast", "time|volume", "interval=1800 volume=40")]
    [InlineData("time,Offered,Avg Talk\n09:00,10,60\n09:30,30,60\n", "", "forecast", "time|volume|service time", "serviceTime=60")]
    [InlineData(Log, "--interval 1h", "log", "|time||", "arrivalCount=3")]
    [InlineData("hour,Mon,Tue\n09:00,1,2\n10:00,3,4\n", "", "forecast", "time|volume|volume", "intervals=4 volume=10")]
    [InlineData("time,agents\n09:00,4\n17:00,1\n", "", "roster", "time|servers", "span=86400 peakServers=4 serverHours=48")]
    [InlineData("name,start,end\nA,08:00,16:00\nB,12:00,20:00\n", "", "roster", "|time|end", "peakServers=2 serverHours=16")]
    [InlineData("time,staff\n2025-03-14 09:00,4\n2025-03-14 11:00,2\n", "", "roster", "time|servers", "span=7200 serverHours=8")]
    [InlineData("hour,Mon,Tue\n09:00,1,2\n10:00,0,0\n", "--as roster", "roster", "time|servers|servers", "span=604800 serverHours=3")]
    public void It_tells_the_kind_the_parts_and_the_totals(string text, string options, string kind, string parts, string figures)
    {
        var read = Tool.Json($"inspect {options}", scratch.Write("a.csv", text));

        static string? Part(JsonElement column) => column.TryGetProperty("part", out var part) ? part.GetString() : "";
        Assert.Equal(kind, read.GetProperty("kind").GetString());
        Assert.Equal(parts, string.Join('|', read.GetProperty("columns").EnumerateArray().Select(Part)));
        Assert.All(figures.Split(' ').Select(figure => figure.Split('=')), pair => Assert.Equal(pair[1], $"{read.GetProperty(pair[0])}"));
    }

    [Fact]
    public void The_table_spells_out_the_month_and_lists_the_other_readings()
    {
        string file = Path.Combine(Tool.Root, "tests", "Kendall.Cli.Tests", "Input", "Files", "ticket-per-category.csv");
        string text = Tool.Run("inspect", file).Text;

        Assert.Contains("Thu 13 Mar 2025, 09:05:00", text, StringComparison.Ordinal);
        Assert.EndsWith("For another reading, add\n  --unique  Chamado\n", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Log, "--duration-column talk_s --volume-column id", "--volume-column: It does not apply to a log")]
    [InlineData(Forecast, "--as roster --interval 1h", "--interval: It does not apply to a roster")]
    [InlineData(Forecast, "--servers 3", "inspect has no option '--servers'")]
    [InlineData(Forecast, "--plot a.svg", "has no chart")]
    [InlineData("time,calls\n", "", "A forecast needs a row")]
    [InlineData("calls\n10\n30\n", "", "It was taken for a forecast; --as")]
    public void No_option_is_passed_over(string text, string options, string words) =>
        Tool.Line($"inspect {options}", scratch.Write("a.csv", text)).IsRefusal(words);

    [Fact]
    public void It_takes_the_reading_from_the_saved_options_of_a_question()
    {
        string saved = scratch.Write("a.json", """{"duration-column": "talk_s", "servers": 4, "service-time": "9s", "interval": "1h"}""");
        var outcome = Tool.Run("inspect", scratch.Write("a.csv", Log), "--options", saved, "--format", "json");

        Assert.Equal(60, outcome.Json.GetProperty("serviceTime").GetDouble());
        Assert.Contains("--servers has no effect", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_stream_that_cannot_seek_is_opened_once()
    {
        var packed = new MemoryStream();
        using (var packer = new BrotliStream(packed, CompressionMode.Compress, leaveOpen: true))
        {
            packer.Write(Encoding.UTF8.GetBytes(Forecast));
        }

        packed.Position = 0;
        var read = Inspection.Read(InputFile.FromStream("a pipe", () => new BrotliStream(packed, CompressionMode.Decompress)));

        Assert.Equal((2, 3), (read.Forecast!.Rows.Count, read.Columns.Count));
    }
}
