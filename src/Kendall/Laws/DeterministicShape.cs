using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>Evenly spaced arrivals: A*(s) = e^(−s), with Poisson counts.</summary>
internal sealed class DeterministicShape : Shape
{
    public static DeterministicShape Instance { get; } = new();

    public override double Scv => 0;

    public override PreciseLaw ToPrecise() => PreciseDiscrete.Deterministic;

    public override bool HasAtoms => true;

    public override ReadOnlySpan<double> Corners => [1];

    protected override IEnumerable<object> Parameters => [];

    public override Split SplitAt(double time) => time < 1 ? new(0, 1) : new(1, 0);

    public override double Draw(RandomStream random) => 1;

    public override Transform TransformAt(double s) => Transform.OfFixed(s);

    public override void AddCounts(double s, CountBuilder counts) => counts.AddFixedGaps(s, [1], null);
}
