using Kendall.Numerics;

namespace Kendall.Accuracy;

/// <summary>A finite population, or customers who try again, drawn from a seed. Each is set against its whole chain.</summary>
internal sealed record RandomReactionModel(int Seed, QueueModel Model) : IMapCase
{
    public static readonly string[] Families = ["population", Engset, "retries, when turned away", "retries, after giving up"];

    private const string Engset = "population without room, any law";

    public string Family => Families[Seed % Families.Length];

    public bool HasSecondMethod => true;

    // The chain of retries is cut off where 1e-13 is left.
    public double? Tolerance => Model.Retry is null ? null : 1e-9;

    public static RandomReactionModel From(int seed)
    {
        var draw = new Draws(seed);
        int family = seed % Families.Length,
            servers = (int)draw.Spread(1, family < 2 ? 2000 : 25),
            users = servers + (int)draw.Spread(1, 5000);
        double share = draw.Chance(0.3) ? 1 : draw.Spread(0.1, 0.9, digits: 2),
            load = draw.Spread(0.3, family >= 2 && share == 1 ? 0.85 : 1.5);
        QueueModel model = new()
        {
            Servers = servers,
            Arrivals = family < 2 ? ArrivalLaw.Population(users, users / (load * servers)) : ArrivalLaw.Exponential(load * servers),
            Service = family == 1 ? TimeLaw.Lognormal(1, draw.Spread(0.1, 10)) : TimeLaw.Exponential(1),
            WaitingRoom = family == 1 ? 0 : family == 2 || draw.Chance(0.3) ? (int)draw.Spread(1, 20) - 1 : null,
            Patience = family == 3 || (family == 0 && draw.Chance(0.4)) ? draw.Spread(0.05, 1) : null,
            Method = SolveMethod.Exact,
            Retry = family < 2 ? null : new() { Share = share, Pause = TimeLaw.Exponential(draw.Spread(0.3, 3)) },
        };
        return new(seed, model);
    }

    public void Check(Errors errors)
    {
        var (measures, states) = (Model.Solve(), Model.SolveDistribution());
        var (time, tries) = Model.Retry is null ? OfPopulation() : OfRetries(top: Model.Capacity ?? Model.Servers + 110);
        double total = CompensatedSum.Of(time),
            rate = CompensatedSum.Of(tries);
        double Mean(Func<int, double> value) => CompensatedSum.Of([.. time.Select((share, present) => share * value(present))]) / total;
        errors.Compare(measures.MeanInQueue, Mean(present => Math.Max(present - Model.Servers, 0)), "meanInQueue");
        errors.Compare(measures.Throughput, Mean(present => Math.Min(present, Model.Servers)), "throughput");
        errors.Compare(measures.BlockProbability, tries.ElementAtOrDefault(Model.Capacity ?? -1) / rate, "blockProbability");
        errors.Compare(measures.ServiceLevel(0), CompensatedSum.Of(tries.AsSpan(0, Model.Servers)) / rate, "no wait");
        errors.Compare(measures.AttemptsPerCustomer, Model.Retry is null ? 1 : rate / total / Model.Arrivals.Rate, "attempts");
        for (int present = 0; present < time.Length; present++)
        {
            if (time[present] / total > (Model.Retry is null ? 0 : 1e-5))
            {
                errors.Compare(states.TimeAverage(present), time[present] / total, "timeAverage", present);
                errors.Compare(states.AtArrival(present), tries[present] / rate, "atArrival", present);
            }
        }
    }

    public override string ToString() =>
        FormattableString.Invariant($"seed {Seed}: {Model.Notation} rho={Model.Load:G7} patience={Model.Patience} {Model.Retry}");

    private double GivingUp(int present) => Math.Max(present - Model.Servers, 0) / Model.Patience ?? 0;

    // From the empty state up, with the exponents kept apart so that nothing overflows.
    private (double[] Time, double[] Tries) OfPopulation()
    {
        int users = Model.Arrivals.Users!.Value;
        double Coming(int present) => (users - present) / Model.Arrivals.ThinkTime!.Value;
        List<(double Digits, int Exponent)> weights = [(1, 0)];
        for (int present = 1; present <= Math.Min(users, Model.Capacity ?? users); present++)
        {
            double next = weights[^1].Digits * Coming(present - 1) / (Math.Min(present, Model.Servers) + GivingUp(present));
            weights.Add((Math.ScaleB(next, -Math.ILogB(next)), weights[^1].Exponent + Math.ILogB(next)));
        }

        int highest = weights.Max(weight => weight.Exponent);
        double[] time = [.. weights.Select(weight => Math.ScaleB(weight.Digits, weight.Exponent - highest))];
        return (time, [.. time.Select((share, present) => share * Coming(present))]);
    }

    private (double[] Time, double[] Tries) OfRetries(int top, int levels = 40)
    {
        int width = top + 1;
        double share = Model.Retry!.Share,
            back = 1 / Model.Retry.Pause!.Mean;
        var chain = new BandedChain(width * levels, width);
        for (int state = 0; state < width * levels; state++)
        {
            var (away, present) = Math.DivRem(state, width);
            chain.Add(state, -1, Math.Min(present, Model.Servers) + ((1 - share) * GivingUp(present)));
            chain.Add(state, width - 1, share * GivingUp(present));
            chain.Add(state, present < top ? 1 : width, Model.Arrivals.Rate * (present < top ? 1 : share));
            chain.Add(state, present < top ? 1 - width : -width, away * back * (present < top ? 1 : 1 - share));
        }

        double[] weights = chain.Solve();
        double Over(int present, Func<int, double> factor) =>
            Enumerable.Range(0, levels).Sum(away => factor(away) * weights[(away * width) + present]);
        double[] Summed(Func<int, double> factor) => [.. Enumerable.Range(0, width).Select(present => Over(present, factor))];
        double[] time = Summed(_ => 1);
        return weights[^width..].Sum() > 1e-20 * time.Sum() || (Model.Capacity is not null && weights[^1] > 1e-20 * time[^1])
            ? OfRetries(top, 2 * levels)
            : (time, Summed(away => Model.Arrivals.Rate + (away * back)));
    }
}
