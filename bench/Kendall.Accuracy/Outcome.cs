using System.Diagnostics;

namespace Kendall.Accuracy;

/// <summary>How one random model fared.</summary>
internal sealed record Outcome(IMapCase Case, Errors Errors, string? Refusal, double Seconds)
{
    public static readonly (string Name, int MostStates, double Tolerance)[] Sizes =
    [
        ("to 100", 100, 1e-12),
        ("to 2,000", 2_000, 1e-12),
        ("to 10⁵", 100_000, 1e-10),
        ("to 10⁷", int.MaxValue, 1e-9),
    ];

    /// <summary>The index in <see cref="Sizes"/>, by the servers, or the capacity where there is one.</summary>
    public int Size => Array.FindIndex(Sizes, size => (Case.Model.Capacity ?? Case.Model.Servers) <= size.MostStates);

    public bool Fails => Errors.Worst > (Case.Tolerance ?? Sizes[Size].Tolerance);

    public static Outcome Of(IMapCase drawn)
    {
        var (errors, clock) = (new Errors(), Stopwatch.StartNew());
        try
        {
            drawn.Check(errors);
            return new(drawn, errors, null, clock.Elapsed.TotalSeconds);
        }
        catch (RefusalException refusal)
        {
            return new(drawn, errors, refusal.Reason, clock.Elapsed.TotalSeconds);
        }
    }

    public override string ToString() =>
        FormattableString.Invariant($"{Case}\n    {Refusal ?? $"{Errors.Worst:0.0e0}: {Errors.Where}"} ({Seconds:F1} s)");
}
