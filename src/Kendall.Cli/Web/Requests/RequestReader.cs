using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Kendall.Cli.Web.Requests;

/// <summary>Reads one request's body, JSON or multipart, into a command's arguments. It owns the uploads until it is disposed.</summary>
internal sealed class RequestReader(CommandEndpoint endpoint, ServerLimits limits, SemaphoreSlim uploadPlaces) : IDisposable
{
    /// <summary>The part of a multipart request that holds options as JSON.</summary>
    public const string OptionsPart = "options";

    private const int MostParts = 200;

    private readonly OptionValues values = new(endpoint.Option);
    private readonly List<InputFile> files = [];
    private long optionBytes;
    private Upload? upload;

    /// <summary>The page's words, if it has sent them.</summary>
    public Vocabulary? Voice { get; private set; }

    public async Task<Arguments> ReadAsync(HttpContext http)
    {
        var type = http.Request.GetTypedHeaders().ContentType;
        if (Is(type, "application/json"))
        {
            var body = http.Request.ContentLength > limits.OptionBytes ? throw TooManyOptions() : http.Request.Body;
            values.AddJson(await ReadOptionsAsync(body, http.RequestAborted));
        }
        else if (Is(type, "multipart/form-data"))
        {
            await ReadMultipartAsync(http, HeaderUtilities.RemoveQuotes(type.Boundary).ToString());
        }
        else
        {
            throw new ProblemException(
                StatusCodes.Status415UnsupportedMediaType,
                "Send the options with Content-Type: application/json, or with a file as multipart/form-data."
            );
        }

        return values.ToArguments(files.GroupBy(file => file.Input!).ToDictionary(same => same.Key, same => InputFile.Join([.. same])));
    }

    public void Dispose() => upload?.Dispose();

    private static bool Is([NotNullWhen(true)] MediaTypeHeaderValue? type, string name) =>
        type?.MediaType.Equals(name, StringComparison.OrdinalIgnoreCase) == true;

    private async Task ReadMultipartAsync(HttpContext http, string boundary)
    {
        // Kestrel refuses a declared length at once, and any other body when it passes the limit.
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limits.UploadBytes;
        try
        {
            var reader = new MultipartReader(boundary, http.Request.Body, Upload.Block);
            for (int parts = 1; await reader.ReadNextSectionAsync(http.RequestAborted) is MultipartSection part; parts++)
            {
                await ReadPartAsync(parts <= MostParts ? part : throw new InvalidDataException(), http.RequestAborted);
            }
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new ProblemException(
                error.StatusCode,
                $"The upload is over {ServerLimits.Megabytes(limits.UploadBytes)}, which is the limit. "
                    + "Send it gzipped, or use the command line.",
                endpoint.File?.Name
            );
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            throw new InputException(
                $"The multipart body cannot be read. Send up to {MostParts} whole, named parts, with the boundary that Content-Type gives."
            );
        }
    }

    private async Task ReadPartAsync(MultipartSection part, CancellationToken cancellation)
    {
        var disposition = part.GetContentDispositionHeader() ?? throw new InvalidDataException();
        string name = HeaderUtilities.RemoveQuotes(disposition.Name).ToString();
        if (name == OptionsPart)
        {
            values.AddJson(await ReadOptionsAsync(part.Body, cancellation));
        }
        else if (name == PageVoice.Part)
        {
            Voice = PageVoice.Read(await ReadOptionsAsync(part.Body, cancellation));
        }
        else if (part.AsFileSection() is FileMultipartSection file)
        {
            var option = name == "file" && endpoint.File is not null ? endpoint.File : endpoint.Option(name);
            if (option.Kind != OptionKind.File)
            {
                throw option.Refuse($"This takes a value, not a file. {option.Help}");
            }

            upload ??= new(
                uploadPlaces.Wait(0, cancellation) ? uploadPlaces : throw ProblemException.Busy(Words.Count(limits.Uploads, "upload"))
            );
            files.Add(await upload.ReceiveAsync(file.FileName, part.Body, option, cancellation));
        }
        else
        {
            values.Add(endpoint.Option(name), Encoding.UTF8.GetString((await ReadOptionsAsync(part.Body, cancellation)).Span));
        }
    }

    private async Task<ReadOnlyMemory<byte>> ReadOptionsAsync(Stream body, CancellationToken cancellation)
    {
        var text = new ArrayBufferWriter<byte>(512);
        for (int count; (count = await body.ReadAsync(text.GetMemory(), cancellation)) > 0;)
        {
            text.Advance(count);
            if ((optionBytes += count) > limits.OptionBytes)
            {
                throw TooManyOptions();
            }
        }

        return text.WrittenMemory;
    }

    private ProblemException TooManyOptions() =>
        new(
            StatusCodes.Status413PayloadTooLarge,
            $"The options are over {ServerLimits.Megabytes(limits.OptionBytes)}, which is the limit. Send data as an uploaded file."
        );
}
