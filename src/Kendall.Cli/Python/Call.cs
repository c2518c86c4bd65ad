using System.Text.Json;
using Kendall.Cli.Commands;
using Kendall.Cli.Input.Options;

namespace Kendall.Cli.Python;

/// <summary>One call of a Python function.</summary>
/// <param name="Command">The function.</param>
/// <param name="Arguments">Its keywords, as options.</param>
/// <param name="Key">Names its result, of which other forms may be asked for later.</param>
/// <param name="Form">That other form, such as <c>svg</c>; null for the call itself.</param>
/// <param name="Notices">What the package assumed when it wrote Python's values as a table.</param>
internal sealed record Call(ICommand Command, Arguments Arguments, string Key, string? Form, Notice[] Notices)
{
    private static readonly Dictionary<string, Dictionary<string, OptionSpec>> OptionsByCommand = [];

    /// <summary>Whether the file is a data frame, whose index the result's rows are to get.</summary>
    public bool HasIndex { get; private init; }

    /// <summary>The parts are a head, the keywords as JSON, and then each table that the head gives a name in place of a path.</summary>
    public static Call Read(byte[][] parts)
    {
        var head = JsonElement.Parse(parts[0]);
        string? Text(JsonElement parent, string name) => parent.TryGetProperty(name, out var value) ? value.GetString() : null;
        var command = Catalog.Commands.First(command => command.Name == Text(head, "command"));
        var options = OptionsOf(command);
        var values = new OptionValues(keyword => options[keyword]);
        values.AddJson(parts[1]);

        Dictionary<string, InputFile> files = [];
        var tables = new Queue<byte[]>(parts[2..]);
        InputFile Table(string name, byte[] bytes, string input) => InputFile.FromStream(name, () => new MemoryStream(bytes), input);
        foreach (var given in head.GetProperty("files").EnumerateObject())
        {
            string input = options[given.Name].Name;
            var listed = given.Value.EnumerateArray().Select(file => (Path: Text(file, "path"), Name: Text(file, "name"))).ToList();
            string[] paths = [.. listed.Select(file => file.Path).OfType<string>()];
            var onDisk = new Queue<InputFile>(paths.Length == 0 ? [] : InputFile.FromPaths(paths, input).Parts);
            files[input] = InputFile.Join(
                listed.ConvertAll(file => file.Name is { } name ? Table(name, tables.Dequeue(), input) : onDisk.Dequeue())
            );
        }

        Notice[] notices = head.GetProperty("assumesSeconds").GetBoolean() ? [AssumedSeconds] : [];
        return new(command, values.ToArguments(files), Text(head, "key")!, Text(head, "form"), notices)
        {
            HasIndex = head.GetProperty("hasIndex").GetBoolean(),
        };
    }

    private static Notice AssumedSeconds =>
        Notice.Note(
            "assumed-unit",
            $"The times are plain numbers, and were taken as seconds. For another unit, give --time-unit.",
            ReadingOptions.TimeUnit.Name
        );

    // A command builds its list anew each time, which would be much of a small call.
    private static Dictionary<string, OptionSpec> OptionsOf(ICommand command) =>
        OptionsByCommand.GetValueOrDefault(command.Name)
        ?? (OptionsByCommand[command.Name] = Keywords.OptionsOf(command).ToDictionary(option => Keywords.Of(option.Name)));
}
