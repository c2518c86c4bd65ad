using Kendall.Cli.Commands;
using Kendall.Cli.Commands.Inspect;
using Kendall.Cli.Web.Description;
using Microsoft.AspNetCore.Http;

namespace Kendall.Cli.Web;

/// <summary>Sends each request that passes the guard to its handler, and turns every failure into a problem document.</summary>
internal sealed class Routes
{
    private readonly Dictionary<string, (string Method, RequestDelegate Handle)> routes = [];
    private readonly string[] apiPaths;
    private readonly TextWriter log;

    public Routes(IReadOnlyList<ICommand> commands, CommandRunner runner, TextWriter log)
    {
        this.log = log;
        foreach (var endpoint in commands.Select(command => new CommandEndpoint(command)))
        {
            routes[endpoint.Path] = (HttpMethods.Post, http => runner.RunAsync(endpoint, http));
        }

        apiPaths = [.. routes.Keys];
        routes["/api/openapi.json"] = (HttpMethods.Get, http => Reply.Json(OpenApi.Describe(commands)).SendAsync(http));

        // What only the page needs is kept out of /api, since it may change with the page.
        routes["/page/columns"] = (HttpMethods.Post, http => runner.RunAsync(new(new ColumnsCommand()), http));
        routes["/page/arrivals"] = (HttpMethods.Post, http => runner.RunAsync(new(new InspectCommand(FileKind.Log)), http));
        routes["/page/progress"] = (HttpMethods.Get, http => Reply.Json(runner.Progress.Of(http.Request)).SendAsync(http));
        foreach (var (path, file) in PageFiles.Load())
        {
            routes[path] = (HttpMethods.Get, file.SendAsync);
        }
    }

    public async Task AnswerAsync(HttpContext http)
    {
        try
        {
            Guard.Check(http);
            await Find(http)(http);
        }
        catch (Exception) when (http.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to tell.
        }
        catch (Exception error) when (!http.Response.HasStarted)
        {
            await (ProblemException.From(error) ?? Fault(error)).SendAsync(http);
        }
    }

    private RequestDelegate Find(HttpContext http)
    {
        string path = http.Request.Path.Value ?? "",
            method = HttpMethods.IsHead(http.Request.Method) ? HttpMethods.Get : http.Request.Method;
        if (!routes.TryGetValue(path, out var route))
        {
            throw new ProblemException(
                StatusCodes.Status404NotFound,
                $"There is nothing at {Excerpt.Quote(path)}. The page is at /, and the API takes a POST to {Spelling.AnyOf(apiPaths)}."
            );
        }

        if (method != route.Method)
        {
            http.Response.Headers.Allow = route.Method;
            throw new ProblemException(StatusCodes.Status405MethodNotAllowed, $"{path} takes only {route.Method}.");
        }

        return route.Handle;
    }

    private ProblemException Fault(Exception error)
    {
        log.WriteLine($"error: {error}");
        return new(
            StatusCodes.Status500InternalServerError,
            "Kendall failed through a fault of its own. The terminal that runs kendall serve has the details."
        );
    }
}
