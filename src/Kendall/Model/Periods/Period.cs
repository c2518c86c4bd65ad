namespace Kendall;

/// <summary>A stretch of time with one count of servers: a row of a forecast, a window of a log, or the whole of either.</summary>
/// <param name="Length">How long it lasts.</param>
/// <param name="Volume">The customers who are expected in it.</param>
/// <param name="ServiceTime">The mean service time of everyone who is served in it.</param>
/// <param name="FollowsBreak">Whether time has passed since the period before.</param>
internal readonly record struct Period(double Length, double Volume, double ServiceTime, bool FollowsBreak = false)
{
    /// <summary>Whether it is only a part of a period, whose count is not whole. That has servers, so none of its parts is closed.</summary>
    public bool IsPart { get; init; }
}

/// <summary>Periods that share one count in a search.</summary>
/// <param name="First">The first of them.</param>
/// <param name="End">The one after the last.</param>
/// <param name="Least">The fewest servers that it may have.</param>
/// <param name="IsClosed">Whether it has none, whatever comes before.</param>
internal readonly record struct HeldBlock(int First, int End, int Least = 1, bool IsClosed = false)
{
    public IEnumerable<int> Periods => Enumerable.Range(First, End - First);
}
