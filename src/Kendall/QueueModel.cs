using Kendall.Laws;
using Kendall.Numerics;
using Kendall.Stationary;
using Kendall.Sweep;

namespace Kendall;

/// <summary>
/// A first-come, first-served queue with exponential service. A model is immutable and safe to share between threads;
/// vary it with a <c>with</c> expression. A bad value throws an <see cref="ArgumentException"/> where it is set, and a model that
/// is contradictory, overloaded or past a limit throws one when it is solved.
/// </summary>
public sealed record QueueModel
{
    // A capacity and a waiting room are two ways to give one limit. They differ in what stays fixed when the servers change.
    private readonly (int Places, bool BeyondServers)? limit;

    /// <summary>The number of servers.</summary>
    public required int Servers
    {
        get;
        init => field = Require.Between(value, 1, Limits.Servers, nameof(Servers), "The number of servers");
    }

    /// <summary>The rate of arrivals, and the law of the gaps between them.</summary>
    public required ArrivalLaw Arrivals
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Arrivals));
    }

    /// <summary>The customers that one busy server finishes in one unit of time: 1 over the mean service time.</summary>
    public required double ServiceRate
    {
        get => GivenServiceRate.Value;
        init => GivenServiceRate = value;
    }

    /// <summary>
    /// All places, in service or waiting; null for no limit. A number replaces a <see cref="WaitingRoom"/> that was set, and null leaves
    /// that as it is.
    /// </summary>
    public int? Capacity
    {
        get => limit is var (places, beyondServers) ? places + (beyondServers ? Servers : 0) : null;
        init =>
            limit = value is int places
                ? (Require.Between(places, 1, 1_000_000_000, nameof(Capacity), "The capacity"), false)
                : Without(beyondServers: false);
    }

    /// <summary>
    /// The places beyond the servers; null for no limit. A number replaces a <see cref="Capacity"/> that was set, so that the capacity
    /// moves with the servers, and null leaves that as it is.
    /// </summary>
    public int? WaitingRoom
    {
        get => Capacity - Servers;
        init =>
            limit = value is int places
                ? (Require.Between(places, 0, 1_000_000_000, nameof(WaitingRoom), "The waiting room"), true)
                : Without(beyondServers: true);
    }

    /// <summary>The mean of the exponential time after which a waiting customer gives up; null if nobody does.</summary>
    public double? Patience
    {
        get;
        init => field = value is double mean ? Require.Positive(mean, nameof(Patience), "The patience") : null;
    }

    /// <summary>The sizes of the groups that arrive; null for one customer at a time.</summary>
    public BatchLaw? Batches { get; init; }

    /// <summary>What happens to a batch that does not fit.</summary>
    public Rejection Rejection
    {
        get;
        init =>
            field = value is Rejection.Partial or Rejection.Whole
                ? value
                : throw new RefusalException(nameof(Rejection), $"Rejection must be Partial or Whole, not {value}.");
    }

    /// <summary>The servers that would be busy on average if every customer were served, in erlangs.</summary>
    public double OfferedLoad => CustomerRate / ServiceRate;

    /// <summary>Whether the queue has a steady state: it has a capacity, or patience, or more servers than its offered load.</summary>
    public bool IsStable => !CanGrowForever || Slack > 0;

    /// <summary>The model in Kendall's notation, such as <c>D/M/30/400</c> or <c>G^X/M/6+M</c>.</summary>
    public string Notation
    {
        get
        {
            string gaps = Arrivals.Shape switch
            {
                DeterministicShape => "D",
                var shape when shape == HyperexponentialShape.Exponential => "M",
                _ => "G",
            };
            return FormattableString.Invariant(
                $"{gaps}{(Batches is null ? "" : "^X")}/M/{Servers}{(limit is null ? "" : "/")}{Capacity}{(Patience is null ? "" : "+M")}"
            );
        }
    }

    internal Given GivenServiceRate
    {
        get;
        init
        {
            Require.Positive(value.Value, nameof(ServiceRate), "The service rate");
            field = value;
        }
    }

    internal BatchLaw Sizes => Batches ?? BatchLaw.Single;

    internal double CustomerRate => Arrivals.Rate * (Batches?.Mean ?? 1);

    internal bool CanGrowForever => limit is null && Patience is null;

    /// <summary>No capacity, patience or batches: the G/M/c queue itself.</summary>
    internal bool IsPlain => CanGrowForever && Batches is null;

    /// <summary>The capacity, if it stays the same whatever the servers.</summary>
    internal int? FixedCapacity => limit is (var places, false) ? places : null;

    /// <summary>1 − ρ. Near 0 it comes from the exact inputs, whose rounding would otherwise be magnified by 1/(1 − ρ).</summary>
    internal double Slack => 1 - (OfferedLoad / Servers) is var slack && Math.Abs(slack) > 0.01 ? slack : ExactSlack;

    internal double ExactSlack => (1 - (ExactOfferedLoad / Servers)).ToDouble();

    /// <summary>The fewest servers that exceed the offered load. It is a double because it may be past every limit.</summary>
    internal double LeastStableServers =>
        Math.Abs(OfferedLoad - Math.Round(OfferedLoad)) > 1e-6 ? Math.Ceiling(OfferedLoad) : 1 - (double)(-ExactOfferedLoad).Ceiling();

    private Rational ExactOfferedLoad => Arrivals.GivenRate.Exact * (Batches?.GivenMean.Exact ?? 1) / GivenServiceRate.Exact;

    /// <summary>The steady-state measures: waits, queue lengths and losses.</summary>
    /// <exception cref="ArgumentException">The model is contradictory, has no steady state, or is past a limit.</exception>
    public QueueMeasures Solve(CancellationToken cancellationToken = default)
    {
        Check();
        return Solver.Measures(this, cancellationToken);
    }

    /// <summary>The chance of each number of customers, as arrivals find it and over time.</summary>
    /// <exception cref="ArgumentException">The model is contradictory, has no steady state, or is past a limit.</exception>
    public StateDistribution SolveDistribution(CancellationToken cancellationToken = default)
    {
        Check();
        return new(Solver.EveryState(this, cancellationToken));
    }

    /// <summary>
    /// The chances p(i,j) that an arrival finds j customers when the one before found i, as rows i and columns j from 0 to
    /// <paramref name="states"/>, or to the capacity if that is less. The queue need not be stable.
    /// </summary>
    /// <exception cref="ArgumentException">The model is contradictory or past a limit.</exception>
    public double[][] TransitionMatrix(int states, CancellationToken cancellationToken = default)
    {
        CheckConsistent();
        return Transitions.Of(
            this,
            Require.Between(states, 0, Limits.MatrixStates, nameof(states), "The last state of a matrix"),
            cancellationToken
        );
    }

    /// <summary>
    /// Whether a batch that would pass this state is turned away whole. At a truncation below the capacity it is cut short instead.
    /// </summary>
    internal bool RejectsWholeAt(int top) => Rejection == Rejection.Whole && top == Capacity;

    /// <summary>Refuses a model that is contradictory or has no steady state.</summary>
    internal void Check()
    {
        CheckConsistent();
        if (!IsStable)
        {
            throw new RefusalException(
                nameof(Servers),
                $"The queue is overloaded and has no steady state: the offered load is {OfferedLoad:G6} erlangs, which is {100 * OfferedLoad / Servers:G4}% of the servers. It takes at least {LeastStableServers:N0} servers, or a capacity, or patience."
            );
        }
    }

    internal void CheckConsistent()
    {
        if (Capacity < Servers)
        {
            throw new RefusalException(
                nameof(Capacity),
                $"The capacity counts the places in service too, so it must be at least the {Servers:N0} servers, not {Capacity:N0}."
            );
        }

        if (Rejection == Rejection.Whole && Batches?.Smallest > Capacity)
        {
            throw new RefusalException(
                nameof(Capacity),
                $"No batch can ever enter: the smallest has {Batches?.Smallest} customers and there are {Capacity} places. Add places, or accept batches in part."
            );
        }

        Require.Between(
            ServiceRate / Arrivals.Rate,
            1 / Limits.RateRatio,
            Limits.RateRatio,
            nameof(ServiceRate),
            "The service rate over the arrival rate"
        );
        Require.Between(
            Patience * Arrivals.Rate ?? 1,
            1 / Limits.RateRatio,
            Limits.RateRatio,
            nameof(Patience),
            "The patience over the mean gap"
        );
    }

    // So that { Capacity = 400, WaitingRoom = null } has a limit, in whichever order the two are set.
    private (int, bool)? Without(bool beyondServers) => limit?.BeyondServers == beyondServers ? null : limit;
}
