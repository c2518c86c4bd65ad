using Kendall.Cli.Input.Tables;

namespace Kendall.Cli.Input.Forecasts;

/// <summary>Names that hold a usual word, but whose other words say that the column is something else.</summary>
internal static class NearNames
{
    /// <summary>Such as "Abandoned calls".</summary>
    public static bool IsPartOfVolume(string name) =>
        ColumnNames
            .Words(name)
            .Exists(word =>
                IsAbandon(word)
                || word is "missed" or "lost" or "dropped" or "blocked" or "failed" or "rejected" or "transferred" or "queued"
            );

    /// <summary>Such as "Calls last year".</summary>
    public static bool IsPast(string name) =>
        ColumnNames
            .Words(name)
            .Exists(word =>
                word is "last" or "previous" or "prev" or "prior" or "ly" or "yesterday" or "ago" or "actual" or "actuals" or "historical"
            );

    public static bool IsForecast(string name) => ColumnNames.Words(name).Contains("forecast");

    /// <summary>Such as "Abandon duration", but not "Handle time with hold".</summary>
    public static bool IsOtherDuration(string name) =>
        ColumnNames.Words(name) is var words
        && !words.Exists(word => word is "aht" or "handle" or "handling" or "service")
        && words.Exists(word =>
            IsAbandon(word)
            || word is "wait" or "waiting" or "queue" or "hold" or "ring" or "wrap" or "acw" or "idle" or "break" or "shift" or "interval"
        );

    /// <summary>The column that an earlier plan added for its margin.</summary>
    public static bool IsPlannedVolume(string name) => name.Split(' ')[0] == "plannedVolume";

    private static bool IsAbandon(string word) => word.StartsWith("aband", StringComparison.Ordinal) || word is "abn" or "aban";
}
