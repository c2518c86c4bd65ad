namespace Kendall.Scheduling;

/// <summary>No shifts can be found. It names the kind that does not fit, the rows that nothing covers, or the limit.</summary>
public sealed class ScheduleException : Exception
{
    internal ScheduleException(Phrase words, string? input = "shifts")
        : base(words.ToString()) => (Words, Input) = (words, input);

    /// <summary>The message before it is put into words, for a <see cref="Vocabulary"/> of your own.</summary>
    public Phrase Words { get; }

    /// <summary>The input at fault, named as in a <see cref="Setting"/>; null if none is, as when the solver is missing.</summary>
    public string? Input { get; }
}
