using System.Runtime.CompilerServices;
using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall;

/// <summary>
/// How arrivals come: with independent gaps that follow a <see cref="TimeLaw"/>, or in bursts that last. Any unit of time will do, as long
/// as the whole model uses the same one. An <i>scv</i> is the variance of the gaps over their squared mean: 0 for clockwork, 1 for Poisson
/// arrivals, and more for bursts. A law is an immutable value.
/// </summary>
/// <example>
/// <code>
/// var uneven = ArrivalLaw.Gamma(rate: 28.8, scv: 4);
/// var spells = ArrivalLaw.Bursts(rate: 28.8, peak: 3, share: 0.1, length: 30);
/// </code>
/// </example>
public sealed record ArrivalLaw
{
    // Exactly one of the two is set.
    private readonly Shape? gaps;
    private readonly CorrelatedArrivals? correlated;

    internal ArrivalLaw(string name, Shape gaps, Given rate)
        : this(name, gaps, null, rate) { }

    internal ArrivalLaw(string name, CorrelatedArrivals correlated, Given rate)
        : this(name, null, correlated, rate) { }

    private ArrivalLaw(string name, Shape? gaps, CorrelatedArrivals? correlated, Given rate)
    {
        Require.Positive(rate.Value, new(Subject.ArrivalRate, nameof(rate)), "The arrival rate");
        (Name, this.gaps, this.correlated, GivenRate) = (name, gaps, correlated, rate);
    }

    /// <summary>The family of the law, such as <c>gamma</c>.</summary>
    public string Name { get; }

    /// <summary>Arrivals in one unit of time; with batches, batches in one unit of time.</summary>
    public double Rate => GivenRate.Value;

    /// <summary>The variance of the gaps over their squared mean. It is infinite for a Pareto law of shape 2 or less.</summary>
    public double Scv => gaps?.Scv ?? ToPhases().GapScv;

    /// <summary>For <see cref="Scheduled"/> arrivals, the time from one appointment to the next; otherwise null.</summary>
    public double? Every { get; private init; }

    /// <summary>The users of a <see cref="Population"/>; null for any other law.</summary>
    public int? Users { get; private init; }

    /// <summary>The mean time for which those think.</summary>
    public double? ThinkTime => Users / Rate;

    internal Given GivenRate { get; }

    /// <summary>Whether one gap says something of the next.</summary>
    public bool IsCorrelated => correlated is not null;

    internal bool IsPoisson => gaps is { IsExponential: true };

    internal Shape Shape => gaps ?? throw new InvalidOperationException("Correlated arrivals have no law of independent gaps.");

    /// <summary>The size of <see cref="ToPhases"/>; 0 if the law has none.</summary>
    internal int PhaseCount => gaps?.PhaseCount ?? correlated!.PhaseCount;

    /// <summary>The variance of the arrivals in a long time, over their mean. For independent gaps it is their scv.</summary>
    internal double Dispersion => gaps?.Scv ?? ToPhases().Dispersion;

    /// <summary>Its letters in Kendall's notation.</summary>
    internal string Letter => gaps is null ? "MAP" : Every is not null ? "D^X" : new TimeLaw(Name, gaps).Letter;

    /// <summary>Independent gaps of any law, at the rate that its mean implies.</summary>
    public static ArrivalLaw FromGaps(TimeLaw gaps)
    {
        ArgumentNullException.ThrowIfNull(gaps);
        return new(gaps.Name, gaps.Shape, gaps.GivenRate);
    }

    /// <summary>Poisson arrivals, which is what Erlang's formulas assume.</summary>
    public static ArrivalLaw Exponential(double rate) => AtRate(TimeLaw.UnitExponential, rate);

    /// <summary>Evenly spaced arrivals.</summary>
    public static ArrivalLaw Deterministic(double rate) => AtRate(TimeLaw.Deterministic(1), rate);

    /// <summary>Gaps that are each the sum of <paramref name="k"/> exponential stages, so that the scv is 1/k.</summary>
    public static ArrivalLaw Erlang(double rate, int k) => AtRate(TimeLaw.Erlang(1, k), rate);

    /// <summary>Gamma gaps, the simplest way to set burstiness. Their shape is 1/scv, and an scv of 0 is deterministic.</summary>
    public static ArrivalLaw Gamma(double rate, double scv) => AtRate(TimeLaw.Gamma(1, scv), rate);

    /// <summary>A mixture of two exponential laws that each make up half of the mean, for an scv of 1 or more.</summary>
    public static ArrivalLaw Hyperexponential(double rate, double scv) => AtRate(TimeLaw.Hyperexponential(1, scv), rate);

    /// <summary>A mixture of exponential laws, at the rate that they imply. The weights are scaled to sum to 1.</summary>
    public static ArrivalLaw Hyperexponential(IEnumerable<double> weights, IEnumerable<double> rates) =>
        FromGaps(TimeLaw.Hyperexponential(weights, rates));

    /// <summary>Gaps that are uniform between two lengths.</summary>
    public static ArrivalLaw Uniform(double min, double max) => FromGaps(TimeLaw.Uniform(min, max));

    /// <summary>Pareto gaps of type I, with a shape above 1. The lower the shape, the heavier the tail.</summary>
    public static ArrivalLaw Pareto(double rate, double shape) => AtRate(TimeLaw.Pareto(1, shape), rate);

