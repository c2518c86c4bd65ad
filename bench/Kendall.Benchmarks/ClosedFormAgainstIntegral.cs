using BenchmarkDotNet.Attributes;
using Kendall.Tests.Engines.ClosedForm;

namespace Kendall.Benchmarks;

/// <summary>
/// The paper's claim of efficiency: the matrix up to state 2c from the finite sums of Theorem 3.1, against the integrals of Lemma 1.1.
/// Arrivals are Erlang-2 at ρ = 0.95. The integrals get the smallest rule that agrees with the sums to twelve digits.
/// </summary>
[MemoryDiagnoser]
public class ClosedFormAgainstIntegral
{
    private const int Digits = 12;

    // The orders for which Math.NET has its nodes to full accuracy.
    private static readonly int[] Rules = [20, 32, 64, 96, 128, 256];

    private QueueModel model = null!;
    private Lemma11 integral = null!;

    [Params(10, 30)]
    public int Servers { get; set; }

    private IEnumerable<(int I, int J)> Entries =>
        Enumerable.Range(0, (2 * Servers) + 1).SelectMany(i => Enumerable.Range(0, Math.Min(i + 1, 2 * Servers) + 1).Select(j => (i, j)));

    [GlobalSetup]
    public void ChooseRule()
    {
        double rate = 0.95 * Servers,
            stage = 2 * rate;
        model = new()
        {
            Servers = Servers,
            Arrivals = ArrivalLaw.Erlang(rate, 2),
            ServiceRate = 1,
        };
        var exact = model.ClosedFormTransitionMatrix(2 * Servers);

        // The smallest entries, with 2c + 1 departures, come from gaps of up to this length.
        double longestGap = (40 + (3 * Servers)) / stage;
        integral = Rules
            .Select(nodes => new Lemma11(Servers, t => stage * stage * t * Math.Exp(-stage * t), 0, longestGap, nodes))
            .First(rule =>
                Entries.All(at => Math.Abs((rule.Transition(at.I, at.J) / exact[at.I, at.J].ToDouble()) - 1) < Math.Pow(10, -Digits))
            );
    }

    [Benchmark(Baseline = true)]
    public double Integral() => Entries.Sum(at => integral.Transition(at.I, at.J));

    [Benchmark]
    public ClosedFormMatrix ClosedForm() => model.ClosedFormTransitionMatrix(2 * Servers, Digits);

    [Benchmark]
    public double[][] Sweep() => model.TransitionMatrix(2 * Servers);
}
