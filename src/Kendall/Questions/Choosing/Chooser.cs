using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>
/// The one place that chooses how a question is answered: exactly where an engine says that it can, and otherwise by simulation.
/// </summary>
internal static class Chooser
{
    public const string NoResponsesWithSlowdown = "No exact method gives response times with a slowdown.";

    /// <summary>The exact methods. The first that takes a model solves it.</summary>
    public static SteadyMethod[] Exact { get; } =
    [
        Takacs.Method,
        BirthAndDeath.Method,
        CutMethod.Method,
        AnyPatience.Method,
        OwnLines.Method,
        VolumeMixture.Method,
        LossSystem.Method,
        PhaseMethod.Method,
        FixedService.Method,
        SingleServer.Method,
        ClassMethod.Method,
        FinitePopulation.Method,
        RetryChain.Method,
        DeadlineMethod.Method,
    ];

    public static QueueMeasures Measures(this QueueModel model, CancellationToken cancellationToken)
    {
        var measures = Run(model, method => method.Measures(model, cancellationToken));
        return measures.IsExact || model.Method == SolveMethod.Simulation
            ? measures
            : measures.After(Simulated(WhyNotExact(model), model.Seed));
    }

    public static StateDistribution Distribution(this QueueModel model, CancellationToken cancellationToken) =>
        model is { CanGrowForever: true, VolumeError: > 0 }
            ? throw RefusalException.Unstable(
                Subject.VolumeError,
                $"The true rate may overload the servers, and the number of customers then has no distribution. Give {Subject.Patience} or {Subject.Capacity}."
            )
            : Run(model, method => method.Distribution(model, cancellationToken));

    public static Notice Simulated(string why, long seed) =>
        Notice.Note("simulated", $"{new Phrase(why)} So the answer is simulated{(Phrase)$" (seed {seed})":terminal}.");

    /// <summary>Why a steady queue was simulated, unless that was asked for.</summary>
    public static Notice[] Simulated(QueueModel asked, IEnumerable<Figure> figures) =>
        asked.Method == SolveMethod.Simulation ? [] : [Simulated(Lacking(asked, figures) ?? WhyNotExact(asked), asked.Seed)];

    public static bool Simulates(QueueModel model) => model.Method is SolveMethod.Auto or SolveMethod.Simulation && ExactFor(model) is null;

    /// <summary>The engine for the rows of a forecast. Work past a limit is refused here, before any is done.</summary>
    /// <param name="rows">The forecast.</param>
    /// <param name="roster">The counts to be judged; null for a search.</param>
    /// <param name="floor">The chance below which an exact engine drops a state.</param>
    /// <param name="like">An earlier choice for the same plan, whose kind this one keeps.</param>
    public static Engine For(ForecastRows rows, int[]? roster, double floor, Engine? like)
    {
        if (!rows.Model.CarriesOver || rows.Periods.Length == 0)
        {
            return new SteadyRows(rows);
        }

        var (plain, rules) = (new ExactForecast(rows, [(1, 1)], floor), rows.Model.Queue);
        int[] counts = roster ?? Workload.LikelyCounts(plain, rows.Blocks);
        plain.Check(counts, isGiven: roster is not null);
        var nodes = FactorNodes.Of(rules.VolumeError, Workload.Remembered(plain, counts));
        string? why = like is null ? plain.Declines(counts, nodes) : like.WhySimulated;
        if (like is null ? !Simulates(rules.Method, why) : like is ExactForecast)
        {
            return new ExactForecast(rows, nodes, floor);
        }

        why = rules.Method == SolveMethod.Auto ? why : null;
        int runs = Workload.RunsInGroup(plain);
        Workload.CheckSimulation(
            plain,
            counts,
            runs * SimulatedForecast.Groups,
            roster is null ? rows.Blocks.Count(block => !block.IsClosed) : 0,
            why
        );

        // Unless percentiles are wanted, a search and its answer share their runs.
        return like?.Periods == rows.Periods && !rows.Watch.KeepsDelays
            ? like
            : new SimulatedForecast(rows, runs, isSearch: roster is null) { WhySimulated = why };
    }

    /// <summary>The runs of the event engine that a log takes: 0 for the exact pass, and 1 for a replay that draws nothing.</summary>
    public static int Runs(TraceModel model, Watch watch, Course course, int periods = 1)
    {
        string? why = WhyNotExact(model, watch, course);
        bool isFixedReplay = why is null && model.Service is null;
        return isFixedReplay ? 1
            : Simulates(model.Method, why) ? EventPass.RunsFor(model, periods)
            : 0;
    }

    /// <summary>A sentence on why a question about a log must be simulated; null if it need not be.</summary>
    public static string? WhyNotExact(TraceModel model, Watch watch, Course course) =>
        model.Service is null ? EventPass.Draws(model)
        : model.Trace.Loop is not null ? "With random service times, there is no exact method for a log with a closed loop."
        : ExactPass.Declines(model.Rules, watch, course);

    /// <summary>Whether to simulate, given why no exact engine takes the question. It is refused if the caller wants it exact.</summary>
    private static bool Simulates(SolveMethod asked, string? whyNotExact) =>
        whyNotExact is not null && asked is SolveMethod.Exact or SolveMethod.Sweep
            ? throw RefusalException.Unsupported(Subject.Method, $"{whyNotExact} With {Subject.Method} auto, it is simulated.")
            : whyNotExact is not null || asked == SolveMethod.Simulation;

    /// <summary>A model that is past an exact method's limit is refused, and not simulated unasked.</summary>
    private static T Run<T>(QueueModel model, Func<SteadyMethod, T> ask)
    {
        model.Check();
        var method = For(model);
        try
        {
            return ask(method);
        }
        catch (RefusalException refusal)
            when (refusal.Kind == RefusalKind.TooLarge && method is not (Simulator or OwnLines or VolumeMixture))
        {
            throw refusal.Adding($"Or try {Subject.Method} simulation.");
        }
    }

