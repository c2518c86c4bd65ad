using System.Text.Json;

namespace Kendall.Cli.Input.Options;

/// <summary>
/// Collects the options of a request, or of a file, as a command line's words. What they mean is left to <see cref="Arguments"/>.
/// </summary>
/// <param name="find">Gives the option of a name, or refuses it.</param>
internal sealed class OptionValues(Func<string, OptionSpec> find)
{
    private readonly Dictionary<string, List<string>> values = [];

    public void AddJson(ReadOnlyMemory<byte> json)
    {
        const string Wanted = """Give an object of options, such as {"servers": 12, "service-time": "3min"}.""";
        try
        {
            // People write options files by hand.
            var lenient = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
            using var document = JsonDocument.Parse(json.Span.StartsWith("\uFEFF"u8) ? json[3..] : json, lenient);
            if (document.RootElement.ValueKind != JsonValueKind.Object)
            {
                throw new InputException($"The JSON is not an object. {Wanted}");
            }

            foreach (var property in document.RootElement.EnumerateObject())
            {
                var option = find(property.Name);
                foreach (string word in WordsOf(option, property.Value))
                {
                    Add(option, word);
                }
            }
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"The JSON cannot be read at line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}. {Wanted}"
            );
        }
        catch (InvalidOperationException)
        {
            // Strings are decoded only when they are read.
            throw new InputException("The JSON holds a string that is not valid Unicode. Send it as UTF-8.");
        }
    }

    public void Add(OptionSpec option, string word)
    {
        if (option.Kind == OptionKind.File)
        {
            throw option.Refuse($"The API reads no paths. Upload the file as a multipart/form-data part named {option.Name}.");
        }

        if (option.Kind == OptionKind.Flag && word is not ("true" or "false"))
        {
            throw option.Refuse($"Use true or false, not {Excerpt.Quote(word)}.");
        }

        if (option.Kind == OptionKind.Flag && word == "false")
        {
            return;
        }

        if (!values.TryAdd(option.Name, [word]))
        {
            values[option.Name]
                .Add(option.Kind == OptionKind.Repeated ? word : throw option.Refuse("It is given more than once. Give it once."));
        }
    }

    public Arguments ToArguments(Dictionary<string, InputFile> files) =>
        new(values.ToDictionary(pair => pair.Key, pair => pair.Value.ToArray()), files);

    private static IEnumerable<string> WordsOf(OptionSpec option, JsonElement value) =>
        (value.ValueKind, option.Kind) switch
        {
            (JsonValueKind.Null, _) => [],
            (JsonValueKind.Array, OptionKind.Repeated) => value.EnumerateArray().Select(item => WordOf(option, item)),
            (JsonValueKind.Array, OptionKind.Text) => [string.Join(',', value.EnumerateArray().Select(item => WordOf(option, item)))],
            _ => [WordOf(option, value)],
        };

    // A number keeps its own digits, since options are read exactly.
    private static string WordOf(OptionSpec option, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => value.GetString() ?? "",
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
            _ => throw option.Refuse($"{Excerpt.Quote(value.GetRawText())} is not a single value. {option.Help}"),
        };
}
