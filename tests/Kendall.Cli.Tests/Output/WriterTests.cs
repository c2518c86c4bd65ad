using System.IO.Compression;
using System.Xml.Linq;
using Kendall.Cli.Input;
using Kendall.Cli.Output;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Output;

public sealed class WriterTests
{
    [Theory]
    [InlineData("Early shift north \U0001F305", "Early shift north \U0001F305")]
    [InlineData("Early\u0001shift", "Early shift")]
    [InlineData("Early\uFFFEshift", "Early shift")]
    public void Any_label_can_be_plotted(string label, string drawn)
    {
        using var scratch = new Scratch();
        string forecast = scratch.Write("shifts.csv", $"Interval,Calls,AHT\n{label},100,180\nLate shift,80,180\n");
        Assert.NotEmpty(Tool.Line("plan --max-mean-wait 10s --interval 30min", forecast, "--plot", scratch["plan.svg"]).Text);
        Assert.Contains(drawn, XDocument.Load(scratch["plan.svg"]).Descendants().Select(element => element.Value.Trim()));
    }

    [Theory]
    [InlineData("table")]
    [InlineData("csv")]
    [InlineData("json")]
    [InlineData("svg")]
    public void Text_that_ends_in_half_an_emoji_can_be_written(string format)
    {
        string cut = "dawn \U0001F305"[..^1];
        using var stream = new MemoryStream();
        var chart = new Chart("", new("x") { Label = _ => cut }, new("y")) { Series = [new("line", [(0, 0), (1, 1)])] };
        new Report
        {
            Data = new() { ["label"] = cut },
            Text = page => page.Heading(cut),
            Charts = () => [chart],
        }.Write(format, stream);
        Assert.Contains("dawn ", System.Text.Encoding.UTF8.GetString(stream.ToArray()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_csv_starts_with_a_byte_order_mark_only_if_asked()
    {
        using var stream = new MemoryStream();
        CsvOutput.Write(stream, ["é"], [], byteOrderMark: true);
        CsvOutput.Write(stream, ["é"], []);
        Assert.Equal("\uFEFFé\né\n"u8.ToArray(), stream.ToArray());
    }

    [Fact]
    public void A_workbook_ends_at_column_XFD()
    {
        using var stream = new MemoryStream();
        XlsxWriter.Write(stream, ("Plan", new([.. Enumerable.Repeat("a", 16_384)], [])));
        using var archive = new ZipArchive(stream);
        var sheet = XDocument.Load(archive.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        Assert.Equal("XFD1", sheet.Descendants().Attributes("r").Last().Value);

        var refusal = Assert.Throws<InputException>(() =>
            XlsxWriter.Write(Stream.Null, ("Plan", new([.. Enumerable.Repeat("a", 16_385)], [])))
        );
        Assert.Contains("16,384 columns", refusal.Message, StringComparison.Ordinal);
    }
}
