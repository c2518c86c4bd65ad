using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>
/// For a plan that was found: where between each block's count and one fewer its own periods would just meet the targets.
/// </summary>
/// <param name="timeline">The periods.</param>
/// <param name="counts">The plan.</param>
/// <param name="start">The queue before its first period.</param>
/// <param name="blocks">The number of its blocks.</param>
/// <param name="goals">What it meets.</param>
/// <param name="cancellationToken">Stops the work.</param>
internal sealed class Fractions(
    Timeline timeline,
    int[] counts,
    IQueueState? start,
    int blocks,
    Goal[] goals,
    CancellationToken cancellationToken
)
{
    // With more blocks than this, one server in one of them moves the start of a cycle too little to show.
    private const int FewBlocks = 24;

    private readonly int[] lowered = [.. counts];

    /// <summary>It is the whole count where one fewer would harm only other blocks, or is not allowed.</summary>
    /// <param name="block">The block.</param>
    /// <param name="before">The queue before it.</param>
    /// <param name="achieved">The measures of its periods in the plan.</param>
    public double Of(HeldBlock block, IQueueState? before, QueueMeasures?[] achieved)
    {
        int servers = counts[block.First];
        lowered.AsSpan(block.First..block.End).Fill(servers - 1);
        double? fraction = servers > block.Least ? Between(block, timeline.Adopt(before), achieved) : null;
        lowered.AsSpan(block.First..block.End).Fill(servers);
        return fraction ?? servers;
    }

    private double? Between(HeldBlock block, IQueueState? state, QueueMeasures?[] achieved)
    {
        if (timeline.IsCycle && blocks <= FewBlocks)
        {
            if (!timeline.Drains(lowered))
            {
                return null;
            }

            state = timeline.Carry(timeline.Start(lowered, start, cancellationToken), lowered, ..block.First, cancellationToken);
        }

        List<double?> needs = [];
        for (int period = block.First; period < block.End; period++)
        {
            var passage = timeline.Step(state, period, lowered[period], Timeline.DetailFor(goals), cancellationToken, period > block.First);
            state = passage?.After;
            if (passage?.Follow(new(timeline, lowered, period), cancellationToken) is QueueMeasures fewer)
            {
                var binding = goals.MaxBy(goal => goal.Shortfall(fewer, cancellationToken))!;
                bool binds = binding.Shortfall(fewer, cancellationToken) > 0;
                needs.Add(binds ? FoundCount.Between(counts[period], binding, achieved[period - block.First], fewer) : null);
            }
        }

        return needs.Max();
    }
}
