namespace Kendall.Scheduling.Covering;

/// <summary>One way to work a shift: its kind, its start and its break. The integer program has a count for each.</summary>
/// <param name="Kind">Its kind.</param>
/// <param name="Start">Its first row.</param>
/// <param name="Last">Its last row, which lies before the first if it wraps round.</param>
/// <param name="BreakStart">The first row of its break.</param>
/// <param name="Rows">The rows in which it works.</param>
/// <param name="Limit">The limit that it counts against.</param>
internal sealed record Placing(ShiftKind Kind, int Start, int Last, int? BreakStart, int[] Rows, DayLimit? Limit);

/// <summary>How many shifts of a kind may start in the day that begins at a row.</summary>
internal sealed record DayLimit(string Kind, int FirstRow, int Most);
