using Kendall.Engines;
using Kendall.Numerics;

namespace Kendall.Questions;

/// <summary>The models of one trace, from the closest down to Poisson arrivals, with one question to put to each.</summary>
internal sealed class ModelLadder
{
    // Each point of a curve is a pass over the log, so a long log gets half as many.
    private const int MostPoints = 16,
        LongLog = 200_000;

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
        exponential = new(() => model.Service is null ? new(model with { ServiceRate = 1 / model.ServiceTime }, targets) : closest);
        gaps = new(model.Trace.ToArrivalLaw);
    }

    private TraceBasis Closest => model.Service is null ? TraceBasis.Replay : TraceBasis.Trace;

    public TraceComparison Compare(Effort effort)
    {
        // The other models have the second core. If the closest is refused, they are not waited for.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(effort.CancellationToken);
        var behind = new Effort(Progress: null, stop.Token);
        List<TraceOmission> omissions = [];
        var others = Task.Run(() => Others(omissions, behind), stop.Token);
        try
        {
            var recommended = Pass(closest, effort);
            TraceAnswer[] answers = [Answer(Closest, recommended), .. others.GetAwaiter().GetResult()];
            return new(this, recommended, servers is null ? Deliver(answers, omissions, effort) : answers, [.. omissions]);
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
            return Steady(basis) with { Servers = count } is { IsStable: true } stable ? stable.Measures(effort.CancellationToken) : null;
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
        int done = 0;
        QueueMeasures? Point(int count)
        {
            try
            {
                return count == own?.Servers ? own.Measures : At(basis, count, isSketch, effort with { Progress = null });
            }
            catch (RefusalException)
            {
                return null;
            }
            finally
            {
                effort.Progress?.Report((double)Interlocked.Increment(ref done) / counts.Length);
            }
        }

        var points = counts.Zip(Cores.Each(counts.Length, index => Point(counts[index]), effort.CancellationToken));
        return [.. points.Where(point => point.Second is not null).Select(point => (point.First, point.Second!))];
    }

    /// <summary>The queue of one of the two models that forget the trace's order, with one server.</summary>
    public QueueModel Steady(TraceBasis basis)
    {
        var arrivals = basis == TraceBasis.Renewal ? gaps.Value : ArrivalLaw.Exponential(model.Trace.StampedRate);
        return model.ToQueueModel(1, arrivals).Giving(responses: Watch.For(targets).ResponseWithin is not null);
    }

    private static TraceAnswer Answer(TraceBasis basis, TraceResult result) =>
        new(basis, result.Servers, result.Measures) { IsUnsure = result.IsUnsure };

    private int[] CountsAround(int[] answers)
    {
        double load = model.Trace.StampedRate * model.ServiceTime / model.Rules.ServerCapacity,
            margin = Math.Max(2, Math.Sqrt(answers.Max()) * (servers is null ? 1 : 3)),
            least = Math.Max(1, Math.Max(answers.Min() - margin, Math.Min(load, answers.Min()))),
            most = Math.Min(answers.Max() + margin, Limits.Servers);
        int points = model.Trace.Count > LongLog ? MostPoints / 2 : MostPoints;
        var spaced = Enumerable.Range(0, points).Select(point => (int)Math.Ceiling(least * Math.Pow(most / least, point / (points - 1.0))));
        return [.. spaced.Union(answers).Order()];
    }

    private TraceResult Pass(TraceSizing sizing, Effort effort) => servers is int count ? sizing.At(count, effort) : sizing.Least(effort);

    private List<TraceAnswer> Others(List<TraceOmission> omissions, Effort effort)
    {
        List<TraceAnswer> answers = [];
        for (var basis = Closest + 1; basis <= TraceBasis.Poisson; basis++)
        {
            try
            {
                answers.Add(basis == TraceBasis.Trace ? Answer(basis, Pass(exponential.Value, effort)) : SteadyAnswer(basis, effort));
            }
            catch (RefusalException refusal)
            {
                omissions.Add(new(basis, refusal));
            }
        }

        return answers;
    }

    private TraceAnswer SteadyAnswer(TraceBasis basis, Effort effort)
    {
        if (servers is int count)
        {
            return new(basis, count, At(basis, count, isSketch: false, effort));
        }

        // A full search by simulation would take several times as long as the answer that it is set beside.
        var found = SteadySearch.Servers(Steady(basis), targets.Goals, effort, isBrief: model.Method == SolveMethod.Auto);
        return new(basis, found.Model.Servers, found.Measures) { IsUnsure = found.IsUnsure };
    }

    /// <summary>Tries the counts of the steady models on the trace.</summary>
    private TraceAnswer[] Deliver(TraceAnswer[] answers, List<TraceOmission> omissions, Effort effort)
    {
        (QueueMeasures? Measures, RefusalException? Refusal) Try(int count)
        {
            try
            {
                return (count == answers[0].Servers ? answers[0].Measures : closest.At(count, effort).Measures, null);
            }
            catch (RefusalException refusal)
            {
                return (null, refusal);
            }
        }

        TraceAnswer[] steady = Array.FindAll(answers, answer => answer.Basis >= TraceBasis.Renewal);
        int[] counts = [.. steady.Select(answer => answer.Servers).Distinct()];
        var tried = counts.Zip(Cores.Each(counts.Length, index => Try(counts[index]), effort.CancellationToken)).ToDictionary();
        omissions.AddRange(
            steady
                .Where(answer => tried[answer.Servers].Refusal is not null)
                .Select(answer => new TraceOmission(answer.Basis, tried[answer.Servers].Refusal!))
        );
        return [.. answers[..^steady.Length], .. steady.Select(answer => answer with { Delivered = tried[answer.Servers].Measures })];
    }
}
