using System.Runtime.CompilerServices;
using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall;

/// <summary>
/// The law of a random length of time: a gap between arrivals, a service, or a customer's patience. An <i>scv</i> is its variance over
/// its squared mean: 0 for a fixed time, 1 for an exponential one, and more where a few are very long. A law is an immutable value.
/// Where a factory takes a <see cref="Rational"/>, the closed form heeds every digit of it.
/// </summary>
/// <example>
/// <code>
/// var model = new QueueModel
/// {
///     Servers = 12,
///     Arrivals = ArrivalLaw.Exponential(rate: 10),
///     Service = TimeLaw.Erlang(mean: 1, k: 2),
///     PatienceLaw = TimeLaw.Exponential(mean: 3),
/// };
/// </code>
/// </example>
public sealed record TimeLaw
{
    // Kept where it was given, since 1/(1/x) is not always x.
    private readonly double? givenMean;

    /// <summary>A law with mean 1.</summary>
    internal TimeLaw(string name, Shape shape)
        : this(name, shape, 1.0, null) { }

    private TimeLaw(string name, Shape shape, Given rate, double? givenMean) =>
        (Name, Shape, GivenRate, this.givenMean) = (name, shape, rate, givenMean);

    /// <summary>The family of the law, such as <c>gamma</c>.</summary>
    public string Name { get; }

    /// <summary>The mean length.</summary>
    public double Mean => givenMean ?? GivenRate.Reciprocal().Value;

    /// <summary>The variance over the squared mean. It is infinite for a Pareto law of shape 2 or less.</summary>
    public double Scv => Shape.Scv;

    /// <summary>Whether it has no memory, whatever its family.</summary>
    public bool IsExponential => Shape.IsExponential;

    internal static TimeLaw UnitExponential { get; } = new("exponential", HyperexponentialShape.Exponential);

    internal Shape Shape { get; }

    /// <summary>1 over the mean.</summary>
    internal double Rate => GivenRate.Value;

    internal Given GivenRate { get; }

    /// <summary>Its letter in Kendall's notation.</summary>
    internal string Letter =>
        Shape.IsExponential ? "M"
        : Shape is DeterministicShape ? "D"
        : "G";

    /// <summary>A time with no memory, which is what Erlang's formulas assume.</summary>
    public static TimeLaw Exponential(double mean) => UnitExponential.WithMean(mean);

    /// <summary>A fixed time. As a patience, it is a timeout.</summary>
    public static TimeLaw Deterministic(double mean) => new TimeLaw("deterministic", DeterministicShape.Instance).WithMean(mean);

    /// <summary>The sum of <paramref name="k"/> exponential stages, so that the scv is 1/k.</summary>
    public static TimeLaw Erlang(double mean, int k) => new TimeLaw("erlang", GammaShape.OfStages(k)).WithMean(mean);

    /// <summary>A gamma law. Its shape is 1/scv, and an scv of 0 is deterministic.</summary>
    public static TimeLaw Gamma(double mean, double scv) => new TimeLaw("gamma", GammaShape.OfScv(scv)).WithMean(mean);

    /// <inheritdoc cref="Gamma(double, double)"/>
    [OverloadResolutionPriority(-1)]
    public static TimeLaw Gamma(double mean, Rational scv) => new TimeLaw("gamma", GammaShape.OfScv(scv)).WithMean(mean);

    /// <summary>A gamma law by its shape, which is 1/scv.</summary>
    public static TimeLaw GammaOfShape(double mean, Rational shape) => new TimeLaw("gamma", GammaShape.OfShape(shape)).WithMean(mean);

    /// <summary>A mixture of two exponential laws that each make up half of the mean, for an scv of 1 or more.</summary>
    public static TimeLaw Hyperexponential(double mean, double scv) =>
        new TimeLaw("hyperexp", new HyperexponentialShape(scv)).WithMean(mean);

    /// <inheritdoc cref="Hyperexponential(double, double)"/>
    [OverloadResolutionPriority(-1)]
    public static TimeLaw Hyperexponential(double mean, Rational scv) =>
        new TimeLaw("hyperexp", new HyperexponentialShape(scv)).WithMean(mean);

