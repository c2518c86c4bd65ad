using Kendall.Engines;
using Kendall.Questions;

namespace Kendall;

// The questions that a caller can put to it. Its data are in Model/.
public sealed partial record QueueModel
{
    /// <summary>The steady-state measures: waits, queue lengths and losses. They are exact wherever a method exists.</summary>
    /// <exception cref="RefusalException">The model is contradictory, has no steady state, or is past a limit.</exception>
    public QueueMeasures Solve(CancellationToken cancellationToken = default) => this.Measures(cancellationToken);

    /// <summary>The chance of each number of customers, as arrivals find it and over time.</summary>
    /// <exception cref="RefusalException">The model is contradictory, has no steady state, or is past a limit.</exception>
    public StateDistribution SolveDistribution(CancellationToken cancellationToken = default) => this.Distribution(cancellationToken);

    /// <summary>
    /// The chances p(i,j) that an arrival finds j customers when the one before found i, as rows i and columns j from 0 to
    /// <paramref name="states"/>, or to the capacity if that is less. The queue need not be stable.
    /// </summary>
    /// <exception cref="RefusalException">The model is contradictory, is not the paper's queue, or is past a limit.</exception>
    public double[][] TransitionMatrix(int states, CancellationToken cancellationToken = default)
    {
        CheckConsistent();
        return Transitions.Of(this, Require.MatrixStates(states), cancellationToken);
    }

    /// <summary>Solves the model and sets it against targets. An overload is then no refusal, but a miss without measures.</summary>
    /// <exception cref="RefusalException">The model is contradictory or past a limit, or no result could decide a target.</exception>
    public (QueueMeasures? Measures, Verdict Verdict) Judge(Targets targets, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(targets);
        CheckConsistent();
        Attainability.CheckMeasurable(targets.Goals, this, isGiven: true);
        var measures = IsStable ? this.Giving(targets.Goals).Solve(cancellationToken) : null;
        return (measures, new(targets, measures, this, cancellationToken));
    }

    /// <summary>
    /// The method that <see cref="Solve"/> takes, and then, if there is one, another that shares no solver with it and so can verify it.
    /// The list is empty if the model is to be simulated.
    /// </summary>
    /// <exception cref="RefusalException">The model is contradictory, or has no steady state.</exception>
    public IReadOnlyList<ExactMethod> ExactMethods()
    {
        Check();
        SteadyMethod?[] methods = [Chooser.ExactFor(this), Chooser.SecondFor(this)];
        return [.. methods.OfType<SteadyMethod>().Select(method => new ExactMethod(method, this))];
    }

    /// <summary>
    /// The model, set to be simulated if only that gives some figures: response levels under a slowdown, or the levels and percentiles of
    /// a lower class under gaps without phases. The notices then say so.
    /// </summary>
    /// <exception cref="RefusalException">It would have to be simulated, and its <see cref="Method"/> rules that out.</exception>
    public (QueueModel Model, IReadOnlyList<Notice> Notices) For(IReadOnlyList<Figure> figures) =>
        this.Giving(figures) is var model && model.Method != Method ? (model, Chooser.Simulated(this, figures)) : (this, []);
}
