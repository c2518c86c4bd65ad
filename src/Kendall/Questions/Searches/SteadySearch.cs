using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>Sets up the searches on one steady queue: for its servers, its waiting room and its arrival rate.</summary>
internal static class SteadySearch
{
    private const double WidestLoad = 1e9;

    /// <summary>The least servers that meet the goals.</summary>
    /// <param name="model">The queue.</param>
    /// <param name="goals">What must hold.</param>
    /// <param name="effort">Stops the work.</param>
    /// <param name="guess">
    /// One that is the answer or one below it brings the search down to two solves. It never changes the answer.
    /// </param>
    /// <param name="atLeast">The least count allowed. With a capacity, a lower one may meet the goals too, by turning more away.</param>
    /// <param name="isBrief">Whether a simulation may have short runs only, and so is more often unsure.</param>
    /// <param name="read">As <see cref="TrialAim.Read"/>.</param>
    public static StaffingResult Servers(
        QueueModel model,
        Goal[] goals,
        Effort effort,
        double? guess = null,
        int atLeast = 1,
        bool isBrief = false,
        Figure[]? read = null
    )
    {
        Attainability.CheckForServers(goals, model, effort.CancellationToken);
        var (fluid, least) = (new Fluid(model), Math.Max(Fewest(model), Math.Min(atLeast, model.MostServers)));
        int likely = (int)Math.Max(Math.Min(Math.Ceiling(goals.Max(fluid.ServersFor)), model.MostServers), least);
        bool isSimulated = Chooser.Simulates((model with { Servers = likely }).Giving(goals));
        if (isSimulated)
        {
            Attainability.CheckSimulated(goals, model);

            // Bursts move the answer far more than the law of service does.
            bool hasBursts = model is { Arrivals.IsCorrelated: true, Routing: Routing.Shared, Classes: [], VolumeError: 0 };
            guess = NearestExponential(model, goals, effort, keepsArrivals: hasBursts);
        }
        else if (guess is null && model.Features.HasAny(Features.PhaseService))
        {
            // Each trial is costly, and exponential service nearly always points at the answer.
            guess = NearestExponential(model, goals, effort, keepsArrivals: true);
        }

        var engine = new SteadyRows(model.Giving(goals))
        {
            Aim = new(Array.ConvertAll(goals, goal => goal.Figure), read, isBrief),
            MostServers = isSimulated && model.Routing != Routing.Shared ? EventQueue.MostLines : int.MaxValue,
        };
        var search = new CountSearch(engine.Deliver, goals, model, effort)
        {
            Least = least,
            Most = engine.MostServers,
            Caution = engine.Caution,
            Overloaded = 1.01 * model.OfferedLoad * (1 + (7 * model.VolumeError)) / model.ServerCapacity,
        };
        var found = search.Answer(of =>
            guess is double near ? (near, 1) : (of.Max(fluid.ServersFor), Math.Max(1, fluid.Spread / model.ServerCapacity) / 2)
        );
        if (!found.Trial.Measures.IsExact)
        {
            // One server may have been exact, where more are not.
            Attainability.CheckSimulated(goals, model);
        }

        return Result(model with { Servers = found.Count }, found, found.Fractional);
    }

    /// <summary>
    /// More room turns fewer away, and up to a point raises the share that is in time, but it makes every other measure worse. So the
    /// first two set the answer, and the rest either hold there or nowhere.
    /// </summary>
    public static StaffingResult Room(QueueModel model, Goal[] goals, Effort effort)
    {
        model = model with { WaitingRoom = 1 };
        Attainability.Check(goals, model, canWait: false);
        Attainability.CheckLaws(goals, model);
        double leastLost = model.Features.HasAny(Features.Patience | Features.Feedback) ? 0 : 1 - (1 / model.Load);
        if (Array.Find(goals, goal => goal is { Kind.WithRoom: Trend.Improves, Class: null } && goal.Bound <= leastLost) is { } hopeless)
        {
            throw RefusalException.Invalid(
                hopeless.Target,
                $"No waiting room can meet this target: {model.Servers:N0} servers under {model.OfferedLoad:G6} erlangs turn away more than {100 * leastLost:G3}%. Add servers."
            );
        }

        int inService = model.Places / model.Lines,
            least = model.Rejection == Rejection.Whole ? Math.Max(0, model.Sizes.Smallest - inService) : 0,
            most = Math.Max(least, (model.Arrivals.IsCorrelated ? Limits.States : model.Arrivals.Shape.MostStates) - inService);

        // Runs of one length, since the levels at two rooms are set against each other.
        IEnumerable<Delivered> Deliver(int room, Effort own) =>
            new SteadyRows((model with { WaitingRoom = room }).Giving(goals)).Deliver(model.Servers, own with { Deciding = null });
        var search = new CountSearch(Deliver, goals, model, effort)
        {
            Least = least,
            Most = most,
            TrendOf = goal => goal.Kind.WithRoom,
            MayBeLucky = false,
        };
        int count = search.Find(_ => (least, 4));
        if (count > most)
        {
            throw RefusalException.TooLarge(
                goals.MinBy(goal => goal.Kind.WithRoom)!.Target,
                $"This target needs a longer waiting room than can be solved: the limit is {most + inService:N0} places in all. Add a server, or loosen the target."
            );
        }

        if (search[count].Missed is { } missed)
        {
            string others = goals.Length > 1 ? " along with the others" : "";
            FormattableString closest =
                missed.Measure.Kind == MeasureKind.Share
                    ? $", with {100 * search[count].Measures[missed.Figure]:G6}%"
                    : (FormattableString)$"";
            throw RefusalException.Invalid(
                missed.Target,
                $"With {model.Servers:N0} servers, no waiting room meets this target{others}; {count:N0} places come closest{closest}. Add servers."
            );
        }

        return Result(model with { WaitingRoom = count }, new(search, count), fractional: 0);
    }

