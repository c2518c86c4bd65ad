using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Questions;

namespace Kendall.Cli.Commands.Parts;

/// <summary>Whether a given number of servers meets the targets.</summary>
/// <param name="Targets">The targets.</param>
/// <param name="Readings">What the servers deliver; null if they are overloaded.</param>
internal sealed record Verdict(Targets Targets, Readings? Readings)
{
    /// <summary>In an overload every target is missed, but for those on losses, since nobody is lost.</summary>
    public Target[] Missed { get; } =
    [
        .. Targets
            .Goals.Where(goal => Readings is null ? goal.Measure.Needs == Features.None : StandingOf(goal, Readings).IsMissed)
            .Select(goal => goal.Target),
    ];

    public bool Meets => Readings is not null && Missed.Length == 0;

    /// <summary>For the end of a table's row; empty if all targets are met.</summary>
    public string Remark =>
        Readings is null ? "overloaded"
        : Meets ? ""
        : IsUnconfirmed ? "cannot be confirmed"
        : $"misses {string.Join(", ", Missed.Select(TargetOptions.For))}";

    /// <summary>Whether a simulation cannot decide some target.</summary>
    public bool IsUnsure => Readings is not null && Targets.Goals.Any(goal => StandingOf(goal, Readings).IsUnsure);

    /// <summary>Whether it fails only because a simulation's interval is not valid.</summary>
    public bool IsUnconfirmed => !Meets && Readings is not null && Targets.Goals.All(goal => StandingOf(goal, Readings).Shortfall <= 0);

    /// <summary>What makes the verdict doubtful, or hollow.</summary>
    public IEnumerable<Notice> Notices =>
        [
            .. TargetNotices.Unsure(Targets, IntervalOf),
            .. Meets ? TargetNotices.Losses(Targets, Lost(Measure.BlockProbability), Lost(Measure.AbandonProbability)) : [],
        ];

    public Fields ToFields() =>
        new() { ["meetsTargets"] = Meets, ["missedTargets"] = Meets ? null : Array.ConvertAll(Missed, target => TargetKind.Of(target).Option) };

    /// <summary>A sentence for each target, which says whether it is met, and with what figure.</summary>
    public IEnumerable<string> Sentences(Words words) =>
        Targets.Goals.Select(goal =>
        {
            string figure = Readings?[goal.Figure] is { } reading ? $" It is {reading.Format(words, Targets)}." : "",
                verb = !Missed.Contains(goal.Target) ? "Meets"
                    : Readings is not null && StandingOf(goal, Readings).IsUnconfirmed ? "Cannot confirm"
                    : "Misses";
            return $"{verb} {TargetOptions.For(goal.Target)}: {goal.Describe(words)}.{figure}";
        });

    /// <summary>What losing a server would do, where this is the verdict on one fewer.</summary>
    public string AfterLosingOne(Words words)
    {
        string Figure(Target target) => $"{TargetOptions.For(target)} at {Readings?[TargetKind.Of(target).Measure]?.Format(words, Targets)}";
        return Readings is null ? "If one server is lost, the rest are overloaded."
            : Meets ? "If one server is lost, the rest still meet every target."
            : IsUnconfirmed ? ""
            : $"If one server is lost, the rest miss {string.Join(" and ", Missed.Select(Figure))}.";
    }

    private static Standing StandingOf(Goal goal, Readings readings) =>
        goal.Judge(readings[goal.Figure]?.Value ?? 0, readings[goal.Figure]?.Interval);

    private Estimate? IntervalOf(Figure figure) => Readings?[figure]?.Interval;

    private double Lost(Measure measure) => Readings?[measure]?.Value ?? 0;
}
