using System.Net;
using System.Net.Sockets;
using Kendall.Cli.Commands;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Kendall.Cli.Web;

/// <summary>Kestrel on loopback, with the routes behind it.</summary>
internal sealed class WebServer : IAsyncDisposable
{
    private readonly WebApplication application;
    private readonly CommandRunner runner;

    private WebServer(int port, IReadOnlyList<ICommand> commands, ServerLimits limits, TextWriter log)
    {
        // The empty builder reads no settings file and no environment variable, so nothing can move the server off loopback.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Listen(IPAddress.Loopback, port);
            });

        // After Ctrl-C, connections that are still open are cut, which stops their work.
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromMilliseconds(500));
        application = builder.Build();
        runner = new(limits);
        application.Run(new Routes(commands, runner, log).AnswerAsync);
    }

    /// <summary>Such as <c>http://127.0.0.1:5363</c>.</summary>
    public string Address => application.Urls.Single();

    public static async Task<WebServer> StartAsync(int port, IReadOnlyList<ICommand> commands, ServerLimits limits, TextWriter log)
    {
        var server = new WebServer(port, commands, limits, TextWriter.Synchronized(log));
        try
        {
            await server.application.StartAsync();
            return server;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await server.DisposeAsync();
            string problem =
                error.InnerException is AddressInUseException
                    ? "is in use, perhaps by another kendall serve"
                    : $"cannot be opened ({error.Message})";
            throw Serve.Port.Refuse($"Port {port} {problem}. Give another port, or 0 for a free one.");
        }
    }

    /// <summary>Ends at Ctrl-C or SIGTERM.</summary>
    public Task WaitForShutdownAsync() => application.WaitForShutdownAsync();

    public async ValueTask DisposeAsync()
    {
        await application.StopAsync();
        await application.DisposeAsync();
        runner.Dispose();
    }
}
