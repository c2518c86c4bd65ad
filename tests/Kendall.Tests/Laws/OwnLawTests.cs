using Kendall.Laws;
using Kendall.Tests.Engines.Simulation;
using MathNet.Numerics.Distributions;

namespace Kendall.Tests.Laws;

/// <summary>Laws from a caller's density or samples, set against the built-in laws that they equal.</summary>
[Trait("Category", "Accuracy")]
public class OwnLawTests
{
    private static readonly Dictionary<string, (IContinuousDistribution Own, Func<double, ArrivalLaw> BuiltIn)> Pairs = new()
    {
        ["bursty gamma"] = (new Gamma(0.25, 2), rate => ArrivalLaw.Gamma(rate, 4)),
        ["smooth gamma"] = (new Gamma(9, 1e5), rate => ArrivalLaw.Erlang(rate, 9)),
        ["lognormal"] = (new LogNormal(20, 1), rate => ArrivalLaw.Lognormal(rate, Math.E - 1)),
        ["Weibull"] = (new Weibull(0.6, 3), rate => ArrivalLaw.Weibull(rate, 0.6)),
        ["Pareto"] = (new Pareto(2, 2.5), rate => ArrivalLaw.Pareto(rate, 2.5)),
        ["uniform"] = (new ContinuousUniform(1, 3), _ => ArrivalLaw.Uniform(1, 3)),
    };

    public static TheoryData<string> Names => [.. Pairs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_MathNet_distribution_is_an_arrival_law(string name)
    {
        var (own, builtIn) = Pairs[name];
        var law = ArrivalLaw.FromDensity(own.Density, own.Minimum, own.Maximum);
        Near.Equal(1 / own.Mean, law.Rate);
        AreTheSameQueue(builtIn(law.Rate), law);
    }

    [Fact]
    public void A_density_may_jump_anywhere() =>
        AreTheSameQueue(ArrivalLaw.Uniform(0.7, 3.1), ArrivalLaw.FromDensity(gap => gap is >= 0.7 and <= 3.1 ? 1 / 2.4 : 0));

    [Fact]
    public void Samples_equal_the_discrete_law_of_their_counts() =>
        AreTheSameQueue(
            ArrivalLaw.Discrete([0, 1, 7], [3000, 6000, 1000]),
            ArrivalLaw.FromSamples(
                Enumerable
                    .Range(0, 10_000)
                    .Select(i =>
                        (i % 10) switch
                        {
                            < 3 => 0.0,
                            < 9 => 1,
                            _ => 7,
                        }
                    )
            )
        );

    [Fact]
    public void Condensing_many_gaps_keeps_their_transform()
    {
        var random = new Random(5);
        double[] gaps = [.. Enumerable.Range(0, 200_000).Select(_ => 0.3 + LogNormal.Sample(random, 0, 1.5)).Order()];
        var atoms = Condensation.Of(gaps, null);
        foreach (double s in new[] { 1e-9, 0.01, 1, 30, 700 })
        {
            Transform[] each = [.. gaps.Select(gap => Transform.OfFixed(s * gap))];
            double Mean(Func<Transform, double> part) => Kendall.Numerics.CompensatedSum.Of([.. each.Select(part)]) / each.Length;
            Near.Equal(Mean(one => one.Value), atoms.TransformAt(s).Value, 2e-13);
            Near.Equal(Mean(one => one.Complement), atoms.TransformAt(s).Complement, 1e-14);
            Near.Equal(Mean(one => one.Remainder), atoms.TransformAt(s).Remainder, 1e-14);
        }
    }

    private static void AreTheSameQueue(ArrivalLaw expected, ArrivalLaw actual)
    {
        var model = new QueueModel
        {
            Servers = 12,
            Arrivals = expected.WithRate(10),
            ServiceRate = 1,
        };
        foreach (var variant in new[] { model, model with { Capacity = 30, Patience = 2 } })
        {
            Near.Measures(variant.Solve(), (variant with { Arrivals = actual.WithRate(10) }).Solve());
        }
    }
}
