using Kendall.Cli.Input.Tables;

namespace Kendall.Cli.Input.Stamps;

/// <summary>Finds the columns that could hold a table's times, from their cells first and their names second.</summary>
internal static class TimeColumns
{
    private const int TrialRows = 100;

    private enum Content
    {
        Other,
        Number,
        Epoch,
        TimeOfDay,
        Date,
        DateAndTime,
    }

    /// <summary>The column that the user named, or else all of those that are most likely.</summary>
    public static List<TimeCells> Find(Table table, params int?[] taken)
    {
        if (table.Settings.TimeColumn is { } given)
        {
            return ColumnNames.Find(table.Names, given) is null && given.Split(',') is [var date, var time]
                ? [new(table.Column(date, "time-column"), table.Column(time, "time-column"))]
                : [new(table.Column(given, "time-column"))];
        }

        var pattern = table.Settings.TimeFormat is { } format ? new StampFormat.Pattern(format) : null;
        var names = table.Names;
        var columns = Enumerable
            .Range(0, names.Count)
            .Where(column => !taken.Contains(column))
            .Select(column => (Index: column, Holds: ContentOf(table, column, pattern), SaysTime: ColumnNames.SaysTime(names[column])))
            .Where(column => column.Holds >= Content.Date || !ColumnNames.SaysDuration(names[column.Index]))
            .ToList();
        List<TimeCells> Those(Func<Content, bool, bool> fits) =>
            [.. columns.Where(column => fits(column.Holds, column.SaysTime)).Select(column => new TimeCells(column.Index))];

        var dates = Those((holds, _) => holds == Content.Date);
        var times = Those((holds, _) => holds == Content.TimeOfDay);
        List<TimeCells>[] byLikelihood =
        [
            Those((holds, saysTime) => holds == Content.DateAndTime || (holds == Content.Epoch && saysTime)),
            [.. dates.Take(2).SelectMany(date => times.Select(time => new TimeCells(date.First, time.First)))],
            times,
            dates,
            Those((holds, saysTime) => holds == Content.Number && saysTime),
            Those((holds, _) => holds == Content.Epoch),
            Those((_, saysTime) => saysTime || names.Count == 1),
        ];
        return Array.Find(byLikelihood, found => found.Count > 0) ?? [];
    }

    /// <summary>What most of a column's cells are.</summary>
    private static Content ContentOf(Table table, int column, StampFormat? pattern)
    {
        var kinds = table
            .Sample.Take(TrialRows)
            .Where(row => row.Fault is null && !row[column].IsEmpty)
            .Select(row => ContentOf(row[column], pattern))
            .ToList();
        var usual = kinds.CountBy(kind => kind).DefaultIfEmpty().MaxBy(kind => (kind.Value, kind.Key)).Key;
        return usual == Content.Date && kinds.Contains(Content.DateAndTime) ? Content.DateAndTime : usual;
    }

    private static Content ContentOf(ReadOnlySpan<char> cell, StampFormat? pattern)
    {
        if (StampParser.TryParse(cell, out var stamp) || pattern?.TryRead(cell, out stamp) == true)
        {
            return !stamp.HasDate ? Content.TimeOfDay
                : stamp.HasTime ? Content.DateAndTime
                : Content.Date;
        }

        return !NumberText.TryRead(cell, '.', out double number) && !NumberText.TryRead(cell, ',', out number) ? Content.Other
            : StampFormats.EpochUnit(number) is null ? Content.Number
            : Content.Epoch;
    }
}
