using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>
/// The times of several classes together. It serves for estimates and limits: the simulator draws from each class's own law.
/// </summary>
/// <param name="parts">Each law with its share, and with its mean as a multiple of the whole's.</param>
internal sealed class MixedShape((double Share, double Mean, Shape Shape)[] parts) : Shape
{
    public override double Scv => parts.Sum(part => part.Share * part.Mean * part.Mean * (1 + part.Shape.Scv)) - 1;

    public override bool HasAtoms => parts.Any(part => part.Shape.HasAtoms);

    public override double TailIndex => parts.Min(part => part.Shape.TailIndex);

    public override ReadOnlySpan<double> Corners =>
        parts.SelectMany(part => Spans.Times([.. part.Shape.Corners], part.Mean)).Distinct().Order().ToArray();

    protected override IEnumerable<object> Parameters => parts.Cast<object>();

    public override Split SplitAt(double time) =>
        parts.Aggregate(default(Split), (sum, part) => sum + (part.Share * part.Shape.SplitAt(time / part.Mean)));

    public override double Draw(RandomStream random)
    {
        var (_, mean, shape) = parts[new WeightedChoice(parts.Select(part => part.Share)).Next(random)];
        return mean * shape.Draw(random);
    }

    public override Transform TransformAt(double s) =>
        parts.Aggregate(default(Transform), (sum, part) => sum + (part.Share * part.Shape.TransformAt(s * part.Mean)));

    public override void AddCounts(double s, CountBuilder counts) =>
        throw RefusalException.Unsupported(Subject.Arrivals, $"The times of several classes together cannot serve as gaps.");
}
