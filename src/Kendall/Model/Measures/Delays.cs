using Kendall.Numerics;

namespace Kendall;

/// <summary>A law of delays that is known by its two sides, from which its percentiles follow. Shares are over all who arrive.</summary>
internal abstract class Delays : IDelays
{
    /// <summary>Those who have no delay at all.</summary>
    protected virtual double Prompt => 0;

    /// <summary>Those who are served after a delay.</summary>
    protected abstract double Delayed { get; }

    /// <summary>About how long their delay is. A search starts there.</summary>
    protected abstract double Typical { get; }

    public abstract double Within(double time, CancellationToken cancellationToken);

    /// <summary>Those who are served, but whose delay is longer than this.</summary>
    public abstract double Beyond(double time, CancellationToken cancellationToken);

    public virtual double Percentile(double share, CancellationToken cancellationToken)
    {
        // The smaller side is the one that has digits to spare.
        double served = Prompt + Delayed,
            sooner = share * served,
            later = Elementary.Complement(share) * served;
        if (share < 0.5 ? sooner <= Prompt : later >= Delayed)
        {
            return 0;
        }

        double Excess(double time)
        {
            cancellationToken.ThrowIfCancellationRequested();
            return share < 0.5 ? Within(time, cancellationToken) - sooner : later - Beyond(time, cancellationToken);
        }

        return Root.Find(Excess, Typical, least: 1e-300, most: 1e300);
    }
}
