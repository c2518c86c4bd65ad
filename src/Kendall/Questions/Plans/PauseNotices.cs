using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>Where a pause ends a run, and so drops customers who would still be there. Forecasts and logs share these words.</summary>
internal static class PauseNotices
{
    public static Notice DroppedBacklog(Phrase pause, string remedy) =>
        Notice.Warning("dropped-backlog", $"{pause} So what follows looks better than it is. To keep them, {new Phrase(remedy)}.");

    /// <summary>Null unless the steady plan's delivery rests on customers who vanish, where the carried plan keeps them.</summary>
    public static Notice? SteadyBacklog(StaffingPlan carried, StaffingPlan steady) =>
        steady.ShortPauses.ExceptBy(carried.ShortPauses.Select(end => end.Period), end => end.Period).ToList() is [_, ..] ends
            ? Notice.Warning(
                "steady-backlog",
                $"The steady plan really delivers less than is shown, since it has no servers where nobody arrives. {Forgotten(ends)}",
                "compare"
            )
            : null;

    /// <summary>The worst of a forecast's pauses.</summary>
    public static Phrase Forgotten(IReadOnlyList<ShortPause> ends)
    {
        var worst = ends.MaxBy(end => end.Present)!;
        return $"After {worst.Period:interval}, about {Math.Max(worst.Present, 1):count customer} would still be there, but a pause of "
            + $"{worst.Pause:time} ends the run, and the next one starts empty{Others(ends.Count)}.";
    }

    /// <summary>The first of a roster's pauses in a log.</summary>
    public static Phrase Forgotten(IReadOnlyList<TraceWindow> pauses) =>
        $"From {pauses[0].Start:moment} the roster has no servers for {pauses[0].End - pauses[0].Start:span}, and nobody arrives"
        + $"{Others(pauses.Count)}. That ends the run, and the next one starts empty, although customers may well still be there.";

    private static Phrase Others(int count) => count > 1 ? $" ({count:count} pauses are like that)" : new Phrase("");
}
