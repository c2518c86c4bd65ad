using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>The root σ = A*(cμ(1 − σ)) of the paper's equation (7), found as u = 1 − σ so that heavy traffic keeps its digits.</summary>
internal static class GeometricRoot
{
    private const double LeastU = 1e-90;

    public static Discount Of(QueueModel model)
    {
        var gaps = model.Arrivals.Shape;
        double s = model.Servers * model.ServerCapacity / model.OfferedLoad,
            slack = model.Slack;

        // Dividing out the root u = 0 leaves (1 − A*(su))/u = 1. In heavy traffic both sides are first taken from s.
        double u = Root.Find(
            slack < 0.5 ? u => (gaps.TransformAt(s * u).Remainder / (s * u)) - slack : u => 1 - (gaps.TransformAt(s * u).Complement / u),
            guess: 2 * slack / (1 + Math.Min(gaps.Scv, 1e6)),
            LeastU,
            most: 1
        );
        return u > LeastU
            ? new(u > 0.5 ? gaps.TransformAt(s * u).Value : 1 - u, u)
            : throw RefusalException.TooLarge(
                Subject.Arrivals,
                $"At this load the mean queue is longer than 1e90 customers. Use a lighter tail or more servers."
            );
    }
}
