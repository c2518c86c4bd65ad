using Kendall.Engines;

namespace Kendall;

/// <summary>
/// El-Taha's closed form, in as many digits as it needs. It is far slower than <see cref="QueueModel.Solve"/> and shares no arithmetic
/// with it. It takes exponential, deterministic, Erlang, gamma, hyperexponential, uniform, discrete and phase-type arrivals,
/// with or without a capacity. Inputs are taken as they were written: 28.8 is 288/10, and 1.0 / 3 is a third.
/// </summary>
public static class ClosedFormExtensions
{
    internal const int DefaultDigits = 17;

    private const double BriefSeconds = 5;

    /// <summary>The measures and both distributions, with every digit correct.</summary>
    /// <param name="model">The queue.</param>
    /// <param name="digits">The significant digits of each result.</param>
    /// <param name="progress">Told the share of the work that is done. It starts again from 0 if the precision has to be raised.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The closed form does not cover the model, it has no steady state, or it would take
    /// minutes.</exception>
    public static ClosedFormSolution SolveClosedForm(
        this QueueModel model,
        int digits = DefaultDigits,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var queue = PreciseQueue.Of(model);
        model.Check();
        return new(queue, Precision.CheckDigits(digits), progress, cancellationToken);
    }

    /// <summary>The entries of <see cref="QueueModel.TransitionMatrix"/>, with every digit correct. The queue need not be stable.</summary>
    /// <param name="model">The queue.</param>
    /// <param name="states">The last row and column, unless the capacity is less.</param>
    /// <param name="digits">The significant digits of each entry.</param>
    /// <param name="progress">Told the share of the work that is done. It starts again from 0 if the precision has to be raised.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The closed form does not cover the model, or it would take minutes.</exception>
    public static ClosedFormMatrix ClosedFormTransitionMatrix(
        this QueueModel model,
        int states,
        int digits = DefaultDigits,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var queue = PreciseQueue.Of(model);
        Require.MatrixStates(states);
        return new(queue, Math.Min(states, queue.Capacity ?? states), Precision.CheckDigits(digits), progress, cancellationToken);
    }

    /// <summary>Whether the closed form covers the model's laws and rules.</summary>
    public static bool HasClosedForm(this QueueModel model) => PreciseQueue.Covers(model ?? throw new ArgumentNullException(nameof(model)));

    /// <summary>How far both distributions can be listed in a few seconds, or the capacity. Nothing is solved to find that.</summary>
    /// <param name="model">The queue.</param>
    /// <param name="digits">The significant digits of each chance.</param>
    /// <param name="wanted">A last state that must be listed.</param>
    /// <exception cref="RefusalException">The closed form does not take the model, or the wanted list would take minutes.</exception>
    public static int LastListableState(this QueueModel model, int digits, int wanted = 0)
    {
        var queue = PreciseQueue.Of(model);
        model.Check();
        var bits = Precision.ForSteadyState(queue, Precision.CheckDigits(digits));
        Cost.OfListing(queue, Require.State(wanted), bits).Check();
        return Math.Max(wanted, model.Capacity ?? Math.Max(model.Places, (int)(BriefSeconds / Cost.OfListing(queue, 0, bits).Seconds)));
    }
}
