namespace Kendall.Staffing;

/// <summary>The measures that targets are set on, whether they come from a model or from a log.</summary>
internal readonly record struct Performance(
    double ServiceLevel,
    double WaitProbability,
    double MeanWait,
    double BlockProbability,
    double AbandonProbability,
    double Utilization
)
{
    public double this[Target target] =>
        target switch
        {
            Target.ServiceLevel => ServiceLevel,
            Target.MaxWaitProbability => WaitProbability,
            Target.MaxMeanWait => MeanWait,
            Target.MaxBlockProbability => BlockProbability,
            Target.MaxAbandonProbability => AbandonProbability,
            _ => Utilization,
        };

    public static Performance Of(QueueMeasures measures, Targets targets) =>
        new(
            targets.ServiceLevel is null ? 1 : measures.ServiceLevel(targets.Within),
            measures.WaitProbability,
            measures.MeanWait,
            measures.BlockProbability,
            measures.AbandonProbability,
            measures.Utilization
        );
}
