namespace Kendall.Files.Formats.Lines;

/// <summary>A field's value and key, as places in its line.</summary>
internal readonly record struct Field(int Start, int Length, int KeyStart = 0, int KeyLength = 0, bool IsJson = false)
{
    public bool IsNamed => KeyLength > 0 || IsJson;

    public ReadOnlySpan<char> Value(ReadOnlySpan<char> line) => line.Slice(Start, Length);

    public ReadOnlySpan<char> Key(ReadOnlySpan<char> line) => line.Slice(KeyStart, KeyLength);
}
