namespace Kendall.Scheduling;

/// <summary>People who work the same shift. Rows are places in the forecast, from 0.</summary>
/// <param name="Kind">Its kind.</param>
/// <param name="FirstRow">The row in which it starts.</param>
/// <param name="LastRow">The row with whose end it ends. It lies before the first if the shift wraps round a cycle.</param>
/// <param name="BreakRow">The row in which its break starts; null if it has none.</param>
/// <param name="Count">How many work it.</param>
public sealed record Shift(ShiftKind Kind, int FirstRow, int LastRow, int? BreakRow, int Count);

/// <summary>Shifts, what they cost and what they deliver. A <see cref="ShiftModel"/> finds one.</summary>
public sealed class Schedule
{
    internal Schedule(Shift[] shifts, int[] onShift, StaffingPlan plan) =>
        (Shifts, OnShift, Plan) = (shifts.AsReadOnly(), onShift.AsReadOnly(), plan);

    /// <summary>In the order of their starts.</summary>
    public IReadOnlyList<Shift> Shifts { get; }

    /// <summary>For each row, the people who are on shift and not on their break.</summary>
    public IReadOnlyList<int> OnShift { get; }

    /// <summary>These very shifts, judged as a roster against the targets.</summary>
    public StaffingPlan Plan { get; }

    /// <summary>Of all the shifts.</summary>
    public double Cost => Shifts.Sum(shift => shift.Count * shift.Kind.Cost);

    /// <summary>Of all the shifts, without their breaks.</summary>
    public double PaidHours => Shifts.Sum(shift => shift.Count * shift.Kind.PaidHours);

    /// <summary>No shifts that meet the targets cost less, if it <see cref="IsBoundProven"/>.</summary>
    public double LowerBound { get; internal set; }

    /// <summary>
    /// True for steady rows that are solved exactly. Otherwise the bound is that of the rows' figures as they were simulated, or, where
    /// the queue carries over, as they are beside these shifts.
    /// </summary>
    public bool IsBoundProven { get; internal set; }

    /// <summary>The share by which the cost lies above its bound.</summary>
    public double Gap => Cost > LowerBound ? (Cost / LowerBound) - 1 : 0;

    /// <summary>Whether the time limit cut the search short, so that another run may give other shifts.</summary>
    public bool HasTimedOut { get; internal set; }

    /// <summary>What a planner should know of the search. Those on the queue are in the <see cref="Plan"/>.</summary>
    public IReadOnlyList<Notice> Notices { get; internal set; } = [];

    /// <summary>The number of shifts, their cost and its bound.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Shifts.Sum(shift => shift.Count)} shifts, cost {Cost:G8}, at least {LowerBound:G8}");
}
