namespace Kendall;

/// <summary>Why a <see cref="RefusalException"/> was thrown.</summary>
public enum RefusalKind
{
    /// <summary>A value is out of range, inputs contradict each other, or nothing can meet a target.</summary>
    Invalid,

    /// <summary>The queue grows for ever, and so has no steady state.</summary>
    Unstable,

    /// <summary>The chosen method does not cover the model or the measure.</summary>
    Unsupported,

    /// <summary>The question is sound, but past a limit of size, time or memory.</summary>
    TooLarge,
}