    /// <summary>A mixture of exponential laws. The weights are scaled to sum to 1.</summary>
    public static TimeLaw Hyperexponential(IEnumerable<double> weights, IEnumerable<double> rates) =>
        Hyperexponential(Given.All(weights), Given.All(rates));

    /// <inheritdoc cref="Hyperexponential(IEnumerable{double}, IEnumerable{double})"/>
    [OverloadResolutionPriority(-1)]
    public static TimeLaw Hyperexponential(IEnumerable<Rational> weights, IEnumerable<Rational> rates) =>
        Hyperexponential(Given.All(weights), Given.All(rates));

    /// <summary>A time that is uniform between two lengths.</summary>
    public static TimeLaw Uniform(double min, double max) => Uniform((Given)min, max);

    /// <inheritdoc cref="Uniform(double, double)"/>
    [OverloadResolutionPriority(-1)]
    public static TimeLaw Uniform(Rational min, Rational max) => Uniform((Given)min, (Given)max);

    /// <summary>A Pareto law of type I, with a shape above 1. The lower the shape, the heavier the tail.</summary>
    public static TimeLaw Pareto(double mean, double shape) => new TimeLaw("pareto", new ParetoShape(shape)).WithMean(mean);

    /// <summary>A lognormal law.</summary>
    public static TimeLaw Lognormal(double mean, double scv) => new TimeLaw("lognormal", new LognormalShape(scv)).WithMean(mean);

    /// <summary>A Weibull law. A shape of 1 is exponential, and a lower one has a heavier tail.</summary>
    public static TimeLaw Weibull(double mean, double shape) => new TimeLaw("weibull", WeibullShape.Of(shape)).WithMean(mean);

    /// <summary>Times from a list, in which 0 is allowed. The weights are scaled to sum to 1.</summary>
    public static TimeLaw Discrete(IEnumerable<double> values, IEnumerable<double> weights) =>
        Discrete(Given.All(values), Given.All(weights));

    /// <inheritdoc cref="Discrete(IEnumerable{double}, IEnumerable{double})"/>
    [OverloadResolutionPriority(-1)]
    public static TimeLaw Discrete(IEnumerable<Rational> values, IEnumerable<Rational> weights) =>
        Discrete(Given.All(values), Given.All(weights));

    /// <summary>The time until a Markov chain leaves its phases.</summary>
    /// <param name="start">The chance of starting in each phase.</param>
    /// <param name="generator">The rates among the phases, row by row, with negative entries on the diagonal.</param>
    public static TimeLaw PhaseType(IEnumerable<double> start, IEnumerable<double> generator) =>
        PhaseType(Given.All(start), Given.All(generator));

    /// <inheritdoc cref="PhaseType(IEnumerable{double}, IEnumerable{double})"/>
    [OverloadResolutionPriority(-1)]
    public static TimeLaw PhaseType(IEnumerable<Rational> start, IEnumerable<Rational> generator) =>
        PhaseType(Given.All(start), Given.All(generator));

    /// <summary>Observed times, taken as equally likely.</summary>
    public static TimeLaw FromSamples(IEnumerable<double> times) => AdoptSamples([.. times]);

    /// <summary>
    /// A density of your own. For a Math.NET distribution <c>d</c>, pass <c>d.Density, d.Minimum, d.Maximum</c>. The function is kept,
    /// so it must be pure and safe to call from any thread.
    /// </summary>
    /// <param name="density">A density that integrates to 1.</param>
    /// <param name="min">The shortest possible time.</param>
    /// <param name="max">The longest possible time.</param>
    public static TimeLaw FromDensity(Func<double, double> density, double min = 0, double max = double.PositiveInfinity)
    {
        ArgumentNullException.ThrowIfNull(density);
        var shape = CustomShape.Of(density, min, max);
        return Measured("density", shape, shape.Mean);
    }

