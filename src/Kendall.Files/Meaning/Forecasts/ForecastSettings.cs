using Kendall.Files.Values;

namespace Kendall.Files;

/// <summary>How to read a forecast.</summary>
public sealed record ForecastSettings : TableSettings
{
    /// <summary>The column of customers per interval, or a sum such as <c>answered+abandoned</c>.</summary>
    public string? VolumeColumn { get; init; }

    /// <summary>What the volumes are; null goes by the column's name.</summary>
    public VolumeAs? VolumeAs { get; init; }

    /// <summary>The column of mean service times, or a sum such as <c>talk+wrap</c>.</summary>
    public string? ServiceTimeColumn { get; init; }

    /// <summary>The column of the servers that each row has.</summary>
    public string? ServersColumn { get; init; }

    /// <summary>The unit of plain numbers in the column of service times.</summary>
    public string? ServiceTimeUnit { get; init; }

    /// <summary>Whether you have one service time for all rows, so that no column needs to.</summary>
    public bool HasServiceTime { get; init; }

    /// <summary>The length of an interval in seconds, or null to take it from the time column.</summary>
    public double? Interval { get; init; }

    /// <summary>The only times of day to keep, such as <c>07:00-19:00</c>. An interval that lies partly inside them is kept.</summary>
    public string? Hours { get; init; }

    internal override TableSettings? With(Setting other) =>
        other.Input switch
        {
            "volume-column" => this with { VolumeColumn = other.Value },
            "volume-as" => this with { VolumeAs = Enum.Parse<VolumeAs>(ColumnNames.Letters(other.Value!), ignoreCase: true) },
            "service-time-column" => this with { ServiceTimeColumn = other.Value },
            "service-time-unit" => this with { ServiceTimeUnit = other.Value },
            _ => base.With(other),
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
