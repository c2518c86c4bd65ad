using Kendall.Questions;

namespace Kendall;

/// <summary>The planner's questions: what it takes for a model to meet some targets.</summary>
public static class StaffingSearch
{
    /// <summary>
    /// The least number of servers that meets all the targets; the model's own number is ignored. A waiting room moves with the
    /// servers, and a capacity stays fixed.
    /// </summary>
    /// <exception cref="ArgumentException">No number of servers meets the targets.</exception>
    public static StaffingResult LeastServers(this QueueModel model, Targets targets, CancellationToken cancellationToken = default) =>
        Answer(model, targets, goals => SteadySearch.Servers(model, goals, new(null, cancellationToken)));

    /// <summary>For a model that misses the targets: the least number of servers above its own that meets them.</summary>
    /// <exception cref="ArgumentException">No such number meets the targets.</exception>
    public static StaffingResult MoreServers(this QueueModel model, Targets targets, CancellationToken cancellationToken = default) =>
        Answer(model, targets, goals => SteadySearch.Servers(model, goals, new(null, cancellationToken), atLeast: model.Servers + 1));

    /// <summary>The smallest waiting room that meets all the targets; the model's own capacity is ignored.</summary>
    /// <exception cref="ArgumentException">No waiting room meets the targets.</exception>
    public static StaffingResult LeastWaitingRoom(this QueueModel model, Targets targets, CancellationToken cancellationToken = default) =>
        Answer(model, targets, goals => SteadySearch.Room(model, goals, new(null, cancellationToken)), Subject.Capacity);

    /// <summary>
    /// The highest arrival rate up to which all the targets hold, with the model's shape of gaps; its own rate is ignored.
    /// </summary>
    /// <exception cref="ArgumentException">No rate meets the targets, or every rate does.</exception>
    public static StaffingResult HighestArrivalRate(
        this QueueModel model,
        Targets targets,
        CancellationToken cancellationToken = default
    ) => Answer(model, targets, goals => SteadySearch.Rate(model, goals, new(null, cancellationToken)), Subject.ArrivalRate);

    /// <summary>
    /// The most users of a <see cref="ArrivalLaw.Population"/> up to which all the targets hold; its own number is ignored.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The arrivals are no population, or no number meets the targets, or every number does.
    /// </exception>
    public static StaffingResult MostUsers(this QueueModel model, Targets targets, CancellationToken cancellationToken = default) =>
        Answer(model, targets, goals => SteadySearch.Users(model, goals, new(null, cancellationToken)), Subject.Users);

    /// <summary>
    /// The longest mean service time up to which all the targets hold, with the model's shape of service. Classes with a time of their
    /// own keep their proportions.
    /// </summary>
    /// <exception cref="ArgumentException">No time meets the targets, or every time does.</exception>
    public static StaffingResult LongestServiceTime(
        this QueueModel model,
        Targets targets,
        CancellationToken cancellationToken = default
    ) => Answer(model, targets, goals => SteadySearch.ServiceTime(model, goals, new(null, cancellationToken)), Subject.ServiceRate);

    /// <summary>About how long it takes one core to solve the model, or to search it, worked out before any of that is done.</summary>
    /// <param name="model">The queue.</param>
    /// <param name="targets">Those of a search; null to solve the model as it is.</param>
    /// <param name="sought">What the search is for: the servers, the capacity, the arrival rate, the service rate or the users.</param>
    public static TimeSpan ExpectedWork(this QueueModel model, Targets? targets = null, Subject sought = Subject.Servers) =>
        TimeSpan.FromSeconds(SteadyWork.Seconds(model ?? throw new ArgumentNullException(nameof(model)), targets?.Goals ?? [], sought));

    // Null seeks the servers, whose search says for itself when it is unsure.
    private static StaffingResult Answer(QueueModel model, Targets targets, Func<Goal[], StaffingResult> search, Subject? sought = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(targets);
        var found = search(targets.Goals);
        var measures = found.Measures;
        List<Notice> notices = measures.IsExact ? [] : [.. Chooser.Simulated(found.Model, targets.Goals.Select(goal => goal.Figure))];
        notices.AddRange(!measures.IsExact && sought is not null && !found.IsUnsure ? [TargetNotices.SafeSide] : []);
        found.Notices =
        [
            .. notices.Union(measures.Notices),
            .. sought is null ? [] : TargetNotices.Unsure(targets.Goals, measures, isGiven: false),
            .. TargetNotices.Idle(targets, sought == Subject.Capacity ? model with { WaitingRoom = 1 } : model, isGiven: false),
            .. TargetNotices.Losses(targets, measures),
        ];
        return found;
    }
}
