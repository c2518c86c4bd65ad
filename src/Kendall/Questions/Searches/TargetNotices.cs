namespace Kendall.Questions;

/// <summary>Where targets cannot bind, cannot be decided, or are met in a hollow way. Every kind of question shares these.</summary>
internal static class TargetNotices
{
    // Above this, a reader should be told that the targets were met by losing customers.
    private const double NotableLoss = 0.2;

    public static Notice SafeSide =>
        Notice.Note(
            "safe-side",
            $"The answer is on the safe side: the targets hold over the whole 95% interval. The true limit may lie a little further."
        );

    /// <summary>A target as a value in a phrase.</summary>
    public static Setting Named(Target target) => new(TargetKind.Of(target).Option);

    /// <summary>A goal in a phrase, with its class.</summary>
    public static Phrase Named(Goal goal) =>
        goal.Class is null ? (Phrase)$"{Named(goal.Target)}" : (Phrase)$"{goal.Kind.Option} of {goal.Class}";

    /// <summary>
    /// The targets on losses that this queue does not have. A search gets a warning instead if no target could have been missed, so that
    /// its answer says nothing.
    /// </summary>
    public static IEnumerable<Notice> Idle(Targets? targets, QueueModel rules, bool isGiven) =>
        !isGiven && targets?.Goals is [var first, ..] goals && Array.TrueForAll(goals, goal => goal.WhyIdle(rules) is not null)
            ?
            [
                Notice.Warning(
                    "hollow-answer",
                    $"{Named(first)} holds whatever the answer, so it cannot decide one: {first.WhyIdle(rules)}. Change that, or add another target.",
                    first.Kind.Option
                ),
            ]
            : from goal in targets?.Goals ?? []
              where !goal.Measure.CanOccur(goal.SeenIn(rules).Features)
              select Notice.Note("idle-target", $"{Named(goal)} has no effect: {goal.WhyIdle(rules)}.", goal.Kind.Option);

    /// <summary>For targets that hold: the losses that none of them limits.</summary>
    public static Notice[] Losses(Targets targets, QueueMeasures? measures) =>
        (
            targets.MaxFailureProbability is not null ? 0
            : measures?.AttemptsPerCustomer > 1 ? (
                targets.Goals.Any(goal => goal.Kind.IsFloor || goal.Measure.IsLoss) ? 0 : measures.FailureProbability
            )
            : !targets.Goals.Any(goal => goal.Kind.IsFloor)
                ? TargetKind.All.Where(
                    kind => kind.Measure is { IsLoss: true, SpansTries: false } && targets[kind.Target] is null
                ).Sum(kind => measures?[kind.Measure])
            : targets is { MaxAbandonProbability: null, ResponseLevel: null } ? measures?[Measure.IgnoredAbandonProbability]
            : 0
        ) is > NotableLoss and var lost
            ?
            [
                Notice.Note(
                    "many-lost",
                    $"The targets hold, but {lost:percent} of arrivals are never served. To limit that, add --max-block or --max-abandon."
                ),
            ]
            : [];

    /// <summary>A warning of each target that a simulation cannot confirm. For given servers, also of each that it cannot decide.</summary>
    public static IEnumerable<Notice> Unsure(IEnumerable<Goal> goals, QueueMeasures measures, bool isGiven) =>
        from goal in measures.IsExact ? [] : goals
        let standing = goal.Judge(measures)
        where isGiven ? standing.IsUnsure : standing.IsUnconfirmed
        orderby standing.IsUnconfirmed
        select standing.IsUnconfirmed
            ? Notice.Warning(
                "unconfirmed-target",
                $"The simulation cannot confirm {Named(goal)}: its interval is not valid for this queue, and the true figure may be far worse. No check passes on it.",
                goal.Kind.Option
            )
            : Notice.Warning(
                "unsure-target",
                $"The simulation cannot tell whether {Named(goal)} is met: the target lies inside its 95% interval.",
                goal.Kind.Option
            );
}
