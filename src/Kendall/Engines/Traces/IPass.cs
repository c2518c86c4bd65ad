namespace Kendall.Engines;

/// <summary>How the count of servers runs through a trace.</summary>
internal enum Course
{
    Whole,

    /// <summary>One count, with figures for each window.</summary>
    Windows,

    /// <summary>A roster, or a search for one.</summary>
    Changing,
}

/// <summary>A queue on its way through a trace, with a count of how the arrivals have fared since it began.</summary>
internal interface IPass
{
    int Servers { get; }

    /// <summary>The arrivals so far that had to wait. It costs less than <see cref="SoFar"/>.</summary>
    double Waited { get; }

    /// <summary>The sums so far. Whatever is still open counts at its best.</summary>
    Tally SoFar { get; }

    /// <summary>Takes the next arrivals, from index <paramref name="first"/> up to but not including <paramref name="end"/>.</summary>
    void Take(int first, int end);

    /// <summary>What becomes of the arrivals that were taken, if the count stays and nobody else comes.</summary>
    /// <param name="inFull">Makes the pass again so that it keeps its delays, should a later question need them.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    PassResult Finish(Func<CancellationToken, PassResult> inFull, CancellationToken cancellationToken);

    /// <summary>A new pass that takes over the customers of this one, which has paused or not begun, and leaves it as it is.</summary>
    IPass Continue(int servers, Watch watch);
}

/// <summary>A pass in which customers may come back, or the servers scale, between the arrivals.</summary>
internal interface IReactingPass : IPass
{
    /// <summary>Lets time pass up to a moment before the next arrival, and goes on in the same period.</summary>
    void Idle(double moment);
}

/// <summary>A pass whose count may change on the way.</summary>
internal interface IPausingPass : IPass
{
    /// <inheritdoc cref="IQueueState.ServersInUse"/>
    int ServersInUse { get; }

    /// <summary>Lets time pass, with no arrival, up to the moment at which other passes will continue.</summary>
    void Pause(double moment);

    /// <inheritdoc cref="IPass.Continue"/>
    new IPausingPass Continue(int servers, Watch watch);

    IPass IPass.Continue(int servers, Watch watch) => Continue(servers, watch);
}

/// <summary>Takes arrivals in steps that can be cancelled.</summary>
internal static class PassSteps
{
    public const int ArrivalsAtOnce = 512;

    public static TPass Over<TPass>(this TPass pass, int first, int end, CancellationToken cancellationToken)
        where TPass : IPass
    {
        for (; first < end; first += ArrivalsAtOnce)
        {
            cancellationToken.ThrowIfCancellationRequested();
            pass.Take(first, Math.Min(first + ArrivalsAtOnce, end));
        }

        return pass;
    }

    /// <summary>A pass that has not begun: the exact one for 0 runs, or else so many runs of the event engine.</summary>
    public static IPausingPass Empty(TraceModel model, int runs, double floor) =>
        runs == 0 ? new ExactPass(model, floor) : new EventPass(model, runs);

    /// <summary>The outcome of so many arrivals from the first, for a pass that has not begun and needs no second go.</summary>
    public static PassResult Through(this IPass pass, int arrivals, CancellationToken cancellationToken) =>
        pass.Over(0, arrivals, cancellationToken)
            .Finish(_ => throw new InvalidOperationException("The pass has not kept its delays."), cancellationToken);
}
