namespace Kendall;

/// <summary>What happens to a batch that does not fit.</summary>
public enum Rejection
{
    /// <summary>As many as fit are let in.</summary>
    Partial,

    /// <summary>The whole batch is turned away.</summary>
    Whole,
}
