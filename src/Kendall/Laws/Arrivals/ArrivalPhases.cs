using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>
/// Arrivals that a Markov chain brings as it moves among phases, each of which can reach every other. The arrays are shared, so nobody
/// may change them.
/// </summary>
/// <param name="Moves">D₀ with 0 on its diagonal: the rates of changes that bring no arrival.</param>
/// <param name="Arrivals">D₁: the rates of those that bring one, with or without a change of phase.</param>
internal sealed record ArrivalPhases(double[][] Moves, double[][] Arrivals)
{
    public int Count => Moves.Length;

    /// <summary>The rate of arrivals in each phase.</summary>
    public double[] Rates { get; } = Array.ConvertAll(Arrivals, row => row.Sum());

    /// <summary>The share of time in each phase.</summary>
    public double[] TimeAverage => field ??= Stationary(Changes());

    public double Rate => Spans.Dot(TimeAverage, Rates);

    /// <summary>The scv of one gap, from the mean time to the next arrival.</summary>
    public double GapScv
    {
        get
        {
            double[] untilNext = new SubgeneratorSolver(Moves, Rates, 0).Solve([.. Rates.Select(_ => 1.0)]);
            return (2 * Rate * Spans.Dot(TimeAverage, untilNext)) - 1;
        }
    }

    /// <summary>The variance of the arrivals in a long time, over their mean. It subtracts, and so serves only for estimates.</summary>
    public double Dispersion
    {
        get
        {
            // The arrivals beyond the mean that each phase brings until the chain is next in phase 0.
            double rate = Rate;
            double[][] changes = Changes()[1..];
            var untilFirst = new SubgeneratorSolver([.. changes.Select(row => row[1..])], [.. changes.Select(row => row[0])], 0);
            double[] excess = [0, .. untilFirst.Solve([.. Rates[1..].Select(own => own - rate)])];
            double afterArrival = Spans.Dot(TimeAverage, Array.ConvertAll(Arrivals, row => Spans.Dot(row, excess))) / rate;
            return Math.Max(1 + (2 * (afterArrival - Spans.Dot(TimeAverage, excess))), 0);
        }
    }

    /// <summary>Independent gaps: each arrival starts the chain anew.</summary>
    public static ArrivalPhases Renewing(PhaseType gaps) =>
        new(gaps.Moves, Array.ConvertAll(gaps.Exits, exit => Spans.Times(gaps.Start, exit)));

    /// <summary>The same process, so many times as fast.</summary>
    public ArrivalPhases Scaled(double factor) =>
        new(Array.ConvertAll(Moves, row => Spans.Times(row, factor)), Array.ConvertAll(Arrivals, row => Spans.Times(row, factor)));

    /// <summary>The same process with each arrival kept by chance. One that is not is only a change of phase.</summary>
    public ArrivalPhases Thinned(double kept) =>
        new(
            [.. Moves.Select((row, from) => row.Select((rate, to) => from == to ? 0 : rate + (Arrivals[from][to] * (1 - kept))).ToArray())],
            Array.ConvertAll(Arrivals, row => Spans.Times(row, kept))
        );

    public bool Equals(ArrivalPhases? other) => other is not null && Entries().SequenceEqual(other.Entries());

    public override int GetHashCode() => HashCode.Combine(Count, Rates[0]);

    // Grassmann-Taksar-Heyman elimination, in place. The diagonal is not read.
    internal static double[] Stationary(double[][] rates)
    {
        for (int last = rates.Length - 1; last > 0; last--)
        {
            double down = CompensatedSum.Of(rates[last].AsSpan(0, last));
            for (int from = 0; from < last; from++)
            {
                if ((rates[from][last] /= down) > 0)
                {
                    Spans.AddMultiple(rates[from].AsSpan(0, last), rates[from][last], rates[last]);
                }
            }
        }

        double[] weights = [1, .. new double[rates.Length - 1]];
        for (int to = 1; to < rates.Length; to++)
        {
            for (int from = 0; from < to; from++)
            {
                weights[to] += weights[from] * rates[from][to];
            }
        }

        return Spans.Times(weights, 1 / CompensatedSum.Of(weights));
    }

    private double[][] Changes() => [.. Moves.Zip(Arrivals, (silent, arriving) => silent.Zip(arriving, (x, y) => x + y).ToArray())];

    private IEnumerable<double> Entries() => Moves.Concat(Arrivals).SelectMany(row => row);
}
