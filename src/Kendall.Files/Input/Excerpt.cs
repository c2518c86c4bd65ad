namespace Kendall.Files;

/// <summary>Text from a file, made fit to stand in a message.</summary>
internal static class Excerpt
{
    private const int Longest = 60;
    private const int LongestList = 12;

    /// <summary>The text without the control characters that a terminal would obey.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public static string Quote(ReadOnlySpan<char> text) =>
        $"'{Printable(text.Length > Longest ? $"{text[..Longest]}..." : text.ToString())}'";

    public static string List(IEnumerable<string> names) =>
        string.Join(", ", names.Take(LongestList + 1).Select((name, index) => index < LongestList ? Quote(name) : "..."));
}
