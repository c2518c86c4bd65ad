using System.Globalization;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>One number of a result, as a report shows it.</summary>
/// <param name="Figure">What it is.</param>
/// <param name="Value">In seconds, per second or as a fraction. A mean may be infinite.</param>
/// <param name="Key">Its name inside its field, for a percentile: "95".</param>
/// <param name="Interval">Its 95% interval, if it was simulated.</param>
/// <param name="Digits">The value written out, if it has more digits than a double.</param>
internal sealed record Reading(Figure Figure, double Value, string? Key = null, Estimate? Interval = null, string? Digits = null)
{
    private const int MostExtraDigits = 13;

    public Measure Measure => Figure.Measure;

    /// <summary>Its name over a column.</summary>
    public string Heading => string.Format(CultureInfo.InvariantCulture, Measure.Heading, Key);

    /// <summary>Its name in a flat row, such as <c>waitPercentiles.95</c>.</summary>
    public string Path => $"{(Figure.Class is null ? "" : $"classes.{Figure.Class}.")}{Measure.Name}{(Key is null ? "" : $".{Key}")}";

    /// <summary>Its name at the start of a line.</summary>
    public string Label(Words words) => string.Format(CultureInfo.InvariantCulture, Measure.Label, Key ?? words.Time(Figure.Argument, 7));

    /// <summary>The value for a person. One that misses its target gets as many digits as it takes to show that.</summary>
    /// <param name="words">The user's units.</param>
    /// <param name="targets">The targets, if there are any.</param>
    /// <param name="digits">The usual significant digits of anything but a share.</param>
    /// <param name="unit">The unit of a time, where a whole column has one.</param>
    /// <param name="extra">The further digits that it gets in any case.</param>
    public string Format(Words words, Targets? targets = null, int digits = 3, Unit? unit = null, int extra = 0)
    {
        if (double.IsInfinity(Value))
        {
            return "infinite";
        }

        unit ??= words.UnitFor(Value);
        string Text(int more) =>
            Measure.Kind switch
            {
                MeasureKind.Share => Words.Percent(Value, more),
                MeasureKind.Time => unit.Show(Value, digits + more),
                MeasureKind.Rate => words.Rate(Value, digits + more),
                _ => Words.Number(Value, digits + more),
            };

        // What a reader would take the text for.
        double Read(string text) =>
            double.Parse(text.Split(' ', '%', '/')[0], NumberStyles.Float | NumberStyles.AllowThousands, CultureInfo.InvariantCulture)
            * (Measure.Kind == MeasureKind.Share ? 0.01 : unit.Seconds);

        while (extra < MostExtraDigits && Misses(targets, Value) && !Misses(targets, Read(Text(extra))))
        {
            extra++;
        }

        return Text(extra);
    }

    /// <summary>"1.2 s to 1.4 s"; null if the value is exact, or the interval has no end.</summary>
    public string? FormatInterval(Words words, Targets? targets = null, int digits = 3)
    {
        if (Interval is not { } known || !double.IsFinite(known.High))
        {
            return null;
        }

        // A long run gets the digits that tell its two ends apart.
        string End(double value, int extra) => (this with { Value = value }).Format(words, targets, digits, extra: extra);
        int needed = Enumerable.Range(0, 3).FirstOrDefault(extra => End(known.Low, extra) != End(known.High, extra));
        return $"{End(known.Low, needed)} to {End(known.High, needed)}";
    }

    private bool Misses(Targets? targets, double value) =>
        targets is not null && targets.Goals.Any(goal => (goal.Measure, goal.Class) == (Measure, Figure.Class) && goal.IsMissedBy(value));
}
