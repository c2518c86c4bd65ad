using Kendall.Cli.Tests.Support;
using Kendall.Cli.Tests.Web;

namespace Kendall.Cli.Tests.Input;

public class SeveralFilesTests
{
    private const string Early = "time,took\n2025-03-09 23:59:00,0.25\n2025-03-09 23:59:01,0.5\n",
        Late = "time,took\n2025-03-10 00:00:01,12\n2025-03-10 00:00:15,1.5\n";
    private const string Size = "size --servers 2 --service-time 1s";

    [Fact]
    public void The_command_line_takes_several_paths_and_guards_each()
    {
        using var scratch = new Scratch();
        string early = scratch.Write("a.csv", Early),
            late = scratch.Write("b.csv", Late);
        Assert.Equal(4, Tool.Json(Size, late, early).GetProperty("arrivalCount").GetInt32());
        Assert.Equal(0, Tool.Line("solve --servers 2 --service-time 1s --trace", early, late).ExitCode);
        Tool.Line(Size, early, late, "--output", late).IsRefusal("--output");
        Tool.Line(Size, early, Path.Combine(scratch.Folder, ".", "a.csv")).IsRefusal("given twice");
        Tool.Line(Size, early, "min").IsRefusal("'min' belongs to no option");
        Tool.Line(Size, early, "--sever").IsRefusal("has no option '--sever'");
        Tool.Line(Size, "--", "-f.xlsx").IsRefusal("'-f.xlsx' does not exist");
    }

    [Fact]
    public async Task The_api_takes_several_uploads()
    {
        await using var site = await Site.StartAsync();
        var upload = Site.Upload(Early, "a.csv", """{"servers": 2, "service-time": "1s", "where": ["took>0.25", "took<99"]}""");
        upload.Add(new StringContent(Late), "file", "b.csv");
        Assert.Equal(3, (await site.PostAsync("size", upload)).Json.GetProperty("arrivalCount").GetInt32());
    }
}
