using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>Tells whether the retries in a log or a carried plan made a storm, by going through it again without them.</summary>
internal static class StormCheck
{
    // Retries make a storm if they double the failures, or take away this share of the successes, and harm so many customers more.
    private const double NotableLoss = 0.1,
        FewestHarmed = 20;

    // A remedy holds if it leaves no more than this share of the failures that the retries added.
    private const double MostLeft = 0.1;

    // Each count that is tried costs a pass, so those of a large pool are this share of it apart.
    private const int StepsInPool = 20;

    // Such shares need only a digit or two.
    private const double Glance = 1.0 / 16;

    /// <summary>Null if there was none.</summary>
    /// <param name="rules">The queue, with its servers, or with the most that a roster has.</param>
    /// <param name="outcome">All who came, the share of them that failed, and a share that is known to fail without retries.</param>
    /// <param name="steps">In the order of time: the words for when each begins, and the share that was lost in it, or NaN.</param>
    /// <param name="failureUnder">The share that fails under other rules. Above a given share, any higher one will do.</param>
    /// <param name="isLevel">Whether the count is the same throughout.</param>
    public static Notice? Of(
        QueueModel rules,
        (double Customers, double Failure, double Doomed) outcome,
        IEnumerable<(Phrase Start, double Lost)> steps,
        Func<QueueModel, double, double> failureUnder,
        bool isLevel
    )
    {
        double Under(QueueModel other, double enough = 1)
        {
            try
            {
                return failureUnder(other with { Effort = Math.Max(Glance * rules.Effort, 0.01) }, enough);
            }
            catch (RefusalException)
            {
                return double.NaN;
            }
        }

        var (customers, failure, doomed) = outcome;
        double Notable(double calm) => Math.Min(calm, NotableLoss * (1 - calm)) + (FewestHarmed / customers);
        bool IsFarAbove(double calm) => failure > calm + Notable(calm);
        if (!rules.IsUneven || !IsFarAbove(doomed) || (Under(rules with { Retry = null }) is var calm && !IsFarAbove(calm)))
        {
            return null;
        }

        var known = steps.Where(step => step.Lost >= 0).ToList();
        double worst = known.Max(step => step.Lost);
        var (first, end) = Longest(known.ConvertAll(step => step.Lost >= worst / 3));
        Phrase lasting = end == known.Count ? (Phrase)$"never recovered" : $"recovered only at {known[end].Start}";
        Phrase words =
            $"This pool works only until a bad moment: at {known[first].Start} it tipped into a storm of retries, and {lasting}. "
            + $"So {failure:percent} of the customers fail, where {calm:percent} would without retries.";
        static Setting Least(int servers) => new("min-servers", $"{servers}");
        Phrase More(int servers) =>
            rules.Autoscaler is not null ? (Phrase)$"{servers:count server} at the start, with {Least(servers)}"
            : isLevel ? (Phrase)$"{servers:count server}"
            : $"{(servers / (double)rules.Servers) - 1:percent} more servers throughout";

        // A remedy must be well clear of a storm of its own, since it is judged only at a glance.
        bool IsClear(double own, double without) => own <= without + (Notable(without) / 2);
        double most = double.Lerp(calm, failure, MostLeft);
        bool Holds(QueueModel other) =>
            (other.TriesAgain || other with { Retry = rules.Retry } != rules ? Under(other, most) : calm) is var own
            && own <= most
            && (!other.TriesAgain || IsClear(own, doomed) || IsClear(own, Under(other with { Retry = null })));
        return StormRemedies.Warning(words, rules, Holds, More, grain: Math.Max(rules.Servers / StepsInPool, 1));
    }

    /// <summary>The same rules with another count, which an autoscaler then never goes below.</summary>
    public static Autoscaler? Floor(QueueModel rules, int given) =>
        rules.Autoscaler is { } own && rules.Servers > given ? own with { MinServers = rules.Servers } : rules.Autoscaler;

    private static (int First, int End) Longest(List<bool> holds)
    {
        var longest = (First: 0, End: 0);
        for (int first = 0, end = 0; end < holds.Count; end++)
        {
            first = holds[end] ? first : end + 1;
            longest = end + 1 - first > longest.End - longest.First ? (first, end + 1) : longest;
        }

        return longest;
    }
}
