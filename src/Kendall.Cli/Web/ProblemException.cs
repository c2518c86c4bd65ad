using Kendall.Cli.Input;
using Kendall.Cli.Output;
using Kendall.Cli.Terminal;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace Kendall.Cli.Web;

/// <summary>A refused request, which is answered with a problem document (RFC 9457).</summary>
/// <param name="status">The HTTP status.</param>
/// <param name="detail">The cause, and what would work.</param>
/// <param name="option">The option at fault, without its dashes.</param>
internal sealed class ProblemException(int status, string detail, string? option = null) : Exception(detail)
{
    public const string MediaType = "application/problem+json";

    /// <summary>Further fields of the document.</summary>
    private Fields? Details { get; init; }

    /// <param name="first">The refusal.</param>
    /// <param name="others">What is wrong with other options of the same request.</param>
    /// <param name="voice">The page's words, if it has sent them.</param>
    public static ProblemException Of(InputException first, InputException[] others, Vocabulary? voice) =>
        new(StatusCodes.Status400BadRequest, first.Message, first.Option)
        {
            Details = Describe(first, voice).With("others", others is [] ? null : others.Select(other => Describe(other, voice))),
        };

    /// <summary>The problem that an error stands for; null if the client is not to blame.</summary>
    public static ProblemException? From(Exception error) =>
        error switch
        {
            ProblemException problem => problem,
            InputException input => Of(input, [], voice: null),
            BadHttpRequestException bad => new(bad.StatusCode, bad.Message),
            _ when Memory.RanOut(error) => new(
                StatusCodes.Status429TooManyRequests,
                "Other requests have taken the memory that this one needs. Try again when they have ended."
            ),
            _ => null,
        };

    public static ProblemException Busy(string what) =>
        new(StatusCodes.Status429TooManyRequests, $"Kendall is busy with {what}, which is the limit. Try again when one has ended.");

    public Task SendAsync(HttpContext http)
    {
        http.Response.StatusCode = status;
        if (status == StatusCodes.Status429TooManyRequests)
        {
            http.Response.Headers.RetryAfter = "1";
        }

        var document = new Fields
        {
            ["title"] = ReasonPhrases.GetReasonPhrase(status),
            ["status"] = status,
            ["detail"] = Message,
            ["option"] = option,
            [..] = Details,
        };
        return (Reply.Json(document) with { MediaType = MediaType }).SendAsync(http);
    }

    private static Fields Describe(InputException error, Vocabulary? voice)
    {
        string detail = Excerpt.Printable(error.Describe(voice ?? Report.OptionNames));
        Fields fields = new() { ["detail"] = detail, ["option"] = error.Option };
        if (voice is not null && error.Option is string option)
        {
            // Beside its own field, a message need not begin with that field's label.
            string lead = $"{voice.Input(option)}: ";
            fields["reason"] = detail.StartsWith(lead, StringComparison.Ordinal) ? detail[lead.Length..] : detail;
        }

        return voice is null ? fields : fields.With("mentions", error.Mentions()).With("isClash", error.Rivals.Length > 0);
    }
}
