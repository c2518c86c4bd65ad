using Kendall.Engines;
using Kendall.Numerics;

namespace Kendall;

/// <summary>
/// The steady state of a queue by the closed form, with every digit correct. Times are in the unit of the model's rates.
/// In the rare case that a method's answer needs more precision than the measures did, it solves the queue again.
/// </summary>
public sealed class ClosedFormSolution
{
    private readonly PreciseQueue queue;
    private readonly PreciseMeasures state;

    internal ClosedFormSolution(PreciseQueue queue, int digits, IProgress<double>? progress, CancellationToken cancellation)
    {
        this.queue = queue;
        state = Solve(Precision.ForSteadyState(queue, digits), solved => solved.CorrectBits, progress, cancellation);
    }

    /// <summary>The length of the longest numbers in the calculation, in decimal digits.</summary>
    public int WorkingDigits => state.Precision.WorkingDigits;

    /// <summary>The root σ of equation (7), or null with a capacity.</summary>
    public PreciseNumber? Sigma => state.Sigma is { } sigma ? Written(sigma) : null;

    /// <summary>Customers who are let in and must wait, over all who arrive.</summary>
    public PreciseNumber WaitProbability => Read(solved => solved.WaitProbability);

    /// <summary>Customers who are turned away, over all who arrive.</summary>
    public PreciseNumber BlockProbability => Read(solved => solved.BlockProbability);

    /// <summary>Lq, the number waiting, as a time average.</summary>
    public PreciseNumber MeanInQueue => Read(solved => solved.MeanInQueue);

    /// <summary>L, the number waiting or in service, as a time average.</summary>
    public PreciseNumber MeanInSystem => Read(solved => solved.MeanInSystem);

    /// <summary>The mean wait of the customers who are let in.</summary>
    public PreciseNumber MeanWait => Read(solved => solved.MeanWait);

    /// <summary>The mean wait and service of the customers who are let in.</summary>
    public PreciseNumber MeanTimeInSystem => Read(solved => solved.MeanTimeInSystem);

    /// <summary>The standard deviation of the wait among the customers who are let in.</summary>
    public PreciseNumber WaitStandardDeviation => Read(solved => solved.WaitStandardDeviation);

    /// <summary>The busy share of the servers.</summary>
    public PreciseNumber Utilization => Read(solved => solved.Utilization);

    /// <summary>The rate of customers served.</summary>
    public PreciseNumber Throughput => Read(solved => solved.Throughput);

    /// <summary>The chance that an arrival finds <paramref name="customers"/> in the system.</summary>
    public PreciseNumber AtArrival(int customers) => Read(solved => solved.AtArrival(Require.State(customers)));

    /// <summary>The share of time with <paramref name="customers"/> in the system.</summary>
    public PreciseNumber TimeAverage(int customers) => Read(solved => solved.TimeAverage(Require.State(customers)));

    /// <summary>Customers who start service within a time, over all who arrive. A time of 0.1 is taken as exactly a tenth.</summary>
    public PreciseNumber ServiceLevel(double within, CancellationToken cancellationToken = default) =>
        ServiceLevel((Given)within, cancellationToken);

    /// <summary>The wait that a share of the customers who are let in, such as 0.95, do not exceed.</summary>
    public PreciseNumber WaitPercentile(double share, CancellationToken cancellationToken = default) =>
        WaitPercentile((Given)share, cancellationToken);

    /// <summary>A measure of the table, at its exact time or share if it takes one; null if the closed form does not have it.</summary>
    public PreciseNumber? Find(Measure measure, Rational argument = default, CancellationToken cancellationToken = default)
    {
        Dictionary<Measure, Func<PreciseNumber?>> known = new()
        {
            [Measure.WaitProbability] = () => WaitProbability,
            [Measure.ServiceLevel] = () => ServiceLevel(argument, cancellationToken),
            [Measure.BlockProbability] = () => BlockProbability,
            [Measure.MeanWait] = () => MeanWait,
            [Measure.WaitStandardDeviation] = () => WaitStandardDeviation,
            [Measure.WaitPercentile] = () => WaitPercentile(argument, cancellationToken),
            [Measure.MeanTimeInSystem] = () => MeanTimeInSystem,
            [Measure.MeanInQueue] = () => MeanInQueue,
            [Measure.MeanInSystem] = () => MeanInSystem,
            [Measure.Utilization] = () => Utilization,
            [Measure.Throughput] = () => Throughput,
            [Measure.Sigma] = () => Sigma,
        };
        return known.GetValueOrDefault(measure)?.Invoke();
    }

    internal PreciseNumber ServiceLevel(Given within, CancellationToken cancellation)
    {
        Require.Within(within.Value);
        return Read(solved => solved.ServiceLevel(within.Fraction, cancellation), cancellation);
    }

    internal PreciseNumber WaitPercentile(Given share, CancellationToken cancellation) =>
        share.Value is >= 0 and <= 1 && share.Fraction < 1
            ? Read(solved => solved.WaitPercentile(share.Fraction, cancellation), cancellation)
            : throw RefusalException.Invalid(
                new(Subject.Percentile, nameof(share)),
                $"The share of a percentile must be at least 0 and below 1, not {share.Value}."
            );

    private PreciseNumber Read(Func<PreciseMeasures, BigFloat> measure, CancellationToken cancellation = default)
    {
        var value = measure(state);
        if (value.CorrectBits < state.Precision.Needed)
        {
            value = measure(Solve(state.Precision.Raised(value.CorrectBits), solved => measure(solved).CorrectBits, null, cancellation));
        }

        return Written(value);
    }

    private PreciseNumber Written(BigFloat value) => new(value, state.Precision.Digits);

    private PreciseMeasures Solve(
        Precision first,
        Func<PreciseMeasures, double> correctBits,
        IProgress<double>? progress,
        CancellationToken cancellation
    ) =>
        Attempt
            .UntilCorrect(
                first,
                bits => Cost.OfSteadyState(queue, bits),
                attempt =>
                {
                    var solved = new PreciseMeasures(queue, attempt);
                    return (solved, correctBits(solved));
                },
                progress,
                cancellation
            )
            .Result;
}
