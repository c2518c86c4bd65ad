namespace Kendall;

/// <summary>
/// How arrivals find their server. With any but <see cref="Shared"/>, each server has its own line, and a batch stays together.
/// </summary>
public enum Routing
{
    /// <summary>One line for all servers.</summary>
    Shared,

    /// <summary>The servers take turns.</summary>
    RoundRobin,

    /// <summary>Each arrival picks a server at random.</summary>
    Random,

    /// <summary>Each arrival goes to the server with the fewest customers.</summary>
    LeastBusy,

    /// <summary>Each arrival goes to the less busy of two servers that it picks at random.</summary>
    TwoChoices,
}
