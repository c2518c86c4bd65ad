using Kendall.Cli.Output;

namespace Kendall.Cli.Input.Options;

/// <summary>The options that say what a queue must achieve.</summary>
internal static class TargetOptions
{
    // Above this, a reader should be told that the targets were met by losing customers.
    private const double NotableLoss = 0.2;

    public static readonly OptionSpec ServiceLevel = Of(
            Target.ServiceLevel,
            "service-level",
            "The least share that starts service --within a time, such as 80%."
        ),
        MaxWaitProbability = Of(Target.MaxWaitProbability, "max-wait-probability", "The greatest share that waits at all."),
        MaxMeanWait =
            Of(Target.MaxMeanWait, "max-mean-wait", "The longest mean wait.") with
            {
                Kind = OptionKind.Time,
                Placeholder = "TIME",
            },
        MaxBlock = Of(Target.MaxBlockProbability, "max-block", "The greatest share that is turned away."),
        MaxAbandon = Of(Target.MaxAbandonProbability, "max-abandon", "The greatest share that gives up."),
        MaxUtilization = Of(Target.MaxUtilization, "max-utilization", "The greatest busy share of the servers."),
        Shrinkage =
            new("shrinkage", OptionKind.Share, "SHARE", "Paid time lost to breaks and absence. Adds the number to schedule.")
            {
                Parameters = ["shrinkage"],
            };

    /// <summary>In the order of <see cref="Target"/>.</summary>
    public static OptionSpec[] All => [ServiceLevel, MaxWaitProbability, MaxMeanWait, MaxBlock, MaxAbandon, MaxUtilization];

    public static OptionSpec For(Target target) => All[(int)target];

    /// <summary>The targets, or null if none is given.</summary>
    public static Targets? Read(Arguments arguments)
    {
        arguments.Needs(ServiceLevel, MeasureOptions.Within);
        return !All.Any(arguments.Has)
            ? null
            : new()
            {
                ServiceLevel = Share(arguments, ServiceLevel),
                Within = arguments.Number(MeasureOptions.Within) ?? 0,
                MaxWaitProbability = Share(arguments, MaxWaitProbability),
                MaxMeanWait = arguments.Number(MaxMeanWait),
                MaxBlockProbability = Share(arguments, MaxBlock),
                MaxAbandonProbability = Share(arguments, MaxAbandon),
                MaxUtilization = Share(arguments, MaxUtilization),
            };
    }

    public static Targets Require(Arguments arguments) =>
        Read(arguments)
        ?? throw new InputException(
            $"Give a target: --service-level 80% --within 20s, or {Spelling.AnyOf([.. All.Skip(1).Select(option => option.ToString())])}.",
            ServiceLevel.Name
        );

    /// <summary>The people to schedule for so many servers; null without <c>--shrinkage</c>.</summary>
    public static int? Scheduled(Arguments arguments, int servers) =>
        arguments.Exact(Shrinkage) is { } shrinkage ? StaffingResult.Scheduled(servers, shrinkage) : null;

    /// <summary>What the user should know about targets that cannot bind.</summary>
    public static IEnumerable<string> Notes(Arguments arguments)
    {
        if (arguments.Has(MaxBlock) && !arguments.Has(ModelOptions.Capacity) && !arguments.Has(ModelOptions.WaitingRoom))
        {
            yield return "--max-block has no effect: without --capacity or --waiting-room nobody is turned away.";
        }

        if (arguments.Has(MaxAbandon) && !arguments.Has(ModelOptions.Patience))
        {
            yield return "--max-abandon has no effect: without --patience nobody gives up.";
        }
    }

    /// <summary>What the user should know about losses that no target limits.</summary>
    public static IEnumerable<string> LossNotes(double blocked, double abandoned, Targets targets)
    {
        double lost = (targets.MaxBlockProbability is null ? blocked : 0) + (targets.MaxAbandonProbability is null ? abandoned : 0);
        if (lost > NotableLoss && targets.ServiceLevel is null)
        {
            yield return $"The targets hold, but {Words.Percent(lost)} of arrivals are never served. To limit that, add --max-block or --max-abandon.";
        }
    }

    private static double? Share(Arguments arguments, OptionSpec option) =>
        arguments.Number(option) is var share && share > 1
            ? throw option.Refuse($"{Excerpt.Quote(arguments.Text(option))} is more than everybody. Give a share up to 100%.")
            : share;

    private static OptionSpec Of(Target target, string name, string help) =>
        new(name, OptionKind.Share, "SHARE", help) { Parameters = [target.ToString()] };
}
