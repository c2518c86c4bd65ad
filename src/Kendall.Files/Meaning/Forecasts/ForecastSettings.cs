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

    /// <summary>The column of each row's own target for the service level: 80%, 80 or 0.8.</summary>
    public string? ServiceLevelColumn { get; init; }

    /// <summary>
    /// The column of the wait that each row's service level counts up to. Plain numbers are seconds, unless its name says.
    /// </summary>
    public string? WithinColumn { get; init; }

    /// <summary>The unit of plain numbers in the column of service times.</summary>
    public string? ServiceTimeUnit { get; init; }

    /// <summary>Whether you have one service time for all rows, so that no column needs to.</summary>
    public bool HasServiceTime { get; init; }

    /// <summary>The length of an interval in seconds, or null to take it from the time column.</summary>
    public double? Interval { get; init; }

    /// <summary>The only times of day to keep, such as <c>07:00-19:00</c>. An interval that lies partly inside them is kept.</summary>
    public string? Hours { get; init; }

    /// <summary>Whether rows of the same time are added up, as the load of one pool. If not, each is a queue of its own.</summary>
    public bool AddUp { get; init; }

    internal override bool AddsRowsUp => AddUp;

    internal override bool? IsForForecast => true;

    internal override TableSettings? With(Setting other) =>
        other.Input switch
        {
            "volume-column" => this with { VolumeColumn = other.Value },
            "volume-as" => this with { VolumeAs = Kind(other.Value!) },
            "service-time-column" => this with { ServiceTimeColumn = other.Value },
            "service-time-unit" => this with { ServiceTimeUnit = other.Value },
            "add-up" => this with { AddUp = true },
            _ => base.With(other),
        };

    internal override TableSettings Over(KnownSource source) =>
        (ForecastSettings)base.Over(source) with
        {
            VolumeColumn = VolumeColumn ?? source["volume-column"],
            VolumeAs = VolumeAs ?? (source["volume-as"] is { } kind ? Kind(kind) : null),
            ServiceTimeColumn = ServiceTimeColumn ?? (HasServiceTime ? null : source["service-time-column"]),
            ServiceTimeUnit = ServiceTimeUnit ?? (HasServiceTime ? null : source["service-time-unit"]),
            AddUp = AddUp || source["add-up"] == "true",
        };

    private static VolumeAs Kind(string typed) => Enum.Parse<VolumeAs>(ColumnNames.Letters(typed), ignoreCase: true);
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
