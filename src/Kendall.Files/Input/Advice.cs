namespace Kendall.Files;

/// <summary>What the words of a notice or a refusal tell the user to do.</summary>
internal static class Advice
{
    /// <summary>The inputs that they name, in order.</summary>
    public static List<string> Inputs(this Phrase words)
    {
        List<string> named = [];
        string Take(string name)
        {
            named.Add(name);
            return name;
        }

        words.Describe(new() { Input = Take });
        return named;
    }

    /// <summary>"give --unique 'Call ID'", as a shell would take it.</summary>
    public static Phrase Give(this Setting setting) =>
        setting.Value is not { } value || (IsChoice(setting.Input) && !value.Contains(' '))
            ? (Phrase)$"{setting:give}"
            : $"give {new Setting(setting.Input)} {Excerpt.Printable(value.Contains('\'') ? $"\"{value}\"" : $"'{value}'")}";

    private static bool IsChoice(string input) => input.Split('-') is [.., "unit" or "format" or "mark" or "as" or "by"];
}