    public static SteadyMethod For(QueueModel model)
    {
        if (ExactFor(model) is SteadyMethod exact)
        {
            return exact;
        }

        Simulates(
            model.Method,
            model.Method switch
            {
                SolveMethod.Sweep => $"The sweep does not cover {BeyondThePaper(model)}.",
                SolveMethod.Exact => WhyNotExact(model),
                _ => null,
            }
        );
        Simulator.Method.Knows.Require(model.Features, "The simulator", $"Leave it out.");
        return Simulator.Method;
    }

    /// <summary>Null if the model is to be simulated, or refused.</summary>
    public static SteadyMethod? ExactFor(QueueModel model)
    {
        var features = model.Features;
        bool allowed = model.Method switch
        {
            SolveMethod.Simulation => false,
            SolveMethod.Sweep => PapersFeatures.Covers(features),
            _ => true,
        };
        return allowed ? Array.Find(Exact, method => method.Takes(model, features)) : null;
    }

    /// <summary>An exact method that takes the model too, and shares no solver with the chosen one; null if there is none.</summary>
    public static SteadyMethod? SecondFor(QueueModel model) =>
        ExactFor(model) is { } first ? Array.Find(Exact, method => method.Name != first.Name && method.Takes(model, model.Features)) : null;

    /// <summary>The model, set to be simulated if that is the only way to judge these goals.</summary>
    public static QueueModel Giving(this QueueModel model, Goal[] goals) =>
        model.Giving(goals.Select(goal => goal.Figure));

    /// <summary>The same for some figures.</summary>
    public static QueueModel Giving(this QueueModel model, IEnumerable<Figure> figures) =>
        Lacking(model, figures) is string why && Simulates(model.Method, why) ? model with { Method = SolveMethod.Simulation } : model;

    /// <summary>A sentence on why no exact method gives one of these figures, whichever takes the model; null if there is none.</summary>
    private static string? Lacking(QueueModel model, IEnumerable<Figure> figures) =>
        // With a slowdown, a service time depends on who comes later.
        model.FullStretch > 1 && figures.Any(figure => figure.Measure == Measure.ResponseLevel) ? NoResponsesWithSlowdown
        : model.IsRanked && figures.Any(figure => ClassMethod.Lacks(model, figure))
            ? "With this law of gaps, no exact method gives a level or a percentile of a lower class, or of all classes together."
        : null;

    /// <summary>A sentence on a model that no exact method takes.</summary>
    public static string WhyNotExact(QueueModel model)
    {
        if (model.Deadline is not null)
        {
            var without = model with { Deadline = null };
            return model.Features.HasAny(Features.Feedback)
                    ? $"No exact method covers a deadline together with {ModelFeatures.Describe(model.Features & Features.Feedback).Words}."
                : ExactFor(without) is null ? WhyNotExact(without)
                : Lacking(without, [Measure.ResponseLevel.At(model.Deadline.Value)]) ?? NoResponsesWithSlowdown;
        }

        if (model.Classes.Count > 0)
        {
            return ClassMethod.Declines(model) is string own ? $"No exact method covers {own}." : WhyNotExact(model.WithoutClasses());
        }

        // These only lead to a simpler queue, and say nothing of what is hard about it.
        const Features Reducible = Features.RoundRobin | Features.RandomRouting | Features.VolumeError;
        var features = model.Features & ~Reducible;
        var direct = Array.FindAll(Exact, method => !method.IsSpecialCase && !method.Knows.HasAny(Reducible));
        if (Array.Exists(direct, method => method.Knows.Covers(features)))
        {
            if (model.Routing == Routing.RoundRobin && features.HasAny(Features.GeneralPatience))
            {
                return "No exact method covers round robin together with a timeout, or other patience that is not exponential.";
            }

            return features.HasFlag(Features.Slowdown | Features.PhaseService)
                ? "No exact method covers a slowdown together with this law of service."
                : "The exact method for this model would take too long.";
        }

        if (features.HasAny(Features.GeneralService))
        {
            return $"No exact method covers this law of service together with {BeyondTheClassical(model)}.";
        }

        Features[] each = [.. Enumerable.Range(0, 31).Select(bit => (Features)(1 << bit)).Where(one => features.HasAny(one))];
        var hardest = each.Concat(each.SelectMany(one => each.Select(other => one | other)))
            .FirstOrDefault(some => !Array.Exists(direct, method => method.Knows.Covers(some)), features);
        var words = each.Where(one => hardest.HasAny(one)).Select(one => ModelFeatures.Describe(one).Words);
        return $"No exact method covers {string.Join(" together with ", words)}.";
    }

    // What keeps a queue from being M/G/c/c, M/G/1 or M/D/c.
    private static string BeyondTheClassical(QueueModel model)
    {
        var known = model.WaitingRoom == 0 ? LossSystem.Method.Knows : FixedService.Method.Knows;
        var beyond = model.Features & ~(known | Features.RandomRouting | Features.VolumeError);
        return beyond != Features.None ? ModelFeatures.Describe(beyond).Words
            : model.Service.Scv == 0 || model.WaitingRoom == 0 ? "so many servers"
            : model.Concurrency > 1 ? ModelFeatures.Describe(Features.Concurrency).Words
            : "several servers";
    }

    private static Features PapersFeatures => CutMethod.Method.Knows | Features.RoundRobin | Features.RandomRouting | Features.VolumeError;

    private static string BeyondThePaper(QueueModel model) => ModelFeatures.Describe(model.Features & ~PapersFeatures).Words;
}