    /// <summary>Lognormal gaps.</summary>
    public static ArrivalLaw Lognormal(double rate, double scv) => AtRate(TimeLaw.Lognormal(1, scv), rate);

    /// <summary>Weibull gaps. A shape below 1 is burstier than Poisson arrivals.</summary>
    public static ArrivalLaw Weibull(double rate, double shape) => AtRate(TimeLaw.Weibull(1, shape), rate);

    /// <summary>Gaps from a list, in which 0 is allowed. The weights are scaled to sum to 1.</summary>
    public static ArrivalLaw Discrete(IEnumerable<double> values, IEnumerable<double> weights) =>
        FromGaps(TimeLaw.Discrete(values, weights));

    /// <summary>Gaps that last until a Markov chain leaves its phases.</summary>
    /// <param name="start">The chance of starting in each phase.</param>
    /// <param name="generator">The rates among the phases, row by row, with negative entries on the diagonal.</param>
    public static ArrivalLaw PhaseType(IEnumerable<double> start, IEnumerable<double> generator) =>
        FromGaps(TimeLaw.PhaseType(start, generator));

    /// <summary>Observed gaps, taken as independent and equally likely, at the rate that they imply.</summary>
    public static ArrivalLaw FromSamples(IEnumerable<double> gaps) => FromGaps(TimeLaw.FromSamples(gaps));

    /// <summary>Gaps with a density of your own, at the rate that it implies. See <see cref="TimeLaw.FromDensity"/>.</summary>
    /// <param name="density">A density that integrates to 1.</param>
    /// <param name="min">The shortest possible gap.</param>
    /// <param name="max">The longest possible gap.</param>
    public static ArrivalLaw FromDensity(Func<double, double> density, double min = 0, double max = double.PositiveInfinity) =>
        FromGaps(TimeLaw.FromDensity(density, min, max));

    /// <summary>Poisson arrivals whose rate is higher in spells. Between the spells it is whatever keeps the mean.</summary>
    /// <param name="rate">The mean rate.</param>
    /// <param name="peak">The rate in a spell, as a multiple of the mean.</param>
    /// <param name="share">The share of the time that lies in spells.</param>
    /// <param name="length">The mean of a spell's exponential length. It stays as it is when the rate is changed.</param>
    public static ArrivalLaw Bursts(double rate, double peak, double share, double length) =>
        BurstArrivals.Of(peak, share, length).WithRate(rate);

    /// <summary>A Markovian arrival process, at the rate that it implies. Another rate rescales both matrices.</summary>
    /// <param name="d0">The rates of the changes of phase that bring no arrival, row by row, with negative entries on the diagonal.</param>
    /// <param name="d1">The rates of those that bring one. Each row of the two together sums to 0.</param>
    public static ArrivalLaw Markovian(IEnumerable<double> d0, IEnumerable<double> d1) => MarkovArrivals.Of(Given.All(d0), Given.All(d1));

    /// <summary>
    /// Booked arrivals. All who are due in a stretch of time come at its start, and a number that is not whole is rounded by chance.
    /// </summary>
    /// <param name="rate">The mean rate.</param>
    /// <param name="every">The length of the stretch. In a forecast it must be that of the intervals.</param>
    public static ArrivalLaw Scheduled(double rate, double every) =>
        new("scheduled", DeterministicShape.Instance, rate)
        {
            Every = Require.Positive(every, Culprit.Law(nameof(every)), "The time between appointments"),
        };

    /// <summary>
    /// Users who each send a request, wait for its end, and think for an exponential time. One who is lost thinks again. The
    /// <see cref="Rate"/> is that while all of them think.
    /// </summary>
    public static ArrivalLaw Population(int users, double thinkTime)
    {
        Require.Between(users, 1, Limits.Users, new(Subject.Users, nameof(users)), "The number of users");
        Require.Positive(thinkTime, new(Subject.ThinkTime, nameof(thinkTime)), "The time to think");
        return new("population", HyperexponentialShape.Exponential, users / thinkTime) { Users = users };
    }

    /// <summary>The same pattern at another rate.</summary>
    public ArrivalLaw WithRate(double rate) => WithRate((Given)rate);

    /// <summary>The same pattern at an exact rate, every digit of which the closed form heeds.</summary>
    [OverloadResolutionPriority(-1)]
    public ArrivalLaw WithRate(Rational rate) => WithRate((Given)rate);

    /// <summary>The family, the rate and the scv.</summary>
    public override string ToString() => FormattableString.Invariant($"{Name} (rate {Rate:G6}, scv {Scv:G6})");

    internal ArrivalLaw WithRate(Given rate) => new(Name, gaps, correlated, rate) { Every = Every, Users = Users };

    /// <summary>The arrivals as a Markov chain, at their true rate. It needs a <see cref="PhaseCount"/> above 0.</summary>
    internal ArrivalPhases ToPhases() => correlated?.At(Rate) ?? ArrivalPhases.Renewing(Shape.ToPhases().Scaled(Rate));

    private static ArrivalLaw AtRate(TimeLaw gaps, double rate) => new(gaps.Name, gaps.Shape, rate);
}
