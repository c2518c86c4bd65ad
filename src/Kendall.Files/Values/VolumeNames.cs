using System.Text.RegularExpressions;

namespace Kendall.Files.Values;

/// <summary>Which customers a column counts, from the best measure of demand to none at all.</summary>
internal enum Counted
{
    Offered,
    Unspecified,

    /// <summary>Those of one kind, such as all who joined the queue.</summary>
    Some,
    Handled,

    /// <summary>No measure of demand, such as those who gave up.</summary>
    Part,
}

/// <summary>What the name of a column says about the volumes in it.</summary>
internal static partial class VolumeNames
{
    public static Counted Counts(string name)
    {
        var words = ColumnNames.Words(name);
        bool Has(params string[] any) => words.Exists(any.Contains);
        bool isLoss = Has("missed", "lost", "dropped", "blocked", "failed", "failures", "errors", "rejected", "transferred");
        bool isLoad = Has("erlangs") || words is [.., "offered", "load"];
        bool isCensus =
            Has("census", "occupancy", "occupied", "beds", "inpatients") || words is [.., "in", "hospital" or "department" or "progress"];
        if (isLoss || isLoad || isCensus || SaysAbandoned(name) || IsShare(name))
        {
            return Counted.Part;
        }

        bool comesIn = Has("incoming", "presented", "inbound", "received") && (words.Count == 1 || ColumnNames.SaysVolume(name));
        bool isHandled = Has("handled", "answered", "completed", "served", "connected", "accepted") || words is ["answer"];
        return words is ["offer"] || words.Exists(word => word.EndsWith("offered", StringComparison.Ordinal)) ? Counted.Offered
            : isHandled ? Counted.Handled
            : comesIn || Has("attendances", "presentations") ? Counted.Offered
            : Has("acd", "acdcalls") ? Counted.Handled
            : Has("queued", "outbound") ? Counted.Some
            : Counted.Unspecified;
    }

    public static bool SaysAbandoned(string name) =>
        ColumnNames.Words(name).Exists(word => word.StartsWith("aband", StringComparison.Ordinal) || word is "abn" or "aban");

    /// <summary>Such as "Answer rate" or "% of calls".</summary>
    public static bool IsShare(string name) =>
        name.Contains('%')
        || ColumnNames.Words(name)
            is [.., "answer" or "abandon" or "abandonment" or "error", "rate"]
                or [.., "pct" or "percent" or "share"];

    /// <summary>Such as "Calls last year".</summary>
    public static bool IsPast(string name) =>
        ColumnNames.Has(name, "last", "previous", "prev", "prior", "ly", "yesterday", "ago", "actual", "actuals", "historical");

    public static bool IsForecast(string name) => ColumnNames.Has(name, "forecast");

    public static bool IsTotal(string name) => ColumnNames.Has(name, "total", "totals", "sum");

    /// <summary>The column that an earlier plan added for its margin.</summary>
    public static bool IsPlanned(string name) => name.Split(' ')[0] == "plannedVolume";

    /// <summary>Whether a column beside evenly spaced stamps would be one of counts or rates.</summary>
    public static bool MayCount(string name) =>
        ColumnNames.SaysVolume(name)
        || ColumnNames.HintsVolume(name)
        || SaysRate(name)
        || ColumnNames.Words(name) is ["value" or "values" or "y" or "sum" or "total" or "hits"];

    /// <summary>Names of demand itself, beside which a column of unknown meaning is no rival.</summary>
    public static bool SaysDemand(string name) =>
        Counts(name) == Counted.Offered
        || IsForecast(name)
        || ColumnNames.Has(name, "calls", "volume", "requests", "contacts", "arrivals", "demand");

    /// <summary>Whether whole numbers under this name are known to be no arrivals, as staff and parts of a date are.</summary>
    public static bool RulesOutDemand(string name) =>
        Counts(name) is Counted.Part or Counted.Handled
        || ColumnNames.SaysIdentifier(name)
        || ColumnNames.SaysLength(name)
        || ColumnNames.SaysTime(name)
        || IsPlanned(name)
        || ColumnNames.Has(name, "agents", "staff", "servers", "scheduled", "needed", "fte", "nurses", "doctors", "capacity")
        || ColumnNames.Has(name, "year", "month", "week", "weekday", "bytes", "level", "target", "discharges");

    /// <summary>Whether the name is that of a rate, with its period or without.</summary>
    public static bool SaysRate(string name) =>
        PeriodIn(name) is not null || (ColumnNames.Has(name, "rate", "irate") && !IsShare(name));

    /// <summary>Such as <c>http_requests_total</c> or "Cumulative calls".</summary>
    public static bool SaysCounter(string name) =>
        name.Contains("_total", StringComparison.Ordinal)
        || ColumnNames.Words(name) is ["total", .., "count"]
        || ColumnNames.Has(name, "counter", "cumulative", "cum", "running", "ytd", "mtd");

    /// <summary>The seconds that a rate is for, as in "Calls per hour", "req/s", "RPS" or a Prometheus query.</summary>
    public static double? PeriodIn(string name)
    {
        // The pattern is slow to build, so it is spared for plain names. What a query does to a rate after that is anybody's guess.
        if (name.Contains('[') && Query().Match(name) is { Success: true } query)
        {
            bool isScaled = Braces().Replace(name, "").AsSpan().ContainsAny('*', '/');
            return isScaled ? null
                : query.Groups["window"].Success ? Period(query.Groups["window"].Value)
                : 1;
        }

        var words = ColumnNames.Words(name.Replace("/", " per ", StringComparison.Ordinal));
        var after = words.Skip(words.LastIndexOf("per") + 1).ToList();
        if (words.Contains("per") && after.Count > 0)
        {
            // "/s" in an address is no unit, but "per hour (forecast)" has one.
            return (after.Count > 1 ? Period($"{after[0]} {after[1]}") : null)
                ?? (after.Count == 1 || after[0].Length > 2 ? Period(after[0]) : null);
        }

        return words.Exists(word => word is "rps" or "qps" or "tps" or "reqps") ? 1
            : words.Exists(word => word is "rpm" or "qpm") ? 60
            : words.Contains("cph") ? 3600
            : null;
    }

    /// <summary>The seconds in "hour", "15 min" or "half hour".</summary>
    public static double? Period(string text) =>
        text == "half hour" ? 1800
        : text is [_, ..] && char.IsLetter(text[^1]) && Quantity.TryRate($"1/{text}", out var rate) ? (1 / rate).ToDouble()
        : null;

    [GeneratedRegex(@"\bi?rate\(.*\[|\bincrease\(.*\[(?<window>\w+)\]", RegexOptions.NonBacktracking)]
    private static partial Regex Query();

    [GeneratedRegex(@"\{[^}]*\}", RegexOptions.NonBacktracking)]
    private static partial Regex Braces();
}
