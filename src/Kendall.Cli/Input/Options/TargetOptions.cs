namespace Kendall.Cli.Input.Options;

/// <summary>The options that say what a queue must achieve.</summary>
internal static class TargetOptions
{
    public static readonly OptionSpec Shrinkage = new(
        "shrinkage",
        OptionKind.Share,
        "SHARE",
        "Paid time lost to breaks and absence. Adds the number to schedule.",
        Subject.Shrinkage
    );

    public static readonly OptionSpec Check = OptionSpec.Flag(
        "check",
        "Exit with 1 if the given servers miss a target, as a CI job needs."
    );

    /// <summary>One for each row of the table of targets.</summary>
    public static OptionSpec[] All { get; } = [.. TargetKind.All.Select(Of)];

    public static OptionSpec For(Target target) => Of(TargetKind.Of(target));

    /// <summary>The targets, or null if none is given.</summary>
    public static Targets? Read(Arguments arguments)
    {
        arguments.Needs(For(Target.ServiceLevel), MeasureOptions.Within);
        arguments.Needs(For(Target.ResponseLevel), MeasureOptions.ResponseWithin);
        if (!All.Any(arguments.Has))
        {
            return arguments.Has(Check) ? throw Missing($"{Check} needs a target") : null;
        }

        var targets = new Targets
        {
            Within = arguments.Number(MeasureOptions.Within) ?? 0,
            ResponseWithin = arguments.Number(MeasureOptions.ResponseWithin) ?? 0,
        };
        return TargetKind.All.Aggregate(targets, (sofar, kind) => sofar.With(kind.Target, Bound(arguments, Of(kind))));
    }

    public static Targets Require(Arguments arguments) => Read(arguments) ?? throw Missing($"Give a target");

    /// <summary>The people to schedule for so many servers; null without <c>--shrinkage</c>.</summary>
    public static int? Scheduled(Arguments arguments, double servers) =>
        arguments.Fraction(Shrinkage) is { } shrinkage ? StaffingResult.Scheduled(servers, shrinkage) : null;

    /// <summary>For servers that were given, and not sought: what <c>--shrinkage</c> does to them.</summary>
    public static Notice[] OnGivenServers(Arguments arguments) => arguments.Number(Shrinkage) > 0 && !arguments.Has(RosterOptions.AtWork) ? [OnTop] : [];

    private static Notice OnTop =>
        Notice.Note(
            "shrinkage-on-top",
            $"--shrinkage does not thin the servers that were given: all of them are taken to be at work. "
                + $"It only adds how many to schedule so that they are. To thin them, give --at-work.",
            Shrinkage.Name
        );

    private static InputException Missing(Phrase start) =>
        new(
            $"{start}: --service-level 80% --within 20s, or {new Phrase(Spelling.AnyOf([.. All.Skip(1).Select(option => $"{option}")]))}.",
            For(Target.ServiceLevel).Name
        );

    private static double? Bound(Arguments arguments, OptionSpec option) =>
        arguments.Number(option) is var bound && bound > 1 && option.Kind == OptionKind.Share
            ? throw option.Refuse($"{Excerpt.Quote(arguments.Text(option))} is more than everybody. Give a share up to 100%.")
            : bound;

    private static OptionSpec Of(TargetKind goal) =>
        goal.Measure.Kind == MeasureKind.Time
            ? new(goal.Option, OptionKind.Time, "TIME", goal.Help)
            : new(goal.Option, OptionKind.Share, "SHARE", goal.Help);
}
