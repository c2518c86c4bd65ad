using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>A solved queue with phases, from which both distributions and every measure follow.</summary>
internal sealed class PhaseSolution
{
    private readonly QueueModel model;
    private readonly LevelChain chain;
    private readonly LevelShares levels;

    // Null if the queue is limited, or too rare to matter.
    private readonly EndlessQueue? endless;

    /// <param name="model">The queue.</param>
    /// <param name="everyState">Whether rare states matter in themselves, and not only for the measures of the queue.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <param name="window">The mixes to keep, if not all.</param>
    public PhaseSolution(QueueModel model, bool everyState, CancellationToken cancellationToken, MixWindow? window = null)
    {
        (this.model, chain) = (model, new(model, window));
        int last = model.CanGrowForever ? model.Places - 1 : model.Capacity ?? int.MaxValue;
        var elimination = new LevelElimination(chain, cancellationToken);
        elimination.Climb(last, everyState);
        if (model.CanGrowForever && elimination.Top == last)
        {
            endless = new(chain, model.Slack, elimination, cancellationToken);
            levels = elimination.Descend(endless.LastFree, endless.Time);
            LeftOut = (elimination.TimeAtEdges + (TopShare * endless.TimeAtEdges)) / model.Slack;
            return;
        }

        chain.Arriving(elimination.Top).AddTo(elimination.TopRates);
        levels = elimination.Descend(elimination.TopChances(), 0);
        LeftOut = elimination.TimeAtEdges;
    }

    /// <summary>About how far the mixes that were left out may have moved a chance. A heavy load magnifies that.</summary>
    public double LeftOut { get; }

    private double TopShare => levels.TimeAverage(levels.Top);

    public QueueMeasures Measures()
    {
        int places = model.Places;
        CompensatedSum busy = default,
            working = default,
            queued = default;
        for (int level = levels.Low; level <= levels.Top; level++)
        {
            double time = levels.TimeAverage(level);
            busy.Add(Math.Min(level, places) * time);
            working.Add(chain.Rates.Speed(level) * time);
            queued.Add(Math.Max(level - places, 0) * time);
        }

        double prompt = levels.Finding(0, places),
            waiting = levels.Finding(places, levels.Top);
        if (endless is not null)
        {
            waiting = TopShare * endless.Waiting;
            busy.Add(places * TopShare * endless.Time);
            working.Add(chain.Rates.Speed(places) * TopShare * endless.Time);
            queued.Add(TopShare * endless.Waited);
        }

        double blocked = levels.Top == model.Capacity ? levels.AtArrival(levels.Top) : 0,
            abandoned = chain.Rates.Abandonment * queued.Value;
        var totals = new SteadyTotals(prompt, waiting, blocked, abandoned, busy.Value, working.Value, queued.Value);

        // The means need no law of the wait. That is worked out for the first who asks, and under that caller's token.
        var unread = new PositionWaits(prompt, [], model.FullRate, 0);
        var means = totals.ToMeasures(model, unread, unread);
        var whole = new OnDemand<QueueMeasures>(token =>
        {
            var (waits, responses) = Laws(prompt, token);
            return totals.ToMeasures(model, waits, responses);
        });
        return new((figure, token) =>
            whole.Get(token)[figure, token], measure => (model.IgnoredUnder > 0 ? whole.Get(default) : means)[measure]);
    }

    public StateDistribution Distribution(CancellationToken cancellationToken)
    {
        if (endless is null)
        {
            return new(levels.AtArrival, levels.TimeAverage, levels.LastWithMass);
        }

        var (free, full, tail) = (levels, model.Places, endless.Tail(TopShare, cancellationToken));
        return new(
            level => level < full ? free.AtArrival(level) : tail.AtArrival(level - full),
            level => level < full ? free.TimeAverage(level) : tail.TimeAverage(level - full),
            mass => tail.From(0) > mass ? full + tail.LastWithMass(mass, int.MaxValue - full) : free.LastWithMass(mass - tail.From(0))
        );
    }

    /// <summary>Whether the chance of a level, at or above the places in service, is too small to touch any result.</summary>
    public bool NeverReaches(int level, CancellationToken cancellationToken) =>
        endless is null ? levels.Top < level : endless.Tail(TopShare, cancellationToken).From(level - model.Places) < Limits.Negligible;

    private (IWaits, IDelays) Laws(double prompt, CancellationToken cancellationToken)
    {
        double rate = model.Arrivals.Rate;
        if (endless is not null)
        {
            return endless.Waits(TopShare).Laws(prompt, chain.Service, rate, cancellationToken);
        }

        int longest = QueueSteps.LongestQueue(chain, levels);
        if (chain.Service.Count == 1)
        {
            double[] joining = [.. Enumerable.Range(model.Places, longest).Select(levels.AtArrival)];
            var byPosition = new PositionWaits(prompt, joining, model.FullRate, model.AbandonRate);
            return (byPosition, byPosition.Then(model.ServiceRate));
        }

        if (longest == 0 || PhaseCost.SquaresBeatSteps(model, longest))
        {
            var places = longest == 0 ? WaitChain.None : WaitChain.OfPlaces(chain, levels, longest, cancellationToken);
            return places.Laws(prompt, chain.Service, rate, cancellationToken);
        }

        var steps = new QueueSteps(chain, levels, longest);
        double[] started = steps.Run(cancellationToken);
        return (
            new PositionWaits(prompt, started, steps.Rate * rate, 0),
            new SteppedResponses(prompt, started, steps.Rate * rate, chain.Service.Scaled(rate), cancellationToken)
        );
    }
}
