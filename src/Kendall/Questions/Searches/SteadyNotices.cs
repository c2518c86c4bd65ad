
namespace Kendall.Questions;

/// <summary>What a reader should know of how one steady queue was solved, or searched for.</summary>
internal static class SteadyNotices
{
    /// <summary>Why a queue was simulated, unless that was asked for.</summary>
    public static Notice[] Simulated(SolveMethod asked, QueueModel solved) =>
        asked == SolveMethod.Simulation ? []
        : solved.Method == SolveMethod.Simulation ? [Chooser.Simulated(Chooser.NoResponsesWithSlowdown, solved.Seed)]
        : [Chooser.Simulated(Chooser.WhyNotExact(solved), solved.Seed)];

    /// <param name="found">The answer of a search.</param>
    /// <param name="asked">The model that the search was given.</param>
    /// <param name="targets">What had to hold.</param>
    /// <param name="seeksServers">Whether the servers were sought, whose search says for itself when it is unsure.</param>
    public static StaffingResult WithNotices(this StaffingResult found, QueueModel asked, Targets targets, bool seeksServers)
    {
        var measures = found.Measures;
        List<Notice> notices = measures.IsExact ? [] : [.. Simulated(asked.Method, found.Model.Giving(targets.Goals))];
        if (!measures.IsExact && !seeksServers && !found.IsUnsure)
        {
            notices.Add(
                Notice.Note(
                    "safe-side",
                    $"The answer is on the safe side: the targets hold over the whole 95% interval. "
                        + $"The true limit may lie a little further."
                )
            );
        }

        found.Notices =
        [
            .. notices.Union(measures.Notices),
            .. seeksServers ? [] : TargetNotices.Unconfirmed(targets, measures.IntervalOf),
            .. TargetNotices.OfSearch(targets, asked),
            .. TargetNotices.Losses(targets, measures.BlockProbability, measures.AbandonProbability),
        ];
        return found;
    }
}
