using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// A wait of <see cref="QueueSteps"/>, and then a service with phases. The same steps carry the service up to a time by which every wait
/// is over. From there it runs on alone, since it may last very many steps.
/// </summary>
internal sealed class SteppedResponses : Delays
{
    private readonly double handover;
    private readonly PositionWaits early;
    private readonly ChainDelays late;
    private readonly double doneEarly;

    /// <param name="prompt">The share of all arrivals that finds a free server.</param>
    /// <param name="started">The share that starts service at each step.</param>
    /// <param name="rate">The rate of the steps, which is above that of every phase of service.</param>
    /// <param name="service">The law of service.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public SteppedResponses(double prompt, double[] started, double rate, PhaseType service, CancellationToken cancellationToken)
    {
        double stepsByHandover = started.Length + Poisson.Reach(started.Length);
        double[] finished = new double[(int)(stepsByHandover + Poisson.Reach(stepsByHandover))];
        (handover, Delayed) = (stepsByHandover / rate, prompt + CompensatedSum.Of(started));
        double[] taken = new Stages(rate, 0).Ended(handover, finished.Length, cancellationToken).Exactly.Terms;

        // As there, a step is taken as a change.
        var perStep = service.Scaled(1 / rate);
        var moves = SparseBlock.Of(perStep.Moves);
        foreach (var (phase, leaving) in moves.RowSums().Index())
        {
            moves.Add(phase, phase, -leaving - perStep.Exits[phase]);
        }

        double[] serving = Spans.Times(service.Start, prompt),
            change = new double[service.Count],
            atHandover = new double[service.Count];
        for (int step = 0; step < finished.Length; step++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Spans.AddMultiple(atHandover, step < taken.Length ? taken[step] : 0, serving);
            finished[step] = Spans.Dot(serving, perStep.Exits);
            Array.Clear(change);
            moves.AddAfter(serving, change);
            Spans.AddMultiple(change, step < started.Length ? started[step] : 0, service.Start);
            Spans.AddMultiple(serving, 1, change);
        }

        // No time up to the handover reaches the last step, so it can stand for all that follow.
        finished[^1] += serving.Sum();
        early = new(0, finished, rate, 0);
        late = new(new(WaitChain.None, service, 1), [.. atHandover, 0], service.Count, handover);
        doneEarly = early.Within(handover, cancellationToken);
    }

    protected override double Delayed { get; }

    protected override double Typical => handover;

    public override double Within(double time, CancellationToken cancellationToken) =>
        time <= handover ? early.Within(time, cancellationToken) : doneEarly + late.Within(time - handover, cancellationToken);

    public override double Beyond(double time, CancellationToken cancellationToken) =>
        time <= handover ? early.Beyond(time, cancellationToken) : late.Beyond(time - handover, cancellationToken);
}
