using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Those who wait of a class and of all above it, while every place is taken. Their number rises with their own arrivals and falls at the
/// rate cμ + jθ, whatever the lower classes do.
/// </summary>
internal abstract class GroupQueue
{
    /// <summary>The share of those who must wait that may be left out at the back of the queue.</summary>
    protected const double Tail = 1e-22;

    /// <summary>The mean wait of those of the group who must wait.</summary>
    public abstract double MeanWait { get; }

    /// <summary>The most that an arrival finds ahead of it, but for the <see cref="Tail"/>.</summary>
    public abstract double Longest { get; }

    /// <summary>For each share of the arrivals, the group that has it.</summary>
    public static Func<double, GroupQueue> Of(QueueModel plain, CancellationToken cancellationToken)
    {
        if (!plain.Arrivals.IsCorrelated)
        {
            return share => new ThinnedQueue(plain, share, cancellationToken);
        }

        double[] whenFull = PhasedQueue.PhasesWhenFull(plain, cancellationToken);
        return share => new PhasedQueue(plain, share, whenFull, cancellationToken);
    }

    /// <summary>
    /// Of those who must wait, the share that finds each number of the group ahead, by the phase that the arrivals are then in.
    /// </summary>
    public abstract double[][] Ahead(int most, CancellationToken cancellationToken);

    /// <summary>The laws of the highest class, which nobody overtakes.</summary>
    public virtual (IWaits Waits, IDelays Responses) Laws(QueueModel plain, double prompt, double waiting, CancellationToken token)
    {
        double[][] ahead = Ahead(Limits.CheckStates(Longest, Limits.States, Subject.Classes), token);
        double[] joining = new double[ahead[0].Length];
        Array.ForEach(ahead, phase => Spans.AddMultiple(joining, waiting, phase));
        var waits = new PositionWaits(prompt, joining, plain.FullRate, plain.AbandonRate);
        return (waits, waits.Then(plain.ServiceRate));
    }
}

/// <summary>
/// With independent gaps, the group is the paper's queue with thinned gaps and one server of the rate cμ, while that is busy.
/// </summary>
internal sealed class ThinnedQueue : GroupQueue
{
    private readonly QueueModel line;
    private readonly ArrivalLaw arrivals;

    // σ, without patience.
    private readonly Discount? root;

    public ThinnedQueue(QueueModel plain, double share, CancellationToken cancellationToken)
    {
        arrivals = plain.Arrivals;
        line = new()
        {
            Servers = 1,
            Arrivals = arrivals.Thinned(share),
            ServiceRate = plain.FullRate,
            PatienceLaw = plain.PatienceLaw,
        };
        root = line.CanGrowForever ? GeometricRoot.Of(line) : null;
        var method = BirthAndDeath.Method.Takes(line, line.Features) ? (SteadyMethod)BirthAndDeath.Method : CutMethod.Method;
        MeanWait =
            root is { } ratio ? 1 / (line.ServiceRate * ratio.U)
            : method.Measures(line, cancellationToken) is { WaitProbability: > 1e-90 } all ? all.MeanWait / all.WaitProbability
            : 1 / (line.ServiceRate + line.AbandonRate);
    }

    public override double MeanWait { get; }

    public override double Longest =>
        root is { } ratio ? Math.Ceiling(-Math.Log(Tail) / ratio.Decay) : Truncation.Top(line, 0, -Math.Log(Tail));

    public override double[][] Ahead(int most, CancellationToken cancellationToken)
    {
        var states = root is null ? CutMethod.Method.Distribution(line, cancellationToken) : null;
        double Found(int ahead) => root is { } ratio ? ratio.U * ratio.Power(ahead) : states!.AtArrival(ahead + 1);
        double[] found = [.. Enumerable.Range(0, most + 1).Select(Found)];
        found[0] = Math.Max(found[0], double.Epsilon);
        Spans.Scale(found, root is null ? 1 / Math.Max(CompensatedSum.Of(found), 1e-300) : 1);

        // Each arrival starts a gap anew.
        return Array.ConvertAll(arrivals.PhaseCount > 0 ? arrivals.Shape.ToPhases().Start : [1], phase => Spans.Times(found, phase));
    }

    public override (IWaits Waits, IDelays Responses) Laws(QueueModel plain, double prompt, double waiting, CancellationToken token) =>
        root is null
            ? base.Laws(plain, prompt, waiting, token)
            : (
                new ExponentialWaits(waiting, prompt, 1 / MeanWait),
                new ExponentialResponses(waiting, prompt, 1 / MeanWait, plain.ServiceRate)
            );
}
