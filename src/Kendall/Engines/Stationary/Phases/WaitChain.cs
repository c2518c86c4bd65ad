using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>The wait of those who wait and are served, as the time until a chain takes an exit. The unit is the mean gap.</summary>
/// <param name="Start">The share of all arrivals that starts in each state.</param>
/// <param name="Moves">The rates among the states. The diagonal is not read.</param>
/// <param name="Exits">The rate at which service starts from each.</param>
/// <param name="Depth">How many moves an exit may be away from the likely starts.</param>
internal sealed record WaitChain(double[] Start, Block Moves, double[] Exits, int Depth)
{
    public static WaitChain None { get; } = new([], new(), [], 0);

    /// <summary>A state for each number waiting ahead, up to the longest, and each mix of the servers.</summary>
    public static WaitChain OfPlaces(LevelChain chain, LevelShares levels, int longest, CancellationToken cancellationToken)
    {
        int mixes = chain.MixCount(chain.Places),
            size = longest * mixes;
        SparseBlock stepUp = new SparseBlock().Reset(longest, longest),
            givingUp = new SparseBlock().Reset(longest, longest);
        for (int ahead = 1; ahead < longest; ahead++)
        {
            stepUp.Add(ahead, ahead - 1, 1);
            givingUp.Add(ahead, ahead - 1, ahead * chain.Rates.Abandonment);
        }

        var moves = new SparseBlock().SetProduct(stepUp, chain.Finishing(chain.Places + 1)).ToDense();
        new SparseBlock().SetProduct(givingUp, new SparseBlock().SetIdentity(mixes)).AddTo(moves);
        new SparseBlock().SetProduct(new SparseBlock().SetIdentity(longest), chain.Progressing(chain.Places)).AddTo(moves);
        double[] exits = [.. chain.Finishing(chain.Places + 1).RowSums(), .. new double[size - mixes]],
            start = [.. Enumerable.Range(chain.Places, longest).SelectMany(levels.AtArrivalByMix)];

        // Among those who are served, a move is weighted by the chance of being served from where it leads.
        double[] leaving = Array.ConvertAll(exits, exit => exit + chain.Rates.Abandonment),
            served = Times(moves, leaving, cancellationToken).Before(exits);
        served = Array.ConvertAll(served, chance => chance < Limits.Negligible ? 0 : chance);
        for (int from = 0; from < size; from++)
        {
            // Nothing leads to a hopeless state, so any exit will do for it.
            bool isHopeless = served[from] == 0;
            (start[from], exits[from]) = (start[from] * served[from], isHopeless ? 1 : exits[from] / served[from]);
            for (int to = 0; to < size; to++)
            {
                moves[from, to] *= isHopeless ? 0 : served[to] / served[from];
            }
        }

        return new(start, moves, exits, longest * chain.Service.Count);
    }

    /// <summary>The laws of the wait and of the response, in the model's own unit of time.</summary>
    /// <param name="prompt">The share of all arrivals that finds a free server.</param>
    /// <param name="service">The law of service, in mean gaps.</param>
    /// <param name="arrivalRate">The mean gaps in a unit of time.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public (IWaits Waits, IDelays Responses) Laws(double prompt, PhaseType service, double arrivalRate, CancellationToken cancellationToken)
    {
        var times = Times(Moves, [.. Exits], cancellationToken);
        double[] remaining = times.RowSums();
        double delayed = CompensatedSum.Of(Start),
            waited = Spans.Dot(Start, remaining),
            mean = waited / (prompt + delayed),
            square = 2 * Spans.Dot(Start, times.Before(remaining)) / (prompt + delayed);
        var way = new TimedChain(this, service, arrivalRate);
        double[] start = [.. Start, .. Spans.Times(service.Start, prompt), 0];
        var waits = new ChainDelays(way, start, Start.Length, waited / delayed / arrivalRate)
        {
            Mean = mean / arrivalRate,

            // The scv of a time with n phases is at least 1/n, so little cancels.
            StandardDeviation = Math.Sqrt(square - (mean * mean)) / arrivalRate,
        };
        return (waits, new ChainDelays(way, start, start.Length - 1, (mean + (1 / service.Exits.Max())) / arrivalRate));
    }

    private static Block Times(Block moves, double[] exits, CancellationToken cancellationToken)
    {
        var times = new Block(moves.Rows, moves.Rows);
        times.Add(moves);
        new BlockInverter(cancellationToken).Invert(times, exits);
        return times;
    }
}
