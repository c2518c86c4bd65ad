using Kendall.Cli.Commands;
using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Web.Requests;
using Kendall.Cli.Web.Work;
using Microsoft.AspNetCore.Http;

namespace Kendall.Cli.Web;

/// <summary>Answers a request with a command's report, by the same path as the command line.</summary>
internal sealed class CommandRunner(ServerLimits limits) : IDisposable
{
    private readonly Scheduler scheduler = new(limits);
    private readonly SemaphoreSlim uploadPlaces = new(limits.Uploads);

    public ProgressBoard Progress { get; } = new();

    public async Task RunAsync(CommandEndpoint endpoint, HttpContext http) => await (await ComputeAsync(endpoint, http)).SendAsync(http);

    public void Dispose() => scheduler.Dispose();

    private async Task<Reply> ComputeAsync(CommandEndpoint endpoint, HttpContext http)
    {
        using var request = new RequestReader(endpoint, limits, uploadPlaces);
        Arguments arguments;
        try
        {
            arguments = await request.ReadAsync(http);
        }
        catch (InputException refusal)
        {
            throw ProblemException.Of(refusal, [], request.Voice);
        }

        string format = arguments.Choice(endpoint.Format) ?? "json";
        using var watch = Progress.Open(http.Request);

        Reply Work(CancellationToken cancellation)
        {
            Reply? made = null;
            try
            {
                RunContext context = new(watch is null ? null : watch.Show, cancellation);
                Catalog.Run(endpoint.Command, arguments, context with { Vocabulary = request.Voice ?? context.Vocabulary }, report =>
                    made = Reply.Of(format, stream => report.Write(format, stream), limits.ReplyBytes, cancellation)
                );
            }
            catch (InputException first)
            {
                var others = Mistakes.In(endpoint.Options, arguments).Where(other => other.Option != first.Option);
                throw ProblemException.Of(first, [.. others], request.Voice);
            }

            return made ?? throw new InvalidOperationException("The command delivered no report.");
        }

        return await scheduler.RunAsync(Work, http.RequestAborted);
    }
}
