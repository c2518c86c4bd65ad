using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// N users who think for an exponential time: machine repair, and with no room Engset's formula. With n present they come at the rate
/// (N − n)/T, so each state is one ratio from the next.
/// </summary>
internal sealed class FinitePopulation : SteadyMethod
{
    public static FinitePopulation Method { get; } = new();

    public override string Name => "the chain of the population";

    public override Features Knows => BirthAndDeath.Method.Knows | Features.Population;

    public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken) => States(model).Measures(model);

    public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken) => States(model).Distribution();

    protected override bool Suits(QueueModel model) => model.Arrivals.Users is not null;

    private static SeenStates States(QueueModel model)
    {
        // In the unit of the mean gap while all think.
        var (deaths, users) = (DeathRates.Of(model), model.Arrivals.Users!.Value);
        double Up(int present) => (double)(users - present) / users / deaths[present + 1];

        // The ratio falls with the state, so the weights have one peak.
        int top = Math.Min(users, model.Capacity ?? users),
            peak = 0;
        for (int above = top; peak < above;)
        {
            int middle = peak + ((above - peak) / 2);
            (peak, above) = Up(middle) > 1 ? (middle + 1, above) : (peak, middle);
        }

        List<double> weights = [1];
        for (int present = peak - 1; present >= 0 && weights[^1] > Limits.Negligible; present--)
        {
            weights.Add(weights[^1] / Up(present));
        }

        int first = peak + 1 - weights.Count;
        weights.Reverse();
        for (int present = peak; present < top && weights[^1] > Limits.Negligible; present++)
        {
            weights.Add(weights[^1] * Up(present));
        }

        Limits.CheckStates(first + weights.Count - 1.0 - model.Places, Limits.States, Subject.Users);
        double[] time = [.. weights];
        Spans.Scale(time, 1 / CompensatedSum.Of(time));
        double thinkRate = model.Arrivals.Rate / users;
        return new(first, time, [.. time.Select((share, at) => share * (users - first - at) * thinkRate)]);
    }
}
