namespace Kendall.Files;

/// <summary>A file that cannot be read as it was asked for. It says the row and the column, or the setting, and what would work.</summary>
public sealed class ReadException : Exception
{
    internal ReadException(Phrase words, string? input)
        : base(words.ToString()) => (Words, Input) = (words, input);

    /// <summary>A refusal of the first input that its words name.</summary>
    internal ReadException(Phrase words)
        : this(words, words.Inputs().FirstOrDefault()) { }

    /// <summary>The message before it is put into words, for a <see cref="Vocabulary"/> of your own.</summary>
    public Phrase Words { get; }

    /// <summary>
    /// The input at fault, named as in a <see cref="Setting"/>: <c>time-column</c>, or that of the <see cref="InputFile"/>.
    /// </summary>
    public string? Input { get; }

    /// <summary>The name that was given, if the fault is that the file has no such column.</summary>
    internal string? UnknownColumn { get; init; }
}
