using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>The verdict on a given number of servers, in the words and fields that every command has for it.</summary>
/// <param name="Verdict">The library's.</param>
/// <param name="Readings">What the servers deliver; null if they are overloaded.</param>
internal sealed record Judged(Verdict Verdict, Readings? Readings)
{
    /// <summary>For the end of a table's row; empty if all targets are met.</summary>
    public string Remark =>
        Verdict.IsOverloaded ? "overloaded"
        : Readings?.Storm is { Tipped: > 0 } storm ? $"{Words.Count(storm.Tipped)} of {Words.Count(storm.Runs, "run")} tip into a storm"
        : Verdict.Meets ? ""
        : Verdict.IsUnconfirmed ? "cannot be confirmed"
        : $"misses {string.Join(", ", Verdict.MissedGoals.Select(TargetWords.Name))}";

    private bool HasTipped => Readings?.Storm is { Tipped: > 0 };

    public static IEnumerable<string> Names(IEnumerable<Target> targets) => targets.Select(target => TargetKind.Of(target).Option);

    /// <summary>Empty if there is no verdict.</summary>
    public static Fields ToFields(bool? meets, IEnumerable<Target> missed) =>
        new() { ["meetsTargets"] = meets, ["missedTargets"] = meets is false ? Names(missed) : null };

    /// <summary>The verdict on one class, among some goals; empty if it has none of them.</summary>
    public static Fields OfClass(string name, Targets? targets, IEnumerable<Goal> missed)
    {
        Target[] own = [.. missed.Where(goal => goal.Class == name).Select(goal => goal.Target).Distinct()];
        return ToFields(targets?.Goals.Any(goal => goal.Class == name) == true ? own.Length == 0 : null, own);
    }

    public Fields ToFields() => ToFields(Verdict.Meets, Verdict.Missed);

    /// <summary>The JSON's <c>classes</c>, each with its verdict.</summary>
    public Fields? Classes(Readings? readings) =>
        readings?.ByClass((name, own) => new() { [..] = OfClass(name, Verdict.Targets, Verdict.MissedGoals), [..] = own.ToFields() });

    /// <summary>What follows the servers in a headline.</summary>
    public string Outcome(bool isOne) =>
        Verdict.Meets ? $"{(isOne ? "meets" : "meet")} the target{(Verdict.Targets.Goals.Length == 1 ? "" : "s")}"
        : Verdict.IsUnconfirmed ? "cannot be shown to meet the targets"
        : Verdict.IsOverloaded ? $"{(isOne ? "is" : "are")} overloaded"
        : HasTipped ? $"{(isOne ? "tips" : "tip")} into a storm, and so {(isOne ? "meets" : "meet")} no target"
        : $"{(isOne ? "misses" : "miss")} {Words.Count(Verdict.MissedGoals.Count, "target")}";

    /// <summary>A sentence for each target, which says whether it is met, and with what figure.</summary>
    public IEnumerable<string> Sentences(Words words) =>
        Verdict.Targets.Goals.Select(goal =>
        {
            string figure = Readings?[goal.Figure] is { } reading ? $" It is {reading.Format(words, Verdict.Targets)}." : "",
                verb = Verdict.Unconfirmed.Contains(goal) ? "Cannot confirm"
                    : Verdict.MissedGoals.Contains(goal) ? "Misses"
                    : "Meets";
            return $"{verb} {goal.Name()}: {goal.Describe(words)}.{figure}";
        });

    /// <summary>What losing a server would do, where this is the verdict on one fewer.</summary>
    public string? AfterLosingOne(Words words)
    {
        string Figure(Goal goal) => $"{goal.Name()} at {Readings?[goal.Figure]?.Format(words, Verdict.Targets)}";
        return Verdict.IsOverloaded ? "If one server is lost, the rest are overloaded."
            : HasTipped ? "If one server is lost, the rest can tip into a storm."
            : Verdict.Meets ? "If one server is lost, the rest still meet every target."
            : Verdict.IsUnconfirmed ? null
            : $"If one server is lost, the rest miss {string.Join(" and ", Verdict.MissedGoals.Select(Figure))}.";
    }
}
