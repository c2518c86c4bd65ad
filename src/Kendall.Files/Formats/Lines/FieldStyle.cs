namespace Kendall.Files.Formats.Lines;

/// <summary>How a line falls into fields.</summary>
/// <param name="Separator">A space stands for any run of spaces and tabs. With any other, nothing else parts or joins fields.</param>
/// <param name="KeySign">What stands between a field's key and its value, or null where fields have no keys.</param>
internal readonly record struct FieldStyle(char Separator, char? KeySign)
{
    /// <summary>Only quotes hold words together.</summary>
    public static FieldStyle Plain => new(' ', null);

    /// <summary>So do brackets, and the sense of the words. A field may be <c>key=value</c>, and the last may be a JSON object.</summary>
    public static FieldStyle Log => new(' ', '=');

    public bool IsPlain => KeySign is null;

    public bool IsSpaced => Separator == ' ';
}
