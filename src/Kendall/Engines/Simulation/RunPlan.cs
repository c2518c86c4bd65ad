namespace Kendall.Engines;

/// <summary>How a steady run is laid out. It depends on the model and the length alone, and never on the cores that there are.</summary>
internal sealed class RunPlan
{
    public const long LeastCustomers = 100,
        MostCustomers = 2_000_000_000;

    public const int MostSlices = 32;

    private const int LeastSlices = 5,
        SlicesOfMixture = 16,
        MostLegs = 16;

    // In relaxation times.
    private const double WarmUpLength = 12,
        SliceLength = 15;

    private const double LooksNeeded = 400;

    // A run with only this share of the customers that its queue needs can still show that a target is met, by a wider margin.
    private const double ShortestShare = 1.0 / 8;

    // A run is split among cores only into legs that are this long, and ten times their warm-up.
    private const double ShortestLeg = 30_000;

    private const double MostStepsPerArrival = 1000;

    // A Poisson count with this mean is 0 in 2.5% of runs.
    private const double UnseenClumps = 3.69;

    // One for each rate that the volume may have.
    private readonly Part[] parts;

    /// <param name="model">A model that has been checked.</param>
    /// <param name="customers">How many are measured.</param>
    /// <param name="longestWarmUp">A warm-up is cut short at so many times the run.</param>
    public RunPlan(QueueModel model, long customers, double longestWarmUp)
    {
        Check(model, customers);
        (Model, Customers, Volumes) = (model, customers, new(model));
        (parts, IsFromEmpty) = (PartsOf(Volumes), model.CanStorm);
        if (IsFromEmpty)
        {
            Slices =
                (int)Math.Clamp(customers / StormRun.Length(model), StormRun.FewestRuns, StormRun.MostRuns * Math.Max(model.Effort, 1));
            Leg run =
                new(model, parts[0].Memory, Weight: 1, WarmUp: 0, customers / Slices, FirstSlice: 0, Slices: 1) { IsFromEmpty = true };
            Legs = [.. Enumerable.Range(0, Slices).Select(slice => run with { FirstSlice = slice })];
        }
        else if (parts is [var only])
        {
            // An even number can be shared by two legs.
            Slices = (int)Math.Clamp(2 * Math.Floor(customers / (2 * SliceLength * only.Memory.Relaxation)), LeastSlices, MostSlices);
            Legs = [.. Split(only, longestWarmUp)];
        }
        else
        {
            Slices = SlicesOfMixture;
            Legs = [.. parts.SelectMany(part => Restarted(Whole(part, longestWarmUp)))];
        }
    }

    public QueueModel Model { get; }

    public VolumeNodes Volumes { get; }

    public long Customers { get; }

    public int Slices { get; }

    public Leg[] Legs { get; private set; }

    /// <summary>The length from which a run has slices enough for control variates.</summary>
    public double CustomersToControl =>
        Typical(memory => (parts.Length > 1 ? SlicesOfMixture : MostSlices) * SliceLength * memory.Relaxation);

    /// <inheritdoc cref="Leg.IsFromEmpty"/>
    public bool IsFromEmpty { get; }

    /// <summary>Over all legs.</summary>
    public long WarmUp => Legs.Sum(leg => leg.WarmUp);

    /// <summary>Whether the warm-up was long enough, for all but a few of the customers.</summary>
    public bool IsSettled =>
        Legs.Where(leg => !IsWarm(leg)).Sum(leg => leg.Weight * leg.Customers) < 0.25 * Legs.Sum(leg => leg.Weight * leg.Customers);

    /// <summary>Runs from an empty start are independent, and so tell of themselves at any length.</summary>
    public long CustomersNeeded =>
        IsFromEmpty
            ? LeastCustomers
            : RoundedUp(Typical(memory => Math.Max(LooksNeeded * memory.OneLook, LeastSlices * SliceLength * memory.Relaxation)));

    /// <summary>What the run may never see.</summary>
    public Unseen Unseen
    {
        get
        {
            double share = Missed(memory => memory.Clump),
                wait = parts.MaxBy(part => part.CustomerShare)!.Memory.RareWait,
                idle = Missed(memory => memory.Clump * Math.Min(memory.ClumpDepth / Model.Places, 1));
            return new(share, wait, share * wait * Model.CustomerRate, idle);
        }
    }

    /// <summary>The chance that one state may have although the run never came there.</summary>
    public double UnseenStateShare => Missed(memory => Math.Max(memory.ClumpDepth, Model.Sizes.Mean));

