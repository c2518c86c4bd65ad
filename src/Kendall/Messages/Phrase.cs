using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Kendall;

/// <summary>Words that are kept apart from their values, so that each caller can say them in its own <see cref="Vocabulary"/>.</summary>
/// <remarks>
/// Write one as an interpolated string. In its own text, <c>--time-column</c> stands for an input, <c>kendall plan</c> for a command,
/// and "server" and "customer" for the caller's nouns. A value may be a <see cref="Subject"/>, a <see cref="Setting"/> or a phrase.
/// A string is never reworded, so users' text belongs in the values. Beside .NET's formats there are <c>count</c> (1,200),
/// <c>count row</c> (3 rows), <c>number</c>, <c>percent</c> and <c>time</c> (of seconds). Others are for a caller to fill in: <c>share</c>
/// (a fraction, as an input takes it), <c>row</c> and <c>interval</c> (an index from 0, without and with its noun), and <c>moment</c>
/// and <c>span</c> (times in a log), <c>model</c> and <c>field</c> (names in the JSON), and <c>terminal</c> (words that only a command
/// line needs). The format of a setting is the verb before it: <c>{setting:give}</c>.
/// </remarks>
[InterpolatedStringHandler]
public sealed partial class Phrase : IEquatable<Phrase>
{
    private static readonly Vocabulary Plain = new();

    private readonly List<(string? Text, object? Value, string? Format)> parts;

    /// <summary>For the compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Phrase(int literalLength, int formattedCount) => parts = new((2 * formattedCount) + Math.Sign(literalLength));

    /// <summary>A phrase without values. What stands in single quotes is kept as it is.</summary>
    public Phrase(string text) => parts = [(text, null, null)];

    /// <summary>Its values in order, with those of the phrases inside it.</summary>
    public IReadOnlyList<object?> Values =>
        [.. parts.Where(part => part.Text is null).SelectMany(part => part.Value is Phrase inner ? inner.Values : [part.Value])];

    /// <summary>The phrases one after another, with a separator between them.</summary>
    public static Phrase Join(string separator, IEnumerable<Phrase> phrases) =>
        phrases.Aggregate<Phrase, Phrase?>(null, (sofar, next) => sofar is null ? next : (Phrase)$"{sofar}{new Phrase(separator)}{next}")
        ?? new("");

    /// <summary>For the compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendLiteral(string text) => parts.Add((text, null, null));

    /// <summary>For the compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendFormatted(object? value, string? format = null) =>
        parts.Add((null, value is FormattableString inner ? Of(inner) : value, format));

    /// <summary>The words, as this caller would say them.</summary>
    public string Describe(Vocabulary vocabulary)
    {
        ArgumentNullException.ThrowIfNull(vocabulary);
        return string.Concat(
            parts.Select(part => part.Text is null ? Say(part.Value, part.Format, vocabulary) : Say(part.Text, vocabulary))
        );
    }

    /// <summary>The words, in which inputs go by the names of their properties.</summary>
    public override string ToString() => Describe(Plain);

    /// <inheritdoc/>
    public bool Equals(Phrase? other) => other is not null && parts.SequenceEqual(other.parts);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Phrase);

    /// <inheritdoc/>
    public override int GetHashCode() => parts.Aggregate(0, HashCode.Combine);

    internal static string Capital(string word) => word.Length == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..];

    // A refusal of the library. It holds no text of users, so its strings are its own words too.
    private static Phrase Of(FormattableString text)
    {
        var phrase = new Phrase(text.Format.Length, text.ArgumentCount);
        foreach (Match part in FormatParts().Matches(text.Format))
        {
            var (index, format) = (part.Groups["index"], part.Groups["format"]);
            if (index.Success)
            {
                object? value = text.GetArgument(int.Parse(index.Value, CultureInfo.InvariantCulture));
                phrase.AppendFormatted(value is string own ? new Phrase(own) : value, format.Success ? format.Value : null);
            }
            else
            {
                phrase.AppendLiteral(part.Value is "{{" or "}}" ? part.Value[1..] : part.Value);
            }
        }

        return phrase;
    }

    private static string Say(string text, Vocabulary vocabulary) =>
        Placeholders()
            .Replace(
                text,
                match =>
                    match.Groups["input"] is { Success: true } input ? vocabulary.Input(input.Value)
                    : match.Groups["command"] is { Success: true } command ? vocabulary.Command(command.Value) ?? match.Value
                    : match.Groups["noun"].Success ? Noun(match, vocabulary)
                    : match.Groups["scv"].Success ? vocabulary.Scv
                    : match.Value
            );

    private static string Noun(Match match, Vocabulary vocabulary)
    {
        string noun = match.Groups["noun"].Value is "server" or "Server" ? vocabulary.Server : vocabulary.Customer;
        string article = !match.Groups["article"].Success ? "" : noun is ['a' or 'e' or 'i' or 'o' or 'u', ..] ? "an " : "a ";
        return char.IsUpper(match.Value[0]) ? Capital(article + noun) : article + noun;
    }

    private static string Say(object? value, string? format, Vocabulary vocabulary)
    {
        double Number() => Convert.ToDouble(value, CultureInfo.InvariantCulture);
        return vocabulary.Value(value, format)
            ?? (value, format) switch
            {
                (Phrase inner, _) => inner.Describe(vocabulary),
                (Subject subject, _) => vocabulary.Subject(subject),
                (Setting setting, _) => $"{format} {vocabulary.Input(setting.Input)} {setting.Value}".Trim(),
                (_, "count") => Numerals.Count((long)Math.Round(Number())),
                (_, ['c', 'o', 'u', 'n', 't', ' ', .. var noun]) => Numerals.Count((long)Math.Round(Number()), Say(noun, vocabulary)),
                (_, "number") => Numerals.Number(Number()),
                (_, "share") => Number().ToString(CultureInfo.InvariantCulture),
                (_, "percent") => Numerals.Percent(Number()),
                (_, "time" or "moment" or "span") => Numerals.Time(Number()),
                (int index, "row" or "interval") => $"row {index + 1}",
                (IFormattable formattable, _) => formattable.ToString(format, CultureInfo.InvariantCulture),
                _ => value?.ToString() ?? "",
            };
    }

    [GeneratedRegex(@"\{\{|\}\}|\{(?<index>\d+)(:(?<format>[^}]*))?\}|[^{}]+")]
    private static partial Regex FormatParts();

    [GeneratedRegex(
        @"'?kendall (?<command>[a-z]+)\b'?|(?<!\w)'.*?'(?!\w)|(?<![\w-])--(?<input>[a-z]+(-[a-z]+)*)"
            + @"|(?<![\w./-])(?<article>[Aa] )?(?<noun>[Ss]erver|[Cc]ustomer)(?=s?(?![\w-]|\.\w))|(?<= )(?<scv>scv)(?![\w=])"
    )]
    private static partial Regex Placeholders();
}
