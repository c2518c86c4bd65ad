using Kendall.Engines;
using Kendall.Numerics;

namespace Kendall.Questions;

/// <summary>The models of one trace, from the closest down to Poisson arrivals, with one question to put to each.</summary>
internal sealed class ModelLadder
{
    // Each point of a curve is a pass over the log, so a long log, or one that can storm, gets half as many.
    private const int MostPoints = 16,
        LongLog = 200_000;

    // A steady queue that retries can tip over has long runs, and is only for comparison. So it gets these shares of the effort.
    private const double SketchEffort = 0.1,
        StormEffort = 0.25;

    private readonly TraceModel model;
    private readonly Targets targets;
    private readonly int? servers;
    private readonly TraceSizing closest;
    private readonly Lazy<TraceSizing> exponential;
    private readonly Lazy<ArrivalLaw> gaps;

    /// <param name="model">The closest model.</param>
    /// <param name="targets">The targets, if there are any, and the times that the levels count up to.</param>
    /// <param name="servers">The given count; null if each model seeks its own.</param>
    public ModelLadder(TraceModel model, Targets targets, int? servers)
    {
        (this.model, this.targets, this.servers, closest) = (model, targets, servers, new(model, targets));
        exponential = new(() => model.Service is null ? new(model.WithoutDurations(), targets) : closest);
        gaps = new(model.Trace.ToArrivalLaw);
    }

    private TraceBasis Closest => model.Basis;

    public TraceComparison Compare(Effort effort)
    {
        // The other models have the second core. If the closest is refused, they are not waited for.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(effort.CancellationToken);

        // A steady queue has neither an autoscaler nor the log's own users.
        var last = model is { Autoscaler: null, Trace.Loop: null } ? TraceBasis.Poisson : TraceBasis.Trace;
        TraceBasis[] bases = [.. Enum.GetValues<TraceBasis>().Where(basis => basis > Closest && basis <= last)];
        var behind = Task.Run(() => Array.ConvertAll(bases, basis => Try(() => Other(basis, new(null, stop.Token)))), stop.Token);
        try
        {
            var recommended = Pass(closest, effort);
            var others = behind.GetAwaiter().GetResult();
            TraceAnswer[] answers = [Answer(Closest, recommended), .. others.Select(other => other.Found).OfType<TraceAnswer>()];

            // The counts that the steady models have found are tried on the trace.
            var steady = Array.FindAll(answers, answer => servers is null && answer.Basis >= TraceBasis.Renewal);
            int[] counts = [.. steady.Select(answer => answer.Servers).Distinct()];
            QueueMeasures Deliver(int count) => (count == recommended.Servers ? recommended : closest.At(count, effort)).Measures;
            var tried = counts.Zip(Cores.Each(counts.Length, at => Try(() => Deliver(counts[at])), stop.Token)).ToDictionary();
            var refusals = bases
                .Zip(others, (basis, other) => (Basis: basis, other.Refusal))
                .Concat(steady.Select(answer => (answer.Basis, tried[answer.Servers].Refusal)));
            return new(
                this,
                recommended,
                [.. answers[..^steady.Length], .. steady.Select(answer => answer with { Delivered = tried[answer.Servers].Found })],
                [.. refusals.Where(each => each.Refusal is not null).Select(each => new TraceOmission(each.Basis, each.Refusal!))]
            );
        }
        finally
        {
            stop.Cancel();
        }
    }

    /// <summary>A model's measures at any count; null if it has no steady state there.</summary>
    public QueueMeasures? At(TraceBasis basis, int count, bool isSketch, Effort effort)
    {
        if (basis is TraceBasis.Renewal or TraceBasis.Poisson)
        {
            var queue = Steady(basis) with { Servers = count };
            double share = isSketch && queue.IsUneven ? SketchEffort : queue.CanStorm ? StormEffort : 1;
            queue = queue with { Effort = Math.Max(share * queue.Effort, 0.01) };
            return queue.IsStable ? queue.Measures(effort.CancellationToken) : null;
        }

        if (basis < Closest)
        {
            throw RefusalException.Invalid(Subject.Durations, $"This model has a law of service, and so no replay.");
        }

        model.Check(count);
        var sizing = basis == Closest ? closest : exponential.Value;
        return sizing.Roughly(count, isSketch, effort).Measures;
    }

    public (int Servers, QueueMeasures Measures)[] Curve(IReadOnlyList<TraceAnswer> answers, TraceBasis basis, bool isSketch, Effort effort)
    {
        var own = answers.FirstOrDefault(answer => answer.Basis == basis);
        int[] counts = CountsAround([.. answers.Select(answer => answer.Servers)]);
        var (done, quiet) = (0, effort with { Progress = null });
        QueueMeasures? Point(int count)
        {
            var measures = count == own?.Servers ? own.Measures : Try(() => At(basis, count, isSketch, quiet)).Found;
            effort.Progress?.Report((double)Interlocked.Increment(ref done) / counts.Length);
            return measures;
        }

        var points = counts.Zip(Cores.Each(counts.Length, index => Point(counts[index]), effort.CancellationToken));
        return [.. points.Where(point => point.Second is not null).Select(point => (point.First, point.Second!))];
    }

    /// <summary>The queue of one of the two models that forget the trace's order, with one server.</summary>
    public QueueModel Steady(TraceBasis basis)
    {
        var arrivals = basis == TraceBasis.Renewal ? gaps.Value : ArrivalLaw.Exponential(model.Trace.StampedRate);
        var queue = model.ToQueueModel(1, arrivals);
        return queue.Giving(queue.Figures(targets.Within, Watch.For(targets, model).ResponseWithin));
    }

    private static TraceAnswer Answer(TraceBasis basis, TraceResult result) =>
        new(basis, result.Servers, result.Measures) { IsUnsure = result.IsUnsure };

    private static (T? Found, RefusalException? Refusal) Try<T>(Func<T> find)
    {
        try
        {
            return (find(), null);
        }
        catch (RefusalException refusal)
        {
            return (default, refusal);
        }
    }

    private int[] CountsAround(int[] answers)
    {
        double load = model.Trace.StampedRate * model.ServiceTime / model.Rules.ServerCapacity,
            margin = Math.Max(2, Math.Sqrt(answers.Max()) * (servers is null ? 1 : 3)),
            least = Math.Max(1, Math.Max(answers.Min() - margin, Math.Min(load, answers.Min()))),
            most = Math.Min(answers.Max() + margin, Limits.Servers);
        int points = model.Trace.Count > LongLog || model.Rules.IsUneven ? MostPoints / 2 : MostPoints;
        var spaced = Enumerable.Range(0, points).Select(point => (int)Math.Ceiling(least * Math.Pow(most / least, point / (points - 1.0))));
        return [.. spaced.Union(answers).Order()];
    }

    private TraceResult Pass(TraceSizing sizing, Effort effort) => servers is int count ? sizing.At(count, effort) : sizing.Least(effort);

    private TraceAnswer Other(TraceBasis basis, Effort effort)
    {
        if (basis == TraceBasis.Trace)
        {
            return Answer(basis, Pass(exponential.Value, effort));
        }

        if (servers is int count)
        {
            return new(basis, count, At(basis, count, isSketch: false, effort));
        }

        // A full search by simulation would take several times as long as the answer that it is set beside.
        var found = SteadySearch.Servers(Steady(basis), targets.Goals, effort, isBrief: model.Method == SolveMethod.Auto);
        return new(basis, found.Model.Servers, found.Measures) { IsUnsure = found.IsUnsure };
    }
}
