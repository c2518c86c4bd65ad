using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>Round robin: a server's gap is the sum of k gaps, so the transform is A*(s)ᵏ and the counts are convolved k times.</summary>
internal sealed class SummedShape : RoutedShape
{
    private readonly Shape gaps;
    private readonly int k;

    private SummedShape(Shape gaps, int k)
        : base(gaps, k) => (this.gaps, this.k) = (gaps, k);

    public override double Scv => gaps.Scv / k;

    public override int PhaseCount => (double)gaps.PhaseCount * k <= MostPhases ? gaps.PhaseCount * k : 0;

    public static Shape Of(Shape gaps, int k) =>
        gaps switch
        {
            DeterministicShape => gaps,
            { IsExponential: true } => GammaShape.OfStages(k),
            GammaShape gamma => new GammaShape(gamma.Shape.Fraction * k),
            _ => new SummedShape(gaps, k),
        };

    public override PhaseType ToPhases()
    {
        var one = gaps.ToPhases().Scaled(k);
        double[] Placed(double[] values, int turn) =>
            [.. new double[turn * one.Count], .. values, .. new double[(k - 1 - turn) * one.Count]];
        double[] Row(int turn, int phase)
        {
            double[] row = Placed(one.Moves[phase], turn);
            if (turn + 1 < k)
            {
                Spans.AddMultiple(row.AsSpan((turn + 1) * one.Count, one.Count), one.Exits[phase], one.Start);
            }

            return row;
        }

        return new(
            Placed(one.Start, 0),
            [.. Enumerable.Range(0, PhaseCount).Select(index => Row(index / one.Count, index % one.Count))],
            Placed(one.Exits, k - 1)
        );
    }

    public override Transform TransformAt(double s)
    {
        // With y = −k·ln A*(s/k), the remainder is (e^(−y) − 1 + y) + (s − y), and both parts are positive.
        var one = gaps.TransformAt(s / k);
        double curvature = one.Value > 0.5 ? Elementary.LogRemainder(-one.Complement) : 0,
            y = k * (one.Value > 0.5 ? one.Complement + curvature : -Math.Log(Math.Max(one.Value, 1e-300))),
            shortfall = one.Value > 0.5 ? k * (one.Remainder - curvature) : s - y;
        var transform = Transform.OfFixed(y);
        return transform with { Remainder = transform.Remainder + shortfall };
    }

    public override void AddCounts(double s, CountBuilder counts)
    {
        var one = CountLaw.OfPart(gaps, s, 1.0 / k, counts);
        var sum = one;
        for (int bit = int.Log2(k) - 1; bit >= 0; bit--)
        {
            sum = sum.Plus(sum, counts, counts.Smallest / k);
            sum = ((k >> bit) & 1) == 1 ? sum.Plus(one, counts, counts.Smallest / k) : sum;
        }

        sum.AddTo(counts);
    }
}
