namespace Kendall.Questions;

/// <summary>
/// The cheapest counts for some parts, whose surpluses depend on their own count alone and must add up to 0 or more: a multiple-choice
/// knapsack. A count that has not been tried is credited with the most that it could bring, and is tried only once it would be chosen.
/// </summary>
/// <param name="parts">The parts.</param>
/// <param name="budget">The steps that it may spend on closing the gap which a price leaves.</param>
internal sealed class Allocation(Allocation.Part[] parts, double budget)
{
    // Costs are whole numbers, and their bounds are sums of doubles.
    private const double Rounding = 1e-6;

    /// <summary>The counts, and a cost that none can go below. If no counts will do, they are those that come closest.</summary>
    public (int[] Counts, double LeastCost) Solve(CancellationToken cancellationToken)
    {
        while (true)
        {
            // The price of a surplus, in servers, at which the parts just buy enough. Halving the bits of the doubles finds it exactly.
            long low = 0,
                high = Surplus(ChoicesAt(0)) >= 0 ? 0 : BitConverter.DoubleToInt64Bits(1e150);
            while (high - low > 1)
            {
                cancellationToken.ThrowIfCancellationRequested();
                long middle = low + ((high - low) / 2);
                (low, high) = Surplus(ChoicesAt(BitConverter.Int64BitsToDouble(middle))) >= 0 ? (low, middle) : (middle, high);
            }

            double price = BitConverter.Int64BitsToDouble(high);
            Option[] chosen = ChoicesAt(BitConverter.Int64BitsToDouble(low)),
                ample = ChoicesAt(price);
            if (TriesAny(chosen) | TriesAny(ample))
            {
                continue;
            }

            // Parts that are alike all change at the same price, and only some of them need to.
            double bound = ample.Sum(option => option.Cost - (price * option.Surplus)),
                surplus = Surplus(chosen);
            for (int part = 0; part < parts.Length && surplus < 0; part++)
            {
                (surplus, chosen[part]) = (surplus + ample[part].Surplus - chosen[part].Surplus, ample[part]);
            }

            (chosen, bound) = Cheaper(chosen, ample, price, bound);
            if (!TriesAny(chosen))
            {
                return (Array.ConvertAll(chosen, option => option.Count), Math.Ceiling(bound - Rounding));
            }
        }
    }

    private static double Surplus(Option[] options) => options.Sum(option => option.Surplus);

    private Option[] ChoicesAt(double price) => Array.ConvertAll(parts, part => part.ChoiceAt(price));

    private bool TriesAny(Option[] chosen)
    {
        var untried = parts.Zip(chosen).Where(each => each.Second.Probe is not null).ToList();
        untried.ForEach(each => each.First.Try(each.Second.Probe!.Value));
        return untried.Count > 0;
    }

    /// <summary>
    /// Goes through all choices that could cost less than the given one, and keeps the greatest surplus at each cost. An option that
    /// loses more against its part's best at the price than there is between that cost and the bound is in none of them.
    /// </summary>
    private (Option[] Chosen, double Bound) Cheaper(Option[] known, Option[] best, double price, double bound)
    {
        double cost = known.Sum(option => option.Cost),
            room = cost - 1 - bound + Rounding;
        Dictionary<double, Choice> choices = room < 0 ? [] : new() { [0] = new(null, default, 0, 0) };
        for (int part = 0; part < parts.Length && choices.Count > 0; part++)
        {
            if ((budget -= choices.Count * parts[part].Options.Count) < 0)
            {
                return (known, bound);
            }

            Dictionary<double, Choice> next = [];
            foreach (var option in parts[part].Options)
            {
                double loss = option.Cost - best[part].Cost - (price * (option.Surplus - best[part].Surplus));
                foreach (var (spent, before) in choices.Where(each => each.Value.Loss + loss <= room))
                {
                    if (!(next.GetValueOrDefault(spent + option.Cost)?.Surplus >= before.Surplus + option.Surplus))
                    {
                        next[spent + option.Cost] = new(before, option, before.Surplus + option.Surplus, before.Loss + loss);
                    }
                }
            }

            choices = next;
        }

        var (least, last) = choices.Where(each => each.Value.Surplus >= 0 && each.Key < cost).OrderBy(each => each.Key).FirstOrDefault();
        Stack<Option> options = [];
        for (; last?.Before is not null; last = last.Before)
        {
            options.Push(last.Option);
        }

        return options.Count > 0 ? ([.. options], least) : (known, cost);
    }

    /// <summary>A count that was tried, or else the first of a run that was not, with a count to probe it by.</summary>
    internal readonly record struct Option(int Count, double Cost, double Surplus, int? Probe);

    private sealed record Choice(Choice? Before, Option Option, double Surplus, double Loss);

    /// <param name="cost">Of one server.</param>
    /// <param name="most">Its highest count. The lowest is the lowest that it is told to try.</param>
    /// <param name="perfect">The most that any count could bring.</param>
    /// <param name="surplusAt">Its surplus, and the part of that which falls as the count rises. The rest must not fall.</param>
    internal sealed class Part(int cost, int most, double perfect, Func<int, (double Surplus, double Falling)> surplusAt)
    {
        private readonly SortedList<int, (double Surplus, double Falling)> tried = [];

        public List<Option> Options { get; } = [];

        public Option ChoiceAt(double price)
        {
            var best = Options[0];
            foreach (var option in Options)
            {
                best = option.Cost - best.Cost < price * (option.Surplus - best.Surplus) ? option : best;
            }

            return best;
        }

        public void Try(int probe)
        {
            tried[probe] = surplusAt(probe);
            Options.Clear();
            foreach (var (index, (count, own)) in tried.Index())
            {
                Options.Add(new(count, (double)cost * count, own.Surplus, Probe: null));
                var (next, above) = index + 1 < tried.Count ? (tried.Keys[index + 1], tried.Values[index + 1]) : (most + 1, default);
                if (next > count + 1)
                {
                    // Beyond the highest count, the steps grow.
                    double hope = next > most ? perfect : above.Surplus + Math.Max(own.Falling - above.Falling, 0);
                    int further = next > most ? Math.Min(count + 1 + Math.Min(count - tried.Keys[0], count / 2), most) : (count + next) / 2;
                    Options.Add(new(count + 1, cost * (count + 1.0), hope, further));
                }
            }
        }
    }
}
