namespace Kendall.Questions;

/// <summary>Where targets cannot bind, cannot be decided, or are met in a hollow way. Every kind of question shares these.</summary>
internal static class TargetNotices
{
    // Above this, a reader should be told that the targets were met by losing customers.
    private const double NotableLoss = 0.2;

    /// <summary>A target as a value in a phrase.</summary>
    public static Setting Named(Target target) => new(TargetKind.Of(target).Option);

    /// <summary>The targets on losses that this queue does not have.</summary>
    public static IEnumerable<Notice> Idle(Targets? targets, QueueModel rules) =>
        from goal in targets?.Goals ?? []
        where !goal.Measure.CanOccur(rules.Features)
        select Notice.Note("idle-target", $"{Named(goal.Target)} has no effect: {goal.WhyIdle(rules)}.", goal.Kind.Option);

    /// <summary>
    /// For a search: a warning if no target could have been missed, so that the answer says nothing. Otherwise as <see cref="Idle"/>.
    /// </summary>
    public static IEnumerable<Notice> OfSearch(Targets targets, QueueModel rules) =>
        targets.Goals is [var first, ..] goals && Array.TrueForAll(goals, goal => goal.WhyIdle(rules) is not null)
            ?
            [
                Notice.Warning(
                    "hollow-answer",
                    $"{Named(first.Target)} holds whatever the answer, so it cannot decide one: {first.WhyIdle(rules)}. Change that, or add another target.",
                    first.Kind.Option
                ),
            ]
            : Idle(targets, rules);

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

    /// <summary>How each target stands whose figure is simulated.</summary>
    public static IEnumerable<(Goal Goal, Standing Standing)> Simulated(Targets targets, Func<Figure, Estimate?> intervalOf) =>
        from goal in targets.Goals
        let interval = intervalOf(goal.Figure)
        where interval is not null
        select (goal, goal.Judge(interval.Value.Value, interval));

    /// <summary>For servers that were given: a warning of each target that a simulation cannot decide.</summary>
    public static IEnumerable<Notice> Unsure(Targets targets, Func<Figure, Estimate?> intervalOf) =>
        [
            .. from each in Simulated(targets, intervalOf)
            where each.Standing is { IsClear: false, IsUnconfirmed: false }
            select Notice.Warning(
                "unsure-target",
                $"The simulation cannot tell whether {Named(each.Goal.Target)} is met: the target lies inside its 95% interval.",
                each.Goal.Kind.Option
            ),
            .. Unconfirmed(targets, intervalOf),
        ];

    public static IEnumerable<Notice> Unconfirmed(Targets targets, Func<Figure, Estimate?> intervalOf) =>
        from each in Simulated(targets, intervalOf)
        where each.Standing.IsUnconfirmed
        select Notice.Warning(
            "unconfirmed-target",
            $"The simulation cannot confirm {Named(each.Goal.Target)}: its interval is not valid for this queue, and the true figure may be far worse. No check passes on it.",
            each.Goal.Kind.Option
        );
}
