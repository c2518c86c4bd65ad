using System.Numerics;
using Kendall.Engines;
using Kendall.Numerics;

namespace Kendall.Accuracy;

/// <summary>M/G/c/c, M/D/c or M/G/1, drawn from a seed.</summary>
internal sealed record RandomClassicalModel(int Seed, QueueModel Model, string Law, int[] WholeTimes) : IMapCase
{
    public static readonly string[] Families = [NoRoom, Fixed, Phases, Listed, "one server, any other law"];

    private const string NoRoom = "no room",
        Fixed = "fixed times",
        Phases = "one server, phase type",
        Listed = "one server, listed or sampled times";

    private static readonly string[] PhaseLaws = ["erlang", "hyperexp", "phase"],
        OtherLaws = ["gamma", "uniform", "pareto", "lognormal", "weibull"];

    public string Family => Families[Seed % Families.Length];

    public bool HasSecondMethod => Family is NoRoom or Phases or Listed || (Family == Fixed && Model.Servers <= 2000);

    public double? Tolerance => Family switch { NoRoom => null, Fixed => 1e-10, _ => 1e-7 };

    public static RandomClassicalModel From(int seed)
    {
        var draw = new Draws(seed);
        string family = Families[seed % Families.Length];
        string[] laws = family switch { NoRoom => RandomModel.Families, Phases => PhaseLaws, _ => OtherLaws };
        var (gaps, words) = RandomModel.DrawLaw(laws[seed / Families.Length % laws.Length], draw);
        int[] whole = [];
        if (family == Listed)
        {
            double longest = draw.Spread(2, 2000);
            whole = [.. Enumerable.Range(0, (int)draw.Spread(1, 5000)).Select(_ => (int)draw.Spread(0.7, longest)), 1, 2];
        }

        var service = family switch
        {
            Fixed => TimeLaw.Deterministic(draw.Spread(1e-3, 1e3)),
            Listed => TimeLaw.FromSamples(whole.Select(time => (double)time)),
            _ => new TimeLaw(gaps.Name, gaps.Shape).WithMean(draw.Spread(1e-3, 1e3)),
        };
        int servers = family is NoRoom or Fixed ? (int)draw.Spread(1, draw.Chance(0.7) ? 100 : 20_000) : 1;
        double load =
            draw.Chance(0.2) ? draw.Spread(1e-4, 0.5)
            : family == NoRoom ? draw.Spread(0.5, 3)
            : 1 - draw.Spread(draw.Chance(0.3) ? 1e-6 : 0.01, 0.5, digits: 2);
        QueueModel model = new()
        {
            Servers = servers,
            Arrivals = ArrivalLaw.Exponential(Draws.Round(load * servers / service.Mean, 11)),
            Service = service,
            Method = SolveMethod.Exact,
            WaitingRoom = family == NoRoom ? 0 : null,
        };
        return new(seed, model, family is Fixed or Listed ? service.ToString() : words, whole);
    }

    public void Check(Errors errors)
    {
        switch (Family)
        {
            case NoRoom:
                AgainstErlangB(errors);
                break;
            case Fixed:
                AgainstCrommelin(errors);
                break;
            default:
                var checks = new SingleServerChecks(Model, errors);
                Action check = Family switch
                {
                    Phases => checks.AgainstPhases,
                    Listed => () => checks.AgainstWholeWork(WholeTimes),
                    _ => checks.AgainstTransform,
                };
                check();
                break;
        }
    }

    public override string ToString() => FormattableString.Invariant($"seed {Seed}: {Model.Notation} {Law} rho={Model.Load:G9}");

    private void AgainstErlangB(Errors errors)
    {
        var (measures, lost) = (Model.Solve(), 1.0);
        for (int servers = 1; servers <= Model.Servers; servers++)
        {
            lost = Model.OfferedLoad * lost / (servers + (Model.OfferedLoad * lost));
        }

        errors.Compare(measures.BlockProbability, lost, "blocking, by Erlang's recursion");
        errors.Compare(measures.MeanInSystem, Model.OfferedLoad * (1 - lost), "customers in service");

        // The phases follow the law itself, so they test that it does not matter.
        if (Model.Servers <= 100 && PhaseMethod.Method.Takes(Model, Model.Features) && PhaseChecks.IsQuick(Model, mostSeconds: 0.2))
        {
            var phases = PhaseMethod.Method.Measures(Model, default);
            errors.Compare(measures.BlockProbability, phases.BlockProbability, "blocking, by phases");
            errors.Compare(measures.ResponseLevel(Model.Service.Mean), phases.ResponseLevel(Model.Service.Mean), "response level");
        }
    }

    private void AgainstCrommelin(Errors errors)
    {
        var (measures, states, servers, load) = (Model.Solve(), Model.SolveDistribution(), Model.Servers, Model.OfferedLoad);
        var (first, arrivals) = Poisson.Around(load);
        double noneWaiting = CompensatedSum.Of([.. Enumerable.Range(0, servers + 1).Select(states.TimeAverage)]);
        double Waiting(int count) => count == 0 ? noneWaiting : states.TimeAverage(servers + count);
        for (int present = servers + 1; present < 1e8 && states.TimeAverage(present) > 1e-80; present += present - servers)
        {
            double next = arrivals.Take(present - first + 1).Select((chance, at) => chance * Waiting(present - first - at)).Sum();
            errors.Compare(states.TimeAverage(present), next, "one service time later", present);
        }

        errors.Compare(measures.ServiceLevel(0), noneWaiting - states.TimeAverage(servers), "no wait, from the states");
        if (measures.WaitPercentile(0.97) is > 0 and var wait)
        {
            errors.Compare(measures.ServiceLevel(wait), 0.97, "service level at the 97th percentile");
        }

        if (HasSecondMethod && measures.MeanInQueue > 0.1)
        {
            // Crommelin's own mean, from the roots of zᶜ = e^(a(z − 1)) in the unit circle. It cancels where few wait.
            double sum = Enumerable.Range(1, servers - 1).Sum(turn => (1 / (1 - RootAt(Fourier.Turn((double)turn / servers)))).Real - 0.5),
                slack = Model.Slack;
            errors.Compare(measures.MeanInQueue, sum + ((1 - (servers * slack)) * Model.Load / (2 * slack)), "mean queue, by the roots");
        }
    }

    private Complex RootAt(Complex turn)
    {
        Complex root = 0;
        for (int step = 0; step < 60; step++)
        {
            var image = turn * Complex.Exp(Model.Load * (root - 1));
            root -= (root - image) / (1 - (Model.Load * image));
        }

        return root;
    }
}
