using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>The arrivals of a log, one by one.</summary>
internal sealed class LoggedCustomers : CustomerSource
{
    private readonly double[] times,
        durations;
    private readonly byte[]? ranks;

    // For each class, the law that it draws from, or else the durations that it draws among.
    private readonly (TimeLaw? Law, double[] Known)[] draws;
    private int taken;

    /// <param name="times">The moments of arrival, ascending from 0 or later.</param>
    /// <param name="durations">Their service times. One that is NaN is drawn from among the others of its class.</param>
    /// <param name="service">The law that all service times are drawn from instead; null to take the durations.</param>
    /// <param name="seed">Picks whatever is drawn.</param>
    /// <param name="ranks">The class of each arrival, if there are classes.</param>
    /// <param name="laws">For each class, the law that it has in place of the others'.</param>
    public LoggedCustomers(double[] times, double[]? durations, TimeLaw? service, long seed, byte[]? ranks = null, TimeLaw?[]? laws = null)
        : base(seed)
    {
        double[] logged = service is null ? durations ?? [] : [];

        // A product on the vector path finds a NaN many times faster than a search.
        double[] known = double.IsNaN(Spans.Dot(logged, logged)) ? Array.FindAll(logged, double.IsFinite) : logged;
        if (service is null && known.Length == 0)
        {
            throw RefusalException.Invalid(Subject.Durations, $"The log has no durations to replay. Give {Subject.ServiceRate}.");
        }

        double[] KnownOf(int rank) =>
            known.Length < logged.Length && logged.Where((time, index) => ranks![index] == rank && time >= 0).ToArray() is [_, ..] own
                ? own
                : known;
        draws = ranks is null ? [(service, known)] : [.. laws!.Select((law, rank) => (law ?? service, KnownOf(rank)))];
        this.durations = laws?.Any(law => law is not null) == true
            ? [.. logged.Select((time, index) => laws[ranks![index]] is null ? time : double.NaN)]
            : logged;
        (this.times, this.ranks, Next) = (times, ranks, times[0]);
    }

    /// <summary>If it is set, the rows are sent by their users, and none comes by itself.</summary>
    public UserLoop? Loop
    {
        get;
        init => (field, Next) = (value, value is null ? Next : double.PositiveInfinity);
    }

    public double TimeOf(int row) => times[row];

    /// <summary>The same log from one of its arrivals on.</summary>
    public LoggedCustomers From(int first)
    {
        var rest = (LoggedCustomers)Copy();
        (rest.taken, rest.Next) = (first, first < times.Length ? times[first] : double.PositiveInfinity);
        return rest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override int Take()
    {
        Next = ++taken < times.Length ? times[taken] : double.PositiveInfinity;
        return 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override double Work(Customer customer) =>
        (ulong)customer.Index < (ulong)durations.Length && durations[customer.Index] is >= 0 and var duration
            ? duration
            : Drawn(customer.Id, customer.Rank);

    public override int RankOf(long index) => ranks?[index] ?? 0;

    private double Drawn(long index, int rank)
    {
        var (law, known) = draws[rank];
        return law is null ? known[(int)(Services.Uniform(index) * known.Length)] : Services.Time(index, law.Shape, law.Mean);
    }
}