    /// <summary>The chance of lasting longer than the given time.</summary>
    public double Survival(double time) => SplitAt(Require.NotNegative(time, Culprit.Law(nameof(time)), "The time")).Above;

    /// <summary>The same shape with another mean.</summary>
    public TimeLaw WithMean(double mean) =>
        new(Name, Shape, ((Given)Require.Positive(mean, Culprit.Law(nameof(mean)), "The mean")).Reciprocal(), mean);

    /// <inheritdoc/>
    public bool Equals(TimeLaw? other) => other is not null && (Name, Rate, Shape).Equals((other.Name, other.Rate, other.Shape));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Rate, Shape);

    /// <summary>The family, the mean and the scv.</summary>
    public override string ToString() => FormattableString.Invariant($"{Name} (mean {Mean:G6}, scv {Scv:G6})");

    internal static TimeLaw Hyperexponential(Given[] weights, Given[] rates)
    {
        var shape = new HyperexponentialShape(weights, rates);
        return Listed("hyperexp", shape, shape.Mean);
    }

    internal static TimeLaw Uniform(Given min, Given max)
    {
        var shape = new UniformShape(min, max);
        return Listed("uniform", shape, shape.Mean);
    }

    internal static TimeLaw Discrete(Given[] values, Given[] weights)
    {
        var shape = new DiscreteShape(values, weights);
        return Listed("discrete", shape, shape.Mean);
    }

    internal static TimeLaw PhaseType(Given[] start, Given[] generator)
    {
        var shape = new PhaseShape(start, generator);
        return Listed("phase", shape, shape.Mean);
    }

    /// <summary>As <see cref="FromSamples"/>, without a copy: the array is taken over and rewritten.</summary>
    public static TimeLaw AdoptSamples(double[] times)
    {
        var shape = new DiscreteShape(times);
        return Measured("samples", shape, shape.Mean.Value);
    }

    /// <summary>The caller has checked the rate.</summary>
    /// <summary>The law of a time that follows each of several with some chance.</summary>
    internal static TimeLaw Mixed(IEnumerable<(double Share, TimeLaw Law)> parts)
    {
        var some = parts.Where(part => part.Share > 0).ToList();
        double mean = some.Sum(part => part.Share * part.Law.Mean);
        return some.TrueForAll(part => part.Law == some[0].Law)
            ? some[0].Law
            : Measured("mixed", new MixedShape([.. some.Select(part => (part.Share, part.Law.Mean / mean, part.Law.Shape))]), mean);
    }

    /// <summary>E[min(X, time)], to a few digits. The panels halve towards 0, where all the change may lie.</summary>
    internal double MeanUpTo(double time) =>
        Scv == 0
            ? Math.Min(time, Mean)
            : Enumerable.Range(0, 24).Sum(
                panel => Quadrature.Gauss.Integrate(Survival, panel == 23 ? 0 : time / (2 << panel), time / (1 << panel))
            );

    internal Split SplitAt(double time) => time / Mean is var scaled && double.IsFinite(scaled) ? Shape.SplitAt(scaled) : new(1, 0);

    /// <summary>A search for a percentile may end just short of a time that has a chance of its own. This gives that time.</summary>
    internal double Snapped(double time)
    {
        var atoms = Shape.HasAtoms ? Shape.Corners : [];
        int next = Spans.CountBelow(atoms, time / Mean);
        return next < atoms.Length && atoms[next] * Mean < time * (1 + 1e-14) ? atoms[next] * Mean : time;
    }

    internal TimeLaw WithRate(Given rate) => new(Name, Shape, rate, null);

    private static TimeLaw Listed(string name, Shape shape, Given mean) => new(name, shape, mean.Reciprocal(), CheckMean(mean.Value));

    // A mean that came from a long sum stands for no short decimal, and neither does its rate.
    private static TimeLaw Measured(string name, Shape shape, double mean) => new(name, shape, 1 / mean, CheckMean(mean));

    private static double CheckMean(double mean) => Require.Positive(mean, Culprit.Law(nameof(mean)), "The mean of the law");
}
