using System.Runtime.CompilerServices;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>The arrivals of a log, one by one.</summary>
internal sealed class LoggedCustomers : CustomerSource
{
    private readonly double[] times,
        durations,
        known;
    private readonly TimeLaw? service;
    private int taken;

    /// <param name="times">The moments of arrival, ascending from 0 or later.</param>
    /// <param name="durations">Their service times. One that is NaN is drawn from among the others.</param>
    /// <param name="service">The law that all service times are drawn from instead; null to take the durations.</param>
    /// <param name="seed">Picks whatever is drawn.</param>
    public LoggedCustomers(double[] times, double[]? durations, TimeLaw? service, long seed)
        : base(seed)
    {
        (this.times, this.durations, this.service) = (times, service is null ? durations ?? [] : [], service);

        // A product on the vector path finds a NaN many times faster than a search.
        known = double.IsNaN(Spans.Dot(this.durations, this.durations)) ? Array.FindAll(this.durations, double.IsFinite) : this.durations;
        if (service is null && known.Length == 0)
        {
            throw RefusalException.Invalid(Subject.Durations, $"The log has no durations to replay. Give {Subject.ServiceRate}.");
        }

        Next = times[0];
    }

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
    public override double Work(long index) =>
        (ulong)index < (ulong)durations.Length && durations[index] is >= 0 and var duration ? duration : Drawn(index);

    private double Drawn(long index) =>
        service is null ? known[(int)(Services.Uniform(index) * known.Length)] : Services.Time(index, service.Shape, service.Mean);
}
