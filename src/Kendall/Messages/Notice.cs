namespace Kendall;

/// <summary>Something that a reader of a result should know. It is data, and is put into words only when it is shown.</summary>
/// <example>
/// <code>
/// foreach (var notice in plan.Notices.Where(notice => notice.Level == NoticeLevel.Warning))
/// {
///     Console.WriteLine($"{notice.Code}: {notice.Text}");
/// }
/// </code>
/// </example>
/// <param name="Code">A stable name of its kind, in lower case with hyphens.</param>
/// <param name="Level">Whether the answer may be wrong because of it.</param>
/// <param name="Words">One or two plain sentences, with their values.</param>
public sealed record Notice(string Code, NoticeLevel Level, Phrase Words)
{
    /// <summary>The input that it concerns, if there is one, named as in a <see cref="Setting"/>.</summary>
    public string? Input { get; init; }

    /// <summary>The settings that, added to those given, apply the remedy or the other reading. It may be empty.</summary>
    public IReadOnlyList<Setting> Try { get; init; } = [];

    /// <summary>The numbers and names in its words, in order. Times are in seconds, and shares are fractions.</summary>
    public IReadOnlyList<object?> Values => Words.Values;

    /// <summary>Its words, in which inputs go by the names of their properties.</summary>
    public string Text => Words.ToString();

    /// <summary>Something that is worth knowing, while the answer stands.</summary>
    public static Notice Note(string code, Phrase words, string? input = null, params Setting[] remedy) =>
        new(code, NoticeLevel.Note, words) { Input = input, Try = remedy };

    /// <summary>Something because of which the answer may be wrong.</summary>
    public static Notice Warning(string code, Phrase words, string? input = null, params Setting[] remedy) =>
        new(code, NoticeLevel.Warning, words) { Input = input, Try = remedy };

    /// <summary>Its words, with your own names for inputs, commands, servers and customers.</summary>
    public string Describe(Vocabulary vocabulary) => Words.Describe(vocabulary);

    /// <inheritdoc/>
    public bool Equals(Notice? other) =>
        other is not null
        && (Code, Level, Words, Input).Equals((other.Code, other.Level, other.Words, other.Input))
        && Try.SequenceEqual(other.Try);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Code, Level, Words, Input);

    /// <summary>As "warning dropped-backlog: …".</summary>
    public override string ToString() => $"{(Level == NoticeLevel.Warning ? "warning" : "note")} {Code}: {Text}";
}

/// <summary>How much a <see cref="Notice"/> matters.</summary>
public enum NoticeLevel
{
    /// <summary>It is worth knowing, and the answer stands.</summary>
    Note,

    /// <summary>The answer may be wrong because of it.</summary>
    Warning,
}

/// <summary>A value for one input.</summary>
/// <param name="Input">Its name in lower case with hyphens, which is that of its option without the dashes: <c>time-column</c>.</param>
/// <param name="Value">As it would be typed; null for a switch that is turned on.</param>
public sealed record Setting(string Input, string? Value = null);
