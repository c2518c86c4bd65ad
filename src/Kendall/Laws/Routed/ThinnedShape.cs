using System.Runtime.InteropServices;
using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>Random routing: each arrival ends a server's gap with chance p, so the transform is pA*/(1 − (1 − p)A*).</summary>
internal sealed class ThinnedShape : RoutedShape
{
    private readonly Shape gaps;
    private readonly double p,
        q;

    private ThinnedShape(Shape gaps, double servers)
        : base(gaps, servers) => (this.gaps, p, q) = (gaps, 1.0 / servers, (servers - 1.0) / servers);

    public override double Scv => (p * gaps.Scv) + q;

    public override int PhaseCount => gaps.PhaseCount;

    public static Shape Of(Shape gaps, double servers) => gaps.IsExponential || servers <= 1 ? gaps : new ThinnedShape(gaps, servers);

    public override double Draw(RandomStream random)
    {
        double sum = gaps.Draw(random);
        while (random.Uniform() > p)
        {
            sum += gaps.Draw(random);
        }

        return sum * p;
    }

    public override PhaseType ToPhases()
    {
        var one = gaps.ToPhases().Scaled(1 / p);
        double[][] moves =
        [
            .. one.Moves.Select((row, from) => row.Select((rate, to) => rate + (q * one.Exits[from] * one.Start[to])).ToArray()),
        ];
        return PhaseType.Reachable(one.Start, moves, Spans.Times(one.Exits, p));
    }

    public override Transform TransformAt(double s)
    {
        var one = gaps.TransformAt(s * p);
        return 1 / (p + (q * one.Complement)) * new Transform(p * one.Value, one.Complement, one.Remainder + (s * q * one.Complement));
    }

    public override void AddCounts(double s, CountBuilder counts)
    {
        var one = CountLaw.OfPart(gaps, s, p, counts);
        double[] starts = GapsStartedAt(one, counts);

        // A gap that starts at r > 0 follows an arrival that went elsewhere, and p/q times as many arrivals stay.
        double[] terms = Spans.Times(starts, p / q);
        terms[0] = p * starts[0] * one.Terms.FirstOrDefault();

        // After the gap that passes the limit, the server's gap goes on with chance q, as if it were new.
        double u = counts.Discount.U;
        var again = TransformAt(s * u);
        var far = one.Crossings(starts, counts)
            .Crossing.Plus(new(1, q * again.Complement / u, q * again.Remainder / u / u), counts.Discount);
        new CountLaw(terms, starts.Length < counts.Limit ? default : far).AddTo(counts);
    }

    /// <summary>How many gaps of the stream start after exactly r events, on average: U = 1 + q·b∗U.</summary>
    private double[] GapsStartedAt(CountLaw one, CountBuilder counts)
    {
        double[] backwards = [.. one.Terms.Skip(1).Reverse()];
        double leaving = p + (q * (CompensatedSum.Of(backwards) + one.Far.Chance)),
            expected = Math.Min(
                counts.Limit,
                backwards.Length
                    - (Math.Log(counts.Smallest) * (1 + (Spans.Dot(one.Terms, [.. one.Terms.Select((_, r) => (double)r)]) / p)))
            );
        counts.Expect(expected);
        CountLaw.CheckWork(expected * backwards.Length / 2);
        List<double> starts = [1 / leaving];
        for (int lastSeen = 0; starts.Count < counts.Limit && starts.Count - lastSeen <= one.Terms.Length;)
        {
            counts.Cancellation.ThrowIfCancellationRequested();
            int width = Math.Min(backwards.Length, starts.Count);
            double next = q * Spans.Dot(backwards.AsSpan(^width), CollectionsMarshal.AsSpan(starts)[^width..]) / leaving;
            lastSeen = next > counts.Smallest ? starts.Count : lastSeen;
            starts.Add(next > counts.Smallest ? next : 0);
        }

        return [.. starts];
    }
}
