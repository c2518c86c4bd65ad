using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>A weight for each number of customers, over the range where it is not negligible. Nobody may change the array.</summary>
/// <param name="Low">The number that the first weight belongs to.</param>
/// <param name="Chances">The weights, which need not add up to 1.</param>
internal readonly record struct Spread(int Low, double[] Chances)
{
    public static Spread None { get; } = new(0, []);

    public int High => Low + Chances.Length - 1;

    public bool IsEmpty => Chances.Length == 0;

    public double Mass => Spans.Sum(Chances);

    public double this[int number] => (uint)(number - Low) < (uint)Chances.Length ? Chances[number - Low] : 0;

    /// <summary>A Poisson count lies further than this from its mean with a chance below the floor, by Bernstein's inequality.</summary>
    public static double Reach(double mean, double floor) => Math.Sqrt(-2 * Math.Log(floor) * mean) - Math.Log(floor);

    public static Spread OfPoisson(double mean, double floor)
    {
        double reach = Reach(mean, floor);
        int mode = (int)mean,
            least = (int)Math.Max(0, mean - reach);
        double[] chances = new double[(int)(mean + reach) - least + 1];
        double smallest = floor * 1e-3;
        chances[mode - least] = Poisson.AtMode(mean);
        for (int index = mode - least + 1; index < chances.Length && chances[index - 1] >= smallest; index++)
        {
            chances[index] = chances[index - 1] * (mean / (least + index));
        }

        for (int index = mode - least; index > 0 && chances[index] >= smallest; index--)
        {
            chances[index - 1] = chances[index] * ((least + index) / mean);
        }

        return new Spread(least, chances).Trimmed(smallest);
    }

    /// <summary>The part from one number up to but not including another.</summary>
    public Spread Between(int from, int to)
    {
        (from, to) = (Math.Max(from, Low), Math.Min(to, High + 1));
        if (from >= to)
        {
            return None;
        }

        return to - from == Chances.Length ? this : new(from, Chances[(from - Low)..(to - Low)]);
    }

    public Spread From(int from) => Between(from, int.MaxValue);

    public Spread Below(int to) => Between(int.MinValue, to);

    /// <summary>Without the weights at either end that are below the floor.</summary>
    public Spread Trimmed(double floor)
    {
        int first = 0,
            end = Chances.Length;
        while (first < end && Chances[first] < floor)
        {
            first++;
        }

        while (end > first && Chances[end - 1] < floor)
        {
            end--;
        }

        return Between(Low + first, Low + end);
    }

    /// <summary>With 0 wherever rounding has left a weight below it.</summary>
    public Spread NotNegative() => new(Low, Array.ConvertAll(Chances, chance => chance < 0 ? 0 : chance));

    /// <summary>For each number from the given one up, the weight of all that are above it.</summary>
    public Spread Above(int from)
    {
        double[] above = new double[Math.Max(High - from, 0)];
        double sum = 0;
        for (int index = above.Length - 1; index >= 0; index--)
        {
            above[index] = sum += this[from + index + 1];
        }

        return new(from, above);
    }

    /// <summary>Σ |weight(n) − other's|.</summary>
    public double DistanceTo(Spread other)
    {
        double sum = 0;
        foreach (double difference in Plus(-1, other).Chances)
        {
            sum += Math.Abs(difference);
        }

        return sum;
    }

    public Spread Times(double factor) => None.Plus(factor, this);

    /// <summary>This plus a multiple of another.</summary>
    public Spread Plus(double factor, Spread other)
    {
        if (other.IsEmpty)
        {
            return this;
        }

        (int low, int high) = IsEmpty ? (other.Low, other.High) : (Math.Min(Low, other.Low), Math.Max(High, other.High));
        double[] sum = new double[high - low + 1];
        Chances.CopyTo(sum.AsSpan(IsEmpty ? 0 : Low - low));
        Spans.AddMultiple(sum.AsSpan(other.Low - low, other.Chances.Length), factor, other.Chances);
        return new(low, sum);
    }

    /// <summary>The law of this number less an independent one, from some number up.</summary>
    public Spread Less(Spread count, int from = int.MinValue)
    {
        from = Math.Max(from, Low - count.High);
        int lowest = from + count.Low,
            length = High - lowest + 1,
            bottom = Math.Max(Low - lowest, 0);
        if (length <= 0 || IsEmpty)
        {
            return None;
        }

        double[] row = new double[length + Convolution.Padding];
        Chances.AsSpan(bottom + lowest - Low).CopyTo(row.AsSpan(bottom));
        var convolution = new Convolution(ref row[0], (0, length), (bottom, length - 1), count.Chances);
        Simd.Run(ref convolution);
        return new(from, row[..length]);
    }

    public double Dot(Spread other)
    {
        (int low, int high) = (Math.Max(Low, other.Low), Math.Min(High, other.High));
        return low > high ? 0 : Spans.Dot(Chances.AsSpan(low - Low, high - low + 1), other.Chances.AsSpan(low - other.Low));
    }

    /// <summary>Σ weight(n)·value(n).</summary>
    public double Sum(Func<int, double> value)
    {
        CompensatedSum sum = default;
        for (int index = 0; index < Chances.Length; index++)
        {
            sum.Add(Chances[index] * value(Low + index));
        }

        return sum.Value;
    }

    /// <summary>The least number that is passed with no more than the given weight.</summary>
    public int SeldomAbove(double weight)
    {
        int index = Chances.Length - 1;
        for (double above = 0; index > 0 && (above += Chances[index]) <= weight;)
        {
            index--;
        }

        return Low + index;
    }
}
