using Kendall.Measures;

namespace Kendall.Questions;

/// <summary>Where targets cannot bind, cannot be decided, or are met in a hollow way. Every kind of question shares these.</summary>
internal static class TargetNotices
{
    // Above this, a reader should be told that the targets were met by losing customers.
    private const double NotableLoss = 0.2;

    /// <summary>A target as a value in a phrase.</summary>
    public static Setting Named(Target target) => new(Goal.Of(target).Option);

    /// <summary>The targets on losses that this queue does not have.</summary>
    public static IEnumerable<Notice> Idle(Targets? targets, QueueModel rules)
    {
        static Notice Of(Target target, Phrase why) =>
            Notice.Note("idle-target", $"{Named(target)} has no effect: {why}.", Named(target).Input);

        if (targets?.MaxBlockProbability is not null && rules.Capacity is null)
        {
            yield return Of(Target.MaxBlockProbability, $"without --capacity or --waiting-room nobody is turned away");
        }

        if (targets?.MaxAbandonProbability is not null && rules.PatienceLaw is null)
        {
            yield return Of(Target.MaxAbandonProbability, $"without --patience or --timeout nobody gives up");
        }
    }

    /// <summary>For targets that hold: the losses that none of them limits.</summary>
    public static IEnumerable<Notice> Losses(Targets targets, double blocked, double abandoned)
    {
        double lost = (targets.MaxBlockProbability is null ? blocked : 0) + (targets.MaxAbandonProbability is null ? abandoned : 0);
        if (lost > NotableLoss && targets is { ServiceLevel: null, ResponseLevel: null })
        {
            yield return Notice.Note(
                "many-lost",
                $"The targets hold, but {lost:percent} of arrivals are never served. To limit that, add --max-block or --max-abandon."
            );
        }
    }

    /// <summary>The targets that lie inside the interval of their simulated figure.</summary>
    public static IEnumerable<Target> Undecided(Targets targets, Func<Figure, Estimate?> intervalOf) =>
        targets.Active.Where(target =>
            intervalOf(targets.FigureOf(target)) is { } known && known.Low < targets[target] && targets[target] < known.High
        );

    /// <summary>For servers that were given: a warning of each target that is <see cref="Undecided"/>.</summary>
    public static IEnumerable<Notice> Unsure(Targets targets, Func<Figure, Estimate?> intervalOf) =>
        Undecided(targets, intervalOf)
            .Select(target =>
                Notice.Warning(
                    "unsure-target",
                    $"The simulation cannot tell whether {Named(target)} is met: the target lies inside its 95% interval.",
                    Named(target).Input
                )
            );
}
