using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>The gaps that one of several servers sees, when a stream of independent gaps is shared out among them.</summary>
internal abstract class RoutedShape(Shape gaps, double servers) : Shape
{
    public override int MostStates => gaps.MostStates;

    protected override IEnumerable<object> Parameters => [gaps, servers];

    // Such a law serves only as gaps. The simulator routes each customer itself.
    public sealed override Split SplitAt(double time) => throw new InvalidOperationException("Routed gaps are known by their transform.");

    public override double Draw(RandomStream random) => throw new InvalidOperationException("Routed gaps are not drawn.");
}
