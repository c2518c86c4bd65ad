namespace Kendall.Files.Meaning.Forecasts;

/// <summary>What a forecast's numbers are.</summary>
/// <param name="Period">The seconds that a rate is for; null if it is no rate.</param>
/// <param name="IsCounter">Whether each is a reading of a running total.</param>
internal sealed record VolumeKind(double? Period, bool IsCounter)
{
    public static VolumeKind Count { get; } = new(null, false);

    public static VolumeKind Counter { get; } = new(null, true);

    public static VolumeKind Per(double seconds) => new(seconds, false);

    /// <summary>As it follows a column in a sentence.</summary>
    public string Words =>
        Period switch
        {
            null => IsCounter ? " as a counter" : "",
            1 => " as a rate per second",
            60 => " as a rate per minute",
            3600 => " as a rate per hour",
            86_400 => " as a rate per day",
            var seconds => FormattableString.Invariant($" as a rate per {seconds / 60:0.###} min"),
        };
}
