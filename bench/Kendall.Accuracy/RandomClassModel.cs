namespace Kendall.Accuracy;

/// <summary>A model with priority classes, drawn from a seed.</summary>
internal sealed record RandomClassModel(int Seed, QueueModel Model, string Laws) : IMapCase
{
    public static readonly string[] Families = [Poisson, PhaseGaps, "bursts", AnyGaps];

    private const string Poisson = "Poisson",
        PhaseGaps = "phase-type gaps",
        AnyGaps = "any gaps";

    public string Family => Families[Seed % Families.Length];

    public bool HasSecondMethod => Family != AnyGaps;

    // A class's mean is the difference of two sums.
    public double? Tolerance => 1e-9;

    public static RandomClassModel From(int seed)
    {
        var draw = new Draws(seed);
        var (gaps, words) = (seed % Families.Length) switch
        {
            0 => (ArrivalLaw.Exponential(1), "exponential"),
            1 => RandomModel.DrawLaw(draw.Chance(0.5) ? "erlang" : "hyperexp", draw),
            2 => (ArrivalLaw.Bursts(1, draw.Spread(1.2, 3, digits: 2), 0.2, draw.Spread(1, 30)), "bursts"),
            _ => RandomModel.DrawLaw(RandomModel.Families[seed / Families.Length % RandomModel.Families.Length], draw),
        };
        double[] weights = [.. Enumerable.Range(0, (int)draw.Spread(2, 9)).Select(_ => draw.Spread(draw.Chance(0.2) ? 1e-9 : 0.05, 1))];
        int servers = (int)draw.Spread(1, draw.Chance(0.7) ? 30 : 2000);
        double? patience = draw.Chance(0.4) ? draw.Spread(0.1, 10) : null;
        double load = patience is not null && draw.Chance(0.3) ? draw.Spread(1, 1.3) : 1 - draw.Spread(0.05, 0.5, digits: 2);
        QueueModel model = new()
        {
            Servers = servers,
            Arrivals = gaps.WithRate(Draws.Round(load * servers, 11)),
            ServiceRate = 1,
            Patience = patience,
            Classes = [.. weights.Select((weight, rank) => new CustomerClass($"class {rank + 1}", weight / weights.Sum()))],
        };
        return new(seed, model, words);
    }

    public void Check(Errors errors)
    {
        var measures = Model.Solve();
        var (first, second) = (Model.Classes[0], Model.Classes[1]);
        double Queue(CustomerClass own) => measures.Classes[own.Name].MeanInQueue;
        errors.Compare(Model.Classes.Sum(Queue), Model.WithoutClasses().Solve().MeanInQueue, "sum of the classes' queues");

        // To those below them, two classes are as one.
        var merged = (Model with { Classes = [new("both", Math.Min(first.Share + second.Share, 1)), .. Model.Classes.Skip(2)] }).Solve();
        errors.Compare(merged.Classes["both"].MeanInQueue, Queue(first) + Queue(second), "the top two classes as one");
        double above = 0,
            load = Model.Load;
        foreach (var own in Model.Classes)
        {
            var got = measures.Classes[own.Name];
            if (Family == Poisson && Model.Patience is null)
            {
                double cobham = measures.WaitProbability / Model.Servers / (1 - (load * above)) / (1 - (load * (above += own.Share)));
                errors.Compare(got.MeanWait, cobham, $"mean wait of {own.Name}, by Cobham's formula");
            }

            // The law of the wait follows one customer, and the means come from the lengths of queues.
            if (HasSecondMethod && got.WaitProbability > 1e-100)
            {
                errors.Compare(got.ServiceLevel(1e9), 1 - got.AbandonProbability, $"share of {own.Name} that is served");
                if (Model.Patience is null)
                {
                    errors.Compare(got[Measure.MeanWaitOfServed], got.MeanWait, $"mean wait of {own.Name}");
                }
            }
        }
    }

    public override string ToString() =>
        FormattableString.Invariant($"seed {Seed}: {Model.Notation} {Laws} rho={Model.Load:G7} patience={Model.Patience} shares=")
        + string.Join(' ', Model.Classes.Select(own => own.Share));
}
