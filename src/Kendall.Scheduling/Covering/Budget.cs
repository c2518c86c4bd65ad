using System.Diagnostics;

namespace Kendall.Scheduling.Covering;

/// <summary>When the work stops. Only the time limit depends on the machine.</summary>
/// <param name="gap">The share above the bound that the caller is content with; null if it has not said.</param>
/// <param name="seconds">The time limit.</param>
/// <param name="cancellationToken">Stops the work.</param>
internal sealed class Budget(double? gap, double seconds, CancellationToken cancellationToken)
{
    private const double UsualGap = 0.01;

    // Among so few shifts, one is worth the search.
    private const int FewShifts = 500;

    private readonly long started = Stopwatch.GetTimestamp();

    public CancellationToken CancellationToken => cancellationToken;

    /// <summary>Whether a search goes on until it has the gap or the time is up. Otherwise it ends after a fixed amount of work.</summary>
    public bool Persists => gap is not null;

    /// <summary>About how many shifts there will be.</summary>
    public double Shifts { get; set; }

    /// <summary>The gap for what is too large to search through.</summary>
    public double LooseGap => gap ?? UsualGap;

    public double Gap => gap ?? (Shifts <= FewShifts ? 0 : UsualGap);

    public double SecondsLeft => seconds - Stopwatch.GetElapsedTime(started).TotalSeconds;

    /// <summary>Whether the time limit has cut some work short.</summary>
    public bool HasRunOut { get; private set; }

    public static bool IsWithin(double gap, double cost, double bound) => cost <= bound * (1 + gap + 1e-6);

    /// <summary>Ask only before work that would otherwise be done.</summary>
    public bool HasTime() => SecondsLeft > 0 || !(HasRunOut = true);
}
