using Kendall.Cli.Commands;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Cli.Terminal;

namespace Kendall.Cli.Python;

/// <summary>What Python calls the options and the commands.</summary>
internal static class Keywords
{
    public static Vocabulary Vocabulary { get; } =
        new()
        {
            Input = Quoted,
            Command = name => Catalog.Commands.Any(command => command.Name == name) ? $"`kendall.{name}`" : null,
            Value = (value, format) =>
                value switch
                {
                    // Words marked "shell" are about typing, and those marked "keys" name options without their dashes.
                    _ when format == "shell" => "",
                    string keys when format == "keys" => keys.Replace('-', '_'),
                    OptionSpec option => Quoted(option.Name),
                    Setting { Value: { } chosen } setting => $"{format} `{Of(setting.Input)}={Literal(chosen)}`".Trim(),
                    _ => null,
                },
        };

    public static string Of(string option) =>
        option switch
        {
            "class" => "classes",
            "from" or "as" => $"{option}_",
            _ => option.Replace('-', '_'),
        };

    public static OptionSpec[] OptionsOf(ICommand command) => [.. command.Options, .. Delivery.Options];

    /// <summary>The keywords that apply a notice's remedy. A list keeps what the call had in it, since a keyword cannot repeat.</summary>
    public static Fields Remedy(Notice notice, ICommand command, Arguments arguments)
    {
        object Value(OptionSpec option, IEnumerable<string?> added) =>
            option.Kind switch
            {
                OptionKind.Flag => true,
                OptionKind.Repeated => arguments.All(option).Union(added.OfType<string>()),
                _ => added.Last() ?? "",
            };
        return Fields.Of(
            from setting in notice.Try
            group setting.Value by command.Options.First(option => option.Name == setting.Input) into added
            select (Of(added.Key.Name), Value(added.Key, added))
        );
    }

    /// <summary>A word of the command line as a string of Python's.</summary>
    public static string Literal(string word) => $"\"{word.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    // Unmarked, keywords such as to, within and check would read as words of the sentence.
    private static string Quoted(string option) => $"`{Of(option)}`";
}
