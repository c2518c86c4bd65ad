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
        SteadySearch.Servers(model, Goals(model, targets), new(null, cancellationToken)).WithNotices(model, targets, seeksServers: true);

    /// <summary>For a model that misses the targets: the least number of servers above its own that meets them.</summary>
    /// <exception cref="ArgumentException">No such number meets the targets.</exception>
    public static StaffingResult MoreServers(this QueueModel model, Targets targets, CancellationToken cancellationToken = default) =>
        SteadySearch.Servers(model, Goals(model, targets), new(null, cancellationToken), atLeast: model.Servers + 1)
            .WithNotices(model, targets, seeksServers: true);

    /// <summary>The smallest waiting room that meets all the targets; the model's own capacity is ignored.</summary>
    /// <exception cref="ArgumentException">No waiting room meets the targets.</exception>
    public static StaffingResult LeastWaitingRoom(this QueueModel model, Targets targets, CancellationToken cancellationToken = default) =>
        SteadySearch.Room(model, Goals(model, targets), new(null, cancellationToken))
            .WithNotices(model with { WaitingRoom = 1 }, targets, seeksServers: false);

    /// <summary>
    /// The highest arrival rate up to which all the targets hold, with the model's shape of gaps; its own rate is ignored.
    /// </summary>
    /// <exception cref="ArgumentException">No rate meets the targets, or every rate does.</exception>
    public static StaffingResult HighestArrivalRate(
        this QueueModel model,
        Targets targets,
        CancellationToken cancellationToken = default
    ) => SteadySearch.Rate(model, Goals(model, targets), new(null, cancellationToken)).WithNotices(model, targets, seeksServers: false);

    private static Goal[] Goals(QueueModel model, Targets targets)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(targets);
        return targets.Goals;
    }
}
