using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Text;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Terminal;

namespace Kendall.Cli.Web;

/// <summary><c>kendall serve</c>. Nothing here names a type of ASP.NET Core, so the other commands never load it.</summary>
internal static class Serve
{
    // Fixed, so that a saved link works again after a restart.
    private const int UsualPort = 5363;

    public static OptionSpec Port =>
        new(Topic.Server, "port", OptionKind.Whole, "N", $"The port on 127.0.0.1; 0 picks a free one. Default: {UsualPort}.");

    private static OptionSpec NoBrowser => OptionSpec.Flag(Topic.Server, "no-browser", "Do not open the page.");

    public static Verb Verb(Streams streams) =>
        new(
            "serve",
            "The same in a browser, and as a JSON API.",
            ["kendall serve", "kendall serve --port 0 --no-browser"],
            () => [Port, NoBrowser],
            arguments => RunAsync(arguments, streams).GetAwaiter().GetResult()
        );

    private static async Task<bool> RunAsync(Arguments arguments, Streams streams)
    {
        int port = arguments.Whole(Port) ?? UsualPort;
        if (port > IPEndPoint.MaxPort)
        {
            throw Port.Refuse($"{port} is not a port. Give a number up to {IPEndPoint.MaxPort}, or 0 for a free one.");
        }

        await using var server = await WebServer.StartAsync(port, Commands.Catalog.Commands, new(), streams.Error);
        streams.Output.Write(Encoding.UTF8.GetBytes($"Kendall is at {server.Address}\n"));
        streams.Output.Flush();
        streams.Error.WriteLine("note: Press Ctrl-C to stop.");
        if (!arguments.Flag(NoBrowser))
        {
            OpenBrowser(server.Address, streams.Error);
        }

        await server.WaitForShutdownAsync();
        return true;
    }

    private static void OpenBrowser(string address, TextWriter notes)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            notes.WriteLine($"note: No browser could be started. Open {address} in one.");
        }
    }
}
