using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>
/// The columns of a table of results: each measure that can have a target, and then the percentiles. A column has one unit.
/// </summary>
internal sealed class ReadingColumns
{
    // Beside values that a person can picture, the digits of one this small only hide them. JSON and CSV have them all.
    private const double Faint = 1e-5,
        Plain = 1e-3;

    private readonly Column[] columns;
    private readonly Words words;

    /// <param name="rows">All that the table will show. A null is a row without measures.</param>
    /// <param name="words">The user's units.</param>
    public ReadingColumns(IEnumerable<Readings?> rows, Words words)
    {
        static int Order(Measure measure) => TargetKind.On(measure) is { } goal ? Array.IndexOf(TargetKind.All, goal) : TargetKind.All.Length + measure.Index;

        this.words = words;
        columns =
        [
            .. rows.SelectMany(row => row?.All ?? [])
                .Where(reading => reading.Key is not null || TargetKind.On(reading.Measure) is not null)
                .GroupBy(reading => (reading.Measure, reading.Key))
                .OrderBy(same => Order(same.Key.Measure))
                .Select(ColumnOf),
        ];
    }

    public IEnumerable<string> Headings => columns.Select(column => column.Sample.Heading);

    /// <summary>A row's cells. Given the row's targets, none that is missed is rounded into a hit.</summary>
    public IEnumerable<string> Cells(Readings? row, Targets? targets) =>
        columns.Select(column =>
            row?.All.FirstOrDefault(reading => reading.Measure == column.Sample.Measure && reading.Key == column.Sample.Key) is { } own
                ? Cell(column, own, targets)
                : ""
        );

    private Column ColumnOf(IEnumerable<Reading> same)
    {
        // The unit suits the middle value, unless the largest would then run to thousands.
        double[] values =
        [
            .. same.Select(reading => reading.Value).Where(value => value > 0 && double.IsFinite(value)).DefaultIfEmpty(1).Order(),
        ];
        return new(same.First(), words.UnitFor(Math.Max(values[values.Length / 2], values[^1] / 30)), values[0], values[^1]);
    }

    private string Cell(Column column, Reading reading, Targets? targets)
    {
        bool isShare = reading.Measure.Kind == MeasureKind.Share;
        double whole = isShare ? 1 : 100 * column.Unit.Seconds;
        bool IsFaint(double value) => value > 0 && value < Faint * whole;

        // A target that is itself so strict needs the digits.
        double? bound = TargetKind.On(reading.Measure) is { } kind ? targets?[kind.Target] : null;
        if (IsFaint(reading.Value) && column.Most >= Plain * whole && !(bound < Faint * whole))
        {
            return isShare ? "<0.001%" : $"<0.001 {column.Unit.Name}";
        }

        bool isNearlyAll = isShare && IsFaint(1 - reading.Value) && column.Least <= 1 - Plain && !(bound > 1 - Faint);
        return isNearlyAll ? ">99.999%" : reading.Format(words, targets, unit: column.Unit);
    }

    private sealed record Column(Reading Sample, Unit Unit, double Least, double Most);
}
