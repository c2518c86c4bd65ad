using System.Text.Json;
using System.Text.RegularExpressions;

namespace Kendall.Files;

/// <summary>
/// The options that read one program's output. Each is a file in the folder Sources, whose form docs/reference/sources.md gives.
/// </summary>
public sealed class KnownSource
{
    private const string Folder = "sources/";

    // So much of a file's start is searched for a source that nobody named.
    private const int Glance = 4096;

    private readonly JsonElement data;
    private readonly JsonElement layout;

    private KnownSource(string name, JsonElement data, JsonElement layout)
    {
        (Name, this.data, this.layout) = (name, data, layout);
        Options = [.. OptionsIn(data).Concat(OptionsIn(layout))];
    }

    /// <summary>The names that <see cref="TableSettings.Source"/> takes.</summary>
    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(KnownSource).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .Select(name => name[Folder.Length..])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>One of <see cref="Names"/>.</summary>
    public string Name { get; }

    /// <summary>What it reads, such as "nginx's access log".</summary>
    public string About => Text(data, "about")!;

    /// <summary>What it stands for in this file. A flag's value is <c>true</c> or <c>false</c>.</summary>
    public IReadOnlyList<Setting> Options { get; }

    internal bool IsForecast => Text(data, "gives") == "forecast";

    private static (string Name, JsonElement Data)[] All => field ??= [.. Names.Select(name => (name, Load(name)))];

    internal string? this[string option] => Values(option).LastOrDefault();

    /// <summary>The <see cref="About"/> of one of the <see cref="Names"/>.</summary>
    public static string Describe(string name) => Text(Load(Known(name)), "about")!;

    /// <summary>Whether one of the <see cref="Names"/> writes a forecast, and not a log.</summary>
    public static bool GivesForecast(string name) => Text(Load(Known(name)), "gives") == "forecast";

    /// <summary>The named source, in the first of its layouts that the start of a file matches.</summary>
    internal static KnownSource Named(string given, InputFile file, ReadOnlySpan<char> head)
    {
        string name = Known(given);
        var data = Load(name);
        if (Match(name, data, Lines(head)) is { } source)
        {
            return source;
        }

        Phrase remedy = Guess(head) is { } other
            ? (Phrase)$"It looks like {other.About}: {new Setting("source", other.Name):give}"
            : $"That takes {Text(data, "needs")}. For any other form, leave out --source, and name the columns";
        throw file.Refuse($"does not look like {Text(data, "about")}. {remedy}.", "source");
    }

    /// <summary>The source that a file looks like. A layout that several programs share shows none.</summary>
    internal static KnownSource? Guess(ReadOnlySpan<char> head)
    {
        string start = Lines(head[..Math.Min(head.Length, Glance)]);

        // Building every regular expression would take longer than reading a short file.
        bool Holds(JsonElement word) => start.Contains(word.GetString()!, StringComparison.Ordinal);
        return All.Where(each => each.Data.GetProperty("holds").EnumerateArray().Any(Holds))
            .Select(each => Match(each.Name, each.Data, start))
            .FirstOrDefault(found => found is not null && !found.layout.TryGetProperty("common", out _));
    }

    /// <summary>What its user should know of the figures. That of a layout holds only while its options stand.</summary>
    internal IEnumerable<string> Cautions(Func<Setting, bool> stands) =>
        new[] { Text(data, "caution"), OptionsIn(layout).All(stands) ? Text(layout, "caution") : null }.OfType<string>();

    /// <summary>Whether a further file has another layout. One with none may be a mere remnant, or lack the header.</summary>
    internal bool DiffersIn(ReadOnlySpan<char> head) => Match(Name, data, Lines(head))?.Options.SequenceEqual(Options) == false;

    internal IEnumerable<string> Values(string option) => Options.Where(each => each.Input == option).Select(each => each.Value!);

    private static string Known(string given) =>
        Names.FirstOrDefault(name => name.Equals(given.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new ReadException($"--source takes {Spelling.AnyOf(Names)}, not {Excerpt.Quote(given)}.");

    private static KnownSource? Match(string name, JsonElement data, string lines) =>
        data.GetProperty("layouts").EnumerateArray()
            .Where(layout => Regex.IsMatch(lines, Text(layout, "match")!, RegexOptions.Multiline | RegexOptions.CultureInvariant))
            .Select(layout => new KnownSource(name, data, layout))
            .FirstOrDefault();

    private static string Lines(ReadOnlySpan<char> head) => head.ToString().ReplaceLineEndings("\n");

    private static JsonElement Load(string name)
    {
        using var reader = new StreamReader(typeof(KnownSource).Assembly.GetManifestResourceStream(Folder + name)!);
        return JsonElement.Parse(reader.ReadToEnd());
    }

    private static string? Text(JsonElement parent, string name) => parent.TryGetProperty(name, out var text) ? text.GetString() : null;

    private static IEnumerable<Setting> OptionsIn(JsonElement parent) =>
        !parent.TryGetProperty("options", out var options) ? []
        : from option in options.EnumerateObject()
          from value in option.Value.ValueKind == JsonValueKind.Array ? option.Value.EnumerateArray().ToArray() : [option.Value]
          select new Setting(option.Name, value.ValueKind == JsonValueKind.String ? value.GetString() : value.GetRawText());
}
