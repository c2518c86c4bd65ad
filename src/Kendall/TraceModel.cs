using Kendall.Engines;
using Kendall.Questions;

namespace Kendall;

// The questions that a caller can put to it. Its data are in Model/.
public sealed partial record TraceModel
{
    /// <summary>How the trace fares with a given number of servers. Too few to carry the load are allowed, since the trace ends.</summary>
    /// <param name="servers">The number of servers.</param>
    /// <param name="within">The wait for which the service level will be asked. For any other, or a percentile, the trace may be gone
    /// through again.</param>
    /// <param name="progress">Takes the share of the current pass that is finished.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="RefusalException">The model has no service times, or is past a limit.</exception>
    public TraceResult Solve(
        int servers,
        double within = 0,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => Judge(servers, new() { Within = within }, progress, cancellationToken);

    /// <summary>As <see cref="Solve"/>, with all that it takes to set the result against targets, such as a response level.</summary>
    /// <exception cref="RefusalException">The model has no service times, or is past a limit.</exception>
    public TraceResult Judge(
        int servers,
        Targets targets,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        new TraceSizing(this, targets)
            .At(servers, new(progress, cancellationToken))
            .WithNotices(this, targets, isGiven: true);

    /// <summary>The least number of servers with which the trace meets all the targets: as a whole, unless they say otherwise.</summary>
    /// <exception cref="RefusalException">No number of servers meets the targets, or the model is past a limit.</exception>
    public TraceResult LeastServers(Targets targets, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        new TraceSizing(this, targets).Least(new(progress, cancellationToken)).WithNotices(this, targets, isGiven: false);

    /// <summary>
    /// How many times as fast the trace could run while the servers meet the targets, as they do at every lower speed. It is below 1
    /// if they miss them as it is.
    /// </summary>
    /// <exception cref="RefusalException">The targets hold at every speed or at none, or the model is past a limit.</exception>
    public double HighestSpeedup(
        int servers,
        Targets targets,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => Headroom(servers, targets, progress, cancellationToken).Speedup;

    /// <summary>The same, with what a reader should know of the search.</summary>
    /// <inheritdoc cref="HighestSpeedup" path="/exception"/>
    public (double Speedup, IReadOnlyList<Notice> Notices) Headroom(
        int servers,
        Targets targets,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => new TraceSizing(At(servers), targets).HighestSpeed(servers, new(progress, cancellationToken));

    /// <summary>
    /// The same model with the <see cref="Autoscaler.Share"/>, in whole percent, that meets the targets at the least cost.
    /// </summary>
    /// <param name="servers">The count at the start.</param>
    /// <param name="targets">What must hold.</param>
    /// <param name="progress">Takes the share of the search that is finished.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="RefusalException">The model has no autoscaler, or no share meets the targets.</exception>
    public TraceModel CheapestAutoscaler(
        int servers,
        Targets targets,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => ShareSearch.Cheapest(this, servers, targets ?? throw new ArgumentNullException(nameof(targets)), new(progress, cancellationToken));

    /// <summary>What this model says beside those that know less of the trace, down to Poisson arrivals.</summary>
    /// <param name="targets">What each model must meet. With given servers, only the times of the levels need be set.</param>
    /// <param name="servers">The count to look at; null to have each model find its least.</param>
    /// <param name="progress">Takes the share of the current pass that is finished.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="RefusalException">This model cannot answer. One of the others that cannot is only left out.</exception>
    public TraceComparison Compare(
        Targets targets,
        int? servers = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        new ModelLadder(this, targets, servers)
            .Compare(new(progress, cancellationToken))
            .WithNotices(this, targets, servers is not null, cancellationToken);

    /// <summary>
    /// Servers for each window of the given length, from the first arrival on or <see cref="WindowLead"/> before it, such that every window
    /// meets the targets and none can lose a server. One queue runs through all windows, and a window without arrivals keeps the servers
    /// that are still in use. The work is done as the windows are enumerated.
    /// </summary>
    /// <exception cref="RefusalException">No number of servers meets the targets, or there are too many windows.</exception>
    public IEnumerable<TraceWindow> LeastServersByWindow(double length, Targets targets, CancellationToken cancellationToken = default) =>
        Windows(length, targets, servers: null, progress: null, cancellationToken);

    /// <summary>
    /// How each window of the given length fares, with the same number of servers throughout. The work is done as the windows are
    /// enumerated.
    /// </summary>
    /// <exception cref="RefusalException">The model is past a limit, or there are too many windows.</exception>
    public IEnumerable<TraceWindow> SolveByWindow(
        double length,
        int servers,
        double within = 0,
        CancellationToken cancellationToken = default
    ) => Windows(length, new() { Within = within }, servers, progress: null, cancellationToken);

    /// <summary>
    /// Both <see cref="LeastServersByWindow"/> and <see cref="SolveByWindow"/>, with progress and with any targets' levels.
    /// </summary>
    /// <param name="length">The length of a window.</param>
    /// <param name="targets">What each window must meet. With given servers, only the times of the levels need be set.</param>
    /// <param name="servers">The count throughout; null to find the least for each window.</param>
    /// <param name="progress">Takes the share of the trace that is finished.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="RefusalException">No number of servers meets the targets, or there are too many windows.</exception>
    public IEnumerable<TraceWindow> Windows(
        double length,
        Targets targets,
        int? servers = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => new TracePeriods(At(servers), targets, new(progress, cancellationToken)).Windows(length, servers);

    /// <summary>
    /// As <see cref="Windows"/> for the model's own <see cref="Window"/>, but all at once, with the totals of the days and a verdict.
    /// So that many windows take little room, each keeps only its means and the levels of the targets.
    /// </summary>
    /// <inheritdoc cref="Windows" path="/exception"/>
    public TraceRosterResult ByWindow(
        Targets targets,
        int? servers = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => new TracePeriods(At(servers), targets, new(progress, cancellationToken)).ByWindow(servers);

    /// <summary>
    /// How the trace fares when the count changes over time. When it rises, the head of the queue starts at once. When it falls, those
    /// who lose their server go back to the head of the queue. The last servers before a period without arrivals and servers stay until
    /// everyone is served, and so do the last of all.
    /// </summary>
    /// <param name="roster">Each count with the moment from which it holds, in rising order and beginning at 0. One that is not whole
    /// has the two next to it take turns, about once in ten service times.</param>
    /// <param name="targets">Gives the times that the levels count up to, and what the verdict is on. None need be met.</param>
    /// <param name="progress">Takes the share of the trace that is finished.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="RefusalException">The roster is out of order, leaves customers to wait for ever, or is past a limit.</exception>
    public TraceRosterResult SolveRoster(
        IEnumerable<RosterEntry> roster,
        Targets? targets = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(roster);
        targets ??= new();
        RosterEntry[] entries = [.. roster];
        return new TracePeriods(this, targets, new(progress, cancellationToken))
            .Roster(entries)
            .WithNotices(this, targets, entries, cancellationToken);
    }

    /// <summary>
    /// Sets what this model predicts under the servers that a log really had beside what the log shows, in all and by hour of the day.
    /// If they are far apart, a warning says so, and names a remedy that was tried and closes the gap. Times must be seconds.
    /// </summary>
    /// <param name="logged">What became of the trace's arrivals.</param>
    /// <param name="roster">As in <see cref="SolveRoster"/>.</param>
    /// <param name="within">The wait that the service level counts up to; null to compare the shares that wait.</param>
    /// <param name="clock">What the clock shows, in seconds from a midnight. Without one, a day begins with the first arrival.</param>
    /// <param name="known">The measures under that roster, if they are at hand, so that the figures in all are the very same.</param>
    /// <param name="progress">Takes the share of the current pass that is finished.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="RefusalException">As for <see cref="SolveRoster"/>.</exception>
    public ServiceMatch Match(
        LoggedService logged,
        IEnumerable<RosterEntry> roster,
        double? within = null,
        LogClock? clock = null,
        QueueMeasures? known = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(logged);
        RosterEntry[] entries = [.. roster ?? throw new ArgumentNullException(nameof(roster))];
        RosterEntry.Check(entries);

        // Under the servers that a closed loop really had, its requests come at their logged times.
        var open = this with { Trace = Trace.WithoutUsers() };
        return new TraceMatcher(open, logged, within, clock ?? new(0), new(progress, cancellationToken)).Match(entries, known);
    }

    /// <summary>The arrivals in the equal steps of <see cref="TraceResult.Timeline"/>, with nothing solved.</summary>
    public IReadOnlyList<TraceBin> Timeline() => Stretch.Whole(Trace).Bins;

    /// <summary>
    /// A roster with further entries at the edges of windows, so that <see cref="SolveRoster"/> reports each window. An entry without
    /// servers stays whole, since it may end a run.
    /// </summary>
    /// <exception cref="RefusalException">There are too many windows.</exception>
    public IReadOnlyList<RosterEntry> CutAtWindows(IReadOnlyList<RosterEntry> roster, double length)
    {
        ArgumentNullException.ThrowIfNull(roster);
        return RosterEntry.Cut(roster, Stretch.Edges(this, length).Where(edge => edge < Trace.TimeOf(^1)), (_, _) => false);
    }

    /// <summary>The same at <see cref="DayStarts"/>, so that every arrival counts in its own day.</summary>
    public IReadOnlyList<RosterEntry> CutAtDays(IReadOnlyList<RosterEntry> roster)
    {
        ArgumentNullException.ThrowIfNull(roster);
        return RosterEntry.Cut(roster, DayStarts, (from, to) => Trace.CountBefore(from) < Trace.CountBefore(to));
    }
}
