using Kendall.Numerics;

namespace Kendall.Tests.Engines.Simulation;

public class SamplerTests
{
    private static readonly Dictionary<string, ArrivalLaw> Laws = new()
    {
        ["exponential"] = ArrivalLaw.Exponential(3),
        ["deterministic"] = ArrivalLaw.Deterministic(3),
        ["erlang"] = ArrivalLaw.Erlang(3, k: 4),
        ["bursty gamma"] = ArrivalLaw.Gamma(3, scv: 5),
        ["hyperexponential"] = ArrivalLaw.Hyperexponential([0.7, 0, 0.3], [5, 1, 0.4]),
        ["uniform"] = ArrivalLaw.Uniform(1, 4),
        ["pareto"] = ArrivalLaw.Pareto(3, shape: 2.5),
        ["lognormal"] = ArrivalLaw.Lognormal(3, scv: 2),
        ["weibull"] = ArrivalLaw.Weibull(3, shape: 0.6),
        ["discrete"] = ArrivalLaw.Discrete([7, 0, 1], [1, 3, 6]),
        ["phase"] = ArrivalLaw.PhaseType([0.4, 0.6], [-2, 1, 0.5, -7]),
        ["samples"] = ArrivalLaw.FromSamples([3, 0, 0.5, 11]),
        ["density"] = ArrivalLaw.FromDensity(t => 2 * t / 25, max: 5),
    };

    public static TheoryData<string> Names => [.. Laws.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Draws_have_the_transform_that_the_solver_uses(string name)
    {
        var (shape, random) = (Laws[name].Shape, new RandomStream(seed: 1));
        double[] draws = [.. Enumerable.Range(0, 100_000).Select(_ => shape.Draw(random))];
        foreach (double s in new[] { 0.1, 1, 10 })
        {
            double mean = draws.Average(t => Math.Exp(-s * t)),
                variance = draws.Average(t => Math.Pow(Math.Exp(-s * t) - mean, 2));
            Assert.Equal(Laws[name].Shape.TransformAt(s).Value, mean, (4 * Math.Sqrt(variance / draws.Length)) + 1e-10);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_ziggurat_fills_the_body_and_the_tail_of_its_law(bool isNormal)
    {
        const int Draws = 4_000_000;
        double[] edges = [0, 0.05, 0.1, 0.2, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 3.7, 4, .. isNormal ? new[] { 4.3 } : [6, 7.5, 8, 10]];
        var (random, beyond, negative) = (new RandomStream(seed: 4), new int[edges.Length], 0);
        for (int draw = 0; draw < Draws; draw++)
        {
            double value = isNormal ? random.Normal() : random.Exponential();
            negative += value < 0 ? 1 : 0;
            for (int edge = 0; edge < edges.Length && Math.Abs(value) > edges[edge]; edge++)
            {
                beyond[edge]++;
            }
        }

        // The square of a normal number is gamma, with an scv of 2.
        var law = isNormal ? ArrivalLaw.Gamma(1, scv: 2) : ArrivalLaw.Exponential(1);
        Assert.Equal(isNormal ? Draws / 2 : 0, negative, 2 * Math.Sqrt(Draws));
        Assert.All(edges.Zip(beyond), pair =>
        {
            double chance = law.Shape.SplitAt(Math.Pow(pair.First, isNormal ? 2 : 1)).Above;
            Assert.Equal(Draws * chance, pair.Second, 4 * Math.Sqrt(Draws * chance * (1 - chance)));
        });
    }

    [Fact]
    public void A_chain_that_hardly_ever_ends_is_refused()
    {
        var model = Pairs.Queue(2, ArrivalLaw.PhaseType([1, 0], [-1e9, 1e9, 1e9, -1e9 - 1]));
        Assert.Contains(
            "too slow to simulate",
            Assert.ThrowsAny<ArgumentException>(() => model.Simulate()).Message,
            StringComparison.Ordinal
        );
    }
}
