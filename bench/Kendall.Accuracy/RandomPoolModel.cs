using Kendall.Engines;
using Kendall.Numerics;
using Kendall.Questions;

namespace Kendall.Accuracy;

/// <summary>A model with replicas, a line for each server, or patience that is not exponential, drawn from a seed.</summary>
internal sealed record RandomPoolModel(int Seed, QueueModel Model, string Laws) : IMapCase
{
    public static readonly string[] Families = ["round robin", "random routing", "slowdown", "timeout", "other patience", ByIntegral];

    private const string ByIntegral = "exponential patience, by the integral";
    private const int LongestListed = 200_000;

    public string Family => Families[Seed % Families.Length];

    public bool HasSecondMethod =>
        Family == ByIntegral || (PhaseMethod.Method.Takes(Line, Line.Features) && PhaseChecks.IsQuick(Line, mostSeconds: 0.2));

    private QueueModel Line => Model.Routing == Routing.Shared ? Model : OwnLines.OneLine(Model);

    public static RandomPoolModel From(int seed)
    {
        var draw = new Draws(seed);
        int family = seed % Families.Length;
        bool isImpatient = family >= 3,
            capacity = draw.Chance(0.35);
        var (gaps, gapWords) = isImpatient
            ? (ArrivalLaw.Exponential(1), "exponential")
            : RandomModel.DrawLaw(RandomModel.Families[seed / Families.Length % RandomModel.Families.Length], draw);
        double serviceRate = draw.Spread(1e-3, 1e3, digits: 1),
            meanPatience = Draws.Round(draw.Spread(draw.Chance(0.2) ? 1e-4 : 0.02, 20) / serviceRate, 3);
        var patience = family switch
        {
            3 => TimeLaw.Deterministic(meanPatience),
            4 => DrawPatience(draw).WithMean(meanPatience),
            _ => isImpatient || draw.Chance(0.25) ? TimeLaw.Exponential(meanPatience) : null,
        };
        double load =
            draw.Chance(0.15) ? draw.Spread(1e-3, 0.3)
            : (capacity || patience is not null) && draw.Chance(0.35) ? draw.Spread(1, 2)
            : 1 - draw.Spread(1e-4, 0.7, digits: 2);
        var model = new QueueModel
        {
            Servers = (int)draw.Spread(1, draw.Chance(0.7) ? 30 : 1000),
            Concurrency = (int)draw.Spread(family == 2 ? 2 : 1, isImpatient || family == 2 ? 8 : 64),
            Slowdown = family == 2 || draw.Chance(0.3) ? draw.Spread(0.01, 1, digits: 2) : 0,
            Routing = family switch
            {
                0 => Routing.RoundRobin,
                1 => Routing.Random,
                _ => Routing.Shared,
            },
            Arrivals = gaps,
            ServiceRate = serviceRate,
            WaitingRoom = capacity ? (int)draw.Spread(1, 150) - 1 : null,
            PatienceLaw = patience,
        };
        return new(seed, model with { Arrivals = gaps.WithRate(Draws.Round(load * model.FullRate, 11)) }, gapWords);
    }

    public void Check(Errors errors)
    {
        var (measures, states) = (Model.Solve(), Model.SolveDistribution());
        double served = measures.Throughput / Model.CustomerRate;
        errors.Compare(served + measures.BlockProbability + measures.AbandonProbability, 1, "served + blocked + abandoned");
        errors.Compare(measures.ServiceLevel(1e90), served, "service level without a deadline");
        if (Model.FullStretch == 1)
        {
            errors.Compare(
                measures.ResponseLevel(measures.ResponsePercentile(0.97)),
                0.97 * served,
                "response level at the 97th percentile"
            );
        }

        if (states.LastLikelyState < LongestListed)
        {
            int[] listed = [.. Enumerable.Range(0, (3 * states.LastLikelyState) + 50)];
            double Sum(Func<int, double> term) => CompensatedSum.Of([.. listed.Select(term)]);
            errors.Compare(Sum(states.AtArrival), 1, "sum of atArrival");
            errors.Compare(Sum(states.TimeAverage), 1, "sum of timeAverage");
            errors.Compare(Model.Lines * Sum(n => n * states.TimeAverage(n)), measures.MeanInSystem, "mean of timeAverage");
        }

        if (Family == ByIntegral && PhaseChecks.IsQuick(Model, mostSeconds: 1))
        {
            new PhaseChecks(Model, errors).SameAs(Model, AnyPatience.Method, "by the integral");
        }
        else if (HasSecondMethod)
        {
            new PhaseChecks(Line, errors).SameAs(Line, Chooser.For(Line), "by the sweep");
        }
    }

    public override string ToString() =>
        FormattableString.Invariant(
            $"seed {Seed}: {Model.Notation} {Model.Routing} {Laws} rate={Model.Arrivals.Rate} mu={Model.ServiceRate} slowdown={Model.Slowdown} rho={Model.Load:G7} patience={Model.PatienceLaw}"
        );

    private static TimeLaw DrawPatience(Draws draw) =>
        (int)draw.Spread(1, 7) switch
        {
            1 => TimeLaw.Gamma(1, draw.Spread(0.001, 20)),
            2 => TimeLaw.Lognormal(1, draw.Spread(0.001, 100)),
            3 => TimeLaw.Weibull(1, draw.Spread(0.3, 30)),
            4 => TimeLaw.Pareto(1, 1 + draw.Spread(0.1, 20, digits: 2)),
            5 => TimeLaw.Uniform(draw.Spread(0.001, 0.9), 1),
            _ => TimeLaw.Discrete([0, 1, draw.Spread(1.5, 50)], [0.1, 0.8, 0.1]),
        };
}
