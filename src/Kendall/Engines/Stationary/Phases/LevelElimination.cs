using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Takes the levels out of a chain from the lowest up. With those below n gone, a step down from n comes back at once, and what is left
/// is Nₙ: the time in each state of n before the chain passes above it. On the way back, πₙ = πₙ₊₁·Downₙ₊₁·Nₙ.
/// </summary>
internal sealed class LevelElimination(LevelChain chain, CancellationToken cancellationToken)
{
    // A level is the last if it takes so many arrivals to pass it: beside those that it takes to form a queue, which leaves twelve
    // digits of every measure; for twelve digits of a chance of 1e-100; and for a queue so rare that even the standard deviation of the
    // wait, a square root, is under 1e-100.
    private const double RareInQueue = 1e26,
        RareState = 1e130,
        NoQueue = 1e230;

    private readonly BlockInverter inverter = new(cancellationToken);
    private readonly BlockStack times = new();

    /// <summary>The highest level that is kept.</summary>
    public int Top { get; private set; }

    /// <summary>The rates among the states of the top level, with the ways through the levels below it.</summary>
    public Block TopRates { get; private set; } = new();

    /// <summary>The share of the time in mixes next to those that are left out, once the way down has found it.</summary>
    public double TimeAtEdges { get; private set; }

    /// <summary>Goes up to the given level, or to one above which nothing matters.</summary>
    /// <param name="last">The highest level that may be needed.</param>
    /// <param name="everyState">Whether rare states matter in themselves, and not only for the measures of the queue.</param>
    public void Climb(int last, bool everyState)
    {
        Block below = new(),
            returning = new();
        double[] exits = [],
            met = [],
            untilAbove = [];
        double enough = NoQueue;
        chain.Within(0, TopRates);
        for (bool isRare = false; Top < last && !isRare; Top++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            PhaseCost.CheckMemory(times.Bytes);
            int size = TopRates.Rows;
            var up = chain.Up(Top);
            up.SetRowSums(Sized(ref exits, size));
            Spans.AddMultiple(Sized(ref met, size), 1, exits);
            inverter.Invert(TopRates, exits);
            times.Push(TopRates);

            // The mean number of arrivals, from each state, until the chain is above this level.
            double least = NoQueue;
            Sized(ref untilAbove, size);
            for (int state = 0; state < size; state++)
            {
                untilAbove[state] = Math.Min(Spans.Dot(TopRates.Row(state), met), NoQueue);
                least = Math.Min(least, untilAbove[state]);
            }

            enough = Top == chain.Places ? Math.Clamp(RareInQueue * untilAbove.Max(), everyState ? RareState : 0, NoQueue) : enough;
            isRare = least >= enough;

            (below, TopRates) = (TopRates, chain.Within(Top + 1, below));
            var down = chain.Down(Top + 1);
            up.AddAfter(down.AddBefore(below, returning.Reset(down.Rows, size)), TopRates);
            down.SetBefore(untilAbove, Sized(ref met, down.Rows));
        }
    }

    /// <summary>The chances of the top level's states, once <see cref="TopRates"/> also has the ways through what lies above it.</summary>
    public double[] TopChances() => inverter.Stationary(TopRates);

    /// <summary>Goes back down from the top, as far as the levels have any chance.</summary>
    /// <param name="top">The chances of the top level's states, which sum to 1.</param>
    /// <param name="timeAbove">The time above the top, over that in it.</param>
    public LevelShares Descend(double[] top, double timeAbove)
    {
        ScaledWeights weights = new();
        List<double> arrivalRates = [],
            atEdges = [];
        List<double[]> joining = [];
        double[] chances = [.. top],
            entering = [];
        double weight = 1;
        for (int level = Top; ; level--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            weight *= weights.Add(weight);
            arrivalRates.Add(ArrivalRate(chances));
            atEdges.Add(chain.AtEdges(level, chances));
            if (level >= chain.Places && chain.Service.Count > 1)
            {
                joining.Add(ArrivalsByMix(chances));
            }

            if (level == 0 || weights.HasDiedOut(1 / NoQueue))
            {
                var shares = new LevelShares(weights, Top, timeAbove, arrivalRates, joining);
                TimeAtEdges = atEdges.Select((part, depth) => part * shares.TimeAverage(Top - depth)).Sum();
                return shares;
            }

            var down = chain.Down(level);
            Sized(ref entering, down.Columns).Clear();
            down.AddAfter(chances, entering);
            times.PopAfter(entering, Sized(ref chances, down.Columns));
            double growth = CompensatedSum.Of(chances);
            Spans.Scale(chances, growth > 0 ? 1 / growth : 0);
            weight *= growth;
        }
    }

    // Where all levels are of one size, they share their vectors.
    private static Span<double> Sized(ref double[] vector, int size) => vector.Length == size ? vector : vector = new double[size];

    private double ArrivalRate(ReadOnlySpan<double> chances)
    {
        double[] rates = chain.Arrivals.Rates;
        double sum = 0;
        for (int phase = 0, mixes = chances.Length / rates.Length; phase < rates.Length; phase++)
        {
            sum += rates[phase] * CompensatedSum.Of(chances.Slice(phase * mixes, mixes));
        }

        return sum;
    }

    private double[] ArrivalsByMix(ReadOnlySpan<double> chances)
    {
        double[] rates = chain.Arrivals.Rates,
            byMix = new double[chances.Length / rates.Length];
        for (int phase = 0; phase < rates.Length; phase++)
        {
            Spans.AddMultiple(byMix, rates[phase], chances[(phase * byMix.Length)..]);
        }

        return byMix;
    }
}
