using Kendall.Stationary;

namespace Kendall.Traces;

/// <summary>What a pass knows of the wait without having kept its law. Any other question has the pass made again in full.</summary>
internal sealed class DeferredWaits(double within, double serviceLevel, double standardDeviation, Func<IWaits> inFull) : IWaits
{
    private readonly Lazy<IWaits> full = new(inFull);

    public double StandardDeviation => standardDeviation;

    public double ServedWithin(double time) => time == within ? serviceLevel : full.Value.ServedWithin(time);

    public double Percentile(double share) => full.Value.Percentile(share);
}
