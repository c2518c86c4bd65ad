using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Stationary;

/// <summary>
/// The wait as a mixture over the place k at which a customer joins the queue. With a = cμ/θ, that customer is served with chance
/// a/(a + k), after stages of rates cμ + θ, …, cμ + kθ. The stages that end within t are Poisson without patience, and with it negative
/// binomial, of shape a + 1 and mean (a + 1)(e^(θt) − 1). That is the incomplete beta function as a sum of positive terms.
/// </summary>
internal sealed class PositionWaits : IWaits
{
    private readonly double prompt,
        drain,
        abandonment,
        meanWait;
    private readonly GapShape stages;

    // Those who join at each place, from the first, and are served; and the same from that place back.
    private readonly double[] served,
        servedFrom;

    /// <param name="prompt">The share of all arrivals that finds a free server.</param>
    /// <param name="joining">The share of all arrivals that joins at each place of the queue, from the first.</param>
    /// <param name="drain">cμ.</param>
    /// <param name="abandonment">θ, or 0.</param>
    public PositionWaits(double prompt, ReadOnlySpan<double> joining, double drain, double abandonment)
    {
        (this.prompt, this.drain, this.abandonment) = (prompt, drain, abandonment);
        stages = abandonment > 0 ? new GammaShape((drain / abandonment) + 1) : DeterministicShape.Instance;
        (served, servedFrom) = (new double[joining.Length], new double[joining.Length + 1]);
        CompensatedSum behind = default,
            waited = default;
        for (int i = served.Length - 1; i >= 0; i--)
        {
            served[i] = joining[i] * (drain / StageRate(i));
            behind.Add(served[i]);
            servedFrom[i] = behind.Value;
            waited.Add(servedFrom[i] / StageRate(i));
        }

        meanWait = waited.Value / AllServed;
    }

    public double StandardDeviation
    {
        get
        {
            // In units of 1/(cμ), so that squares of very short times do not underflow.
            CompensatedSum mean = default,
                variance = default,
                spread = default;
            double centre = meanWait * drain;
            spread.Add(prompt * centre * centre);
            for (int i = 0; i < served.Length; i++)
            {
                double stage = drain / StageRate(i);
                mean.Add(stage);
                variance.Add(stage * stage);
                spread.Add(served[i] * (variance.Value + ((mean.Value - centre) * (mean.Value - centre))));
            }

            return Math.Sqrt(spread.Value / AllServed) / drain;
        }
    }

    private double AllServed => prompt + servedFrom[0];

    public double ServedWithin(double time) =>
        time == 0 || served.Length == 0 ? prompt : prompt + Weighted(StagesEnded(time).MoreThan, served);

    public double Percentile(double share)
    {
        double sooner = share * AllServed,
            later = Elementary.Complement(share) * AllServed;
        if (share < 0.5 ? sooner <= prompt : later >= servedFrom[0])
        {
            return 0;
        }

        return Root.Find(
            share < 0.5 ? time => ServedWithin(time) - sooner : time => later - Weighted(StagesEnded(time).Exactly, servedFrom),
            guess: meanWait * AllServed / servedFrom[0],
            least: 1e-300,
            most: 1e300
        );
    }

    private static double Weighted(Series chances, double[] weights)
    {
        CompensatedSum sum = default;
        for (int i = 0; i < chances.Terms.Length; i++)
        {
            sum.Add(chances.Terms[i] * weights[i]);
        }

        return sum.Value;
    }

    private double StageRate(int index) => drain + ((index + 1) * abandonment);

    private EventCounts StagesEnded(double time)
    {
        // Long before these bounds, every stage has ended.
        double mean =
            abandonment > 0 ? -StageRate(0) / abandonment * Elementary.OneMinusExp(-Math.Min(abandonment * time, 80)) : drain * time;
        return stages.Counts(Math.Clamp(mean, 1e-200, 1e100), served.Length, Discount.Total);
    }
}
