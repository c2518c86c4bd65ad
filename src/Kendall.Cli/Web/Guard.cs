using Microsoft.AspNetCore.Http;

namespace Kendall.Cli.Web;

/// <summary>Keeps other web sites, open in the same browser, from using the server.</summary>
internal static class Guard
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static void Check(HttpContext http)
    {
        var headers = http.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Referrer-Policy"] = "same-origin";

        // A site that points its own name at 127.0.0.1 still sends that name. Any port will do, so that a tunnel works.
        string host = http.Request.Headers.Host.ToString();
        if (new HostString(host).Host.ToLowerInvariant() is not ("127.0.0.1" or "localhost"))
        {
            throw new ProblemException(
                StatusCodes.Status403Forbidden,
                $"The host {Excerpt.Quote(host)} is refused. Use 127.0.0.1 or localhost."
            );
        }

        if (http.Request.Headers.Origin is { Count: > 0 } origin && !$"http://{host}".Equals(origin, StringComparison.OrdinalIgnoreCase))
        {
            throw new ProblemException(
                StatusCodes.Status403Forbidden,
                $"The origin {Excerpt.Quote(origin.ToString())} is refused. Only Kendall's own page may call it from a browser."
            );
        }
    }
}
