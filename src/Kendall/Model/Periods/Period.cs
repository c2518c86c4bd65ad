namespace Kendall;

/// <summary>A stretch of time with one count of servers: a row of a forecast, a window of a log, or the whole of either.</summary>
/// <param name="Length">How long it lasts.</param>
/// <param name="Volume">The customers who are expected in it.</param>
/// <param name="ServiceTime">The mean service time of everyone who is served in it.</param>
/// <param name="FollowsBreak">Whether time has passed since the period before.</param>
internal readonly record struct Period(double Length, double Volume, double ServiceTime, bool FollowsBreak = false)
{
    /// <summary>
    /// Whether it is only a part of a period, whose count is not whole. That has servers, so none of its parts is closed.
    /// </summary>
    public bool IsPart { get; init; }

    /// <summary>The same number in all periods of one day and queue.</summary>
    public int Day { get; init; }

    /// <inheritdoc cref="Demand.ServiceLevel"/>
    public double? ServiceLevel { get; init; }

    /// <inheritdoc cref="Demand.Within"/>
    public double? Within { get; init; }

    /// <summary>The places of the periods that meet a goal together.</summary>
    public static int[][] Groups(Period[] periods, TargetScope over) =>
        [
            .. from place in Enumerable.Range(0, periods.Length)
            group place by over == TargetScope.Interval ? place : over == TargetScope.Day ? periods[place].Day : 0 into together
            select together.ToArray(),
        ];

    /// <summary>A figure at this period's own time.</summary>
    public Figure Own(Figure figure) =>
        figure.Measure == Measure.ServiceLevel && figure.Class is null && Within is double time ? figure.Measure.At(time) : figure;

    /// <summary>A goal with this period's own bound and time.</summary>
    public Goal Own(Goal goal) =>
        (ServiceLevel is null && Within is null) || goal.Class is not null
            ? goal
            : goal with { Bound = (goal.Target == Target.ServiceLevel ? ServiceLevel : null) ?? goal.Bound, Figure = Own(goal.Figure) };

    /// <summary>The same period with only the customers of one class.</summary>
    public Period OfClass(int rank) =>
        this with { Volume = Volume * Classes![rank].Share, ServiceTime = Classes[rank].ServiceTime, Classes = null };

    /// <summary>The customers of a class, or of all.</summary>
    public double VolumeOf(string? name) => name is null ? Volume : Volume * Classes!.First(own => own.Name == name).Share;

    public Goal[] Own(Goal[] goals) => ServiceLevel is null && Within is null ? goals : Array.ConvertAll(goals, Own);

    /// <summary>Null in a model without classes.</summary>
    public ValueList<ClassDemand>? Classes { get; init; }
}

/// <summary>One class in a period.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Share">Its share of the volume.</param>
/// <param name="ServiceTime">The mean service time of its customers.</param>
internal readonly record struct ClassDemand(string Name, double Share, double ServiceTime)
{
    public static ValueList<ClassDemand>? Of(QueueModel model) =>
        model.Classes.Count == 0 ? null : new(model.Classes.Select(own => new ClassDemand(own.Name, own.Share, model.ServiceOf(own).Mean)));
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
