using System.Xml;

namespace Kendall.Files.Formats.Workbooks;

/// <summary>What must be known of a whole sheet before its first row: its merged cells, which it lists last, and its formulas.</summary>
internal sealed class SheetSurvey
{
    private readonly HashSet<int> calculatedColumns = [];
    private readonly bool asksToCalculate;

    public SheetSurvey(Workbook workbook, Workbook.Sheet sheet)
    {
        asksToCalculate = workbook.AsksToCalculate;
        int column = -1;
        foreach (var xml in workbook.Elements(NeedsParsing(workbook, sheet) ? sheet.Part : null))
        {
            switch (xml.LocalName)
            {
                case "row":
                    column = -1;
                    break;
                case "c" when asksToCalculate:
                    var cell = SheetCell.Read(xml, workbook);
                    column = cell.Column ?? column + 1;
                    if (cell is { Formula: not null, Value: not null, IsZeroFormula: false })
                    {
                        calculatedColumns.Add(column);
                    }

                    break;
                case "mergeCell":
                    Merged.Add(xml.GetAttribute("ref") ?? "");
                    break;
            }
        }
    }

    public MergedCells Merged { get; } = new();

    /// <summary>Whether a saved 0 only stands in for a value: the workbook says so, and no formula of the column has another.</summary>
    public bool WasNeverCalculated(SheetCell cell, int column) =>
        asksToCalculate && cell.IsZeroFormula && !calculatedColumns.Contains(column);

    /// <summary>Searches the bytes, which is many times quicker than parsing them, and checks their checksum on the way.</summary>
    private static bool NeedsParsing(Workbook workbook, Workbook.Sheet sheet)
    {
        const int Overlap = 16;
        using var bytes = workbook.OpenBytes(sheet.Part);
        byte[] block = new byte[1 << 16];
        for (int count; (count = bytes.Read(block.AsSpan(Overlap))) > 0;)
        {
            var text = block.AsSpan(0, Overlap + count);
            if (text.IndexOf("mergeCell"u8) >= 0 || (workbook.AsksToCalculate && text.IndexOf("f>"u8) >= 0))
            {
                return true;
            }

            text[^Overlap..].CopyTo(block);
        }

        return false;
    }
}
