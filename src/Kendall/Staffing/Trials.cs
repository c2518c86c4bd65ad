namespace Kendall.Staffing;

/// <summary>The models that a search has tried, each solved once.</summary>
internal sealed class Trials<TKey>(Func<TKey, QueueModel> modelAt, Targets targets, CancellationToken cancellationToken)
    where TKey : struct
{
    private readonly Dictionary<TKey, (QueueModel Model, QueueMeasures Measures, Performance Performance)> solved = [];

    public Performance this[TKey key]
    {
        get
        {
            if (!solved.TryGetValue(key, out var trial))
            {
                cancellationToken.ThrowIfCancellationRequested();
                var model = modelAt(key);
                var measures = model.Solve(cancellationToken);
                solved[key] = trial = (model, measures, Performance.Of(measures, targets));
            }

            return trial.Performance;
        }
    }

    public double[] Shortfalls(TKey key, Target[] of) => Array.ConvertAll(of, target => targets.Shortfall(target, this[key]));

    /// <summary>The target that is missed by most, or null if all are met.</summary>
    public Target? WorstMissed(TKey key) =>
        targets.MissedBy(this[key]) is { Length: > 0 } missed ? missed.MaxBy(target => targets.Shortfall(target, this[key])) : null;

    public StaffingResult Result(TKey key, Target? binding)
    {
        _ = this[key];
        return new(solved[key].Model, solved[key].Measures, binding, solved.Count);
    }
}
