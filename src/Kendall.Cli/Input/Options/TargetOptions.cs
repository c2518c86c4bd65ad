using Kendall.Cli.Output;

namespace Kendall.Cli.Input.Options;

/// <summary>The options that say what a queue must achieve.</summary>
internal static class TargetOptions
{
    public static readonly OptionSpec Shrinkage = new(
        Topic.Rosters,
        "shrinkage",
        OptionKind.Share,
        "SHARE",
        "Paid time lost to breaks and absence. Adds the number to schedule.",
        Subject.Shrinkage
    );

    public static readonly OptionSpec Check = OptionSpec.Flag(
        Topic.Question,
        "check",
        "Exit with 1 if the given servers miss a target, as a CI job needs."
    );

    public static readonly OptionSpec Over = OptionSpec.Choice(
            Topic.Targets,
            "target-over",
            ["interval", "day", "all"],
            "Where the targets must hold: in every interval (default), over each day, or over all of them, weighted by volume."
        ),
        Floor = For(Target.MinServiceLevel),
        LevelColumn =
            new(Topic.Targets, "service-level-column", OptionKind.Text, "COLUMN", "The column of each row's own --service-level."),
        WithinColumn = new(Topic.Targets, "within-column", OptionKind.Text, "COLUMN", "The column of each row's own --within.");

    /// <summary>One for each target that a queue can have.</summary>
    public static OptionSpec[] All { get; } = [.. TargetKind.All.Select(Of)];

    /// <summary>What a question about several intervals has besides.</summary>
    public static OptionSpec[] OfIntervals => [Over, Floor, LevelColumn, WithinColumn];

    public static OptionSpec For(Target target) => Of(TargetKind.Of(target));

    /// <summary>The targets, or null if none is given. Those of columns have yet to be read from the rows.</summary>
    public static Targets? Read(Arguments arguments)
    {
        OptionSpec[] levels = arguments.Has(WithinColumn) ? [] : [For(Target.ServiceLevel), LevelColumn, Floor];
        if (levels.Length > 0 && arguments.Has(Floor) && !arguments.Has(MeasureOptions.Within) && arguments.Has(ClassOptions.Class))
        {
            throw Floor.Refuse(
                $"It is a floor for all customers together, and needs {MeasureOptions.Within}. For one class, give it the key {Floor.Name}."
            );
        }

        Array.ForEach(levels, level => arguments.Needs(level, MeasureOptions.Within));
        arguments.Needs(For(Target.ResponseLevel), MeasureOptions.ResponseWithin);
        var classes = Array.FindAll(TypedClass.All(arguments), own => All.Append(Floor).Any(own.Own.Has));
        if (!All.Append(LevelColumn).Any(arguments.Has) && classes.Length == 0)
        {
            return Array.Find([Check, Floor, Over], arguments.Has) is { } lonely ? throw Missing($"{lonely} needs a target") : null;
        }

        var targets = new Targets
        {
            Within = arguments.Number(MeasureOptions.Within) ?? 0,
            ResponseWithin = arguments.Number(MeasureOptions.ResponseWithin) ?? 0,
            MinServiceLevel = Bound(arguments, Floor),
            Over = arguments.Choice(Over) is string over ? Enum.Parse<TargetScope>(over, ignoreCase: true) : null,
        };

        // A class's times are everyone's unless it has its own.
        var times = new[] { MeasureOptions.Within, MeasureOptions.ResponseWithin, Over }
            .Where(arguments.Has)
            .Aggregate(new Arguments([], []), (some, option) => some.With(option, arguments.Text(option)!));
        targets = classes.Aggregate(targets, (sofar, own) => sofar.For(own.Name, own.Read(keys => Read(keys.Over(times)))!));
        return targets is { MinServiceLevel: not null, Over: null or TargetScope.Interval }
            ? throw Floor.Refuse($"It is a floor under a target that several intervals meet together, so it needs {Over} day or all.")
            : TargetKind.All.Aggregate(targets, (sofar, kind) => sofar.With(kind.Target, Bound(arguments, Of(kind))));
    }

    public static Targets Require(Arguments arguments) => Read(arguments) ?? throw Missing($"Give a target");

    /// <summary>Refuses a row with volume that gets its level or its time neither from a column nor from an option.</summary>
    public static void CheckBlanks(Arguments arguments, IReadOnlyList<Demand> rows, Func<int, string> place)
    {
        void Check(OptionSpec column, OptionSpec usual, Func<Demand, double?> own)
        {
            int blank = rows.ToList().FindIndex(row => row.Volume > 0 && own(row) is null);
            if (arguments.Has(column) && !arguments.Has(usual) && (blank >= 0 || rows.Max(own) is null))
            {
                throw column.Refuse($"It is blank in {place(Math.Max(blank, 0))}. Fill it in, or give {usual} for such rows.");
            }
        }

        Check(LevelColumn, For(Target.ServiceLevel), row => row.ServiceLevel);
        Check(WithinColumn, MeasureOptions.Within, row => row.Within);
    }

    /// <summary>The options of <see cref="OfIntervals"/>, for the JSON's <c>model</c>.</summary>
    public static Fields Echo(Arguments arguments) =>
        new()
        {
            ["targetOver"] = arguments.Choice(Over),
            ["minServiceLevel"] = arguments.Number(Floor),
            ["serviceLevelColumn"] = arguments.Text(LevelColumn),
            ["withinColumn"] = arguments.Text(WithinColumn),
        };

    /// <summary>The people to schedule for so many servers; null without <c>--shrinkage</c>.</summary>
    public static int? Scheduled(Arguments arguments, double servers) =>
        arguments.Fraction(Shrinkage) is { } shrinkage ? StaffingResult.Scheduled(servers, shrinkage) : null;

    /// <summary>For servers that were given, and not sought: what <c>--shrinkage</c> does to them.</summary>
    public static Notice[] OnGivenServers(Arguments arguments) =>
        arguments.Number(Shrinkage) > 0 && !arguments.Has(RosterOptions.AtWork) ? [OnTop] : [];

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
            ? new(Topic.Targets, goal.Option, OptionKind.Time, "TIME", goal.Help)
            : new(Topic.Targets, goal.Option, OptionKind.Share, "SHARE", goal.Help);
}
