using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>What a log's customers really got, as every command reports it.</summary>
internal static class ObservedReport
{
    /// <summary>The JSON's <c>observed</c>; null if the log shows nothing of it.</summary>
    public static Fields? ToFields(this ObservedService observed, double? servers = null) =>
        new Fields
        {
            ["serviceLevel"] = observed.ServiceLevel,
            ["waitProbability"] = observed.WaitProbability,
            ["abandonProbability"] = observed.AbandonProbability,
            ["ignoredAbandonProbability"] = observed.IgnoredAbandonProbability,
            ["meanWait"] = observed.MeanWait,
            ["servers"] = servers,
        }
            is { Entries.Count: > 0 } fields
            ? fields
            : null;

    /// <summary>The <c>--shrinkage</c> that leaves this share at work; null if it is not worth giving.</summary>
    public static string? Shrinkage(double? atWork) =>
        atWork is >= 0.05 and < 0.99 ? Words.GivenPercent(Math.Round(1 - atWork.Value, 3)) : null;

    /// <summary>Such as "78% started within 20 s, 4% gave up, and the mean wait was 14 s"; null if the log shows none of that.</summary>
    public static string? Describe(this ObservedService observed, double? within, Words words, string? ownTimes = null)
    {
        string?[] all =
        [
            observed.ServiceLevel is { } level && within is { } time
                ? $"{Words.Percent(level)} started within {ownTimes ?? words.Time(time, 7)}"
                : null,
            observed.AbandonProbability is { } share ? $"{Words.Percent(share)} gave up" : null,
            observed.MeanWait is { } wait ? $"the mean wait was {words.Time(wait, 3)}" : null,
        ];
        return all.OfType<string>().ToArray() switch
        {
            [] => null,
            [var only] => only,
            [.. var most, var last] => $"{string.Join(", ", most)}, and {last}",
        };
    }
}
