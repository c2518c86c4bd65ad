using Kendall.Numerics;

namespace Kendall;

/// <summary>The wait in G/M/c: none, or an exponential time of rate cμ(1 − σ).</summary>
internal sealed class ExponentialWaits(double waiting, double prompt, double rate) : IWaits
{
    public double Mean => waiting / rate;

    public double StandardDeviation => Math.Sqrt(waiting * (1 + prompt)) / rate;

    public double Within(double time, CancellationToken cancellationToken) => prompt + (waiting * Elementary.OneMinusExp(rate * time));

    public double Percentile(double share, CancellationToken cancellationToken)
    {
        double later = Elementary.Complement(share),
            excess = share < 0.5 ? share - prompt : waiting - later;
        return excess > 0 ? Elementary.LogOnePlus(excess / later) / rate : 0;
    }
}
