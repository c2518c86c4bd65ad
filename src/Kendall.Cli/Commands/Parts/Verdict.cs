using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Measures;
using Kendall.Questions;

namespace Kendall.Cli.Commands.Parts;

/// <summary>Whether a given number of servers meets the targets.</summary>
/// <param name="Targets">The targets.</param>
/// <param name="Readings">What the servers deliver; null if they are overloaded.</param>
internal sealed record Verdict(Targets Targets, Readings? Readings)
{
    /// <summary>In an overload every target is missed, but for those on losses, since nobody is lost.</summary>
    public Target[] Missed { get; } =
        Readings?.Missed(Targets) ?? Array.FindAll(Targets.Active, target => Goal.Of(target).Measure.Needs == Methods.Features.None);

    public bool Meets => Readings is not null && Missed.Length == 0;

    /// <summary>For the end of a table's row; empty if all targets are met.</summary>
    public string Remark =>
        Readings is null ? "overloaded"
        : Meets ? ""
        : $"misses {string.Join(", ", Missed.Select(TargetOptions.For))}";

    /// <summary>Whether some target lies inside the interval of a simulated figure.</summary>
    public bool IsUnsure => TargetNotices.Undecided(Targets, IntervalOf).Any();

    /// <summary>What makes the verdict doubtful, or hollow.</summary>
    public IEnumerable<Notice> Notices =>
        [
            .. TargetNotices.Unsure(Targets, IntervalOf),
            .. Meets ? TargetNotices.Losses(Targets, Lost(Measure.BlockProbability), Lost(Measure.AbandonProbability)) : [],
        ];

    public Fields ToFields() =>
        new() { ["meetsTargets"] = Meets, ["missedTargets"] = Meets ? null : Array.ConvertAll(Missed, target => Goal.Of(target).Option) };

    /// <summary>A sentence for each target, which says whether it is met, and with what figure.</summary>
    public IEnumerable<string> Sentences(Words words) =>
        Targets.Active.Select(target =>
        {
            bool missed = Missed.Contains(target);
            string figure = Readings?[Targets.FigureOf(target)] is { } reading ? $" It is {reading.Format(words, Targets)}." : "";
            return $"{(missed ? "Misses" : "Meets")} {TargetOptions.For(target)}: {Targets.Describe(target, words)}.{figure}";
        });

    /// <summary>What losing a server would do, where this is the verdict on one fewer.</summary>
    public string AfterLosingOne(Words words)
    {
        string Figure(Target target) => $"{TargetOptions.For(target)} at {Readings?[Targets.FigureOf(target)]?.Format(words, Targets)}";
        return Readings is null ? "If one server is lost, the rest are overloaded."
            : Meets ? "If one server is lost, the rest still meet every target."
            : $"If one server is lost, the rest miss {string.Join(" and ", Missed.Select(Figure))}.";
    }

    private Estimate? IntervalOf(Figure figure) => Readings?[figure]?.Interval;

    private double Lost(Measure measure) => Readings?[measure]?.Value ?? 0;
}
