using System.Globalization;

namespace Kendall.Files;

/// <summary>How to read a log.</summary>
public sealed record LogSettings : TableSettings
{
    /// <summary>The column of service times, or a sum such as <c>talk+wrap</c>.</summary>
    public string? DurationColumn { get; init; }

    /// <summary>The unit of durations and waits that are plain numbers, such as <c>ms</c>.</summary>
    public string? DurationUnit { get; init; }

    /// <summary>The column of stamps at which service ended, in place of durations.</summary>
    public string? EndColumn { get; init; }

    /// <summary>The column of waits, or a sum.</summary>
    public string? WaitColumn { get; init; }

    /// <summary>The places of a pool that served in order, if the durations include the wait for one. That wait is taken out.</summary>
    public int? ServedBy { get; init; }

    /// <summary>The condition that the rows of those who gave up meet.</summary>
    public string? Abandoned { get; init; }

    /// <summary>Classes, from the highest priority down. A row belongs to the first that it fits.</summary>
    public IReadOnlyList<LogClass> Classes { get; init; } = [];

    /// <summary>The column of which each value is a class. Those that are not among the <see cref="Classes"/> follow them.</summary>
    public string? ClassColumn { get; init; }

    /// <summary>
    /// The column that says whose request each row is. A log is then a closed loop of those users, and a profile looks for their retries.
    /// </summary>
    public string? UserColumn { get; init; }

    /// <summary>Whether rows were stamped as they left. Each is then moved back by its wait and its duration.</summary>
    public bool StampedAtEnd { get; init; }

    /// <summary>Whether stamps with offsets follow their zone into summer time, so that 09:00 is the same hour of every day.</summary>
    internal bool FollowsSummerTime { get; init; }

    /// <summary>The first moment that counts: a stamp, a time of day, or a time since the log's start.</summary>
    public string? From { get; init; }

    /// <summary>The first moment that no longer counts, in the same forms.</summary>
    public string? To { get; init; }

    internal override bool NamesColumns =>
        base.NamesColumns || (DurationColumn ?? EndColumn ?? WaitColumn ?? Abandoned ?? UserColumn) is not null;

    internal override bool? IsForForecast => false;

    internal override TableSettings? With(Setting other) =>
        other.Input switch
        {
            "duration-unit" => this with { DurationUnit = other.Value },
            "abandoned" => this with { Abandoned = other.Value },
            "user-column" => this with { UserColumn = other.Value },
            "stamped-at-end" => this with { StampedAtEnd = true },
            "served-by" => this with { ServedBy = int.Parse(other.Value!, CultureInfo.InvariantCulture) },
            _ => base.With(other),
        };

    internal override TableSettings Over(KnownSource source)
    {
        if (StampedAtEnd && (DurationColumn ?? source["duration-column"]) is null)
        {
            throw new ReadException($"--stamped-at-end: Name the durations to subtract with --duration-column, or leave it out.");
        }

        return (LogSettings)base.Over(source) with
        {
            DurationColumn = DurationColumn ?? (EndColumn is null ? source["duration-column"] : null),
            DurationUnit = DurationUnit ?? (EndColumn is null ? source["duration-unit"] : null),
            EndColumn = EndColumn ?? (DurationColumn is null ? source["end-column"] : null),
            StampedAtEnd = StampedAtEnd || (EndColumn is null && source["stamped-at-end"] == "true"),
            WaitColumn = WaitColumn ?? (ServedBy is null ? source["wait-column"] : null),
            Abandoned = Abandoned ?? source["abandoned"],
        };
    }
}

/// <summary>A class of a log's rows.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Where">The conditions that its rows all meet. Without any, it takes those with its name in
/// <see cref="LogSettings.ClassColumn"/>, or else all that are left.</param>
public sealed record LogClass(string Name, IReadOnlyList<string> Where);

/// <summary>What to do with arrivals that share a stamp.</summary>
/// <param name="Spread">Whether they are spread at random inside their tick. If not, they are true groups.</param>
/// <param name="Tick">The seconds that the stamps were rounded to; null finds that from the stamps.</param>
/// <param name="Seed">Picks the random numbers.</param>
public sealed record Ties(bool Spread = true, double? Tick = null, long Seed = 1);
