namespace Kendall.Questions;

/// <summary>What a reader should know where periods meet their targets together. Forecasts and logs share these words.</summary>
internal static class PooledNotices
{
    // A floor that a planner might set.
    private const double UsualFloor = 0.5;

    public static Notice?[] OfSearch(StaffingPlan plan, Targets targets, string noun) =>
        targets.Over > TargetScope.Interval ? [NearLeast(plan), Neglected(plan, targets, noun)] : [];

    /// <summary>A warning of each target that a simulation cannot decide over a day or all.</summary>
    public static IEnumerable<Notice> Unsure(StaffingPlan plan) => Unsure(plan.Judged.Skip(plan.Intervals.Count));

    /// <summary>The same for the intervals too.</summary>
    public static IEnumerable<Notice> OfVerdict(StaffingPlan plan) => Unsure(plan.Judged);

    private static IEnumerable<Notice> Unsure(IEnumerable<StaffedPeriod> periods) =>
        periods.SelectMany(each => each.Measures is null ? [] : TargetNotices.Unsure(each.Goals, each.Measures, isGiven: true)).Distinct();

    private static Notice? NearLeast(StaffingPlan plan)
    {
        double time = plan.Total.ServerTime;
        Phrase bound = plan.LeastServerTime is double least
            ? $"None can save more than {1 - (least / time):percent} of its server time."
            : new Phrase("For this queue, no bound on that is known.");
        return plan.LeastServerTime >= time * (1 - 1e-12)
            ? null
            : Notice.Note("near-least", $"No one server can be taken from this plan, but another plan may need fewer. {bound}");
    }

    private static Notice? Neglected(StaffingPlan plan, Targets targets, string noun)
    {
        bool hasLevel = targets.ServiceLevel > UsualFloor;
        double Served(StaffedPeriod period) => hasLevel ? period.ServiceLevel : 1 - period.AbandonProbability - period.BlockProbability;
        double[] shares = [.. plan.Intervals.Where(period => period.Volume > 0).Select(Served).Where(share => share < UsualFloor)];
        return targets.MinServiceLevel is not null || shares.Length == 0
            ? null
            : Notice.Note(
                "neglected-rows",
                $"The targets hold, but in {Numerals.Count(shares.Length, noun)} fewer than half of the customers are served"
                    + $"{(hasLevel ? " in time" : "")}, and in the worst {Math.Round(shares.Min(), 3):percent}. "
                    + $"To set a floor, give --min-service-level.",
                "min-service-level",
                hasLevel ? [new("min-service-level", "50%")] : []
            );
    }
}