    /// <summary>
    /// So many customers times the effort, or fewer where each costs more: the phases of the arrivals change often, or an overload brings
    /// retries.
    /// </summary>
    public static long Affordable(QueueModel model, long customers)
    {
        double cost = Math.Max(StepsPerArrival(model) / 4, 1) * Math.Min(model.Tries(lost: Math.Max(1 - (1 / model.Load), 0)), 10);
        return (long)Math.Clamp(model.Effort * customers / cost, LeastCustomers, MostCustomers);
    }

    /// <summary>
    /// The same run with a watch, whose slices tell of their luck where that can correct them. That takes laws with a variance.
    /// </summary>
    public RunPlan Controlled(Watch watch)
    {
        bool isUnfit =
            (Model.HasUnlikeClasses && Model.Features.HasAny(Features.Capacity | Features.Patience))
            || Model.Features.HasAny(Features.Feedback)
            || RunCaveats.OfTails(Model).Any()
            || Customers < CustomersToControl
            || Array.Exists(Legs, leg => leg.HeadStart > 0);
        int controls =
            isUnfit ? 0
            : Array.TrueForAll(Legs, leg => LevelRun.Takes(leg.Model) && Crowding.Suits(leg.Model)) ? 2
            : 1;
        var copy = (RunPlan)MemberwiseClone();
        copy.Legs = Array.ConvertAll(Legs, leg => leg with { Controls = controls, Watch = watch });
        return copy;
    }

    /// <summary>How far the interval of a measure from this run can be trusted.</summary>
    public Flaws FlawsOf(Measure measure)
    {
        // With more customers than the services and the arrivals need, its empty start can only make a run too hopeful.
        double needed = CustomersNeeded,
            neededToMiss = Math.Min(Typical(memory => LooksNeeded / 4 * memory.RelaxationWithoutQueue), needed);
        return (Volumes.IsCoarse && measure.Takes != Argument.None ? Flaws.Blind : 0)
            | (Customers < needed ? Flaws.Brief : 0)
            | (Customers < ShortestShare * needed ? Flaws.Hopeful : 0)
            | (Customers < neededToMiss ? Flaws.Gloomy : 0);
    }

    private static bool IsWarm(Leg leg) =>
        leg.WarmUp >= WarmUpLength * leg.Memory.Relaxation || (leg.HeadStart > 0 && leg.HeadStart == leg.Memory.HeavyQueue);

    private static double StepsPerArrival(QueueModel model) =>
        1 + (model.Streams.Sum(stream => IdleSteps(stream.Law)) / model.Arrivals.Rate);

    private static double IdleSteps(ArrivalLaw stream) =>
        stream.IsCorrelated && stream.ToPhases() is var phases
            ? phases.TimeAverage.Zip(phases.Moves, (share, moves) => share * moves.Sum()).Sum()
            : 1 / stream.Every ?? 0;

    private static void Check(QueueModel model, long customers)
    {
        if (customers is < LeastCustomers or > MostCustomers)
        {
            throw RefusalException.Invalid(
                new(Subject.Customers, nameof(customers)),
                $"The number of customers must be between {LeastCustomers:N0} and {MostCustomers:N0}, not {customers:N0}."
            );
        }

        if (model is { VolumeError: > 0, CanGrowForever: true } && (model.IsRanked || model.Features.HasAny(Features.Patience)))
        {
            throw RefusalException.Unsupported(
                Subject.VolumeError,
                $"The true rate may overload some classes and not others, which no method covers for this model. Give {Subject.Patience} for every class, or {Subject.Capacity}."
            );
        }

        if (model is { VolumeError: > 0, TriesAgain: true } && (model.CanGrowForever || MayStormAtSomeVolume(model)))
        {
            throw RefusalException.Unsupported(
                Subject.VolumeError,
                $"At some true rates these retries never end, and no method takes a mean over those. Use {Subject.VolumeMargin} or a higher rate instead, or carry a plan over."
            );
        }

        if (StepsPerArrival(model) > MostStepsPerArrival)
        {
            throw RefusalException.TooLarge(
                Subject.Arrivals,
                $"The arrivals change phase {StepsPerArrival(model):N0} times for each that comes, and the limit of a simulation is {MostStepsPerArrival:N0}. Bursts that short are all but Poisson arrivals."
            );
        }
    }

    private static bool MayStormAtSomeVolume(QueueModel model) =>
        model.CanStorm || (model with { Arrivals = model.Arrivals.WithRate(0.99 * model.Arrivals.Rate / model.Load) }).CanStorm;

