using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>The wait of those who are served: the <see cref="OfferedWait"/>, where their patience outlasts it.</summary>
/// <param name="model">The queue.</param>
/// <param name="offered">Its offered wait; null to have it worked out on first use.</param>
/// <param name="prompt">The share of arrivals that finds a free place.</param>
/// <param name="delayed">The share that waits and is served.</param>
/// <param name="waiting">The share that waits.</param>
/// <param name="typical">The mean wait of those.</param>
internal sealed class ServedWaits(QueueModel model, OfferedWait? offered, double prompt, double delayed, double waiting, double typical)
    : Delays,
        IWaits
{
    public IDelays Responses => new Response(this, model.ServiceRate);

    public double Mean => Integral(0, double.PositiveInfinity, wait => wait) / (prompt + delayed);

    public double StandardDeviation
    {
        get
        {
            double mean = Mean,
                spread = Integral(0, double.PositiveInfinity, wait => (wait - mean) * (wait - mean));
            return Math.Sqrt(((prompt * mean * mean) + spread) / (prompt + delayed));
        }
    }

    protected override double Prompt => prompt;

    protected override double Delayed => delayed;

    protected override double Typical => typical > 0 ? typical : 0;

    private OfferedWait Offered => offered ??= new(model, default);

    public override double Within(double time, CancellationToken cancellationToken) => prompt + Integral(0, time, _ => 1);

    public override double Beyond(double time, CancellationToken cancellationToken) => Integral(time, double.PositiveInfinity, _ => 1);

    /// <summary>Of those who wait, all whose patience ends by then, less those whose turn comes before it does.</summary>
    public double? GivenUp(double time, CancellationToken cancellationToken)
    {
        double gone = model.PatienceBefore(time).Below;
        double Spared(double wait) => (gone - model.PatienceBefore(wait).Below) / model.PatienceBefore(wait).Above;
        return gone == 0 ? 0 : (gone * waiting) - Integral(0, time, Spared);
    }

    private double Integral(double from, double to, Func<double, double> kernel, double rate = 0) =>
        delayed == 0 || to <= from ? 0 : waiting * (Offered.Served(from, to, kernel, rate) / Offered.Sums.Waiting);

    /// <summary>The wait plus an exponential service.</summary>
    private sealed class Response(ServedWaits waits, double rate) : Delays
    {
        protected override double Delayed => waits.Prompt + waits.Delayed;

        protected override double Typical => waits.Typical + (1 / rate);

        public override double Within(double time, CancellationToken cancellationToken) =>
            (waits.Prompt * Elementary.OneMinusExp(rate * time))
            + waits.Integral(0, time, wait => Elementary.OneMinusExp(rate * (time - wait)), rate);

        public override double Beyond(double time, CancellationToken cancellationToken) =>
            (waits.Prompt * Math.Exp(-rate * time))
            + waits.Integral(0, time, wait => Math.Exp(-rate * (time - wait)), rate)
            + waits.Beyond(time, cancellationToken);
    }
}
