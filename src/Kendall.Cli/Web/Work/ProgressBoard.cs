using System.Collections.Concurrent;
using Kendall.Cli.Output;
using Microsoft.AspNetCore.Http;

namespace Kendall.Cli.Web.Work;

/// <summary>
/// How far each running request has come. The page labels a request with a header, and asks after it under the same label.
/// </summary>
internal sealed class ProgressBoard
{
    public const string Header = "Kendall-Job";

    private readonly ConcurrentDictionary<string, Watch> watches = new();

    /// <summary>Where a request reports to, until it is disposed; null if it has no label.</summary>
    public Watch? Open(HttpRequest request) => request.Headers[Header] is [string label] ? watches[label] = new(this, label) : null;

    /// <summary>The <c>task</c> and <c>share</c> last reported under the request's label, if any.</summary>
    public Fields Of(HttpRequest request) => watches.GetValueOrDefault(request.Headers[Header].ToString())?.Latest ?? new();

    internal sealed class Watch(ProgressBoard board, string label) : IDisposable
    {
        public Fields? Latest { get; private set; }

        public void Show(string task, double share) => Latest = new() { ["task"] = task, ["share"] = share };

        public void Dispose() => board.watches.TryRemove(new(label, this));
    }
}