    private static Part[] PartsOf(VolumeNodes volumes)
    {
        var memories = Array.ConvertAll(volumes.Nodes, node => QueueMemory.Of(node.Model));
        double customerRate = volumes.Nodes.Sum(node => node.Chance * node.Model.CustomerRate);
        double[] shares = Array.ConvertAll(volumes.Nodes, node => node.Chance * node.Model.CustomerRate / customerRate);

        // A rare high volume may hold most of the waits, and a queue near full load is slow to measure. Both get more than their share.
        double[] efforts = [.. shares.Zip(memories, (share, memory) => Math.Sqrt(share * Math.Sqrt(memory.Relaxation)))];
        double effort = efforts.Sum();
        return [.. volumes.Nodes.Select((node, index) => new Part(node.Model, memories[index], shares[index], efforts[index] / effort))];
    }

    // To one digit, since it is no more exact than that.
    private static long RoundedUp(double count)
    {
        count = Math.Min(count, 1e18);
        long unit = (long)Math.Pow(10, Math.Floor(Math.Log10(count)));
        return unit * (long)Math.Ceiling(count / unit);
    }

    private Leg Whole(Part part, double longestWarmUp)
    {
        var (model, memory) = (part.Model, part.Memory);
        EventQueue.CheckPresent(Math.Min(model.OfferedLoad * model.FullStretch, model.Places) + memory.Backlog);
        long customers = CustomersOf(part);
        double longest = Math.Max(longestWarmUp * customers, WarmUpLength * Math.Min(memory.RelaxationWithoutQueue, Customers));
        long warmUp = (long)Math.Ceiling(Math.Min(WarmUpLength * memory.Relaxation, longest));
        return new(model, memory, part.CustomerShare * Customers / customers, warmUp, customers, 0, Slices);
    }

    private IEnumerable<Leg> Split(Part part, double longestWarmUp)
    {
        var whole = Whole(part, longestWarmUp);
        int legs = 1;
        while (legs < MostLegs && Slices % (2 * legs) == 0 && Customers / (2 * legs) >= Math.Max(ShortestLeg, 10 * whole.WarmUp))
        {
            legs *= 2;
        }

        return Enumerable
            .Range(0, legs)
            .Select(leg =>
                whole with
                {
                    Customers = (Customers * (leg + 1) / legs) - (Customers * leg / legs),
                    FirstSlice = leg * Slices / legs,
                    Slices = Slices / legs,
                }
            );
    }

    // Some volumes lie so near full load that a whole leg is one look at the queue, and its slices would agree however wrong it was. Each
    // slice is then a leg of its own, with a backlog of its own.
    private static IEnumerable<Leg> Restarted(Leg whole)
    {
        var (model, memory, customers) = (whole.Model, whole.Memory, whole.Customers / whole.Slices);
        bool isSlow = memory.Relaxation > Math.Max(customers, SliceLength * memory.RelaxationWithoutQueue);
        if (!isSlow || !model.CanGrowForever || model.Lines > 1)
        {
            return [whole];
        }

        var one = whole with
        {
            Weight = whole.Weight * whole.Customers / (customers * whole.Slices),
            WarmUp = (long)Math.Max(customers, Math.Min(WarmUpLength * memory.RelaxationWithoutQueue, whole.WarmUp)),
            Customers = customers,
            Slices = 1,
            HeadStart = Math.Min(memory.HeavyQueue, Math.Min(customers, EventQueue.MostPresent / 100)),
        };
        return Enumerable.Range(0, whole.Slices).Select(slice => one with { FirstSlice = slice });
    }

    private long CustomersOf(Part part) => Math.Max((long)Math.Round(part.RunShare * Customers), LeastCustomers);

    // The length of the whole run at which half of the customers lie in parts that have the length that they need.
    private double Typical(Func<QueueMemory, double> needed)
    {
        double covered = 0;
        var lengths = parts.Select(part => (Length: needed(part.Memory) / part.RunShare, part.CustomerShare));
        return lengths.OrderBy(part => part.Length).First(part => (covered += part.CustomerShare) >= 0.5).Length;
    }

    private double Missed(Func<QueueMemory, double> clump) =>
        parts.Max(part => part.CustomerShare * Math.Min(UnseenClumps * clump(part.Memory) / CustomersOf(part), 1));

    /// <param name="Model">The queue at one rate.</param>
    /// <param name="Memory">Its memory.</param>
    /// <param name="CustomerShare">The share of all customers that it stands for.</param>
    /// <param name="RunShare">The share of the run that it gets.</param>
    private sealed record Part(QueueModel Model, QueueMemory Memory, double CustomerShare, double RunShare);
}
