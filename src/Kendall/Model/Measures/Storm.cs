namespace Kendall;

/// <summary>How the runs of a queue that <see cref="QueueModel.CanStorm"/> went. Each began empty.</summary>
/// <param name="Runs">Their number.</param>
/// <param name="Tipped">Those that fell into an overload and stayed there. If there are any, no target counts as met.</param>
/// <param name="RunLength">How long each was to last.</param>
/// <param name="TippedAfter">The median time at which those tipped; null if none did.</param>
public sealed record Storm(int Runs, int Tipped, double RunLength, double? TippedAfter);
