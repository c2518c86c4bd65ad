namespace Kendall;

/// <summary>A question that Kendall will not answer, with the kind of the fault and the input that it lies in.</summary>
/// <example>
/// <code>
/// try { model.Solve(); }
/// catch (RefusalException refusal) when (refusal.Kind == RefusalKind.Unstable) { Console.WriteLine(refusal.Reason); }
/// </code>
/// </example>
public sealed class RefusalException : ArgumentException
{
    private readonly FormattableString reason;

    private RefusalException(RefusalKind kind, Culprit culprit, FormattableString reason)
        : base(((Phrase)$"{reason}").ToString(), culprit.Parameter) => (Kind, Culprit, this.reason) = (kind, culprit, reason);

    /// <summary>What is wrong.</summary>
    public RefusalKind Kind { get; }

    /// <summary>The input to change.</summary>
    public Subject Subject => Culprit.Subject;

    /// <summary>The one target that is at fault, if the subject is <see cref="Subject.Targets"/>.</summary>
    public Target? Target => Culprit.Target;

    /// <summary>The value, the rule that it broke, and what would work. Inputs go by the names of their properties.</summary>
    public string Reason => Words.ToString();

    /// <summary>The <see cref="Reason"/> before it is put into words, for a <see cref="Vocabulary"/> of your own.</summary>
    public Phrase Words => $"{reason}";

    internal Culprit Culprit { get; }

    /// <summary>
    /// The <see cref="Reason"/>, with your own name for each input that it mentions, such as an option or a field's label.
    /// </summary>
    public string Describe(Func<Subject, string> name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Words.Describe(new() { Subject = name });
    }

    // In a reason, write another input as {Subject.Capacity}, so that each caller can give it its own name.
    internal static RefusalException Invalid(Culprit culprit, FormattableString reason) => new(RefusalKind.Invalid, culprit, reason);

    internal static RefusalException Unstable(Culprit culprit, FormattableString reason) => new(RefusalKind.Unstable, culprit, reason);

    internal static RefusalException Unsupported(Culprit culprit, FormattableString reason) =>
        new(RefusalKind.Unsupported, culprit, reason);

    internal static RefusalException TooLarge(Culprit culprit, FormattableString reason) => new(RefusalKind.TooLarge, culprit, reason);

    /// <summary>The same refusal, with a further sentence.</summary>
    internal RefusalException Adding(FormattableString sentence) => new(Kind, Culprit, $"{reason} {sentence}");
}
