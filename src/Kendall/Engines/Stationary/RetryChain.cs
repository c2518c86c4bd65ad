using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Poisson arrivals with exponential service, patience and pauses, and no limit on the tries. The numbers present and coming back are then
/// a Markov chain. It is cut off where a rough estimate says, and solved again further out if the cut turns out to matter.
/// </summary>
internal sealed class RetryChain : SteadyMethod
{
    // What may lie at a cut, as a share of the states that it is the end of.
    private const double AtCut = 1e-13;

    // Multiplications that one core does in a second, and the most that are done. The second limit is on the numbers that are held.
    private const double Pace = 3e10,
        MostWork = 1.5e11,
        MostHeld = 3e7;

    // A room up to this size is kept whole, so that the chance of filling it has its digits however small it is.
    private const int SmallRoom = 60;

    public static RetryChain Method { get; } = new();

    public override string Name => "the chain of retries";

    public override Features Knows => BirthAndDeath.Method.Knows | Features.Retries;

    public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken)
    {
        if (Unneeded(model) is { } plain)
        {
            return plain;
        }

        var states = Solve(model, cancellationToken);
        var tries = states.Measures(model);
        double attempts = Math.Max(states.Rate / model.CustomerRate, 1);
        return tries.WithTries((1 - model.Retry!.Share) * (tries.BlockProbability + tries.AbandonProbability) * attempts, attempts);
    }

    public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken) =>
        Unneeded(model) is null
            ? Solve(model, cancellationToken).Distribution()
            : CutMethod.Method.Distribution(model with { Retry = null }, cancellationToken);

    public override double Seconds(QueueModel model) => Estimate(model).Work / Pace;

    protected override bool Suits(QueueModel model) => model.TriesAgain && (!model.IsStable || IsAffordable(Estimate(model), margin: 2));

    private static bool IsAffordable(RetryLevels.Cut cut, double margin) => margin * cut.Work <= MostWork && margin * cut.Held <= MostHeld;

    /// <summary>The measures without retries, if nobody is ever lost.</summary>
    private static QueueMeasures? Unneeded(QueueModel model) =>
        model.Load < 1
        && CutMethod.Method.Measures(model with { Retry = null }, default)
            is { BlockProbability: < 1e-100, AbandonProbability: < 1e-100 } plain
            ? plain.WithTries(0, 1)
            : null;

    private static SeenStates Solve(QueueModel model, CancellationToken cancellationToken)
    {
        for (var cut = Estimate(model); IsAffordable(cut, margin: 1);)
        {
            var (states, atLastLevel) = new RetryLevels(model, cut).Solve(cancellationToken);
            double queued = Spans.Sum(states.Time.AsSpan(Math.Min(model.Places - cut.First, states.Time.Length - 1)));
            bool lacksLevels = !(atLastLevel <= AtCut),
                lacksRoom = cut.Top != model.Capacity && !(states.Time[^1] <= AtCut * queued);
            if (!lacksLevels && !lacksRoom)
            {
                return states;
            }

            // A lack of either hides some of the need for the other.
            int longer = model.Places + Further(cut.Top - model.Places, states.Time[^1] / queued);
            cut = Cutting(model, Math.Min(longer, model.Capacity ?? int.MaxValue), Further(cut.Levels, atLastLevel));
        }

        throw RefusalException.TooLarge(Subject.Retry, $"So many customers wait or come back here that their chain is past the limit.");
    }

    /// <summary>Where to cut a tail that falls geometrically, given what lay at a cut.</summary>
    private static int Further(int cut, double atCut) =>
        atCut < AtCut / 1000 ? cut : 4 + (int)(cut * Math.Clamp(double.MaxNumber(Math.Log(AtCut / 1000) / Math.Log(atCut), 1.1), 1.1, 3));

    private static RetryLevels.Cut Cutting(QueueModel model, int top, int levels)
    {
        // Retries only make the low states rarer than they are under the first tries.
        var rates = DeathRates.Of(model);
        int first = (int)Math.Min(rates.FirstAbove(1), model.Places) - 1;
        for (double weight = 1; first > 0 && weight > AtCut / 1000; first--)
        {
            weight *= rates[first];
        }

        return new(first, model.PatienceLaw is null ? top : model.Places, top, levels);
    }

    /// <summary>
    /// Takes the line to settle at once for each number who are coming back, which makes that number a birth-and-death chain. That leaves
    /// out that a retry often makes just one loss, so where most tries are lost, the chain of all who are not yet done falls sooner.
    /// </summary>
    private static RetryLevels.Cut Estimate(QueueModel model)
    {
        const double Depth = 32;
        var rates = DeathRates.Of(model);
        double back = 1 / (model.Retry!.Pause!.Mean * model.Arrivals.Rate),
            share = model.Retry.Share,
            longest = Math.Min(model.WaitingRoom ?? 0, SmallRoom);
        var (levels, fallen, fallenOfAll) = (0, 0.0, 0.0);
        for (int stride = 1; Math.Max(fallen, fallenOfAll) < Depth && levels < MostHeld; levels += stride, stride = 1 + (levels / 32))
        {
            double tries = 1 + (levels * back),
                room = model.WaitingRoom ?? double.PositiveInfinity;
            var (blocked, abandoned, reach) = Line(rates, tries, room, Depth - Math.Max(fallen, fallenOfAll));
            double ratio = share * (blocked + (abandoned * tries)) / ((levels + 1) * back * (1 - (share * blocked))),
                done = (tries * (1 - (share * (blocked + abandoned)))) - ((1 - share) * blocked);
            fallen = Math.Max(fallen - (stride * Math.Log(ratio)), 0);
            fallenOfAll = Math.Max(fallenOfAll + (stride * Math.Log(done / (1 - ((1 - share) * blocked)))), 0);
            longest = Math.Max(longest, reach);
        }

        longest = model.PatienceLaw is null ? model.WaitingRoom!.Value : Math.Min((1.05 * longest) + 2, model.WaitingRoom ?? 1e6);

        // In an overload, losses come evenly and not in bursts, so the estimate needs less of a margin.
        double margin = Math.Clamp((4.0 / 3) - (3 * (model.Load - 1)), 1.05, 4.0 / 3);
        return Cutting(model, model.Places + (int)longest, 25 + (int)(levels * margin));
    }

    /// <summary>
    /// Under Poisson tries: the shares that are turned away and give up, and how long the line gets before its weight has fallen by e to a
    /// depth.
    /// </summary>
    private static (double Blocked, double Abandoned, int Reach) Line(DeathRates rates, double tries, double room, double depth)
    {
        const int Longest = 5000;
        var own = rates with { Service = rates.Service / tries, Abandonment = rates.Abandonment / tries };
        var free = FreeStates.Of(own);
        (double total, double lost, double weight, double peak) = (0, 0, 1, 0);
        int waiting = 0;
        for (double least = Math.Exp(-depth); waiting <= Math.Min(room, Longest) && weight >= least * peak && total < 1e200; waiting++)
        {
            weight /= own[rates.Places + waiting];
            (total, peak) = (total + weight, Math.Max(peak, weight));
            lost += weight * waiting * own.Abandonment;
        }

        double scale = free.Last / (free.Total + (total * free.Last)),
            excess = 1 - own[rates.Places];
        return total < 1e200 ? (waiting > room ? weight * scale : 0, lost * scale, waiting)
            : own.Abandonment > 0 ? (0, excess, (int)Math.Min(room, Longest))
            : (excess, 0, (int)Math.Min(room, Longest));
    }
}
