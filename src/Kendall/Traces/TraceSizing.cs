namespace Kendall.Traces;

/// <summary>The questions that can be put to a checked <see cref="TraceModel"/>, and the passes that answer them.</summary>
internal sealed class TraceSizing(TraceModel model, Targets targets, IProgress<double>? progress, CancellationToken cancellationToken)
{
    private readonly Stretch whole = Stretch.Whole(model.Trace);

    private bool HasCapacity => model.WaitingRoom is not null;

    /// <summary>Deep enough to tell on which side of each target a count lies.</summary>
    private double Floor
    {
        get
        {
            double?[] shares =
            [
                1 - targets.ServiceLevel,
                targets.MaxWaitProbability,
                targets.MaxBlockProbability,
                targets.MaxAbandonProbability,
                targets.MaxMeanWait / model.ServiceTime,
            ];
            return Math.Clamp(1e-15 * shares.Where(share => share > 0).Min() ?? 1, Limits.Negligible, ExactPass.UsualFloor);
        }
    }

    public TraceResult At(int servers) => Sharpen(Trials(Empty(Floor), whole), servers);

    /// <summary>As <see cref="At"/>, but a very small share may have few correct digits, or be 0. That is enough for a chart.</summary>
    public TraceResult Sketch(int servers) => Trials(Empty(Floor), whole)[servers].Result;

    public TraceResult Least()
    {
        // A simulated run is far cheaper than an exact pass, and on a long trace it is seldom off by more than a server.
        var (guess, step) = SquareRootRule(whole);
        var trials = Trials(new ReplayPass(model, targets.Within), whole);
        int servers = trials.Least(guess, step, HasCapacity);
        if (model.ServiceRate is not null)
        {
            trials = Trials(Empty(Floor), whole);
            servers = trials.Least(servers, step: 1, HasCapacity);
        }

        return Sharpen(trials, servers);
    }

    /// <summary>Each window with the given servers, or with the least that meet the targets.</summary>
    public IEnumerable<TraceWindow> Windows(double length, int? servers) => Follow(Stretch.Windows(model.Trace, length), servers);

    private IEnumerable<TraceWindow> Follow(IEnumerable<Stretch> windows, int? servers)
    {
        var pass = Empty(Floor);
        double surplus = 0;
        foreach (var window in windows)
        {
            TraceResult? result = null;
            var bin = window.Bins[0];
            if (window.Count > 0)
            {
                pass.Pause(bin.Start);
                var (guess, step) = SquareRootRule(window);
                var trials = Trials(pass, window);
                (pass, result) = trials[servers ?? trials.Least(guess + surplus, Math.Max(1, step / 4), HasCapacity)];
                surplus = result.Servers - guess;
            }

            yield return new(bin.Start, bin.End, window.Count, result);
        }
    }

    /// <summary>
    /// The result at a count, from a second pass with a deeper floor if a share is so small that the first one's would show.
    /// </summary>
    private TraceResult Sharpen(TraceTrials trials, int servers)
    {
        var (pass, result) = trials[servers];
        double needed = pass is ExactPass exact ? exact.FloorNeeded : 1;
        result = needed < Floor ? Trials(Empty(needed), whole)[servers].Result : result;
        result.Passes = trials.Passes + (needed < Floor ? 1 : 0);
        return result;
    }

    private (double Guess, double Step) SquareRootRule(Stretch stretch)
    {
        double load = Math.Min(stretch.Rate * model.ServiceTime, stretch.Count),
            spread = Math.Max(1, Math.Sqrt(load));
        return (load + spread, spread);
    }

    private IPass Empty(double floor) =>
        model.ServiceRate is null ? new ReplayPass(model, targets.Within) : new ExactPass(model, targets.Within, floor);

    private TraceTrials Trials(IPass before, Stretch stretch) => new(before, stretch, targets, progress, cancellationToken);
}
