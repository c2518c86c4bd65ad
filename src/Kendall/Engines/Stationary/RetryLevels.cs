using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Solves the chain of <see cref="RetryChain"/> level by level, where level j has the states with j customers coming back. A level is
/// entered from below only in the states in which customers are lost, so only those need a dense block. Every step adds positive terms.
/// </summary>
internal sealed class RetryLevels
{
    private readonly DeathRates deaths;
    private readonly Cut cut;
    private readonly double share,
        back,
        rate;
    private readonly bool blocks;

    // The states below the lossy ones, and the lossy ones.
    private readonly int low,
        high;

    // For each state, the rate at which the number present falls with nobody coming back for it.
    private readonly double[] falling;

    // For each low state of one level, once those below it are censored: its mean stay, and that times the rate from the state above.
    private readonly double[] stays,
        inherited;

    /// <summary>Time is in mean gaps of the first tries.</summary>
    public RetryLevels(QueueModel model, Cut cut)
    {
        (deaths, this.cut, share, rate) = (DeathRates.Of(model), cut, model.Retry!.Share, model.Arrivals.Rate);
        (back, blocks) = (1 / (model.Retry.Pause!.Mean * rate), cut.Top == model.Capacity);
        (low, high) = (cut.Lossy - cut.First, cut.Top + 1 - cut.Lossy);
        (falling, stays, inherited) = (new double[low + high], new double[low], new double[low]);
        for (int state = 0, present = cut.First; state < falling.Length; state++, present++)
        {
            falling[state] = deaths[Math.Min(present, deaths.Places)] + ((1 - share) * Quitting(state - low));
        }
    }

    /// <summary>
    /// The states, and the most that the last level has of the time with anyone coming back, or of that with a full room.
    /// </summary>
    public (SeenStates States, double AtLastLevel) Solve(CancellationToken cancellationToken)
    {
        var lossy = LossyTimes(cancellationToken);

        // A low state is entered from the first lossy one of its level, and by a retry from the level above.
        var (time, tries, own) = (new double[low + high], new double[low + high], new double[low + high]);
        var (aboveFirst, atLast, fullAtLast) = (0.0, 0.0, 0.0);
        for (int level = cut.Levels; level >= 0; level--)
        {
            own.AsSpan(0, low - 1).CopyTo(own.AsSpan(1));
            Spans.Scale(own.AsSpan(0, low), (level + 1) * back);
            own[0] = 0;
            lossy[level].CopyTo(own, low);
            own[low - 1] += own[low] * falling[low];
            CensorLowStates(level);
            Stay(own);

            Spans.AddMultiple(time, 1, own);
            Spans.AddMultiple(tries, 1 + (level * back), own);
            aboveFirst += level > 0 ? Spans.Sum(own) : 0;
            (atLast, fullAtLast) = level == cut.Levels ? (aboveFirst, own[^1]) : (atLast, fullAtLast);
        }

        double all = CompensatedSum.Of(time),
            most = double.MaxNumber(atLast / aboveFirst, blocks && time[^1] > 1e-100 * all ? fullAtLast / time[^1] : 0);
        return (new(cut.First, Spans.Times(time, 1 / all), Spans.Times(tries, rate / all)), most);
    }

    private double Quitting(int lossy) => Math.Max(cut.Lossy + lossy - deaths.Places, 0) * deaths.Abandonment;

    /// <summary>The rate at which the highest state leads to the level below. A retry that finds no room may come back once more.</summary>
    private double LeavingTop(int level) => level * back * (blocks ? 1 - share : 1);

    /// <summary>For each level, the time in its lossy states, in any one unit.</summary>
    private double[][] LossyTimes(CancellationToken cancellationToken)
    {
        var (inverter, visits) = (new BlockInverter(cancellationToken), new BlockStack());
        var (own, above, lowTimes) = (new Level(new(), new()), new Level(new(), new()), new Block());
        double[] exits = new double[high];
        for (int level = cut.Levels; level > 0; level--, (own, above) = (above, own))
        {
            cancellationToken.ThrowIfCancellationRequested();
            Censor(level, above, own.Lossy, lowTimes);
            for (int from = 0; from < high; from++)
            {
                exits[from] = (level * back * Spans.Sum(lowTimes.Row(from))) + (from + 1 < high ? level * back : LeavingTop(level));
            }

            inverter.Invert(own.Lossy, exits);
            own.Low.Reset(high, low).AddProduct(own.Lossy, lowTimes);
            visits.Push(own.Lossy);
        }

        Censor(level: 0, above, own.Lossy, lowTimes);

        // The levels may rise far beyond the range of a double before they fall, so each has its own power of 2.
        var (times, powers) = (new double[cut.Levels + 1][], new int[cut.Levels + 1]);
        times[0] = inverter.Stationary(own.Lossy);
        for (int level = 1; level <= cut.Levels; level++)
        {
            visits.PopAfter(Rising(times[level - 1]), times[level] = new double[high]);
            int power = Math.ILogB(Math.Max(Spans.Sum(times[level]), Limits.Negligible));
            Spans.Scale(times[level], Math.ScaleB(1, -power));
            powers[level] = powers[level - 1] + power;
        }

        for (int level = 0, highest = powers.Max(); level <= cut.Levels; level++)
        {
            Spans.Scale(times[level], Math.ScaleB(1, powers[level] - highest));
        }

        return times;
    }

