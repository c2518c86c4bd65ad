using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall;

/// <summary>
/// A queue that serves in the order of arrival, or by <see cref="Classes"/>. A model is an immutable value, and safe to share between
/// threads; vary it with a <c>with</c> expression. A bad value throws a <see cref="RefusalException"/> where it is set, and a model that is
/// contradictory, overloaded or past a limit throws one when it is solved.
/// </summary>
/// <example>
/// <code>
/// var model = new QueueModel { Servers = 30, Arrivals = ArrivalLaw.Gamma(rate: 28.8, scv: 4), ServiceRate = 1 };
/// double wait = model.Solve().MeanWait;
/// double lost = (model with { WaitingRoom = 10 }).Solve().BlockProbability;
/// </code>
/// </example>
public sealed partial record QueueModel
{
    private const int MostPlaces = 1_000_000_000;

    // A capacity and a waiting room are two ways to give one limit. They differ in what stays fixed when the servers change.
    private readonly (int Places, bool BeyondServers)? limit;
    private readonly TimeLaw? service,
        patience;

    /// <summary>The number of servers.</summary>
    public required int Servers
    {
        get;
        init => field = Require.Between(value, 1, Limits.Servers, Subject.Servers, "The number of servers");
    }

    /// <summary>The rate of arrivals, and the law of the gaps between them.</summary>
    public required ArrivalLaw Arrivals
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Arrivals));
    }

    /// <summary>The time to serve a customer who has a server to itself. A model needs this or a <see cref="ServiceRate"/>.</summary>
    /// <remarks>Where classes have their own, it is set for the others, and reads as that of all customers together.</remarks>
    public TimeLaw Service
    {
        get => hasOwnService ? TimeLaw.Mixed(Classes.Select(own => (own.Share, ServiceOf(own)))) : CommonService;
        init => service = value ?? throw new ArgumentNullException(nameof(Service));
    }

    /// <summary>
    /// 1 over the mean of <see cref="Service"/>. Setting it keeps that law's shape, which is exponential if none was set.
    /// </summary>
    public double ServiceRate
    {
        get => Service.Rate;
        init => GivenServiceRate = value;
    }

    /// <summary>
    /// All places, in service or waiting; null for no limit. A number replaces a <see cref="WaitingRoom"/> that was set, and null leaves
    /// that as it is.
    /// </summary>
    public int? Capacity
    {
        get => limit is (var room, true) ? (int)Math.Min(((long)room * Lines) + Places, int.MaxValue) : limit?.Places;
        init =>
            limit = value is int places
                ? (Require.Between(places, 1, MostPlaces, Subject.Capacity, "The capacity"), false)
                : Without(beyondServers: false);
    }

    /// <summary>
    /// The places for waiting in each line; null for no limit. A number replaces a <see cref="Capacity"/> that was set, so that the
    /// capacity moves with the servers, and null leaves that as it is.
    /// </summary>
    public int? WaitingRoom
    {
        get => limit is (var capacity, false) ? capacity - Places : limit?.Places;
        init =>
            limit = value is int places
                ? (Require.Between(places, 0, MostPlaces, new(Subject.Capacity, nameof(WaitingRoom)), "The waiting room"), true)
                : Without(beyondServers: true);
    }

    /// <summary>The time after which a waiting customer gives up; null if nobody does. A deterministic law is a timeout.</summary>
    /// <remarks>
    /// As with <see cref="Service"/>, it reads as that of all customers together. It is null if some class never gives up.
    /// </remarks>
    public TimeLaw? PatienceLaw
    {
        get =>
            !hasOwnPatience ? patience
            : Classes.Any(own => own.Share > 0 && PatienceOf(own) is null) ? null
            : TimeLaw.Mixed(Classes.Select(own => (own.Share, PatienceOf(own)!)));
        init => patience = value;
    }

    /// <summary>The mean of <see cref="PatienceLaw"/>. Setting it keeps that law's shape, which is exponential if none was set.</summary>
    public double? Patience
    {
        get => PatienceLaw?.Mean;
        init =>
            PatienceLaw = value is double mean
                ? (patience ?? TimeLaw.UnitExponential).WithMean(Require.Positive(mean, Subject.Patience, "The patience"))
                : null;
    }

    /// <summary>
    /// Those who give up after a shorter wait than this leave the service level's denominator. Infinity leaves out all who give up, and
    /// the default, 0, nobody. No other measure changes.
    /// </summary>
    public double IgnoreAbandonsUnder
    {
        get;
        init => field = Require.IgnoredWait(value);
    }

    /// <summary>The sizes of the groups that arrive; null for one customer at a time.</summary>
    public BatchLaw? Batches { get; init; }

    /// <summary>What happens to a batch that does not fit.</summary>
    public Rejection Rejection
    {
        get;
        init => field = Require.Defined(value, Subject.Rejection);
    }

    /// <summary>The customers that one server takes at once, such as a replica's slots or an agent's chats.</summary>
    public int Concurrency
    {
        get;
        init => field = Require.Between(value, 1, Limits.Concurrency, Subject.Concurrency, "The concurrency");
    } = 1;

    /// <summary>
    /// With b customers on a server, each is served at the speed 1/(1 + Slowdown·(b − 1)). At 0 they do not hinder each other, and at 1
    /// they share the speed of one. Under one shared line, customers are always spread evenly over the servers.
    /// </summary>
    public double Slowdown
    {
        get;
        init =>
            field = value is >= 0 and <= 1
                ? value
                : throw RefusalException.Invalid(
                    Subject.Slowdown,
                    $"The slowdown must be from 0, where customers do not hinder each other, to 1, where they share the speed of one, not {value}. A server that gets less done as it fills is best run with a lower {Subject.Concurrency}."
                );
    }

    /// <summary>Whether there is one line or one for each server, and how an arrival picks its own.</summary>
    public Routing Routing
    {
        get;
        init => field = Require.Defined(value, Subject.Routing);
    }

    /// <summary>
    /// How far off the arrival rate may be: the true rate is the given one times a gamma factor with mean 1 and this standard deviation.
    /// Shares are then over all customers, so a busy period weighs more, and a mean may be infinite.
    /// </summary>
    public double VolumeError
    {
        get;
        init => field = Require.Share(value, 1, Subject.VolumeError, "The error of the volume");
    }

    /// <summary>How the model may be solved, here and in every search and plan.</summary>
    public SolveMethod Method
    {
        get;
        init => field = Require.Defined(value, Subject.Method);
    }

    /// <summary>Picks the random numbers where <see cref="Method"/> leads to a simulation. Exact results do not depend on it.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Multiplies the work that a simulated answer may take. Four times the work halves its intervals.</summary>
    public double Effort
    {
        get;
        init => field = Require.Between(value, 0.01, 100, Subject.Effort, "The effort");
    } = 1;

    /// <summary>The customers that would be in service on average if all were served, each at full speed, in erlangs.</summary>
    public double OfferedLoad => CustomerRate / ServiceRate;

    /// <summary>
    /// Whether the model has a long run: it has a capacity, or patience, or servers that can do more than is offered. With a
    /// <see cref="VolumeError"/> it always counts as stable, since an overload is then one of its outcomes.
    /// </summary>
    public bool IsStable => !CanGrowForever || VolumeError > 0 || Slack > 0;

    /// <summary>
    /// The model in Kendall's notation, such as <c>D/M/30/400</c> or <c>G^X/M/6+M</c>. Servers with four places each are <c>6x4</c>.
    /// </summary>
    public string Notation
    {
        get
        {
            string batches = Batches is null ? "" : "^X",
                places = Concurrency == 1 ? "" : FormattableString.Invariant($"x{Concurrency}"),
                capacity = Capacity is null ? "" : FormattableString.Invariant($"/{Capacity}"),
                users = Arrivals.Users is null ? "" : FormattableString.Invariant($"{(Capacity is null ? "/" : "")}/{Arrivals.Users}"),
                patience = PatienceLaw is null ? "" : $"+{PatienceLaw.Letter}";
            return FormattableString.Invariant(
                $"{(Classes.Any(own => own.Arrivals is { IsPoisson: false }) ? "G" : Arrivals.Letter)}{batches}/{Service.Letter}/{Servers}{places}{capacity}{users}{patience}"
            );
        }
    }

    internal Given GivenServiceRate
    {
        get => Service.GivenRate;
        init
        {
            Require.Positive(value.Value, Subject.ServiceRate, "The service rate");
            service = (service ?? TimeLaw.UnitExponential).WithRate(value);
        }
    }

    /// <summary>That of the classes without their own.</summary>
    internal TimeLaw CommonService =>
        service ?? throw RefusalException.Invalid(Subject.ServiceRate, $"Give {Subject.ServiceRate} or {Subject.Service}.");

    internal Features Features => ModelFeatures.Of(this);

    /// <summary>As <see cref="IgnoreAbandonsUnder"/>, but 0 where nobody gives up, and infinite where everyone does so sooner.</summary>
    internal double IgnoredUnder =>
        IgnoreAbandonsUnder == 0 || PatienceLaw is null ? (hasOwnPatience ? IgnoreAbandonsUnder : 0)
        : double.IsInfinity(IgnoreAbandonsUnder) || PatienceBefore(IgnoreAbandonsUnder).Above == 0 ? double.PositiveInfinity
        : IgnoreAbandonsUnder;

    internal bool IgnoresAll => double.IsInfinity(IgnoredUnder);

    /// <summary>The chance that the patience ends before a time, by more than rounding, and the chance that it does not.</summary>
    internal Split PatienceBefore(double time) => PatienceLaw!.Shape.SplitAt(Math.Min(time * (1 - 1e-14) / PatienceLaw.Mean, 1e300));

    internal BatchLaw Sizes => Batches ?? BatchLaw.Single;

    /// <summary>Of first tries. That of a population is the rate if nobody had to wait.</summary>
    internal double CustomerRate =>
        Arrivals.Users is int users ? users / (Arrivals.ThinkTime!.Value + Service.Mean) : Arrivals.Rate * (Batches?.Mean ?? 1);

    /// <summary>θ, the rate at which one customer with exponential patience gives up; 0 without patience.</summary>
    internal double AbandonRate => PatienceLaw?.Rate ?? 0;

    /// <summary>The customers who can be in service at once. It stops at a billion, which is past the limit.</summary>
    public int Places => (int)Math.Min((long)Servers * Concurrency, MostPlaces);

    /// <summary>The number of lines: 1, or one for each server.</summary>
    public int Lines => Routing == Routing.Shared ? 1 : Servers;

    /// <summary>How many times longer a service takes on a full server than on an empty one.</summary>
    public double FullStretch => 1 + (Slowdown * (Concurrency - 1));

    /// <summary>The erlangs that one full server carries.</summary>
    internal double ServerCapacity => Concurrency / FullStretch;

    /// <summary>The rate at which customers finish while every place is taken: cμ in the paper.</summary>
    internal double FullRate => Servers * ServerCapacity * ServiceRate;

    /// <summary>ρ, the offered load over what the servers can carry.</summary>
    public double Load => OfferedLoad / (Servers * ServerCapacity);

    /// <summary>How much more than Poisson arrivals the customers vary over a long time, halfway: it scales the square-root rule.</summary>
    internal double Peakedness => (1 + (Sizes.Mean * (Arrivals.Dispersion + Sizes.Scv))) / 2;

    /// <summary>The most servers that its capacity and the limits allow.</summary>
    internal int MostServers => Math.Min(FixedCapacity ?? int.MaxValue, Limits.Servers) / Concurrency;

    /// <summary>
    /// Whether nothing bounds the queue: no capacity, patience, dropped work or finite population. Customers who try until they succeed
    /// undo the first three.
    /// </summary>
    public bool CanGrowForever => Arrivals.Users is null && ((limit is null && PatienceLaw is null && !DropsLateWork) || Persists);

    /// <summary>The capacity, if it stays the same whatever the servers.</summary>
    public int? FixedCapacity => limit is (var places, false) ? places : null;

    /// <summary>1 − ρ. Near 0 it comes from the inputs as fractions, whose rounding would otherwise be magnified by 1/(1 − ρ).</summary>
    internal double Slack =>
        HasUnlikeClasses ? LastingSlack(Servers)
        : 1 - Load is var slack && Math.Abs(slack) > 0.01 ? slack
        : SlackFromFractions;

    internal double SlackFromFractions => (1 - (FullServers / Servers)).ToDouble();

    /// <summary>The fewest servers that can do more than is offered. It is a double because it may be past every limit.</summary>
    public double LeastStableServers
    {
        get
        {
            double full = OfferedLoad / ServerCapacity;
            return HasUnlikeClasses ? LeastLastingServers()
                : Math.Abs(full - Math.Round(full)) > 1e-6 ? Math.Ceiling(full)
                : 1 - (double)(-FullServers).Ceiling();
        }
    }

    // The servers that the offered load would keep full.
    private Rational FullServers =>
        Arrivals.GivenRate.Fraction
        * (Batches?.GivenMean.Fraction ?? 1)
        / GivenServiceRate.Fraction
        * (1 + (Rational.FromDouble(Slowdown) * (Concurrency - 1)))
        / Concurrency;

    /// <summary>
    /// Whether a batch that would pass this state is turned away whole. At a truncation below the capacity it is cut short instead.
    /// </summary>
    internal bool RejectsWholeAt(int top) => Rejection == Rejection.Whole && top == Capacity;

    /// <summary>The same queue with an exact <see cref="ServiceRate"/>, every digit of which the closed form heeds.</summary>
    public QueueModel WithServiceRate(Rational rate) => this with { GivenServiceRate = rate };

    /// <summary>The same queue with every service time multiplied by a factor, also those of its classes.</summary>
    public QueueModel WithServiceScaled(double factor) =>
        this with
        {
            Service = (service ?? Service).WithMean((service ?? Service).Mean * factor),
            Classes = [.. Classes.Select(own => own with { Service = own.Service?.WithMean(own.Service.Mean * factor) })],
        };

    /// <summary>The same queue with the arrival rate at which its <see cref="Load"/> is exactly as given.</summary>
    public QueueModel WithLoad(Rational load) =>
        this with
        {
            Arrivals = Arrivals.WithRate(Arrivals.GivenRate.Fraction * load * Servers / FullServers),
        };

    /// <summary>Refuses a model that is contradictory or has no steady state.</summary>
    internal void Check()
    {
        CheckConsistent();
        if (Autoscaler is not null)
        {
            throw RefusalException.Unsupported(
                Subject.Autoscaler,
                $"A steady queue has one count of servers. An autoscaler needs a log, or a plan that carries the queue over."
            );
        }

        if (!IsStable)
        {
            string bounds = Persists ? "fewer retries" : "a capacity, or patience";
            string lasting =
                Classes.Count == 0 ? ""
                : LastingClasses.Any()
                    ? $" The classes that still have a long run are: {string.Join(", ", LastingClasses.Select(own => own.Name))}."
                : " No class has a long run.";
            throw RefusalException.Unstable(
                Subject.Servers,
                $"The queue is overloaded and has no steady state: the offered load is {OfferedLoad:G6} erlangs, which is {100 * Load:G4}% of {(FullStretch > 1 ? "what the servers can do when they are full and slowed down" : "the servers")}. It takes at least {LeastStableServers:N0} servers, or {bounds}.{lasting}"
            );
        }
    }

    internal void CheckConsistent()
    {
        if (Places > Limits.Servers)
        {
            throw RefusalException.TooLarge(
                Subject.Concurrency,
                $"That makes {(double)Servers * Concurrency:N0} places in service, and the limit is {Limits.Servers:N0}."
            );
        }

        if (FixedCapacity is not null && Routing != Routing.Shared)
        {
            throw RefusalException.Invalid(
                Subject.Capacity,
                $"With this {Subject.Routing}, each server has a line of its own, so there is no shared capacity. Give the waiting room of one server instead."
            );
        }

        if (Capacity < Places)
        {
            throw RefusalException.Invalid(
                Subject.Capacity,
                $"The capacity counts the places in service too, so it must be at least the {Places:N0} {(Concurrency == 1 ? "servers" : "places on the servers")}, not {Capacity:N0}."
            );
        }

        if (Rejection == Rejection.Whole && Batches?.Smallest > Capacity / Lines)
        {
            throw RefusalException.Invalid(
                Subject.Capacity,
                $"No batch can ever enter: the smallest has {Batches?.Smallest} customers and there are {Capacity / Lines} places. Add places, or accept batches in part."
            );
        }

        const double Least = 1 / Limits.RateRatio;
        if (ServiceRate / Arrivals.Rate is not (>= Least and <= Limits.RateRatio))
        {
            throw RefusalException.TooLarge(
                Subject.ServiceRate,
                $"{Subject.ArrivalRate} and {Subject.ServiceRate} make a load of {Arrivals.Rate / ServiceRate:G6} erlangs, and it must be between {Least:G6} and {Limits.RateRatio:G6}. Check their units."
            );
        }

        Require.Between(Patience * Arrivals.Rate ?? 1, Least, Limits.RateRatio, Subject.Patience, "The patience over the mean gap");
        if (Retry is not null || Arrivals.Users is not null)
        {
            CheckReactions();
        }
    }

    // So that { Capacity = 400, WaitingRoom = null } has a limit, in whichever order the two are set.
    private (int, bool)? Without(bool beyondServers) => limit?.BeyondServers == beyondServers ? null : limit;
}
