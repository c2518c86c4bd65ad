using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall;

/// <summary>How many customers arrive together. A law is an immutable value.</summary>
public sealed record BatchLaw
{
    // For a listed law, P(size > room) and E[(size − room)⁺] for each room below the largest size.
    private readonly double[] chanceAbove,
        meanAbove;

    private BatchLaw(string name, double[] chances, Discount continuation, Given mean)
    {
        (Name, Chances, Continuation, GivenMean) = (name, chances, continuation, mean);
        (chanceAbove, meanAbove) = (new double[chances.Length], new double[chances.Length]);
        for (int room = LargestListed - 1; room >= 0; room--)
        {
            chanceAbove[room] = chanceAbove[room + 1] + chances[room + 1];
            meanAbove[room] = meanAbove[room + 1] + chanceAbove[room];
        }
    }

    /// <summary>The family of the law: <c>fixed</c>, <c>geometric</c> or <c>discrete</c>.</summary>
    public string Name { get; }

    /// <summary>The mean number of customers in a batch.</summary>
    public double Mean => GivenMean.Value;

    /// <summary>Batches of one.</summary>
    internal static BatchLaw Single { get; } = Fixed(1);

    internal Given GivenMean { get; }

    /// <summary>The chance of each listed size, from 0. A geometric law lists only size 1.</summary>
    internal double[] Chances { get; }

    /// <summary>The chance that a batch holds yet another customer, again and again. It is 0 unless the law is geometric.</summary>
    internal Discount Continuation { get; }

    internal bool IsGeometric => Continuation.Sigma > 0;

    internal int LargestListed => Chances.Length - 1;

    internal int Smallest => Array.FindIndex(Chances, chance => chance > 0);

    /// <summary>The variance of the size over its squared mean.</summary>
    internal double Scv =>
        IsGeometric ? Continuation.Sigma : Chances.Select((chance, size) => chance * (size - Mean) * (size - Mean)).Sum() / (Mean * Mean);

    private WeightedChoice ListedSize => field ??= new(Chances);

    /// <summary>Batches that all have the same size.</summary>
    public static BatchLaw Fixed(int size) => Listed("fixed", [CheckSize(size, nameof(size))], [1.0]);

    /// <summary>Geometric sizes 1, 2, 3, … with the given mean.</summary>
    public static BatchLaw Geometric(double mean)
    {
        Require.Between(mean, 1, Limits.BatchSize, Culprit.Law(nameof(mean)), "The mean size of a batch");
        return new("geometric", [0, 1], new((mean - 1) / mean, 1 / mean), mean);
    }

    /// <summary>Sizes from a list. The weights are scaled to sum to 1.</summary>
    public static BatchLaw Discrete(IEnumerable<int> values, IEnumerable<double> weights) =>
        Listed("discrete", [.. values.Select(size => CheckSize(size, nameof(values)))], Given.All(weights));

    /// <inheritdoc/>
    public bool Equals(BatchLaw? other) =>
        other is not null && (Name, Mean).Equals((other.Name, other.Mean)) && Chances.SequenceEqual(other.Chances);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Mean);

    /// <summary>The family and the mean.</summary>
    public override string ToString() => FormattableString.Invariant($"{Name} (mean {Mean:G6})");

    /// <summary>The size of one batch. A geometric size is an exponential time, rounded up.</summary>
    internal int Draw(RandomStream random) => IsGeometric ? 1 + (int)(random.Exponential() / Continuation.Decay) : ListedSize.Next(random);

    /// <summary>P(size > room).</summary>
    internal double ChanceAbove(int room) => IsGeometric ? Continuation.Power(room) : ListedAbove(room);

    /// <summary>The chance that the listed size is above the room.</summary>
    internal double ListedAbove(int room) => chanceAbove[Math.Min(room, LargestListed)];

    /// <summary>E[(size − room)⁺].</summary>
    internal double MeanAbove(int room) => IsGeometric ? Mean * ChanceAbove(room) : meanAbove[Math.Min(room, LargestListed)];

    /// <summary>ln E[e^(x·size)] for x ≥ 0, which may be infinite.</summary>
    internal double LogMoment(double x)
    {
        if (IsGeometric)
        {
            double used = Mean * Elementary.OneMinusExp(x);
            return used < 1 ? -Elementary.LogOnePlus(-used) : double.PositiveInfinity;
        }

        double growth = 0;
        for (int size = 1; size < Chances.Length; size++)
        {
            growth -= Chances[size] > 0 ? Chances[size] * Elementary.OneMinusExp(-x * size) : 0;
        }

        return Elementary.LogOnePlus(growth);
    }

    private static int CheckSize(int size, string parameter) =>
        Require.Between(size, 1, Limits.BatchSize, Culprit.Law(parameter), "The size of a batch");

    private static BatchLaw Listed(string name, int[] sizes, Given[] weights)
    {
        double[] shares = Weights.Normalized(weights, sizes.Length, "values");
        double[] chances = new double[sizes.Where((_, i) => shares[i] > 0).Max() + 1];
        for (int i = 0; i < sizes.Length; i++)
        {
            chances[shares[i] > 0 ? sizes[i] : 0] += shares[i];
        }

        double mean = CompensatedSum.Of([.. chances.Select((chance, size) => chance * size)]);
        return new(name, chances, Discount.Total, new(mean, () => Weights.MeanAsFraction(weights, sizes.Select(size => (Rational)size))));
    }
}
