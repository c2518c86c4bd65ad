using Kendall.Cli.Output;
using Microsoft.AspNetCore.Http;

namespace Kendall.Cli.Web;

/// <summary>A whole body. Nothing is sent until it is made, so that a failure on the way can still be a problem document.</summary>
internal sealed record Reply(string MediaType, ReadOnlyMemory<byte> Body)
{
    // Kestrel copies all that it is handed at once.
    private const int Piece = 1 << 20;

    public static Reply Json(Fields fields) => Of("json", stream => JsonOutput.Write(stream, fields), int.MaxValue, CancellationToken.None);

    public static Reply Of(string format, Action<Stream> write, long mostBytes, CancellationToken cancellation)
    {
        using var buffer = new Buffer(mostBytes, cancellation);
        write(buffer);
        return new(MediaTypeOf(format), buffer.GetBuffer().AsMemory(0, (int)buffer.Length));
    }

    public static string MediaTypeOf(string ending) =>
        ending switch
        {
            "json" => "application/json",
            "csv" => "text/csv; charset=utf-8",
            "xlsx" => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            "html" => "text/html; charset=utf-8",
            "css" => "text/css; charset=utf-8",
            "js" => "text/javascript; charset=utf-8",
            "svg" => "image/svg+xml",
            "woff2" => "font/woff2",
            _ => "text/plain; charset=utf-8",
        };

    public async Task SendAsync(HttpContext http)
    {
        (http.Response.ContentType, http.Response.ContentLength) = (MediaType, Body.Length);
        for (int sent = 0; sent < Body.Length; sent += Piece)
        {
            await http.Response.Body.WriteAsync(Body.Slice(sent, Math.Min(Piece, Body.Length - sent)), http.RequestAborted);
        }
    }

    /// <summary>Long lists are computed as they are written, so writing is work that must stop too.</summary>
    private sealed class Buffer(long mostBytes, CancellationToken cancellation) : MemoryStream
    {
        // In a derived MemoryStream, spans also arrive here.
        public override void Write(byte[] buffer, int offset, int count)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Position + count > mostBytes)
            {
                throw new ProblemException(
                    StatusCodes.Status400BadRequest,
                    $"The result is over {ServerLimits.Megabytes(mostBytes)}, which is the limit. Ask for less, or use the command line."
                );
            }

            base.Write(buffer, offset, count);
        }
    }
}
