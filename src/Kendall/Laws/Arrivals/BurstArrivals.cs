using Kendall.Numerics;

namespace Kendall.Laws;

/// <summary>Poisson arrivals whose rate switches between two levels: phase 0 is the lull, and phase 1 the burst.</summary>
/// <param name="Peak">The rate in a burst, over the mean.</param>
/// <param name="Lull">The rate between bursts, over the mean.</param>
/// <param name="Starting">The rate at which a lull ends.</param>
/// <param name="Ending">The rate at which a burst ends.</param>
internal sealed record BurstArrivals(double Peak, double Lull, double Starting, double Ending) : CorrelatedArrivals
{
    public override int PhaseCount => 2;

    /// <summary>The law at rate 1.</summary>
    public static ArrivalLaw Of(Given peak, Given share, Given length)
    {
        Require.Between(peak.Value, 0, 1e9, Culprit.Law(nameof(peak)), "The peak of bursts, as a multiple of the mean rate,");
        if (share.Value is not (>= 1e-9 and <= 1 - 1e-9))
        {
            throw RefusalException.Invalid(
                Culprit.Law(nameof(share)),
                $"The share of the time in bursts must be above {0:share} and below {1:share}, by at least 1e-9, not {share.Value:share}."
            );
        }

        double ending = 1 / Require.Positive(length.Value, Culprit.Law(nameof(length)), "The length of a burst");

        // In fractions, so that bursts which hold all the arrivals leave a lull with exactly none.
        var inBursts = peak.Fraction * share.Fraction;
        if (inBursts > 1)
        {
            throw RefusalException.Invalid(
                Culprit.Law(nameof(peak)),
                $"Peak times share is {inBursts.ToDouble():G6}, so the bursts alone would bring more than all the arrivals. With this share the peak can be up to {1 / share.Value:G6}."
            );
        }

        var rest = 1 - share.Fraction;
        var bursts = new BurstArrivals(peak.Value, ((1 - inBursts) / rest).ToDouble(), ending * (share.Fraction / rest).ToDouble(), ending);
        return peak.Value == 1 ? new("bursts", HyperexponentialShape.Exponential, 1.0) : new("bursts", bursts, 1.0);
    }

    public override ArrivalPhases At(double rate) =>
        new(
            [
                [0, Starting],
                [Ending, 0],
            ],
            [
                [Lull * rate, 0],
                [0, Peak * rate],
            ]
        );
}
