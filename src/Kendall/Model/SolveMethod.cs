namespace Kendall;

/// <summary>How a <see cref="QueueModel"/> may be solved.</summary>
public enum SolveMethod
{
    /// <summary>
    /// Exactly where a method exists, and otherwise by simulation. <see cref="QueueMeasures.IsExact"/> says which it was.
    /// </summary>
    Auto,

    /// <summary>Exactly, or not at all.</summary>
    Exact,

    /// <summary>By the paper's method, or not at all. It takes independent gaps, with exponential service and patience.</summary>
    Sweep,

    /// <summary>By simulation, even where an exact method exists.</summary>
    Simulation,
}
