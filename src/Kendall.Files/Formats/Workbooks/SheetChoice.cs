using Kendall.Files.Formats.Rows;
using Kendall.Files.Values;

namespace Kendall.Files.Formats.Workbooks;

/// <summary>Picks the sheet that the user named, or else the first that holds a table.</summary>
internal static class SheetChoice
{
    private const int TrialRows = 50;
    private const int TrialSheets = 50;

    public static SheetRows Open(Workbook workbook, string? given, Action<long, long> progress, ReadContext reading)
    {
        var (file, sheets) = (workbook.File, workbook.Sheets);
        if (given is not null)
        {
            var names = sheets.ConvertAll(sheet => sheet.Name);
            int index = ColumnNames.Find(names, given)
                ?? throw file.Refuse(
                    $"has no sheet {Excerpt.Quote(given)}. --sheet takes a number, or one of {Excerpt.List(names)}.",
                    "sheet"
                );
            return new(workbook, sheets[index], progress, reading);
        }

        var visible = sheets.FindAll(sheet => !sheet.IsHidden);
        var chosen = visible.Count switch
        {
            0 => throw file.Refuse($"has no sheet to read. Save it again as XLSX or CSV."),
            1 => visible[0],
            _ => visible.Take(TrialSheets).MaxBy(sheet => Likeness(new SheetRows(workbook, sheet, null, null)))!,
        };
        if (visible.Count > 1)
        {
            var others = visible.Where(sheet => sheet != chosen).Select(sheet => sheet.Name);
            reading.Note(
                "chosen-sheet",
                $"Sheet {Excerpt.Quote(chosen.Name)} was read, and not {Excerpt.List(others)}. --sheet picks another.",
                "sheet"
            );
        }

        return new(workbook, chosen, progress, reading);
    }

    private static int Likeness(SheetRows sheet)
    {
        var rows = TableLayout.Sample(sheet.Read, TrialRows);
        int valued = Math.Min(rows.Count(TableLayout.HasValue), 2);
        bool named = TableLayout.FindHeader(rows) is { } header && rows[header].Cells().Any(ColumnNames.IsUsual);
        return valued + (valued > 0 && named ? 2 : 0);
    }
}
