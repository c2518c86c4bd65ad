namespace Kendall.Numerics;

/// <summary>Picks an index in proportion to its weight.</summary>
internal sealed class WeightedChoice
{
    private readonly double[] totals;

    public WeightedChoice(IEnumerable<double> weights)
    {
        double total = 0;
        totals = [.. weights.Select(weight => total += weight)];
    }

    public double Total => totals[^1];

    public int Next(RandomStream random) => totals.Length == 1 ? 0 : At(random.Uniform());

    /// <summary>The index that a number between 0 and 1 picks.</summary>
    public int At(double uniform)
    {
        int low = 0,
            high = totals.Length - 1;
        double target = Math.Max(uniform * totals[high], double.Epsilon);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = totals[middle] < target ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