    /// <summary>The search runs over x = ρ, or over ρ/(1 − ρ) where ρ must stay below 1.</summary>
    public static StaffingResult Rate(QueueModel model, Goal[] goals, Effort effort)
    {
        if (model.Arrivals.Users is not null)
        {
            throw RefusalException.Unsupported(Subject.Users, $"A population has no rate of its own. Search for its users instead.");
        }

        Attainability.CheckFinite(goals, model, seeksServers: false);
        Attainability.CheckLaws(goals, model);
        double saturating = model.SaturatingRate;
        return Highest(
            model,
            load => model with { Arrivals = model.Arrivals.WithRate(saturating * load) },
            goals,
            effort,
            ("arrival rate", "arrivals are very rare")
        );
    }

    /// <summary>The load is that of users who never wait, and is rounded down to whole ones.</summary>
    public static StaffingResult Users(QueueModel model, Goal[] goals, Effort effort)
    {
        double think = model.Arrivals.ThinkTime ?? throw RefusalException.Invalid(Subject.Users, $"The arrivals must be a population."),
            filling = model.FullRate * (think + model.Service.Mean);
        Attainability.CheckLaws(goals, model);
        QueueModel At(double load) =>
            model with { Arrivals = ArrivalLaw.Population((int)Math.Clamp(load * filling, 1, Limits.Users), think) };
        return Highest(model, At, goals, effort, ("number of users", "there is only one user"));
    }

    /// <summary>Classes with service times of their own keep their proportions.</summary>
    public static StaffingResult ServiceTime(QueueModel model, Goal[] goals, Effort effort)
    {
        Attainability.CheckFinite(goals, model, seeksServers: false);
        Attainability.CheckMeasurable(goals, model);
        double filling = model.SaturatingRate / model.Arrivals.Rate;
        QueueModel At(double load) => model.WithServiceScaled(filling * load);
        return Highest(model, At, goals, effort, ("service time", "service takes almost no time"));
    }

