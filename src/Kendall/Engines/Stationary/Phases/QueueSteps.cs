using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Follows those who join a limited queue, by the number waiting ahead of them and the servers' mix, in uniformized steps. One run gives
/// the share that starts service at each step, and so the law of the wait at every time.
/// </summary>
internal sealed class QueueSteps
{
    /// <summary>The back of a queue is dropped where it is this small beside those who are served. No percentile lies so far out.</summary>
    public const double BackFloor = 1e-30;

    // A step takes away what leaves, since the rounding of a chance of staying would add up over the steps. The steps are this much faster
    // than any state, so that a seventeenth stays at least, and little cancels.
    private const double Headroom = 17.0 / 16;

    private readonly int mixes,
        stride;
    private readonly double joined,
        backFloor;

    // The chances in one step: that service starts, that the mix changes, and of each way into each mix, by the offset of its source.
    private readonly double[] starting,
        changing;
    private readonly (int Offset, double Chance)[][] sources;

    // By the number ahead: the chance that the customer or one of those gives up. It is also that of moving up to here from behind.
    private readonly double[] givingUp;

    // A row for each mix, with a cell for each number ahead. Only those from the front to the back are not 0.
    private double[] now,
        next;
    private int front,
        back;

    public QueueSteps(LevelChain chain, LevelShares levels, int longest)
    {
        int full = chain.Places;
        double abandonment = chain.Rates.Abandonment;
        (joined, backFloor, back) = (levels.Finding(full, levels.Top), Floor(chain, levels), longest - 1);
        (mixes, stride) = (chain.MixCount(full), back + 2 + Simd.MostLanes);
        (now, next) = (new double[mixes * stride], new double[mixes * stride]);
        for (int ahead = 0; ahead <= back; ahead++)
        {
            foreach (var (mix, share) in levels.AtArrivalByMix(full + ahead).Index())
            {
                now[(mix * stride) + ahead] = share / joined;
            }
        }

        double[] finishing = chain.Finishing(full + 1).RowSums(),
            leaving = [.. finishing.Zip(chain.Progressing(full).RowSums(), (finish, move) => finish + move)];
        Rate = Headroom * (leaving.Max() + (longest * abandonment));
        (starting, changing) = (Spans.Times(finishing, 1 / Rate), Spans.Times(leaving, 1 / Rate));
        givingUp = [.. Enumerable.Range(1, stride).Select(customers => customers * abandonment / Rate)];
        var ways = Ways(chain.Finishing(full + 1), 1).Concat(Ways(chain.Progressing(full), 0)).ToLookup(way => way.To, way => way.Source);
        sources = [.. Enumerable.Range(0, mixes).Select(mix => ways[mix].ToArray())];
    }

    /// <summary>The steps in a mean gap.</summary>
    public double Rate { get; }

    /// <summary>The last place in the queue at which enough customers join to matter; 0 if nobody waits.</summary>
    public static int LongestQueue(LevelChain chain, LevelShares levels)
    {
        double least = Floor(chain, levels) * levels.Finding(chain.Places, levels.Top);
        int longest = Math.Max(levels.Top - chain.Places, 0);
        while (longest > 0 && levels.AtArrival(chain.Places + longest - 1) <= least)
        {
            longest--;
        }

        return longest;
    }

    /// <summary>The share of all arrivals that starts service at each step, from the first.</summary>
    public double[] Run(CancellationToken cancellationToken)
    {
        List<double> started = [];
        while (Trim())
        {
            cancellationToken.ThrowIfCancellationRequested();
            PhaseCost.CheckMemory((long)started.Count * PhaseCost.BytesPerStep);
            double share = 0;
            for (int mix = 0; front == 0 && mix < mixes; mix++)
            {
                share += now[mix * stride] * starting[mix];
            }

            started.Add(share * joined);
            front = Math.Max(front - 1, 0);
            var kernel = new StepKernel(this);
            Simd.Run(ref kernel);
            (now, next) = (next, now);
        }

        return [.. started];
    }

    // Over those who join, of whom a share of at least cμ/(cμ + qθ) is served.
    private static double Floor(LevelChain chain, LevelShares levels) => BackFloor * chain.Rates[chain.Places] / chain.Rates[levels.Top];

    private (int To, (int, double) Source)[] Ways(SparseBlock rates, int placesGained) =>
        Array.ConvertAll(rates.Entries.ToArray(), way => (way.To, ((way.From * stride) + placesGained, way.Rate / Rate)));

    // The front holds the few who start early in an overload, and so keeps far smaller shares than the back.
    private bool Trim()
    {
        while (front <= back && Drop(back, backFloor))
        {
            back--;
        }

        while (front < back && Drop(front, Limits.Negligible))
        {
            front++;
        }

        return front <= back;
    }

    private bool Drop(int ahead, double floor)
    {
        for (int cell = ahead; cell < now.Length; cell += stride)
        {
            if (now[cell] > floor)
            {
                return false;
            }
        }

        for (int cell = ahead; cell < now.Length; cell += stride)
        {
            now[cell] = next[cell] = 0;
        }

        return true;
    }

    private readonly struct StepKernel(QueueSteps queue) : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes>
        {
            ref double now = ref queue.now[0],
                next = ref queue.next[0],
                givingUp = ref queue.givingUp[0];
            for (int mix = 0; mix < queue.mixes; mix++)
            {
                var changing = TLanes.All(queue.changing[mix]);
                var sources = queue.sources[mix];
                for (nint ahead = queue.front, back = queue.back, row = mix * queue.stride; ahead <= back; ahead += TLanes.Count)
                {
                    TLanes here = TLanes.Load(ref now, row + ahead),
                        impatient = TLanes.Load(ref givingUp, ahead),
                        change = (TLanes.Load(ref now, row + ahead + 1) * impatient) - (here * (changing + impatient));
                    foreach (var (offset, chance) in sources)
                    {
                        change = TLanes.MultiplyAdd(TLanes.Load(ref now, offset + ahead), TLanes.All(chance), change);
                    }

                    BlockProduct.Flush(here + change).Store(ref next, row + ahead);
                }
            }
        }
    }
}