    /// <summary>The flow into each lossy state of the next level.</summary>
    private double[] Rising(double[] times)
    {
        double[] flow = new double[high];
        for (int lossy = 1; lossy < high; lossy++)
        {
            flow[lossy - 1] = share * Quitting(lossy) * times[lossy];
        }

        flow[^1] += blocks ? share * times[^1] : 0;
        return flow;
    }

    /// <summary>Watches a level only in its lossy states.</summary>
    /// <param name="level">The number coming back.</param>
    /// <param name="above">The next level. At the cut, whoever would rise to it fails.</param>
    /// <param name="rates">Takes the rates among the lossy states, in one step or by way of the low ones and the levels above.</param>
    /// <param name="lowTimes">Takes the time in each low state that a unit of time in a lossy one leads to.</param>
    private void Censor(int level, Level above, Block rates, Block lowTimes)
    {
        void Rise(int from, double flow, int entry)
        {
            if (level == cut.Levels)
            {
                rates[from, entry] += flow;
                return;
            }

            // A retry leads from a state of the level above to the next higher one of this.
            double retrying = flow * (level + 1) * back;
            Spans.AddMultiple(lowTimes.Row(from)[1..], retrying, above.Low.Row(entry)[..^1]);
            Spans.AddMultiple(rates.Row(from)[1..], retrying, above.Lossy.Row(entry)[..^1]);
            rates[from, 0] += retrying * above.Low[entry, low - 1];
            rates[from, high - 1] += flow * LeavingTop(level + 1) * above.Lossy[entry, high - 1];
        }

        rates.Reset(high, high);
        lowTimes.Reset(high, low)[0, low - 1] = falling[low];
        for (int from = 1; from < high; from++)
        {
            rates[from - 1, from] += 1;
            rates[from, from - 1] += falling[low + from];
            Rise(from, share * Quitting(from), from - 1);
        }

        Rise(high - 1, blocks ? share : 0, high - 1);
        CensorLowStates(level);
        for (int from = 0; from < high; from++)
        {
            Stay(lowTimes.Row(from));
            rates[from, 0] += lowTimes[from, low - 1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CensorLowStates(int level)
    {
        double leaving = 0;
        for (int state = 0; state < low; state++)
        {
            leaving = (level * back) + (state > 0 ? leaving * inherited[state - 1] : 0);
            stays[state] = 1 / (1 + leaving);
            inherited[state] = falling[state + 1] * stays[state];
        }
    }

    /// <summary>Turns flows into the low states into the time that they spend there, before they leave those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Stay(Span<double> flows)
    {
        double carried = 0;
        for (int state = 0; state < low; state++)
        {
            flows[state] = carried = double.MultiplyAddEstimate(carried, stays[state], flows[state] * stays[state]);
        }

        for (int state = low - 2; state >= 0; state--)
        {
            flows[state] = carried = double.MultiplyAddEstimate(carried, inherited[state], flows[state]);
        }
    }

    /// <summary>The states that are kept.</summary>
    /// <param name="First">The lowest number present.</param>
    /// <param name="Lossy">The lowest from which a customer can be lost, or which is left by one who is. It is above the first.</param>
    /// <param name="Top">The highest.</param>
    /// <param name="Levels">The most who are coming back.</param>
    internal readonly record struct Cut(int First, int Lossy, int Top, int Levels)
    {
        public double Held => (Levels + 1.0) * (Top + 1.0 - Lossy) * (Top + 10.0 - Lossy);

        // The work on each entry outside the products is worth about a hundred of their multiplications.
        public double Work => (Levels + 1.0) * (Top + 6.0 - Lossy) * (Top + 20.0 - First) * (Top + 100.0 - Lossy);
    }

    /// <summary>From each lossy state of a level, the time in each of its lossy and low states until the level below is reached.</summary>
    private sealed record Level(Block Lossy, Block Low);
}
