using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The rates of a queue with phases, with the mean gap as the unit of time. A level is a number of customers, and a state in it is a
/// phase of the arrivals and then one of the <see cref="Mixes"/>. A block that is handed out holds until the next of its kind is asked
/// for, so a chain serves one thread.
/// </summary>
internal sealed class LevelChain
{
    // Products of blocks would round a much slower one to nothing.
    private const double SlowestChange = 1e-100;

    private readonly Mixes mixes;
    private readonly MixWindow? window;
    private readonly SparseBlock silent,
        arriving,
        samePhase = new(),
        byMix = new(),
        up = new(),
        down = new(),
        within = new();

    /// <param name="model">The queue.</param>
    /// <param name="window">The mixes to keep, if not all. A move to any other stops at the nearest of these.</param>
    public LevelChain(QueueModel model, MixWindow? window = null)
    {
        this.window = window;
        (Arrivals, Rates) = (model.Arrivals.ToPhases().Scaled(1 / model.Arrivals.Rate), DeathRates.Of(model));
        Service = model.Service.Shape.ToPhases().Scaled(Rates.Service);
        (mixes, silent, arriving) = (new(Service.Count), SparseBlock.Of(Arrivals.Moves), SparseBlock.Of(Arrivals.Arrivals));
        samePhase.SetIdentity(Arrivals.Count);
        if (Arrivals.Moves.Any(row => row.Any(rate => rate is > 0 and < SlowestChange)))
        {
            throw RefusalException.TooLarge(
                Subject.Arrivals,
                $"The arrivals have a change of phase that takes more than {1 / SlowestChange:0e0} mean gaps. Make it faster, or leave it out."
            );
        }
    }

    public ArrivalPhases Arrivals { get; }

    public PhaseType Service { get; }

    public DeathRates Rates { get; }

    public int Places => Rates.Places;

    public int MixCount(int level) => Kept(level).Count;

    public int Size(int level) => Arrivals.Count * MixCount(level);

    /// <summary>The chances of a level's states if every server were always busy, from those of the arrivals' phases.</summary>
    public double[] Saturated(double[] phases)
    {
        double[] byServers = mixes.Multinomial(Places, ArrivalPhases.Renewing(Service).TimeAverage);
        byServers = byServers.AsSpan(Kept(Places).First, MixCount(Places)).ToArray();
        return [.. phases.SelectMany(share => Spans.Times(byServers, share))];
    }

    /// <summary>The part of a level's weights that lies in the mixes next to those that are left out.</summary>
    public double AtEdges(int level, ReadOnlySpan<double> weights)
    {
        var (first, count) = Kept(level);
        double sum = 0;
        for (int state = 0; window is not null && state < weights.Length; state += count)
        {
            sum += (first > 0 ? weights[state] : 0) + (first + count <= Math.Min(level, Places) ? weights[state + count - 1] : 0);
        }

        return sum;
    }

    /// <summary>Arrivals, to the level above.</summary>
    public SparseBlock Up(int level)
    {
        if (level >= Places)
        {
            return Arriving(level);
        }

        byMix.Reset(MixCount(level), MixCount(level + 1));
        (int first, int above) = (Kept(level).First, Kept(level + 1).First);
        for (int row = 0; row < byMix.Rows; row++)
        {
            AddStarts(row, first + row, above, 1);
        }

        return up.SetProduct(arriving, byMix);
    }

    /// <summary>Arrivals that leave the servers as they are, since they wait or are turned away.</summary>
    public SparseBlock Arriving(int level) => up.SetProduct(arriving, byMix.SetIdentity(MixCount(level)));

    /// <summary>Customers who finish or give up, to the level below.</summary>
    public SparseBlock Down(int level)
    {
        Finishing(level);
        for (int mix = 0; level > Places && mix < byMix.Rows; mix++)
        {
            byMix.Add(mix, mix, (level - Places) * Rates.Abandonment);
        }

        return down.SetProduct(samePhase, byMix);
    }

    /// <summary>Changes of the arrivals' phase that bring nobody.</summary>
    public SparseBlock ArrivalMoves(int level) => within.SetProduct(silent, byMix.SetIdentity(MixCount(level)));

    /// <summary>Changes of a server's phase that end no service.</summary>
    public SparseBlock ServiceMoves(int level) => within.SetProduct(samePhase, Progressing(level));

    /// <summary>Makes the block that of all changes that keep the level.</summary>
    public Block Within(int level, Block block)
    {
        ArrivalMoves(level).AddTo(block.Reset(Size(level), Size(level)));
        return Service.Count == 1 ? block : ServiceMoves(level).AddTo(block);
    }

    /// <summary>From mix to mix, the services that end. If somebody waits, the next one starts.</summary>
    public SparseBlock Finishing(int level)
    {
        int busy = Math.Min(level, Places);
        byMix.Reset(MixCount(level), MixCount(level - 1));
        for (int row = 0, mix = Kept(level).First, below = Kept(level - 1).First; row < byMix.Rows; row++, mix++)
        {
            for (int phase = 0; phase < Service.Count; phase++)
            {
                // Only exponential service has a slowdown.
                double rate = Service.Exits[phase] * (Service.Count == 1 ? Rates.Speed(busy) : mixes.Serving(mix, busy, phase));
                if (level <= Places)
                {
                    Add(row, mixes.Without(mix, phase) - below, rate);
                }
                else if (rate > 0)
                {
                    AddStarts(row, mixes.Without(mix, phase), below, rate);
                }
            }
        }

        return byMix;
    }

    /// <summary>From mix to mix, the services that change their phase.</summary>
    public SparseBlock Progressing(int level)
    {
        int busy = Math.Min(level, Places);
        byMix.Reset(MixCount(level), MixCount(level));
        for (int row = 0, first = Kept(level).First, mix = first; row < byMix.Rows; row++, mix++)
        {
            for (int phase = 0; phase < Service.Count; phase++)
            {
                int serving = mixes.Serving(mix, busy, phase);
                for (int next = 0; serving > 0 && next < Service.Count; next++)
                {
                    Add(row, mixes.With(mixes.Without(mix, phase), next) - first, serving * Service.Moves[phase][next]);
                }
            }
        }

        return byMix;
    }

    private (int First, int Count) Kept(int level)
    {
        int busy = Math.Min(level, Places),
            all = mixes.Count(busy);
        var (first, last) = window?.Of(busy) ?? (0, all - 1);
        return (first, last - first + 1);
    }

    private void Add(int row, int column, double rate) => byMix.Add(row, Math.Clamp(column, 0, byMix.Columns - 1), rate);

    private void AddStarts(int row, int others, int firstKept, double rate)
    {
        for (int phase = 0; phase < Service.Count; phase++)
        {
            Add(row, mixes.With(others, phase) - firstKept, rate * Service.Start[phase]);
        }
    }
}
