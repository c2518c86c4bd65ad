using Kendall.Numerics;

namespace Kendall;

/// <summary>The response time in G/M/c: an exponential service, after no wait or an exponential one.</summary>
internal sealed class ExponentialResponses(double waiting, double prompt, double waitRate, double serviceRate) : Delays
{
    protected override double Delayed => 1;

    protected override double Typical => (waiting / waitRate) + (1 / serviceRate);

    private double Slower => Math.Min(waitRate, serviceRate);

    public override double Within(double time, CancellationToken cancellationToken) =>
        (prompt * Elementary.OneMinusExp(serviceRate * time))
        + (waiting * Math.Max(Elementary.OneMinusExp(Slower * time) - (Slower * Overlap(time)), 0));

    public override double Beyond(double time, CancellationToken cancellationToken) =>
        (prompt * Math.Exp(-serviceRate * time)) + (waiting * (Math.Exp(-Slower * time) + (Slower * Overlap(time))));

    /// <summary>The convolution of the two survival functions, in a form that holds where their rates are equal too.</summary>
    private double Overlap(double time)
    {
        double gap = Math.Abs(waitRate - serviceRate);
        return Math.Exp(-Slower * time) * (gap == 0 ? time : Elementary.OneMinusExp(gap * time) / gap);
    }
}
