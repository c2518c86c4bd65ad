using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>Carries out the legs of a plan, on the cores that there are.</summary>
internal static class SteadyRun
{
    public static long SeedOf(long seed, int leg) => (long)RandomStream.Mix(RandomStream.Mix((ulong)seed) + (ulong)leg);

    /// <summary>The tallies of all legs, each with its place among the slices.</summary>
    public static (int Slice, double Weight, RunTally Tally)[] Of(
        RunPlan plan,
        long seed,
        bool countsStates,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        var (legs, gate) = (plan.Legs, new Lock());
        double all = legs.Sum(leg => leg.WarmUp + leg.Customers),
            done = 0;
        void Took(long customers)
        {
            lock (gate)
            {
                progress?.Report(Math.Min((done += customers) / all, 1));
            }
        }

        RunTally[] Run(int leg) => legs[leg].Run(SeedOf(seed, leg), countsStates, Took, cancellationToken);

        var tallies = Cores.Each(legs.Length, Run, cancellationToken);
        return
        [
            .. legs.Zip(tallies)
                .SelectMany(leg => leg.Second.Select((tally, slice) => (leg.First.FirstSlice + slice, leg.First.Weight, tally))),
        ];
    }
}
