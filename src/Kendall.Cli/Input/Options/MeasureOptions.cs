using System.Globalization;
using Kendall.Numerics;

namespace Kendall.Cli.Input.Options;

/// <summary>The options that say which measures of the wait to report.</summary>
internal static class MeasureOptions
{
    /// <summary>What <c>solve</c> reports unless it is told otherwise.</summary>
    public const string UsualPercentiles = "50,95,99";

    private const int MostPercentiles = 100;

    public static readonly OptionSpec Within =
            new(
                Topic.Targets, "within", OptionKind.Time, "TIME",
                "The wait that the service level counts up to, such as 20s.", Subject.Within
            ),
        IgnoreAbandons =
            new(
                Topic.Targets,
                "ignore-abandons-under",
                OptionKind.Text,
                "TIME|all",
                "Leave those who give up sooner than this, such as 5s, or all who give up, out of the service level.",
                Subject.IgnoreAbandonsUnder
            ),
        ResponseWithin =
            new(
                Topic.Targets, "response-within", OptionKind.Time, "TIME",
                "The wait plus service that the response level counts up to, such as 10s.", Subject.ResponseWithin
            ),
        Percentiles =
            new(
                Topic.Output,
                "percentiles",
                OptionKind.Text,
                "LIST",
                "Percentiles of the wait and the response, such as 50,95,99.9.",
                Subject.Percentile
            );

    public static OptionSpec[] All => [Within, IgnoreAbandons, ResponseWithin, Percentiles];

    public static double ReadIgnored(Arguments arguments)
    {
        arguments.Needs(IgnoreAbandons, arguments.Has(TargetOptions.WithinColumn) ? TargetOptions.WithinColumn : Within);
        return arguments.TimeOrAll(IgnoreAbandons) ?? 0;
    }

    public static Percentile[] ReadPercentiles(Arguments arguments, string fallback = "")
    {
        string[] items = (arguments.Text(Percentiles) ?? fallback).Split(
            ',',
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        if (
            items.Length > 0
            && Array.TrueForAll(items, item => Rational.TryParse(item, out var percent) && percent.Sign > 0 && percent < 1)
        )
        {
            throw Percentiles.Refuse(
                $"Percentiles run from 0 to 100, so write 95 for 0.95. If you do mean less than one percent, write {items[0]}%."
            );
        }

        return items.Length <= MostPercentiles && (items.Length > 0 || !arguments.Has(Percentiles))
            ? [.. items.Select(Parse).DistinctBy(percentile => percentile.Label)]
            : throw Percentiles.Refuse($"Give from 1 to {MostPercentiles} percentiles, such as 50,95,99.");
    }

    private static Percentile Parse(string text) =>
        Rational.TryParse(text.TrimStart('p', 'P').TrimEnd('%'), out var percent) && percent.ToDouble() is >= 1e-10 and <= 100 - 1e-10
            ? new(percent.ToDouble().ToString(CultureInfo.InvariantCulture), percent / 100)
            : throw Percentiles.Refuse($"{Excerpt.Quote(text)} is not a number above 0 and below 100. Give a list such as 50,95,99.9.");
}

/// <summary>A percentile, as its key in the output, such as "95", and as a share.</summary>
internal sealed record Percentile(string Label, Rational Share)
{
    public double Value { get; } = Share.ToDouble();
}
