using Kendall.Files.Meaning.Columns;

namespace Kendall.Files.Meaning.Logs;

/// <summary>What the user said about a log, as typed.</summary>
internal sealed record LogSettings : TableSettings
{
    /// <summary>A column, or a sum of columns.</summary>
    public string? DurationColumn { get; init; }

    public string? DurationUnit { get; init; }

    public string? EndColumn { get; init; }

    /// <summary>A column, or a sum of columns.</summary>
    public string? WaitColumn { get; init; }

    /// <summary>The condition that the rows of those who gave up meet.</summary>
    public string? Abandoned { get; init; }

    /// <summary>Whether rows were stamped as they left. The caller then takes <see cref="ArrivalLog.FromEnds"/>.</summary>
    public bool StampedAtEnd { get; init; }

    /// <summary>Whether stamps with offsets follow their zone into summer time, so that 09:00 is the same hour of every day.</summary>
    public bool FollowsSummerTime { get; init; }

    /// <summary>The first moment that counts: a stamp, a time of day, or a time since the log's start.</summary>
    public string? From { get; init; }

    /// <summary>The first moment that no longer counts, in the same forms.</summary>
    public string? To { get; init; }
}
