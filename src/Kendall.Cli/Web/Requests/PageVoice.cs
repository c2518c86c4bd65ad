using System.Text.Json;
using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Web.Requests;

/// <summary>The labels and nouns that the page sends with a request, so that notices and refusals come back in its words.</summary>
internal static class PageVoice
{
    /// <summary>The part of a multipart request that holds them. Page/form/voice.js has its form.</summary>
    public const string Part = "voice";

    public static Vocabulary Read(ReadOnlyMemory<byte> json)
    {
        try
        {
            var voice = JsonElement.Parse(json.Span);
            var (nouns, commands, labels) = (Texts(voice, "nouns"), Texts(voice, "commands"), Texts(voice, "labels"));
            var lists = voice.GetProperty("choices");
            var choices = lists.EnumerateObject().ToDictionary(list => list.Name, list => Texts(lists, list.Name));
            string Label(string name) => labels.TryGetValue(name, out string? label) ? $"“{label}”" : Report.OptionNames.Input(name);
            return new()
            {
                Server = nouns["server"],
                Customer = nouns["customer"],
                Scv = "variability",
                Input = Label,
                Command = commands.GetValueOrDefault,

                // In a box that says %, the 0.8 of the command line would be taken as 0.8%.
                Value = (value, format) =>
                    (value, format) switch
                    {
                        (OptionSpec { IsPositional: false } option, _) => Label(option.Name),
                        (Setting { Value: { } chosen } setting, _)
                            when choices.GetValueOrDefault(setting.Input)?.GetValueOrDefault(chosen) is { } entry =>
                            format is null ? $"{Label(setting.Input)} set to “{entry}”" : $"set {Label(setting.Input)} to “{entry}”",
                        (string model, "model") when choices.GetValueOrDefault("model")?.GetValueOrDefault(model) is { } name =>
                            $"“{name}”",
                        (string field, "field") => Measure.All.FirstOrDefault(measure => measure.Name == field)?.Heading,
                        (_, "terminal" or "shell") => "",
                        (ShareExample example, _) => example.Percent,
                        (IConvertible share, "share") => Words.GivenPercent(share.ToDouble(null)),
                        _ => null,
                    },
            };
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException or ArgumentException)
        {
            throw new InputException($"The part named {Part} is only for Kendall's own page. Leave it out.");
        }
    }

    private static Dictionary<string, string> Texts(JsonElement parent, string name) =>
        parent.GetProperty(name).EnumerateObject().ToDictionary(each => each.Name, each => each.Value.GetString() ?? "");
}
