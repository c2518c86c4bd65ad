namespace Kendall.Engines;

/// <summary>Where the intervals of a steady run cannot be taken at their word.</summary>
internal static class RunCaveats
{
    // From about here, millions of customers may not meet the rare long services that make up much of the mean wait.
    private const double SkewedScv = 10;

    /// <summary>For a run whose length Kendall chose.</summary>
    public static Notice[] Of(RunPlan plan) =>
        [
            .. OfLength(plan, $"It followed {plan.Customers:count} customers, and needs about {plan.CustomersNeeded:count}."),
            .. OfVolumes(plan),
            .. OfTails(plan.Model),
        ];

    /// <summary>For a run whose length the caller chose, and so can change.</summary>
    public static Notice[] OfChosenLength(RunPlan plan)
    {
        long needed = plan.CustomersNeeded;
        var length =
            needed <= RunPlan.MostCustomers
                ? OfLength(plan, $"--customers {needed} would be enough.", new Setting("customers", $"{needed}"))
                : OfLength(plan, $"It needs about {needed:number} customers, which is more than --customers can be.");
        return
        [
            .. length.Select(notice => notice with { Input = "customers" }),
            .. OfVolumes(plan),
            .. OfTails(plan.Model).Select(notice => notice with { Words = $"{notice.Words} More --customers helps only slowly." }),
        ];
    }

    /// <summary>That a steady queue has no long run, how its runs went instead, and what would give it one.</summary>
    public static IEnumerable<Notice> OfStorm(QueueModel model, Storm? storm)
    {
        if (storm is null)
        {
            yield break;
        }

        Phrase runs = $"{storm.Runs:count run} of {storm.RunLength:time} from an empty start",
            words = storm.TippedAfter is double after
                ? (Phrase)($"This pool works only until the first bad moment: once tries miss the deadline, they bring enough new ones "
                    + $"to keep it overloaded. So the figures are of {runs}, of which {storm.Tipped:count} tipped over, half of them "
                    + $"{(after > 0 ? (Phrase)$"within {after:time}" : $"at once")}.")
                : $"No run tipped over, but a storm is possible: if a burst or an outage made most tries miss the deadline, they would "
                    + $"bring enough new ones to keep this pool overloaded. The figures are of {runs}, and hold until such a moment. "
                    + $"If you must ride one out, make a change.";

        // A search asks only that no run tips, and so may answer fewer than this.
        Phrase Enough(int servers) => $"{servers:count server}, which can carry every try of a storm";
        yield return StormRemedies.Warning(words, model, other => other is { CanStorm: false, IsStable: true }, Enough);
    }

    /// <summary>That some retries were not followed.</summary>
    public static IEnumerable<Notice> OfCut(IEnumerable<RunTally> tallies) =>
        tallies.Any(tally => tally.Reactions?.Cut > 0)
            ?
            [
                Notice.Warning(
                    "retries-cut",
                    $"To bound the work, retries were followed only up to {Senders.MostRetriesEach:count} for each customer on average, "
                        + $"and those who would have gone on count as failed. Give --retries to say when they stop.",
                    "retries"
                ),
            ]
            : [];

    /// <summary>What a longer run mends only slowly.</summary>
    public static IEnumerable<Notice> OfTails(QueueModel model)
    {
        if (HeavyTails.HasEndlessGaps(model))
        {
            yield return Notice.Warning(
                "heavy-tail",
                $"The gaps have an infinite variance, so the intervals of averages over time are too narrow.",
                "arrivals"
            );
        }

        // In a queue without bounds, the wait has one moment fewer than the service time.
        bool isSkewed =
            model.Service.Shape.TailIndex <= 5 || model.Service.Scv >= SkewedScv || HeavyTails.HideTheMeanWait(model);
        if (double.IsInfinity(model.Service.Scv) || (isSkewed && model.CanGrowForever))
        {
            string words = double.IsInfinity(model.Service.Scv)
                ? "The service times have an infinite variance, so the intervals are too narrow"
                    + (model.CanGrowForever ? $" and the mean wait {(HeavyTails.MakeTheMeanWaitInfinite(model) ? "is in truth" : "may be")} infinite." : ".")
                : "With so heavy a tail of service times, a few long ones decide the mean wait and its deviation, "
                    + "and those intervals may be too narrow.";
            yield return Notice.Warning("heavy-tail", new(words), "service");
        }
    }

    private static IEnumerable<Notice> OfLength(RunPlan plan, Phrase need, params Setting[] remedy)
    {
        if (plan.Customers < plan.CustomersNeeded)
        {
            yield return plan.IsSettled
                ? Notice.Warning(
                    "short-run",
                    $"This run is short for this queue, so the intervals miss more than 5% of the time. {need}",
                    remedy: remedy
                )
                : Notice.Warning(
                    "unsettled-run",
                    $"This run is far too short: the queue had not settled when the warm-up ended, so the values may be far off, "
                        + $"and their intervals too. {need}",
                    remedy: remedy
                );
        }
    }

    /// <summary>What a longer run does not mend.</summary>
    private static IEnumerable<Notice> OfVolumes(RunPlan plan)
    {
        if (plan.Volumes.IsCoarse)
        {
            yield return Notice.Warning(
                "coarse-volumes",
                $"The pool is large beside so uncertain a volume, so the rates that were simulated lie far apart. "
                    + $"Levels and percentiles may be off by more than their intervals.",
                "volume-error"
            );
        }
    }
}
