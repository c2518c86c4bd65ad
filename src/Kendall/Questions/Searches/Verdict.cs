using Kendall.Questions;

namespace Kendall;

/// <summary>Whether a result meets some targets, and how sure that is. It does not hold on to the result.</summary>
/// <example>
/// <code>
/// var verdict = targets.Judge(model.Solve());
/// Console.WriteLine(verdict.Meets ? "enough" : $"misses {string.Join(", ", verdict.Missed)}");
/// </code>
/// </example>
public sealed class Verdict
{
    private readonly Dictionary<(Target, string?), Standing> standings;

    internal Verdict(Targets targets, QueueMeasures? measures, QueueModel? rules, CancellationToken cancellationToken)
        : this(targets, goal => goal.Judge(measures, 1, cancellationToken))
    {
        IsOverloaded = measures is null;
        Notices =
        [
            .. rules is null ? [] : TargetNotices.Idle(targets, rules, isGiven: true),
            .. measures is null ? [] : TargetNotices.Unsure(targets.Goals, measures, isGiven: true),
            .. Meets && standings.Count > 0 ? TargetNotices.Losses(targets, measures) : [],
        ];
    }

    internal Verdict(Targets targets, Func<Goal, Standing> judge)
    {
        var all = Array.ConvertAll(targets.Goals, goal => (Goal: goal, Standing: judge(goal)));
        (Targets, IsUnsure) = (targets, all.Any(each => each.Standing.IsUnsure));
        standings = all.ToDictionary(each => (each.Goal.Target, each.Goal.Class), each => each.Standing);
        MissedGoals = [.. all.Where(each => each.Standing.IsMissed).Select(each => each.Goal)];
        Unconfirmed = [.. all.Where(each => each.Standing.IsUnconfirmed).Select(each => each.Goal)];
    }

    /// <summary>What had to hold.</summary>
    public Targets Targets { get; }

    /// <summary>Whether every target is met.</summary>
    public bool Meets => !IsOverloaded && MissedGoals.Count == 0;

    /// <summary>Whether the queue has no steady state. It then misses every target but those on losses, since nobody is lost.</summary>
    public bool IsOverloaded { get; }

    /// <summary>The targets that do not count as met. A simulated figure counts by its central value.</summary>
    public IReadOnlyList<Target> Missed => [.. MissedGoals.Select(goal => goal.Target).Distinct()];

    /// <summary>The same, each with the class that it is about.</summary>
    public IReadOnlyList<Goal> MissedGoals { get; }

    /// <summary>Those of the <see cref="MissedGoals"/> that seem to be met, but by an <see cref="Estimate"/> that is not valid.</summary>
    public IReadOnlyList<Goal> Unconfirmed { get; }

    /// <summary>Whether it fails only because of <see cref="Unconfirmed"/> targets.</summary>
    public bool IsUnconfirmed => Unconfirmed.Count > 0 && Unconfirmed.Count == MissedGoals.Count;

    /// <summary>Whether a simulation cannot decide some target.</summary>
    public bool IsUnsure { get; }

    /// <summary>What makes the verdict doubtful, or hollow.</summary>
    public IReadOnlyList<Notice> Notices { get; } = [];

    /// <summary>The targets that are missed.</summary>
    public override string ToString() => Meets ? "meets the targets" : IsOverloaded ? "overloaded" : $"misses {string.Join(", ", Missed)}";

    internal Standing Of(Goal goal) => standings[(goal.Target, goal.Class)];
}
