namespace Kendall;

/// <summary>
/// A controller that sets the number of servers from what it has measured. Its defaults are in seconds. It is an immutable value.
/// </summary>
/// <example>
/// <code>
/// var scaled = log with { Autoscaler = new(share: 0.7) { StartUp = 180 } };
/// double cost = scaled.Solve(servers: 10).ServerTime;
/// </code>
/// </example>
public sealed record Autoscaler
{
    /// <summary>One with an aim, and the usual settings.</summary>
    public Autoscaler(double share) => Share = share;

    /// <summary>The customers that it aims to have, as a share of the places. Within 10% of that it does nothing.</summary>
    public double Share
    {
        get;
        init => field = Require.Between(value, 1e-3, 100, Subject.Autoscaler, "The share of the places to aim at");
    }

    /// <summary>Whether it counts only those in service, and not those who wait too.</summary>
    public bool CountsOnlyBusy { get; init; }

    /// <summary>The time between its decisions.</summary>
    public double Every
    {
        get;
        init => field = Require.Positive(value, Subject.ScaleEvery, "The time between decisions");
    } = 15;

    /// <summary>How far back it averages. That is rounded down to a whole number of decisions, and at least one.</summary>
    public double Average
    {
        get;
        init => field = Require.NotNegative(value, Subject.ScaleEvery, "The time to average over");
    } = 60;

    /// <summary>How long a new server costs before it serves.</summary>
    public double StartUp
    {
        get;
        init => field = Require.NotNegative(value, Subject.Autoscaler, "The time to start up");
    }

    /// <summary>The count falls only to the highest that it has wished for in this time. Nobody in service is interrupted.</summary>
    public double ScaleDownAfter
    {
        get;
        init => field = Require.NotNegative(value, Subject.Autoscaler, "The time before scaling down");
    } = 300;

    /// <summary>The fewest servers.</summary>
    public int MinServers
    {
        get;
        init => field = Require.Between(value, 1, Limits.Servers, Subject.MinServers, "The fewest servers");
    } = 1;

    /// <summary>The most servers; null for no limit.</summary>
    public int? MaxServers
    {
        get;
        init => field = value is int most ? Require.Between(most, 1, Limits.Servers, Subject.MaxServers, "The most servers") : null;
    }

    /// <summary>The decisions that an average spans.</summary>
    internal int Memory => (int)Math.Clamp(Math.Floor(Average / Every * (1 + 1e-12)), 1, int.MaxValue);

    /// <summary>Refuses a start outside its range, and more decisions than can be followed.</summary>
    /// <param name="servers">The count at the start.</param>
    /// <param name="time">The time that all runs together go through.</param>
    internal void Check(int servers, double time)
    {
        if (MinServers > MaxServers)
        {
            throw RefusalException.Invalid(Subject.MaxServers, $"It is below the {MinServers:N0} of {Subject.MinServers}.");
        }

        if (servers < MinServers || servers > MaxServers)
        {
            var end = servers < MinServers ? Subject.MinServers : Subject.MaxServers;
            throw RefusalException.Invalid(end, $"The autoscaler would start with {servers:N0} servers, which is outside its range.");
        }

        if (time / Every > Limits.Decisions || Memory > Limits.DecisionsInAverage)
        {
            throw RefusalException.TooLarge(
                Subject.ScaleEvery,
                $"That makes {time / Every:0.#e0} decisions, and {Memory:N0} in an average. The limits are {Limits.Decisions:0e0} and {Limits.DecisionsInAverage:N0}. Decide less often."
            );
        }
    }
}
