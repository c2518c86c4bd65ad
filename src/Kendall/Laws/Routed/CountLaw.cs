using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>
/// The law of a count below the limit of a <see cref="CountBuilder"/>, in a form that can be convolved without subtracting.
/// </summary>
/// <param name="Terms">The chance of each count from 0. They end before the limit only if nothing lies further out.</param>
/// <param name="Far">What lies at the limit or above.</param>
internal sealed record CountLaw(double[] Terms, Overshoot Far)
{
    // Multiply-adds in one convolution: about a second of them.
    private const double MostWork = 5e9;

    /// <summary>The first count with any chance; the length if there is none.</summary>
    public int First { get; } = Array.FindIndex(Terms, term => term > 0) is >= 0 and var first ? first : Terms.Length;

    /// <summary>The events in one of the gaps that make up a longer one, of which it is about the given share.</summary>
    public static CountLaw OfPart(Shape gaps, double s, double share, CountBuilder whole)
    {
        var counts = gaps.Counts(s * share, whole.Limit, whole.Discount, whole.Floor * share, whole.Cancellation);
        return new(counts.Exactly.Terms, counts.Far);
    }

    public static void CheckWork(double operations)
    {
        if (operations > MostWork)
        {
            throw RefusalException.TooLarge(
                Subject.Routing,
                $"The gaps at one server would take {operations:G2} operations to work out, and the limit is {MostWork:G2}. Use gamma gaps, or fewer places on a server."
            );
        }
    }

    /// <summary>The law of the sum with an independent count, without the chances below the floor.</summary>
    public CountLaw Plus(CountLaw other, CountBuilder whole, double floor)
    {
        int length = (int)Math.Min(whole.Limit, Math.Max(Terms.Length + other.Terms.Length - 1, 0));
        CheckWork((double)(Terms.Length - First) * (other.Terms.Length - other.First) / 2);
        double[] terms = new double[length];
        for (int count = First; count < Math.Min(Terms.Length, length - other.First); count++)
        {
            whole.Cancellation.ThrowIfCancellationRequested();
            int width = Math.Min(other.Terms.Length, length - count) - other.First;
            Spans.AddMultiple(terms.AsSpan(count + other.First, width), Terms[count], other.Terms.AsSpan(other.First));
        }

        var (crossing, fromZero) = other.Crossings(Terms, whole);
        var far = crossing + Far.Plus(fromZero, whole.Discount);

        // A total that is off by one rounding would be off by k of them after k gaps.
        double scale = 1 / (CompensatedSum.Of(terms) + far.Chance);
        foreach (ref double term in terms.AsSpan())
        {
            term = term < floor ? 0 : term * scale;
        }

        return far.Chance < floor ? new(terms[..(Array.FindLastIndex(terms, term => term > 0) + 1)], default) : new(terms, scale * far);
    }

    /// <summary>
    /// What this count carries to the limit or past it, from each earlier count with the given weight; and its overshoot of 0.
    /// </summary>
    public (Overshoot Crossing, Overshoot FromZero) Crossings(ReadOnlySpan<double> earlier, CountBuilder whole)
    {
        var (crossing, atLevel) = (default(Overshoot), Far);
        for (int level = Terms.Length; level > 0; level--)
        {
            crossing += whole.Limit - level < earlier.Length ? earlier[(int)whole.Limit - level] * atLevel : default;
            atLevel = atLevel.Lowered(Terms[level - 1], whole.Discount);
        }

        return (crossing, atLevel);
    }

    public void AddTo(CountBuilder whole)
    {
        for (int count = Terms.Length - 1; count >= First; count--)
        {
            whole.Add(count, Terms[count]);
        }

        whole.AddFar(Far.Chance, Far.Discounted, Far.Rest);
    }
}
