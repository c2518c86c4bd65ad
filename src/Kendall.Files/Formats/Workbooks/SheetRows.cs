using System.Globalization;
using System.Xml;
using Kendall.Files.Formats.Rows;

namespace Kendall.Files.Formats.Workbooks;

/// <summary>The rows of one sheet, streamed, whether hidden or not. A formula gives the value that was saved with it.</summary>
/// <param name="workbook">What its sheets share.</param>
/// <param name="sheet">The one to read.</param>
/// <param name="progress">Is told the bytes read, and all of them.</param>
/// <param name="reading">Null for a glance at the first rows, which takes them as they are stored.</param>
internal sealed class SheetRows(Workbook workbook, Workbook.Sheet sheet, Action<long, long>? progress, ReadContext? reading) : RowSource
{
    private readonly List<(int First, int Last)> hiddenColumns = [];
    private IEnumerator<XmlReader>? elements;
    private SheetSurvey? survey;
    private long line;
    private int width;
    private (long Count, long First) hiddenRows;
    private long formulas;
    private long zeroFormulas;

    public override string Form => $"XLSX, sheet {Excerpt.Quote(sheet.Name)}";

    public override string LineWord => "row";

    public override string? Explain(ReadOnlySpan<char> cell) =>
        cell is ['=', ..] ? $"the formula {Excerpt.Quote(cell)} was never calculated. Open the workbook in a spreadsheet and save it"
        : cell.StartsWith(MergedCells.Marker)
            ? $"the cell is {cell}, whose number could be that of each or their sum. Give each cell its own"
        : null;

    public override bool Read(Row row)
    {
        try
        {
            survey ??= reading is null ? null : new(workbook, sheet);
            elements ??= workbook.Elements(sheet.Part, progress).GetEnumerator();
            while (elements.MoveNext())
            {
                var xml = elements.Current;
                if (xml.LocalName == "row")
                {
                    ReadRow(xml, row);
                    return true;
                }

                if (xml.LocalName == "col" && Workbook.IsSet(xml, "hidden") && hiddenColumns.Count < FileLimits.Columns)
                {
                    hiddenColumns.Add(((int)(Number(xml, "min") ?? 1) - 1, (int)(Number(xml, "max") ?? 0) - 1));
                }
            }

            SayDoubts();
            return false;
        }
        catch (Exception error) when (Workbook.IsDamage(error))
        {
            throw workbook.Damaged();
        }
    }

    private static long? Number(XmlReader xml, string attribute) =>
        xml.GetAttribute(attribute) is { Length: > 0 } number ? long.Parse(number, CultureInfo.InvariantCulture) : null;

    private void ReadRow(XmlReader xml, Row row)
    {
        line = Number(xml, "r") ?? line + 1;
        row.Start(line);
        bool isHidden = Workbook.IsSet(xml, "hidden");
        int depth = xml.Depth;
        for (bool open = !xml.IsEmptyElement; open && xml.Read(); open = xml.Depth > depth)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                Add(SheetCell.Read(xml, workbook), row);
            }
        }

        survey?.Merged.Fill(row);
        width = Math.Max(width, row.Width);
        if (isHidden && !row.IsBlank)
        {
            hiddenRows = (hiddenRows.Count + 1, hiddenRows.Count == 0 ? line : hiddenRows.First);
        }
    }

    private void Add(SheetCell cell, Row row)
    {
        int column = cell.Column ?? row.Count;
        formulas += cell.Formula is null ? 0 : 1;
        zeroFormulas += cell.IsZeroFormula ? 1 : 0;
        row.Set(column, survey?.WasNeverCalculated(cell, column) == true ? $"={cell.Formula}" : cell.Text(workbook));
        if (row.Length + row.Count > FileLimits.RowLength)
        {
            throw workbook.File.Refuse(
                $"has more than {FileLimits.RowLength:N0} characters in row {line}, which is the limit. Remove the long cells."
            );
        }
    }

    /// <summary>Where what was read may differ from what the user sees in a spreadsheet.</summary>
    private void SayDoubts()
    {
        if (hiddenRows.Count > 0)
        {
            string rows =
                hiddenRows.Count == 1 ? $"Row {hiddenRows.First} is" : $"{hiddenRows.Count} rows, from row {hiddenRows.First} on, are";
            reading?.Warn(
                "hidden-cells",
                $"{rows} hidden in the sheet, but hidden rows were read like the others. --where chooses rows.",
                "where"
            );
        }

        var hidden = Enumerable
            .Range(0, width)
            .Where(column => hiddenColumns.Exists(range => range.First <= column && column <= range.Last));
        if (hidden.Any())
        {
            reading?.Warn(
                "hidden-cells",
                $"The sheet's hidden columns were read like the others: {Excerpt.List(hidden.Select(SheetCell.Letters))}."
            );
        }

        if (survey?.Merged.FirstFilled is { } range)
        {
            reading?.Note(
                "merged-cells",
                $"What stands in merged cells, such as {Excerpt.Quote(range)}, was taken for each of their rows."
            );
        }

        if (formulas > 0 && (workbook.CalculatesByHand || (zeroFormulas == formulas && !workbook.AsksToCalculate)))
        {
            string sign = workbook.CalculatesByHand
                ? "The workbook calculates its formulas only on request"
                : "Every formula was saved with the value 0";
            reading?.Warn(
                "stale-formulas",
                $"{sign}, and the saved values were read. If they are not up to date, calculate and save it in a spreadsheet."
            );
        }
    }
}
