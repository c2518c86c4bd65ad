namespace Kendall.Engines;

/// <summary>M/G/1, by Pollaczek and Khinchine. Its means are infinite where the service has no variance.</summary>
internal sealed class SingleServer : SteadyMethod
{
    public static SingleServer Method { get; } = new();

    public override string Name => "Pollaczek and Khinchine's formula";

    public override Features Knows => Features.AnyService;

    public override bool IsSpecialCase => true;

    public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken)
    {
        var waits = new ResidualSums(model, withService: false);
        var totals = new SteadyTotals(model.Slack, model.Load, 0, 0, model.Load, model.Load, model.Arrivals.Rate * waits.Mean);
        return totals.ToMeasures(model, waits, new ResidualSums(model, withService: true));
    }

    public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken)
    {
        var states = new DepartureStates(model, cancellationToken);
        return new(states.Chance, states.Chance, mass => StateDistribution.LastWithMass(states.Beyond, mass))
        {
            LastAffordableState = states.LastNear,
        };
    }

    protected override bool Suits(QueueModel model) => model is { Servers: 1, Service.IsExponential: false };
}
