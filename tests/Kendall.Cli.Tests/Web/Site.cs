using System.Net;
using System.Text;
using System.Text.Json;
using Kendall.Cli.Commands;
using Kendall.Cli.Web;

namespace Kendall.Cli.Tests.Web;

/// <summary>A real server on a free port of loopback, with a client for it.</summary>
internal sealed class Site : IAsyncDisposable
{
    public const string SmallQueue = """{"servers": 2, "arrival-rate": 1, "service-rate": 1}""";

    private readonly WebServer server;

    private Site(WebServer server)
    {
        this.server = server;
        Client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(server.Address) };
    }

    public HttpClient Client { get; }

    public int Port => Client.BaseAddress!.Port;

    public static async Task<Site> StartAsync(ServerLimits? limits = null, params ICommand[] more) =>
        new(await WebServer.StartAsync(0, [.. Catalog.Commands, .. more], limits ?? new(), TextWriter.Null));

    public static StringContent Json(string json) => new(json, Encoding.UTF8, "application/json");

    public static MultipartFormDataContent Upload(string text, string name = "data.csv", string options = "{}", string part = "file") =>
        new() { { Json(options), "options" }, { new StringContent(text), part, name } };

    public Task<Answer> PostAsync(string command, string json, CancellationToken cancellation = default) =>
        PostAsync(command, Json(json), cancellation);

    public Task<Answer> PostAsync(string command, HttpContent body, CancellationToken cancellation = default) =>
        SendAsync(new(HttpMethod.Post, command.StartsWith('/') ? command : $"/api/{command}") { Content = body }, cancellation);

    public Task<Answer> GetAsync(string path) => SendAsync(new(HttpMethod.Get, path));

    public async Task<Answer> SendAsync(HttpRequestMessage request, CancellationToken cancellation = default)
    {
        var response = await Client.SendAsync(request, cancellation);
        return new(response, await response.Content.ReadAsByteArrayAsync(cancellation));
    }

    public ValueTask DisposeAsync()
    {
        Client.Dispose();
        return server.DisposeAsync();
    }
}

internal sealed record Answer(HttpResponseMessage Response, byte[] Bytes)
{
    public string? MediaType => Response.Content.Headers.ContentType?.MediaType;

    /// <summary>The body of a request that must have succeeded.</summary>
    public string Text
    {
        get
        {
            string text = Encoding.UTF8.GetString(Bytes);
            Assert.True(Response.StatusCode == HttpStatusCode.OK, text);
            return text;
        }
    }

    public JsonElement Json => JsonElement.Parse(Text);

    /// <summary>Asserts a problem document, and returns its message.</summary>
    public string IsProblem(int status, string phrase = "", string? option = null)
    {
        Assert.Equal((status, "application/problem+json"), ((int)Response.StatusCode, MediaType));
        var problem = JsonElement.Parse(Bytes);
        string detail = problem.GetProperty("detail").GetString()!;
        Assert.Contains(phrase, detail, StringComparison.Ordinal);
        Assert.Equal(status, problem.GetProperty("status").GetInt32());
        Assert.Equal(option, problem.TryGetProperty("option", out var named) ? named.GetString() : null);
        return detail;
    }
}
