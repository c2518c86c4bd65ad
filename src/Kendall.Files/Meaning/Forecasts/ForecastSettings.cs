using Kendall.Files.Meaning.Forecasts;
using Kendall.Files.Values;

namespace Kendall.Files;

/// <summary>What the user said about a forecast.</summary>
internal sealed record ForecastSettings : TableSettings
{
    public string? VolumeColumn { get; init; }

    public VolumeAs? VolumeAs { get; init; }

    public string? ServiceTimeColumn { get; init; }

    public string? ServersColumn { get; init; }

    /// <summary>The unit of plain numbers in the column of service times.</summary>
    public string? ServiceTimeUnit { get; init; }

    /// <summary>Whether an option gives one service time for all rows, so that no column needs to.</summary>
    public bool HasServiceTime { get; init; }

    /// <summary>The length of an interval in seconds, or null to take it from the time column.</summary>
    public double? Interval { get; init; }

    internal TimeUnit? GivenServiceTimeUnit => Values.TimeUnit.FromOption(ServiceTimeUnit, "service-time-unit");

    internal VolumeKind? VolumeKind =>
        VolumeAs switch
        {
            null => null,
            Files.VolumeAs.Count => VolumeKind.Count,
            Files.VolumeAs.Counter => VolumeKind.Counter,
            var rate => VolumeKind.Per(VolumeNames.Period(rate.ToString()!["Per".Length..].ToLowerInvariant())!.Value),
        };
}

/// <summary>What the volumes of a forecast are.</summary>
public enum VolumeAs
{
    /// <summary>The customers in each interval.</summary>
    Count,

    /// <summary>Readings of a running total.</summary>
    Counter,

    /// <summary>A rate per second.</summary>
    PerSecond,

    /// <summary>A rate per minute.</summary>
    PerMinute,

    /// <summary>A rate per hour.</summary>
    PerHour,

    /// <summary>A rate per day.</summary>
    PerDay,
}
