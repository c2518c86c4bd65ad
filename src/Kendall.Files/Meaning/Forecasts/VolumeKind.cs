using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Forecasts;

/// <summary>What a forecast's numbers are.</summary>
/// <param name="Period">The seconds that a rate is for; null if it is no rate.</param>
/// <param name="IsCounter">Whether each is a reading of a running total.</param>
internal sealed record VolumeKind(double? Period = null, bool IsCounter = false)
{
    /// <summary>As it follows a column in a sentence.</summary>
    public string Words =>
        Period is not { } seconds ? (IsCounter ? " as a counter" : "")
        : Array.Find(["second", "minute", "hour", "day"], unit => VolumeNames.Period(unit) == seconds) is { } name
            ? $" as a rate per {name}"
        : FormattableString.Invariant($" as a rate per {seconds / 60:0.###} min");

    public static VolumeKind? Of(VolumeAs? given) =>
        given is null ? null : new(VolumeNames.PeriodIn($"{given}"), IsCounter: given == VolumeAs.Counter);
}
