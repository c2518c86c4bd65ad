using Kendall.Numerics;

namespace Kendall;

/// <summary>A law of delays that is known only by its levels, each of which may take a pass, as under a timeout.</summary>
/// <param name="level">Gives the share of all arrivals that is within a time.</param>
/// <param name="prompt">The share that has no delay.</param>
/// <param name="served">The share that is served.</param>
/// <param name="typical">About how long a delay is.</param>
internal sealed class ProbedDelays(Func<double, CancellationToken, double> level, double prompt, double served, double typical) : IDelays
{
    private const double Tolerance = 1e-11;

    public double Within(double time, CancellationToken cancellationToken) => level(time, cancellationToken);

    public double Percentile(double share, CancellationToken cancellationToken) =>
        share * served <= prompt
            ? 0
            : Root.Find(time => level(time, cancellationToken) - (share * served), typical, 1e-12 * typical, 1e12 * typical, Tolerance);
}
