using Kendall.Files.Formats.Rows;

namespace Kendall.Files;

/// <summary>One interval of a forecast.</summary>
public sealed record ForecastRow
{
    internal ForecastRow(int place, Row cells, double volume, double? serviceTime, string? time) =>
        (Place, Cells, Volume, ServiceTime, Time) = (place, cells, volume, serviceTime, time);

    /// <summary>The customers expected.</summary>
    public double Volume { get; internal init; }

    /// <summary>Their mean service time in seconds, where the row gives one.</summary>
    public double? ServiceTime { get; internal init; }

    /// <summary>The interval's start in ISO 8601, or its label as written, if the table has either.</summary>
    public string? Time { get; internal init; }

    /// <summary>Seconds on the table's own clock, where it has one. Its zero is a midnight, and it runs on through the days.</summary>
    public double? Start => Clock / 1e9;

    /// <summary>The day that the interval starts in, such as "Mon 2025-03-03" or "Tue", where the table tells.</summary>
    public string? Day { get; internal init; }

    /// <summary>What tells this row from others of the same time, such as the name of its queue.</summary>
    public string? Queue { get; internal init; }

    /// <summary>The count in <see cref="ForecastSettings.ServersColumn"/>. A blank beside no volume is 0.</summary>
    public double? Servers { get; internal init; }

    /// <summary>The share in <see cref="ForecastSettings.ServiceLevelColumn"/>, unless that is blank.</summary>
    public double? ServiceLevel { get; internal init; }

    /// <summary>The seconds in <see cref="ForecastSettings.WithinColumn"/>, unless that is blank.</summary>
    public double? Within { get; internal init; }

    /// <summary>Its place among the rows of the file, from 0.</summary>
    internal int Place { get; }

    /// <summary>Whether its volume is 0 only because the cell gives none.</summary>
    internal bool IsBlank { get; init; }

    /// <summary>The user's own row.</summary>
    internal Row Cells { get; }

    /// <summary><see cref="Start"/> in nanoseconds.</summary>
    internal long? Clock { get; init; }
}
