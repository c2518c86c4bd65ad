using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>What one count delivered in a search, and how it stands against each goal in the worst of its periods.</summary>
internal sealed class Trial
{
    private readonly Goal[] goals;
    private readonly Standing[] standings;

    /// <param name="goals">What must hold.</param>
    /// <param name="periods">What each period got.</param>
    /// <param name="depth">That of its run.</param>
    /// <param name="judge">How the measures of a period stand against a goal.</param>
    public Trial(Goal[] goals, Delivered[] periods, int depth, Func<int, Goal, QueueMeasures, Standing> judge)
    {
        Standing Worst(Goal goal) =>
            periods
                .Select((got, period) => got.Measures is null ? Standing.Surely(misses: false) : judge(period, goal, got.Measures))
                .Aggregate(Standing.Both);
        (this.goals, Periods, Depth, standings) = (goals, periods, depth, Array.ConvertAll(goals, Worst));
    }

    /// <summary>A trial without a result, which says only on which side of the goals it lies.</summary>
    public Trial(Goal[] goals, bool misses) => (this.goals, standings) = (goals, Array.ConvertAll(goals, _ => Standing.Surely(misses)));

    public Delivered[] Periods { get; } = [];

    public int Depth { get; }

    /// <summary>Why it has no result, if it is past a limit.</summary>
    public RefusalException? Refusal { get; init; }

    /// <summary>Those of its only period.</summary>
    public QueueMeasures Measures => Periods[0].Measures!;

    public bool CanRunLonger => Periods is [{ CanRunLonger: true }, ..];

    public bool SurelyMisses => Array.Exists(standings, standing => standing.SurelyMisses);

    public bool IsClear => SurelyMisses || Array.TrueForAll(standings, standing => standing.IsClear);

    public bool IsValid => Array.TrueForAll(standings, standing => standing.IsValid);

    /// <summary>Whether the whole 95% interval of each figure lies on its good side.</summary>
    public bool LikelyMeets => Refusal is null && Array.TrueForAll(standings, standing => standing.AtWorst <= 0);

    /// <summary>The goal that is missed by most, or comes nearest to that.</summary>
    public Goal Tightest => goals.MaxBy(Shortfall)!;

    /// <summary>The goal that is missed by most; null if all are met.</summary>
    public Goal? Missed => Tightest is var goal && Shortfall(goal) > 0 ? goal : null;

    /// <summary>
    /// Positive if a search is to take the goal as missed. In the end, a count whose interval still holds the bound is. But where no fault
    /// was seen at all, a higher count could not look any better; and of many periods, one always has a bad end by chance alone.
    /// </summary>
    public double Shortfall(Goal goal) =>
        standings[Array.IndexOf(goals, goal)] is var standing && (CanRunLonger || standing.IsFaultless || Periods.Length > 1)
            ? standing.Shortfall
            : standing.AtWorst;

}

/// <summary>The answer of a search, set beside the count below it.</summary>
internal sealed record FoundCount(CountSearch Search, int Count)
{
    public Trial Trial => Search[Count];

    /// <summary>Null if one fewer is not allowed.</summary>
    public Trial? Fewer => Count > Search.Least ? Search[Count - 1] : null;

    public Goal? Binding => Fewer?.Tightest;

    /// <summary>Where the goal that binds would just be met, on a straight line between this count and one fewer.</summary>
    public double Fractional =>
        Fewer is { Tightest: var goal, Periods: var fewer }
            ? Trial.Periods.Select((own, period) => Between(Count, Search.Own(period, goal), own.Measures, fewer[period].Measures)).Max()
            : Count;

    /// <summary>What a simulation could not tell; null if it is sure, or the answer is exact.</summary>
    public Phrase? Doubt =>
        !Trial.IsValid
            ? (Phrase)$"{Count:count} seemed to meet the targets, but the intervals are not valid for this queue, so more may be needed"
        : !Trial.IsClear
            ? (Phrase)
                $"{Count:count} met the targets with {Trial.Periods[0].Customers:count} customers, but that does not rule out that more are needed"
        : Fewer is { SurelyMisses: false }
            ? (Phrase)
                $"with {Fewer.Periods[0].Customers:count} customers it could not tell whether {Count - 1:count} would do, so it takes the safer {Count:count}"
        : null;

    /// <summary>The count between a given one and one fewer at which a goal's figure would be at its bound.</summary>
    public static double Between(int count, Goal goal, QueueMeasures? atCount, QueueMeasures? atOneFewer)
    {
        double spare = (atCount?[goal.Figure] - goal.Bound) / (atCount?[goal.Figure] - atOneFewer?[goal.Figure]) ?? 1;
        return count - (atOneFewer is null || goal.Shortfall(atOneFewer) <= 0 ? 1 : Math.Min(double.MaxNumber(spare, 0), 1));
    }
}
