using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Plan;

/// <summary>The user's own table, in its own order, with the plan's columns after it.</summary>
internal sealed class PlanTable(PlanResult result)
{
    private OwnTable Own => result.Forecast.Table;

    public Sheet Sheet()
    {
        List<string> header = [.. Own.Header];
        var added = AddedColumns();
        foreach (string name in added.Select(column => column.Name))
        {
            // The table may have a column of today's servers, or be an earlier plan.
            var names = Enumerable.Range(2, header.Count).Select(number => $"{name} {number}").Prepend(name);
            header.Add(names.First(free => !header.Contains(free, StringComparer.OrdinalIgnoreCase)));
        }

        SheetCell[] Cells(int place)
        {
            var planned = result.Row(place);
            return [.. Own.Cells(place).Select(cell => SheetCell.Of(cell)), .. added.Select(column => column.Cell(planned))];
        }

        return new(header, Own.Order.Select(Cells), Own.Separator, Own.HasByteOrderMark);
    }

    private List<Column> AddedColumns()
    {
        var (question, model) = (result.Question, result.Model);
        bool isJudged = result.Total.Period.MeetsTargets is not null,
            hasOwnServers = question.AtWork is null && Own.Header.Contains("servers") && result.Forecast.Source.Servers?.Name == "servers";
        Column Number(string name, Func<PlanRow, double?> value, SheetStyle style = SheetStyle.General) =>
            new(name, row => SheetCell.Of(Own.Figure(value(row)), style));
        static Column Text(string name, Func<PlanRow, string> text) => new(name, row => new(text(row)));
        static string Truth(bool holds) => holds ? "true" : "false";
        static Column[] If(bool holds, params Column[] columns) => holds ? columns : [];

        // An overloaded row, or one without servers, lacks some of the figures.
        var rows = result.Plan.Intervals;
        int sample = result.Total.Places.MaxBy(place => rows[place] is { Model: not null, IsStable: true } own ? 1 + own.Servers : 0);
        var readings = result.Row(sample).Readings?.All ?? result.Total.Readings?.All ?? [];
        Measure[] ofBacklog = model.CarriesOver ? [Measure.MeanInSystem, Measure.QueueAtEnd] : [];
        Reading[] shown =
        [
            .. ReadingColumns.Among(readings),
            .. readings.Where(reading => ofBacklog.Contains(reading.Measure)),
            .. result.Total.Readings?.Classes.SelectMany(own => ReadingColumns.Among(own.Readings.All)) ?? [],
        ];
        Column Of(Reading like, string ending, Func<Reading, double?> value) =>
            Number(
                ending.Length == 0 ? like.Path : $"intervals.{like.Path}{ending}",
                row => row.Readings?.Like(like) is { Value: < double.PositiveInfinity } own ? value(own) : null,
                like.Measure.Kind == MeasureKind.Share ? SheetStyle.Share : SheetStyle.Decimal
            );
        static Column SayingInfinity(Column column, Reading like) =>
            new(column.Name, row =>
                row.Readings is { HasHeavyTail: true } own && own.Like(like)?.Value == double.PositiveInfinity
                    ? new(RawNumber.Infinity.Text)
                    : column.Cell(row)
            );

        return
        [
            .. If(model.VolumeMargin != 0, Number("plannedVolume", row => row.Period.Volume)),
            .. If(!hasOwnServers, Number("servers", row => row.Period.MeanServers)),
            .. If(question.Shrinkage is not null, Number("scheduled", row => row.Scheduled)),
            .. If(
                isJudged,
                Number("needed", row => row.Period.Needed),
                Text("meetsTargets", row => Truth(row.Period.MissedTargets.Count == 0)),
                Text("missedTargets", row => string.Join(' ', Judged.Names(row.Period.MissedTargets)))
            ),
            .. If(question.IsRoster && !model.CarriesOver, Text("stable", row => Truth(row.Period.IsStable))),
            .. shown.Select(reading => SayingInfinity(Of(reading, "", own => own.Value), reading)),
            .. If(
                question.Shrinkage is not null && !question.IsRoster,
                Number("fractionalServers", row => row.Period.FractionalServers, SheetStyle.Decimal),
                Number("fractionalScheduled", row => result.Inflated(row.Period.FractionalServers), SheetStyle.Decimal)
            ),
            .. If(
                !result.Plan.IsExact,
                [
                    Text("exactness", row => row.Readings?.Exactness ?? ""),
                    .. shown.SelectMany(reading =>
                        new[] { Of(reading, ".low", own => own.Interval?.Low), Of(reading, ".high", own => own.Interval?.High) }
                    ),
                ]
            ),
        ];
    }

    private sealed record Column(string Name, Func<PlanRow, SheetCell> Cell);
}
