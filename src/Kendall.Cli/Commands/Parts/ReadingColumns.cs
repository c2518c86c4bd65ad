using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>The columns of a table of results. A column has one unit, but for a time that is a tiny part of a minute or more.</summary>
internal static class ReadingColumns
{
    // Beside values that a person can picture, the digits of one this small only hide them. JSON and CSV have them all.
    private const double Faint = 1e-5,
        Plain = 1e-3,
        Unreadable = 0.01;

    /// <summary>Those that get a column, in its order: each measure that can have a target, and then the percentiles.</summary>
    public static IEnumerable<Reading> Among(IEnumerable<Reading> all) =>
        TargetKind
            .All.Select(kind => kind.Measure)
            .Concat(Measure.All.Where(measure => measure.IsPercentile || measure == Measure.AttemptsPerCustomer))
            .SelectMany(measure => all.Where(reading => reading.Measure == measure));

    /// <param name="rows">All that the table will show.</param>
    /// <param name="readings">Null for a row without measures.</param>
    /// <param name="words">The user's units.</param>
    /// <param name="targets">Those of a row, so that none that is missed is rounded into a hit.</param>
    public static IEnumerable<(string, Func<TRow, string?>)> Of<TRow>(
        IEnumerable<TRow> rows,
        Func<TRow, Readings?> readings,
        Words words,
        Func<TRow, Targets?> targets
    )
    {
        // Of each class, a row shows what its targets are about, or else its level or its mean wait.
        IEnumerable<Reading> OfClasses(TRow row) =>
            from own in readings(row)?.Classes ?? []
            let aimed = (targets(row)?.Goals ?? []).Where(goal => goal.Class == own.Name).Select(goal => goal.Measure)
            from measure in aimed.DefaultIfEmpty(own.Readings[Measure.ServiceLevel] is null ? Measure.MeanWait : Measure.ServiceLevel)
            where own.Readings[measure] is not null
            select own.Readings[measure]!;

        var names = rows.Select(readings).FirstOrDefault(row => row is not null)?.Classes.Select(own => own.Name).ToList() ?? [];
        var parts = (names.Count == 0 ? [] : rows.SelectMany(OfClasses)).OrderBy(each => names.IndexOf(each.Figure.Class!));

        // In a table of the classes themselves, each row's own readings are of a class.
        (string?, Measure, string?) Column(Reading each) => (names.Count == 0 ? null : each.Figure.Class, each.Measure, each.Key);
        foreach (var same in Among([.. rows.SelectMany(row => readings(row)?.All ?? [])]).Concat(parts).GroupBy(Column))
        {
            // The unit suits the middle value, unless the largest would then run to thousands.
            double[] values = [.. same.Select(each => each.Value).Where(one => one > 0 && double.IsFinite(one)).DefaultIfEmpty(1).Order()];
            var unit = words.UnitFor(Math.Max(values[values.Length / 2], values[^1] / 30));

            // Nobody can picture 0.002 min.
            Unit? UnitOf(Reading own) => unit.Seconds > 1 && own.Value > 0 && own.Value < Unreadable * unit.Seconds ? null : unit;
            string? Cell(TRow row) =>
                readings(row)?.WithClasses.FirstOrDefault(each => Column(each) == same.Key) is { } own
                    ? Shortened(own, unit, values[0], values[^1], targets(row)) ?? own.Format(words, targets(row), unit: UnitOf(own))
                    : null;
            yield return (same.Key.Item1 is string name ? $"{name}: {same.First().Heading}" : same.First().Heading, Cell);
        }
    }

    private static string? Shortened(Reading reading, Unit unit, double least, double most, Targets? targets)
    {
        bool isShare = reading.Measure.Kind == MeasureKind.Share;
        double whole = isShare ? 1 : 100 * unit.Seconds;
        bool IsFaint(double value) => value > 0 && value < Faint * whole;

        // A target that is itself so strict needs the digits.
        double? bound = targets?.Goals.FirstOrDefault(goal => (goal.Measure, goal.Class) == (reading.Measure, reading.Figure.Class))?.Bound;
        return IsFaint(reading.Value) && most >= Plain * whole && !(bound < Faint * whole) ? $"<0.001{(isShare ? "%" : $" {unit.Name}")}"
            : isShare && IsFaint(1 - reading.Value) && least <= 1 - Plain && !(bound > 1 - Faint) ? ">99.999%"
            : null;
    }
}
