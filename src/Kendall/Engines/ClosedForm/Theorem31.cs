using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Theorem 3.1: the chance p(i, j) that an arrival finds j customers when the one before it found i, as finite sums of the
/// gap's transform A* and its derivatives.
/// </summary>
internal sealed class Theorem31
{
    private readonly PreciseQueue queue;
    private readonly Attempt attempt;
    private readonly int c;
    private readonly AlternatingSum sum;
    private readonly BigFloat zeroGap;

    // A*(jμ) for j = 0 to c, in full and rounded for the sums of case (i).
    private readonly BigFloat[] transforms;
    private readonly BigFloat[] roundedTransforms;

    // b_r = (cμ)ʳ·A*ᵣ(cμ)/r!.
    private readonly BigFloat[] counts;

    /// <summary>Prepares the rows up to i = <paramref name="lastRow"/>.</summary>
    public Theorem31(PreciseQueue queue, int lastRow, Attempt attempt)
    {
        (this.queue, this.attempt, c) = (queue, attempt, queue.Servers);
        int mostBusy = Math.Min(c, lastRow + 1);
        var fullRate = queue.FullRatePerGap(attempt.Precision.Brackets);
        sum = new AlternatingSum(mostBusy);
        zeroGap = BigFloat.From(queue.Law.ZeroGap, attempt.Precision.Sums);
        transforms = queue.Law.Transforms(fullRate / c, mostBusy, attempt.Cancellation);
        roundedTransforms = [.. transforms.Select(Rounded)];
        counts = mostBusy < c ? [] : queue.Law.Counts(fullRate, lastRow + 1 - c, attempt.Cancellation);
        attempt.Report(Stage.Law, 1);
    }

    /// <summary>Case (i), j ≤ i + 1 ≤ c: nobody waits, and each customer leaves independently.</summary>
    public BigFloat CaseI(int i, int j)
    {
        var chance = sum.Binomial(i + 1, j) * sum.Of(roundedTransforms.AsSpan(j, i - j + 2));
        return j == i + 1 ? chance + zeroGap : chance;
    }

    /// <summary>Case (ii), c ≤ j ≤ i + 1: every server stays busy, so only the number of departures i − j + 1 matters.</summary>
    public BigFloat CaseII(int departures) => departures == 0 ? Rounded(counts[0]) + zeroGap : Rounded(counts[departures]);

    /// <summary>
    /// Case (iii), j &lt; c ≤ i + 1: the queue empties during the gap. The result is linear in the brackets,
    /// so a weighted sum of the brackets of several rows gives the same weighted sum of their p(i, j).
    /// </summary>
    public BigFloat CaseIII(BigFloat[] brackets, int j) => DeathProcess.SumOfBrackets(sum, c, j, brackets);

    /// <summary>a(i, j) = p(i, 0) + … + p(i, j) for j ≥ c − 1, by i − j: the chance of more than i − j departures.</summary>
    public IEnumerable<BigFloat> MoreDepartures()
    {
        var rest = transforms[0];
        foreach (var count in counts)
        {
            yield return rest -= count;
        }
    }

    /// <summary>
    /// For each row from i = c − 1 up, the brackets of equation (3) with their factor, for k = 0 to c:
    /// (c/k)^(i−c+1) · [A*((c − k)μ) − Σ over r ≤ i − c + 1 of (k/c)ʳ·b_r]. Each row follows from the one before it by one term.
    /// </summary>
    public IEnumerable<BigFloat[]> Brackets()
    {
        BigFloat[] brackets = [0, .. transforms.Reverse().Skip(1)];
        for (int r = 0; r < counts.Length; r++)
        {
            attempt.Report(Stage.Brackets, (double)r / counts.Length);
            var lessCount = -counts[r];
            for (int k = 1; k <= c; k++)
            {
                brackets[k] = (r == 0 ? brackets[k] : brackets[k] * c / k) + lessCount;
            }

            yield return [.. brackets.Select(Rounded)];
        }
    }

    /// <summary>
    /// The brackets of all rows from i = c − 1 up, weighted by σ^(i−c+1), with no truncation. With G(z) = A*(cμ(1 − z)) and x = k/c,
    /// the series adds up to x·(G(σ) − G(x))/(σ − x).
    /// </summary>
    public BigFloat[] GeometricBrackets(BigFloat sigma)
    {
        var atSigma = Equation7.Generating(queue, sigma, attempt.Cancellation).Value;
        return [0, .. Enumerable.Range(1, c).Select(Bracket)];

        BigFloat Bracket(int k)
        {
            var x = BigFloat.From(new Rational(k, c), attempt.Precision.Sums);
            var distance = sigma - x;

            // The quotient is 0/0 where c(1 − σ) is whole. Near there it is the slope of G somewhere between x and σ.
            return distance.Log2Bound < -attempt.Precision.Sums / 2
                ? x * Equation7.Generating(queue, x.GiveOrTake(distance), attempt.Cancellation).Slope
                : x * (atSigma - roundedTransforms[c - k]) / distance;
        }
    }

    private BigFloat Rounded(BigFloat x) => x.WithPrecision(attempt.Precision.Sums);
}
