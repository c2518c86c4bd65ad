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

    /// <summary>Time is in mean gaps of the first tries.</summary>
    public RetryLevels(QueueModel model, Cut cut)
    {
        (deaths, this.cut, share, rate) = (DeathRates.Of(model), cut, model.Retry!.Share, model.Arrivals.Rate);
        (back, blocks) = (1 / (model.Retry.Pause!.Mean * rate), cut.Top == model.Capacity);
        (low, high) = (cut.Lossy - cut.First, cut.Top + 1 - cut.Lossy);
    }

    private int Width => low + high;

    /// <summary>The states, and the most that the last level has of the time with anyone coming back, or of that with a full room.</summary>
    public (SeenStates States, double AtLastLevel) Solve(CancellationToken cancellationToken)
    {
        var levels = new Level[cut.Levels + 1];
        for (int level = cut.Levels; level >= 0; level--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            levels[level] = Eliminate(level, levels.ElementAtOrDefault(level + 1));
        }

        var (time, tries, own, entering) = (new double[Width], new double[Width], new double[Width], new double[high]);
        double aboveFirst = 0;
        for (int level = 0; level <= cut.Levels; level++)
        {
            own = Occupy(level, levels[level], entering, levels.ElementAtOrDefault(level + 1));

            // The levels may rise far beyond the range of a double before they fall.
            if (Spans.Sum(own) is > 1 and var total)
            {
                Array.ForEach([time, tries, own], sums => Spans.Scale(sums, 1 / total));
                aboveFirst /= total;
            }

            Spans.AddMultiple(time, 1, own);
            Spans.AddMultiple(tries, 1 + (level * back), own);
            aboveFirst += level > 0 ? Spans.Sum(own) : 0;
            entering = Rising(own);
        }

        double all = CompensatedSum.Of(time),
            atLast = double.MaxNumber(Spans.Sum(own) / aboveFirst, blocks && time[^1] > 1e-100 * all ? own[^1] / time[^1] : 0);
        return (new(cut.First, Spans.Times(time, 1 / all), Spans.Times(tries, rate / all)), atLast);
    }

    private double Quitting(int lossy) => Math.Max(cut.Lossy + lossy - deaths.Places, 0) * deaths.Abandonment;

    /// <summary>The rate at which the number present falls with nobody coming back for it.</summary>
    private double Falling(int state) => deaths[cut.First + state] - (share * Quitting(state - low));

    /// <summary>The flow into each lossy state of the next level.</summary>
    private double[] Rising(double[] times)
    {
        double[] flow = new double[high];
        for (int lossy = 1; lossy < high; lossy++)
        {
            flow[lossy - 1] = share * Quitting(lossy) * times[low + lossy];
        }

        flow[^1] += blocks ? share * times[^1] : 0;
        return flow;
    }

    /// <summary>For each low state, the rate at which it is left for good once those below it are censored.</summary>
    private double[] Escapes(int level)
    {
        double[] escapes = new double[low];
        double leaving = 0;
        for (int state = 0; state < low; state++)
        {
            leaving = (level * back) + (state > 0 ? Falling(state) * leaving / escapes[state - 1] : 0);
            escapes[state] = 1 + leaving;
        }

        return escapes;
    }

    /// <summary>Turns flows into the low states into the time that they spend there, before they leave those.</summary>
    private void Stay(Span<double> flows, double[] escapes)
    {
        for (int state = 1; state < low; state++)
        {
            flows[state] += flows[state - 1] / escapes[state - 1];
        }

        for (int state = low - 1; state >= 0; state--)
        {
            flows[state] = (flows[state] + (state + 1 < low ? flows[state + 1] * Falling(state + 1) : 0)) / escapes[state];
        }
    }

    /// <summary>Where a lossy state leads within its level, in one step or by way of the levels above.</summary>
    private double[] Moves(int lossy, Level? above)
    {
        double[] to = new double[Width];
        int state = low + lossy;
        if (state > 0)
        {
            to[state - 1] = Falling(state);
        }

        if (lossy + 1 < high)
        {
            to[state + 1] = 1;
        }

        void Rise(double flow, int entry)
        {
            if (above is null)
            {
                to[low + entry] += flow;
            }
            else
            {
                Spans.AddMultiple(to, flow, above.Returns(entry));
            }
        }

        Rise(lossy > 0 ? share * Quitting(lossy) : 0, Math.Max(lossy - 1, 0));
        Rise(blocks && lossy + 1 == high ? share : 0, lossy);
        return to;
    }

    private Level Eliminate(int level, Level? above)
    {
        // A row has the rates to the other lossy states, and then those to each state of the level below.
        var (rows, escapes, coming) = (new double[high][], Escapes(level), level * back);
        for (int lossy = 0; lossy < high; lossy++)
        {
            double[] to = Moves(lossy, above),
                row = rows[lossy] = new double[high + Width];
            Stay(to, escapes);
            to.AsSpan(low).CopyTo(row);
            row[0] += low > 0 ? to[low - 1] : 0;
            Spans.AddMultiple(row.AsSpan(high + 1, low), coming, to.AsSpan(0, low));
            bool isFull = lossy + 1 == high;
            row[high + low + lossy + (isFull ? 0 : 1)] += isFull && blocks ? coming * (1 - share) : coming;
        }

        // Grassmann, Taksar and Heyman: a pivot is the sum of the rates that are left, and no difference.
        double[] pivots = new double[high];
        for (int last = high - 1; last >= 0; last--)
        {
            double[] row = rows[last];
            pivots[last] = Spans.Sum(row.AsSpan(0, last)) + Spans.Sum(row.AsSpan(high));
            for (int other = 0; other < last; other++)
            {
                double factor = rows[other][last] /= pivots[last];
                Spans.AddMultiple(rows[other].AsSpan(0, last), factor, row.AsSpan(0, last));
                Spans.AddMultiple(rows[other].AsSpan(high), factor, row.AsSpan(high));
            }
        }

        for (int lossy = 0; lossy < high && level > 0; lossy++)
        {
            var exits = rows[lossy].AsSpan(high);
            for (int other = 0; other < lossy; other++)
            {
                Spans.AddMultiple(exits, rows[lossy][other], rows[other].AsSpan(high));
            }

            Spans.Scale(exits, 1 / pivots[lossy]);
            foreach (ref double chance in exits)
            {
                chance = chance < Limits.Negligible ? 0 : chance;
            }
        }

        return new(rows, pivots);
    }

    /// <summary>The time in each state of a level, from the flow that enters it. Level 0 has none, and any unit.</summary>
    private double[] Occupy(int level, Level own, double[] entering, Level? above)
    {
        for (int last = high - 1; last > 0; last--)
        {
            Spans.AddMultiple(entering.AsSpan(0, last), entering[last] / own.Pivots[last], own.Rows[last].AsSpan(0, last));
        }

        double[] times = new double[Width];
        for (int lossy = 0; lossy < high; lossy++)
        {
            double time = times[low + lossy] += level == 0 && lossy == 0 ? 1 : entering[lossy] / own.Pivots[lossy];
            Spans.AddMultiple(times.AsSpan(low + lossy + 1), time, own.Rows[lossy].AsSpan((lossy + 1)..high));
            Spans.AddMultiple(times.AsSpan(0, low), time, Moves(lossy, above).AsSpan(0, low));
        }

        Stay(times, Escapes(level));
        return times;
    }

    /// <summary>The states that are kept.</summary>
    /// <param name="First">The lowest number present.</param>
    /// <param name="Lossy">The lowest from which a customer can be lost, or which is left by one who is.</param>
    /// <param name="Top">The highest.</param>
    /// <param name="Levels">The most who are coming back.</param>
    internal readonly record struct Cut(int First, int Lossy, int Top, int Levels)
    {
        public double Held => (Levels + 1.0) * (Top + 1.0 - Lossy) * (Top + Top + 10.0 - Lossy - First);

        public double Work => Held * (Top + 20.0 - Lossy);
    }

    /// <summary>A level after its elimination.</summary>
    private sealed record Level(double[][] Rows, double[] Pivots)
    {
        /// <summary>From a lossy state, the chance of each state in which the level below is next entered.</summary>
        public ReadOnlySpan<double> Returns(int lossy) => Rows[lossy].AsSpan(Pivots.Length);
    }
}
