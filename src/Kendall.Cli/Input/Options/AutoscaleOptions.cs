using Kendall.Cli.Output;

namespace Kendall.Cli.Input.Options;

/// <summary>The options of a pool that scales itself.</summary>
internal static class AutoscaleOptions
{
    // A search for the share starts from the servers that this one would want.
    private const double UsualShare = 0.7;

    public static readonly OptionSpec Autoscale = new(
            Topic.Autoscaler,
            "autoscale",
            OptionKind.Share,
            "SHARE",
            "Let a controller set the count, starting from --servers. It aims at so many customers as this share of the places.",
            Subject.Autoscaler
        ),
        ScaleOn = OptionSpec.Choice(
            Topic.Autoscaler, "scale-on", ["present", "busy"],
            "Whom it counts: all who are present (default), or those in service."
        ),
        ScaleEvery =
            new(Topic.Autoscaler, "scale-every", OptionKind.Time, "TIME", "How often it decides. Default: 15s.", Subject.ScaleEvery),
        ScaleAverage =
            new(Topic.Autoscaler, "scale-average", OptionKind.Time, "TIME", "How far back it averages, in whole decisions. Default: 60s."),
        StartUp = new(
            Topic.Autoscaler, "start-up", OptionKind.Time, "TIME",
            "A new server costs at once, and serves after this time. Default: 0."
        ),
        ScaleDownAfter =
            new(
                Topic.Autoscaler, "scale-down-after", OptionKind.Time, "TIME",
                "The count falls only to the highest wish of this long. Default: 5min."
            ),
        MinServers = new(
            Topic.Autoscaler, "min-servers", OptionKind.Whole, "N",
            "The fewest servers that it may have. Default: 1.", Subject.MinServers
        ),
        MaxServers = new(
            Topic.Autoscaler, "max-servers", OptionKind.Whole, "N",
            "The most servers that it may have. Default: no limit.", Subject.MaxServers
        );

    public static OptionSpec[] All => [Autoscale, ScaleOn, ScaleEvery, ScaleAverage, StartUp, ScaleDownAfter, MinServers, MaxServers];

    /// <summary>Null if there is none. One whose share is sought has a usual one.</summary>
    public static Autoscaler? Read(Arguments arguments, bool isSought = false)
    {
        if (!isSought && !arguments.Has(Autoscale))
        {
            Array.ForEach(All, option => arguments.Needs(option, Autoscale));
            return null;
        }

        Autoscaler usual = new(arguments.Number(Autoscale) ?? UsualShare);
        var given = usual with
        {
            CountsOnlyBusy = arguments.Choice(ScaleOn) == "busy",
            Every = arguments.Number(ScaleEvery) ?? usual.Every,
            Average = arguments.Number(ScaleAverage) ?? usual.Average,
            StartUp = arguments.Number(StartUp) ?? usual.StartUp,
            ScaleDownAfter = arguments.Number(ScaleDownAfter) ?? usual.ScaleDownAfter,
            MinServers = arguments.Whole(MinServers) ?? usual.MinServers,
            MaxServers = arguments.Whole(MaxServers),
        };
        return given is { CountsOnlyBusy: true, Share: > 1 }
            ? throw Autoscale.Refuse($"No more than all places can be busy. Give up to 100%, or {new Setting("scale-on", "present")}.")
            : given;
    }

    /// <summary>Where no count is given to start from: the one that it would want for a load, in erlangs.</summary>
    public static int StartFor(Autoscaler scaler, double load, int concurrency) =>
        (int)Math.Max(Math.Min(Math.Ceiling(load / concurrency / scaler.Share), scaler.MaxServers ?? 1e8), scaler.MinServers);

    public static IEnumerable<Notice> Notices(Autoscaler? scaler, Arguments arguments)
    {
        if (scaler is { CountsOnlyBusy: true, Share: >= 1 / 1.1 })
        {
            yield return Notice.Note(
                "never-scales-up",
                $"Even a full pool is within 10% of this aim, so the count never rises. Give a share of 90% or less, or count those present.",
                Autoscale.Name
            );
        }

        if (scaler is not null && Span(scaler) is var span && Math.Abs(span - scaler.Average) > 1e-9 * span && arguments.Has(ScaleAverage))
        {
            yield return Notice.Note(
                "rounded-average",
                $"--scale-average was taken as {span:time}, a whole number of decisions.",
                ScaleAverage.Name
            );
        }
    }

    /// <summary>For the JSON's <c>model</c>.</summary>
    public static Fields? Echo(Autoscaler? scaler) =>
        scaler is null
            ? null
            : new()
            {
                ["autoscale"] = scaler.Share,
                ["scaleOn"] = scaler.CountsOnlyBusy ? "busy" : "present",
                ["scaleEvery"] = scaler.Every,
                ["scaleAverage"] = Span(scaler),
                ["startUp"] = scaler.StartUp,
                ["scaleDownAfter"] = scaler.ScaleDownAfter,
                ["minServers"] = scaler.MinServers,
                ["maxServers"] = scaler.MaxServers,
            };

    /// <summary>The same as lines of a list of facts.</summary>
    public static (string, string?)[] Facts(Autoscaler? scaler, Words words) =>
        scaler is null
            ? []
            :
            [
                (
                    "Autoscaler",
                    $"aims at {Words.GivenPercent(scaler.Share)} of the places {(scaler.CountsOnlyBusy ? "busy" : "present")}, every "
                        + $"{words.Time(scaler.Every, 7)}, from the mean of {words.Time(Span(scaler), 7)}"
                ),
                (
                    "Scaling",
                    $"{(scaler.StartUp > 0 ? $"a start-up of {words.Time(scaler.StartUp, 7)}" : "no start-up")}; down after "
                        + $"{words.Time(scaler.ScaleDownAfter, 7)}; at least {Words.Count(scaler.MinServers, "server")}"
                        + (scaler.MaxServers is int most ? $" and at most {Words.Count(most)}" : "")
                ),
            ];

    private static double Span(Autoscaler scaler) => scaler.Every * Math.Max(Math.Floor(scaler.Average / scaler.Every * (1 + 1e-12)), 1);
}
