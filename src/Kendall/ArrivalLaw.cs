using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall;

/// <summary>
/// How arrivals are spaced: independent gaps with a given shape, at a given rate. Any unit of time will do, as long as the whole
/// model uses the same one. An <i>scv</i> is the variance of the gaps over their squared mean: 0 for clockwork, 1 for Poisson
/// arrivals, and more for bursts. A law is immutable.
/// </summary>
public sealed class ArrivalLaw
{
    internal ArrivalLaw(string name, GapShape shape, Given rate)
    {
        Require.Positive(rate.Value, nameof(rate), "The arrival rate");
        (Name, Shape, GivenRate) = (name, shape, rate);
    }

    /// <summary>The family of the law, such as <c>gamma</c>.</summary>
    public string Name { get; }

    /// <summary>Arrivals in one unit of time; with batches, batches in one unit of time.</summary>
    public double Rate => GivenRate.Value;

    /// <summary>The variance of the gaps over their squared mean. It is infinite for a Pareto law of shape 2 or less.</summary>
    public double Scv => Shape.Scv;

    internal GapShape Shape { get; }

    internal Given GivenRate { get; }

    /// <summary>Poisson arrivals, which is what Erlang's formulas assume.</summary>
    public static ArrivalLaw Exponential(double rate) => new("exponential", HyperexponentialShape.Exponential, rate);

    /// <summary>Evenly spaced arrivals.</summary>
    public static ArrivalLaw Deterministic(double rate) => new("deterministic", DeterministicShape.Instance, rate);

    /// <summary>Gaps that are each the sum of <paramref name="k"/> exponential stages, so that the scv is 1/k.</summary>
    public static ArrivalLaw Erlang(double rate, int k) =>
        new("erlang", GammaShape.OfShape(Require.Between(k, 1, 1_000_000_000, nameof(k), "The number of stages k")), rate);

    /// <summary>Gamma gaps, the simplest way to set burstiness. Their shape is 1/scv, and an scv of 0 is deterministic.</summary>
    public static ArrivalLaw Gamma(double rate, double scv) => new("gamma", GammaShape.OfScv(scv), rate);

    /// <summary>A mixture of two exponential laws that each make up half of the mean, for an scv of 1 or more.</summary>
    public static ArrivalLaw Hyperexponential(double rate, double scv) => new("hyperexp", new HyperexponentialShape(scv), rate);

    /// <summary>A mixture of exponential laws, at the rate that they imply. The weights are scaled to sum to 1.</summary>
    public static ArrivalLaw Hyperexponential(IEnumerable<double> weights, IEnumerable<double> rates) =>
        Hyperexponential(Given.All(weights), Given.All(rates));

    /// <summary>Gaps that are uniform between two lengths.</summary>
    public static ArrivalLaw Uniform(double min, double max) => Uniform((Given)min, max);

    /// <summary>Pareto gaps of type I, with a shape above 1. The lower the shape, the heavier the tail.</summary>
    public static ArrivalLaw Pareto(double rate, double shape) => new("pareto", new ParetoShape(shape), rate);

    /// <summary>Lognormal gaps.</summary>
    public static ArrivalLaw Lognormal(double rate, double scv) => new("lognormal", new LognormalShape(scv), rate);

    /// <summary>Weibull gaps. A shape below 1 is burstier than Poisson arrivals.</summary>
    public static ArrivalLaw Weibull(double rate, double shape) => new("weibull", new WeibullShape(shape), rate);

    /// <summary>Gaps from a list, in which 0 is allowed. The weights are scaled to sum to 1.</summary>
    public static ArrivalLaw Discrete(IEnumerable<double> values, IEnumerable<double> weights) =>
        Discrete(Given.All(values), Given.All(weights));

    /// <summary>Gaps that last until a Markov chain leaves its phases.</summary>
    /// <param name="start">The chance of starting in each phase.</param>
    /// <param name="generator">The rates among the phases, row by row, with negative entries on the diagonal.</param>
    public static ArrivalLaw PhaseType(IEnumerable<double> start, IEnumerable<double> generator) =>
        PhaseType(Given.All(start), Given.All(generator));

    /// <summary>Observed gaps, taken as independent and equally likely, at the rate that they imply.</summary>
    public static ArrivalLaw FromSamples(IEnumerable<double> gaps) => AdoptSamples([.. gaps]);

    /// <summary>
    /// Gaps with a density of your own, at the rate that it implies. For a Math.NET distribution <c>d</c>, pass
    /// <c>d.Density, d.Minimum, d.Maximum</c>. The function is kept, so it must be pure and safe to call from any thread.
    /// </summary>
    /// <param name="density">A density that integrates to 1.</param>
    /// <param name="min">The shortest possible gap.</param>
    /// <param name="max">The longest possible gap.</param>
    public static ArrivalLaw FromDensity(Func<double, double> density, double min = 0, double max = double.PositiveInfinity)
    {
        ArgumentNullException.ThrowIfNull(density);
        var shape = CustomShape.Of(density, min, max);
        return new("density", shape, 1 / shape.Mean);
    }

    /// <summary>The same shape of gaps at another rate.</summary>
    public ArrivalLaw WithRate(double rate) => WithRate((Given)rate);

    /// <summary>The family, the rate and the scv.</summary>
    public override string ToString() => FormattableString.Invariant($"{Name} (rate {Rate:G6}, scv {Scv:G6})");

    internal static ArrivalLaw Hyperexponential(Given[] weights, Given[] rates)
    {
        var shape = new HyperexponentialShape(weights, rates);
        return new("hyperexp", shape, shape.Mean.Reciprocal());
    }

    internal static ArrivalLaw Uniform(Given min, Given max)
    {
        var shape = new UniformShape(min, max);
        return new("uniform", shape, shape.Mean.Reciprocal());
    }

    internal static ArrivalLaw Discrete(Given[] values, Given[] weights)
    {
        var shape = new DiscreteShape(values, weights);
        return new("discrete", shape, shape.Mean.Reciprocal());
    }

    internal static ArrivalLaw PhaseType(Given[] start, Given[] generator)
    {
        var shape = new PhaseShape(start, generator);
        return new("phase", shape, shape.Mean.Reciprocal());
    }

    /// <summary>As <see cref="FromSamples"/>, but the array is taken over and rewritten.</summary>
    internal static ArrivalLaw AdoptSamples(double[] gaps)
    {
        var shape = new DiscreteShape(gaps);
        return new("samples", shape, 1 / shape.Mean.Value);
    }

    internal ArrivalLaw WithRate(Given rate) => new(Name, Shape, rate);
}
