using Kendall.Methods;
using Kendall.Transient;
using Kendall.Transient.Forecasts;

namespace Kendall.Staffing;

/// <summary>The one place that chooses how a queue is carried through a forecast, and that refuses work past a limit.</summary>
internal sealed class CarriedMethod
{
    // The chance below which a state is dropped, for figures that are right to 1e-12 even after a backlog has drained. A search may
    // drop more, in step with its targets.
    private const double Floor = 1e-21,
        RoughFloor = 1e-11;

    // With an error in the volume, a long run takes very many factors, and a simulation is then far quicker.
    private const double MostExactWithError = 3e10;

    private readonly ForecastModel model;
    private readonly Period[] periods;
    private readonly Func<int, string> name;
    private readonly Targets? targets;
    private readonly double? responseWithin;
    private readonly int[] likely;
    private readonly int openBlocks;
    private bool? isExact;

    /// <param name="model">The forecast and its queue.</param>
    /// <param name="periods">Its rows.</param>
    /// <param name="blocks">Those that share a count in a search.</param>
    /// <param name="targets">The targets, if there are any.</param>
    /// <param name="within">The time of the service level, unless a target has one.</param>
    /// <param name="responseWithin">The time of the response level, if one is wanted.</param>
    /// <param name="name">What a refusal calls a row.</param>
    public CarriedMethod(
        ForecastModel model,
        Period[] periods,
        HeldBlock[] blocks,
        Targets? targets,
        double within,
        double? responseWithin,
        Func<int, string> name
    )
    {
        (this.model, this.periods, this.targets, this.responseWithin, this.name) = (model, periods, targets, responseWithin, name);
        Within = targets?.ServiceLevel is null ? within : targets.Within;
        (likely, openBlocks) = (Workload.LikelyCounts(Exact([(1, 1)], Floor)), blocks.Count(block => !block.IsClosed));
        foreach (var closed in blocks.Where(block => block.IsClosed))
        {
            likely.AsSpan(closed.First..closed.End).Clear();
        }
    }

    public double Within { get; }

    /// <summary>Null unless the queue is simulated although that was not asked for.</summary>
    public string? WhySimulated { get; private set; }

    private QueueModel Rules => model.Queue;

    /// <summary>The smallest share that a target must be told from.</summary>
    private double Smallest
    {
        get
        {
            double?[] shares =
            [
                1 - targets?.ServiceLevel,
                targets?.MaxWaitProbability,
                targets?.MaxBlockProbability,
                targets?.MaxAbandonProbability,
                targets?.MaxMeanWait / periods.Max(period => (double?)period.ServiceTime),
            ];
            return Math.Clamp(shares.Where(share => share > 0).Min() ?? 1, 1e-100, 1);
        }
    }

    // A mean wait is over those who are let in, and a full room may let in very few.
    private double FineFloor => Math.Min(Rules.Capacity is null ? Floor : Limits.NegligibleForMeasures, 1e-3 * RoughFloor * Smallest);

    public ForecastTimeline ToSearch(bool isRough) =>
        Choose(likely, searches: true, isRough ? RoughFloor * Smallest : FineFloor, responseWithin);

    /// <param name="counts">The servers of each row.</param>
    /// <param name="inFull">Whether a simulation must follow customers through their service in any case.</param>
    public ForecastTimeline ToJudge(int[] counts, bool inFull = false)
    {
        var plain = Exact([(1, 1)], Floor);
        plain.CheckEveryoneLeaves(counts);
        if (model.IsCycle && periods.Length > 0 && !plain.Drains(counts))
        {
            throw RefusalException.Unstable(
                Subject.Start,
                $"This cycle can never drain: {periods.Sum(period => period.Volume):G6} customers arrive in each lap, and the servers can finish only {plain.Capacity(counts):G6}. Give more servers, or {Subject.Patience}, or {Subject.Capacity}."
            );
        }

        bool followsService = inFull || model.Percentiles.Count > 0;
        return Choose(counts, searches: false, FineFloor, responseWithin ?? (followsService ? 0 : null));
    }

    private ForecastTimeline Choose(int[] counts, bool searches, double floor, double? responses)
    {
        var plain = Exact([(1, 1)], floor);
        if (periods.Length == 0)
        {
            return plain;
        }

        if (model.IsCycle && Rules is { VolumeError: > 0, CanGrowForever: true } && !plain.IsBroken(counts))
        {
            throw RefusalException.Unstable(
                Subject.VolumeError,
                $"With an error in the volume, some true volumes would overload any count, and a cycle of those can never drain. Give {Subject.Patience} or {Subject.Capacity}, or a number for {Subject.Start}, or use {Subject.VolumeMargin} instead."
            );
        }

        // One plan is searched and judged by one method, or it might not meet its targets as a roster.
        var nodes = FactorNodes.Of(Rules.VolumeError, Workload.Remembered(plain, counts));
        string? why = WhyNotExact(plain, isExact is null ? counts : null, nodes);
        isExact ??= why is null && Rules.Method != SolveMethod.Simulation;
        if (isExact.Value)
        {
            return Exact(nodes, floor);
        }

        if (Rules.Method is SolveMethod.Exact or SolveMethod.Sweep)
        {
            throw RefusalException.Unsupported(Subject.Method, $"{why} With {Subject.Method} auto it is simulated.");
        }

        WhySimulated ??= Rules.Method == SolveMethod.Auto ? why : null;
        int runs = Workload.RunsInGroup(plain);
        Workload.CheckSimulation(plain, counts, runs * SimulatedForecast.Groups, searches ? openBlocks : 0, WhySimulated);
        return new SimulatedForecast(periods, Rules, runs)
        {
            IsCycle = model.IsCycle,
            StartCustomers = model.StartCustomers,
            Within = Within,
            ResponseWithin = responses,
            Name = name,

            // Beyond a server for everyone, only the busy share still falls.
            MostServers = (int)
                Math.Min(
                    (100.0 + model.StartCustomers + (10.0 * likely.Max() * Rules.Sizes.Mean)) / (targets?.MaxUtilization ?? 1),
                    int.MaxValue
                ),
        };
    }

    private string? WhyNotExact(ForecastTimeline plain, int[]? counts, (double, double)[] nodes)
    {
        var unknown = Rules.Features & ~ExactForecast.Knows;
        if (unknown != Features.None || responseWithin is not null)
        {
            string what = unknown == Features.None ? "response times" : ModelFeatures.Describe(unknown).Words;
            return $"No exact method covers {what} in a queue that carries over.";
        }

        // The estimate leaves out whether there is a search, so that a plan and the same counts as a roster are solved alike.
        double work = counts is null ? 0 : Workload.Exact(plain, counts, nodes),
            most = nodes.Length > 1 && Rules.Method == SolveMethod.Auto ? MostExactWithError : Workload.MostExact;
        return work <= most
            ? null
            : FormattableString.Invariant(
                $"Carrying this queue over exactly would take about {work:0.#e0} steps, and the limit is {most:0e0}."
            );
    }

    private ExactForecast Exact((double, double)[] nodes, double floor) =>
        new(periods, Rules, nodes, Math.Max(floor, Limits.Negligible))
        {
            IsCycle = model.IsCycle,
            StartCustomers = model.StartCustomers,
            Within = Within,
            Name = name,
        };
}
