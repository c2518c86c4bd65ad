namespace Kendall.Engines;

/// <summary>
/// M/G/c/c, and the same with a finite population. With no room to wait in, the number present depends on the service only through its
/// mean, so Erlang's and Engset's formulas hold for every law.
/// </summary>
internal sealed class LossSystem : SteadyMethod
{
    public static LossSystem Method { get; } = new();

    public override string Name => "the loss formula";

    // Nobody waits, so nobody gives up.
    public override Features Knows =>
        Features.AnyService | Features.Capacity | Features.Concurrency | Features.Population | Features.Patience;

    public override bool IsSpecialCase => true;

    public override QueueMeasures Measures(QueueModel model, CancellationToken cancellationToken)
    {
        var (method, twin) = Exponential(model);
        var plain = method.Measures(twin, cancellationToken);
        var responses = new Services(model.Service, plain.ServiceLevel(0));
        return new(new ExponentialWaits(waiting: 0, responses.Admitted, model.FullRate), responses)
        {
            WaitProbability = 0,
            BlockProbability = plain.BlockProbability,
            Ignoring = model.IgnoredUnder == 0 ? null : (0, true),
            MeanInQueue = 0,
            MeanInSystem = plain.MeanInSystem,
            MeanWait = 0,
            MeanTimeInSystem = model.Service.Mean,
            Utilization = plain.Utilization,
            Throughput = plain.Throughput,
        };
    }

    public override StateDistribution Distribution(QueueModel model, CancellationToken cancellationToken)
    {
        var (method, twin) = Exponential(model);
        return method.Distribution(twin, cancellationToken);
    }

    protected override bool Suits(QueueModel model) => model is { WaitingRoom: 0, Service.IsExponential: false };

    private static (SteadyMethod Method, QueueModel Twin) Exponential(QueueModel model)
    {
        var twin = model with { Service = TimeLaw.UnitExponential.WithRate(model.GivenServiceRate), PatienceLaw = null };
        SteadyMethod[] methods = [BirthAndDeath.Method, CutMethod.Method, FinitePopulation.Method];
        return (methods.First(method => method.Takes(twin, twin.Features)), twin);
    }

    /// <summary>The response of one who is let in is its service.</summary>
    private sealed class Services(TimeLaw law, double admitted) : Delays
    {
        public double Admitted => admitted;

        protected override double Prompt => Within(0, default);

        protected override double Delayed => Beyond(0, default);

        protected override double Typical => law.Mean;

        public override double Within(double time, CancellationToken cancellationToken) => admitted * law.SplitAt(time).Below;

        public override double Beyond(double time, CancellationToken cancellationToken) => admitted * law.SplitAt(time).Above;

        // Where the share is reached exactly at one of some listed times, the percentile is that time, and not the next.
        public override double Percentile(double share, CancellationToken cancellationToken) =>
            law.Snapped(base.Percentile(law.Shape.HasAtoms ? share * (1 - 1e-14) : share, cancellationToken));
    }
}