    /// <summary>The highest load up to which the goals hold.</summary>
    /// <param name="model">The queue at any load.</param>
    /// <param name="atLoad">The queue with a share of what its servers can carry.</param>
    /// <param name="goals">What must hold.</param>
    /// <param name="effort">Stops the work.</param>
    /// <param name="words">What is sought, and what holds at the least of it.</param>
    private static StaffingResult Highest(
        QueueModel model, Func<double, QueueModel> atLoad, Goal[] goals, Effort effort, (string Sought, string Least) words
    )
    {
        Attainability.Check(goals, model, canWait: model.WaitingRoom != 0);
        bool staysBelowOne = model.CanGrowForever && model.VolumeError == 0;
        double odds = Math.Sqrt((double)model.Places / model.Lines / Math.Min(model.Peakedness, 1e3));
        QueueModel At(double x) => atLoad(staysBelowOne ? x / (1 + x) : x);

        // A search for a goal that cannot break would run into the limits, and blame them.
        Goal[] breakable = Array.FindAll(goals, goal =>
            goal.WhyIdle(model) is null && (goal.Allowed != 1 || goal.Measure.Kind != MeasureKind.Share)
        );

        // Many loads may round to one population.
        var token = effort.CancellationToken;
        Dictionary<(int, double), QueueMeasures> ofUsers = [];
        QueueMeasures Measures(double x) =>
            At(x) is var queue && queue.Arrivals.Users is int users
                ? ofUsers[(users, queue.ServiceRate)] =
                    ofUsers.GetValueOrDefault((users, queue.ServiceRate)) ?? queue.Giving(goals).Measures(token)
                : queue.Giving(goals).Measures(token);
        var search = new FactorSearch<QueueMeasures>(Measures, (got, goal) => goal.Judge(got, 1, token), breakable, token)
        {
            Range = (1 / WidestLoad, WidestLoad),
            Humps = (0.01 / model.Sizes.Mean, 1e3),
            Features = model.Features,
            IsUneven = model.IsUneven || (model.Deadline, model.Arrivals.Users) is (not null, not null),
            Tolerance =
                Chooser.Simulates(At(0.9).Giving(goals)) ? 3e-3
                : model.VolumeError > 0 ? 1e-8
                : 1e-14,
        };
        double found = search.Find(staysBelowOne ? odds : odds / (1 + odds));
        var measures = found < WidestLoad
            ? search.Result(found)
            : throw RefusalException.Invalid(
                Targets.AsAWhole,
                $"These targets hold at every {words.Sought} that the queue can take. Add one that a heavy load breaks, such as a service level."
            );
        string fate = measures.IsExact ? "is missed" : "is missed, or too strict for a simulation to confirm,";
        search.RefuseMiss(found, model.Servers, $"{fate} even when {words.Least}");
        return new(At(found), measures, search.Tightest(model.Arrivals.Users is null ? found : found * (1 + 1e-12)), search.Trials)
        {
            IsUnsure = Array.Exists(goals, goal => goal.Judge(measures).IsUnconfirmed),
        };
    }

    /// <summary>The fewest servers with which the model can be solved at all.</summary>
    public static int Fewest(QueueModel model)
    {
        double fewest = model switch
        {
            { CanGrowForever: true, VolumeError: 0 } => model.LeastStableServers,
            { Rejection: Rejection.Whole, FixedCapacity: null, Routing: Routing.Shared, WaitingRoom: int room } => Math.Ceiling(
                (double)(model.Sizes.Smallest - room) / model.Concurrency
            ),
            _ => 1,
        };
        return fewest * model.Concurrency <= Limits.Servers
            ? (int)Math.Max(fewest, 1)
            : throw RefusalException.TooLarge(
                new(Subject.ArrivalRate, "Rate"),
                $"{Subject.ArrivalRate} and {Subject.ServiceRate} make a load of {model.OfferedLoad:G6} erlangs, and the limit is {Limits.Servers:N0} servers."
            );
    }

    private static StaffingResult Result(QueueModel model, FoundCount found, double fractional)
    {
        var (measures, doubt) = (found.Trial.Measures, found.Doubt);
        measures = doubt is null
            ? measures
            : measures.After(Notice.Warning("unsure-count", $"The simulation is not sure of the count: {doubt}. A higher --effort runs longer."));
        return new(model, measures, found.Binding, found.Search.Trials) { IsUnsure = doubt is not null, FractionalServers = fractional };
    }

    // Poisson arrivals and exponential times, for which there is an exact method that takes no time.
    private static double NearestExponential(QueueModel model, Goal[] goals, Effort effort, bool keepsArrivals = false)
    {
        var nearest = model with
        {
            Classes = [.. model.Classes.Select(own => new CustomerClass(own.Name, own.Share))],
            Arrivals = model.Arrivals.Users is null && !keepsArrivals ? ArrivalLaw.Exponential(model.CustomerRate) : model.Arrivals,
            Batches = null,
            Service = TimeLaw.Exponential(model.Service.Mean),
            PatienceLaw = model.Patience is double patience ? TimeLaw.Exponential(patience) : null,
            Routing = model.Routing is Routing.LeastBusy or Routing.TwoChoices ? Routing.Shared : model.Routing,
            Deadline = null,
            Retry = null,
            VolumeError = 0,
            Method = SolveMethod.Exact,
        };

        // A response time depends too much on the law of service. What it leaves for the wait carries over better.
        Goal OfWait(Goal goal, double time) =>
            new(TargetKind.On(Measure.ServiceLevel)!, 1 - goal.Allowed, 0)
            {
                Figure = Measure.ServiceLevel.At(Math.Max(time - goal.SeenIn(model).Service.Mean, 0) / 4) with { Class = goal.Class },
            };
        Goal Nearest(Goal goal) =>
            goal.Measure.IsOfResponse ? OfWait(goal, goal.Time)
            : goal.Measure.SpansTries && model.Deadline is double deadline ? OfWait(goal, deadline)
            : goal;
        try
        {
            return Servers(nearest, Array.ConvertAll(goals, Nearest), effort).Model.Servers;
        }
        catch (RefusalException)
        {
            return model.LeastStableServers;
        }
    }
}
