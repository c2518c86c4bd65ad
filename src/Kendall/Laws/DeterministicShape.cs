using Kendall.ClosedForm.Laws;
using Kendall.Simulation.Samplers;

namespace Kendall.Laws;

/// <summary>Evenly spaced arrivals: A*(s) = e^(−s), with Poisson counts.</summary>
internal sealed class DeterministicShape : GapShape
{
    public static DeterministicShape Instance { get; } = new();

    public override double Scv => 0;

    public override ExactLaw ToExact() => ExactDiscrete.Deterministic;

    public override Sampler NewSampler() => new ListSampler([1]);

    public override Transform TransformAt(double s) => Transform.OfFixed(s);

    public override void AddCounts(double s, CountBuilder counts) => counts.AddFixedGaps(s, [1], null);
}
