using Kendall.Engines;
using Kendall.Questions;

namespace Kendall;

/// <summary>What one model of a trace says.</summary>
/// <param name="Basis">The model.</param>
/// <param name="Servers">Its least count, or the given one.</param>
/// <param name="Measures">What it expects there; null if it has no steady state.</param>
public sealed record TraceAnswer(TraceBasis Basis, int Servers, QueueMeasures? Measures)
{
    /// <summary>What the count that a steady model found would really deliver on the trace; null for any other answer.</summary>
    public QueueMeasures? Delivered { get; init; }

    /// <summary>Whether a search by simulation could not tell this count from the one next to it.</summary>
    public bool IsUnsure { get; init; }
}

/// <summary>A model that could not answer, or whose count could not be tried on the trace.</summary>
/// <param name="Basis">The model.</param>
/// <param name="Refusal">Why not.</param>
public sealed record TraceOmission(TraceBasis Basis, RefusalException Refusal);

/// <summary>
/// A trace under each of its models, from <see cref="TraceModel.Compare"/>. The step between two shows what one fact costs.
/// </summary>
/// <example>
/// <code>
/// var comparison = model.Compare(new Targets { ServiceLevel = 0.95, Within = 1 });
/// var poisson = comparison[TraceBasis.Poisson]!;
/// Console.WriteLine($"Erlang C's {poisson.Servers} servers start {poisson.Delivered!.ServiceLevel(1):P0} in time");
/// </code>
/// </example>
public sealed class TraceComparison : IEquatable<TraceComparison>
{
    internal TraceComparison(ModelLadder ladder, TraceResult recommended, TraceAnswer[] answers, TraceOmission[] omissions) =>
        (Ladder, Recommended, Answers, Omissions) = (ladder, recommended, answers.AsReadOnly(), omissions.AsReadOnly());

    /// <summary>The result of the model that is closest to the trace, which is the first of the <see cref="Answers"/>.</summary>
    public TraceResult Recommended { get; }

    /// <summary>In the order of <see cref="TraceBasis"/>.</summary>
    public IReadOnlyList<TraceAnswer> Answers { get; }

    /// <summary>Why anything is missing.</summary>
    public IReadOnlyList<TraceOmission> Omissions { get; }

    /// <summary>Those of the <see cref="Recommended"/> result, and which other models were simulated.</summary>
    public IReadOnlyList<Notice> Notices { get; internal set; } = [];

    internal ModelLadder Ladder { get; }

    /// <summary>A model's answer; null if it has none.</summary>
    public TraceAnswer? this[TraceBasis basis] => Answers.FirstOrDefault(answer => answer.Basis == basis);

    /// <summary>What a model expects at another count; null if it has no steady state there. A very small share may be 0.</summary>
    /// <exception cref="RefusalException">The model cannot answer.</exception>
    public QueueMeasures? MeasuresAt(TraceBasis basis, int servers, CancellationToken cancellationToken = default) =>
        Ladder.At(basis, servers, isSketch: false, new(null, cancellationToken));

    /// <summary>A model's measures over counts that reach past every model's answer. Those at which it has none are left out.</summary>
    /// <param name="basis">The model.</param>
    /// <param name="isSketch">Whether the digits of a chart will do, which is quicker.</param>
    /// <param name="progress">Told the share that is done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public IReadOnlyList<(int Servers, QueueMeasures Measures)> Curve(
        TraceBasis basis,
        bool isSketch = false,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => Ladder.Curve(Answers, basis, isSketch, new(progress, cancellationToken));

    /// <inheritdoc/>
    public bool Equals(TraceComparison? other) => other is not null && Answers.SequenceEqual(other.Answers);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as TraceComparison);

    /// <inheritdoc/>
    public override int GetHashCode() => Recommended.GetHashCode();

    /// <summary>Each model's count.</summary>
    public override string ToString() =>
        string.Join(", ", Answers.Select(answer => FormattableString.Invariant($"{answer.Basis} {answer.Servers}")));
}
