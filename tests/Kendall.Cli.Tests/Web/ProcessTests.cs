using System.Diagnostics;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Web;

public sealed class ProcessTests
{
    [Fact]
    public async Task Serve_announces_loopback_on_its_first_line_whatever_the_surroundings_say()
    {
        // A server that read any of these would fail to start.
        using var scratch = new Scratch();
        scratch.Write("appsettings.json", "not JSON");
        var start = new ProcessStartInfo("dotnet", [typeof(Cli.Web.Serve).Assembly.Location, "serve", "--port", "0", "--no-browser"])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["ASPNETCORE_URLS"] = "nonsense",
                ["ASPNETCORE_PREFERHOSTINGURLS"] = "true",
                ["Kestrel__Endpoints__Other__Url"] = "nonsense",
            },
        };
        using var server = Process.Start(start)!;
        try
        {
            string line = await server.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(1))
                ?? await server.StandardError.ReadToEndAsync();
            Assert.Matches(@"^Kendall is at http://127\.0\.0\.1:\d+$", line);

            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            Assert.Contains("<title>Kendall</title>", await client.GetStringAsync(line.Split(' ')[^1]), StringComparison.Ordinal);
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync();
        }
    }
}
