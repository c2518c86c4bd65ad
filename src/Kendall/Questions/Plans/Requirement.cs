namespace Kendall;

/// <summary>One goal, and the intervals that must meet it together: one interval, a day, or all.</summary>
public sealed class Requirement
{
    private readonly Period[] periods;

    private Requirement(Goal goal, int[] places, Period[] periods) => (Goal, Places, this.periods) = (goal, places, periods);

    /// <summary>The goal as the targets have it. An interval's own level and time take the place of its own.</summary>
    public Goal Goal { get; }

    /// <summary>The places of its intervals in the forecast, in rising order.</summary>
    public IReadOnlyList<int> Places { get; }

    /// <summary>
    /// By how much one of its intervals does better than its bound, times its weight in a total. The requirement holds exactly where
    /// these add up to 0 or more. It is 0 without weight, and minus infinity for an overload that nothing can make up for.
    /// </summary>
    /// <param name="place">The interval's place in the forecast.</param>
    /// <param name="period">What it gets.</param>
    public double Surplus(int place, StaffedPeriod period)
    {
        ArgumentNullException.ThrowIfNull(period);
        var goal = periods[place].Own(Goal);

        // An interval without volume has no weight in a total, but by itself it is judged by what one arrival would meet.
        return !Goal.IsPooled && !period.IsStable && period.Judge(goal).IsMissed && period.WaitProbability == 1
            ? double.NegativeInfinity
            : goal.Surplus(
                period.Measures,
                Goal.IsPooled || period.VolumeOf(goal.Class) > 0 ? period.Weight(goal)
                    : period.Measures is null ? 0
                    : 1
            );
    }

    /// <summary>The goal and its places.</summary>
    public override string ToString() => FormattableString.Invariant($"{Goal.Kind} in intervals {Places[0]} to {Places[^1]}");

    internal static IEnumerable<Requirement> Of(IEnumerable<Goal> goals, Period[] periods) =>
        goals.SelectMany(goal => Period.Groups(periods, goal.Over).Select(places => new Requirement(goal, places, periods)));

    /// <summary>The goal that their total must meet: the mean of its intervals' bounds, weighted as their figures are.</summary>
    internal Goal For(StaffedPeriod total, IReadOnlyList<StaffedPeriod> all)
    {
        double weight = Places.Sum(place => all[place].Weight(Goal)),
            above = Places.Sum(place => all[place].Weight(Goal) * (periods[place].Own(Goal).Bound - Goal.Bound));
        double time = Goal.Measure == Measure.ServiceLevel && Goal.Class is null && total.HasOwnTimes ? total.Within : Goal.Time;
        return Goal with
        {
            Bound = Goal.Bound + (weight > 0 ? above / weight : 0),
            Figure = new(Goal.Measure, time) { Class = Goal.Class },
        };
    }
}
