using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall;

/// <summary>The answer of a search in <see cref="StaffingSearch"/>.</summary>
public sealed class StaffingResult : IEquatable<StaffingResult>
{
    internal StaffingResult(QueueModel model, QueueMeasures measures, Goal? binding, int solves) =>
        (Model, Measures, BindingGoal, Solves) = (model, measures, binding, solves);

    /// <summary>The model with what was searched for filled in: its servers, its waiting room or its arrival rate.</summary>
    public QueueModel Model { get; }

    /// <summary>The measures of <see cref="Model"/>.</summary>
    public QueueMeasures Measures { get; }

    /// <summary>
    /// The target that is missed by most with one server or one place fewer, or at a higher rate.
    /// It is null where no fewer would make a queue with a steady state.
    /// </summary>
    public Target? Binding => BindingGoal?.Target;

    /// <summary>The same with its bound, and the class that it is about.</summary>
    public Goal? BindingGoal { get; }

    /// <summary>
    /// Where the <see cref="Binding"/> target would just be met, on a straight line between the servers that were found and one fewer.
    /// It is the whole number where no target binds, or where the servers were not what was sought.
    /// </summary>
    public double FractionalServers
    {
        get => field > 0 ? field : Model.Servers;
        internal init;
    }

    /// <summary>
    /// Whether the servers were sought by a simulation that could not tell for certain if they, or one fewer, meet the targets. Of two
    /// counts that it cannot tell apart, it gives the safer.
    /// </summary>
    public bool IsUnsure { get; internal init; }

    /// <summary>What a reader should know of the answer, with the notices of its <see cref="Measures"/>.</summary>
    public IReadOnlyList<Notice> Notices { get; internal set; } = [];

    internal int Solves { get; }

    /// <summary>
    /// The people to schedule so that the servers are present when a share of paid time, such as 0.3, is lost to breaks and absence.
    /// </summary>
    public int Scheduled(double shrinkage) => Scheduled(Model.Servers, shrinkage);

    /// <summary>The people to schedule for any number of servers, with an exact share.</summary>
    [OverloadResolutionPriority(-1)]
    public static int Scheduled(double servers, Rational shrinkage) => Scheduled(servers, (Given)shrinkage);

    /// <inheritdoc/>
    public bool Equals(StaffingResult? other) =>
        other is not null && (Model, Measures, Binding).Equals((other.Model, other.Measures, other.Binding));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as StaffingResult);

    /// <inheritdoc/>
    public override int GetHashCode() => Model.GetHashCode();

    /// <summary>The model, and the target that binds.</summary>
    public override string ToString() => $"{Model.Notation}, {(Binding is null ? "no target" : Binding)} binds";

    // Exact, because 21/(1 − 0.3) is 30.000000000000004 in doubles.
    internal static int Scheduled(double servers, Given shrinkage)
    {
        Require.Share(shrinkage.Value, 0.95, new(Subject.Shrinkage, nameof(shrinkage)), "Shrinkage");
        return (int)(Rational.FromDouble(servers) / (1 - shrinkage.Fraction)).Ceiling();
    }
}
