using System.Globalization;
using System.Xml;

namespace Kendall.Cli.Input.Tables.Workbooks;

/// <summary>The rows of one sheet, streamed. A formula gives the value that was saved with it.</summary>
internal sealed class SheetRows(InputFile file, Workbook workbook, Workbook.Sheet sheet, Action<long, long>? progress) : RowSource
{
    private XmlReader? xml;
    private long line;

    public override string Form => $"XLSX, sheet {Excerpt.Quote(sheet.Name)}";

    public override string LineWord => "row";

    public override bool Read(Row row)
    {
        try
        {
            xml ??= workbook.OpenPart(sheet.Part, progress);
            while (xml.Read())
            {
                if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
                {
                    line = xml.GetAttribute("r") is { } number ? long.Parse(number, CultureInfo.InvariantCulture) : line + 1;
                    row.Start(line);
                    ReadCells(xml, row);
                    return true;
                }
            }

            return false;
        }
        catch (Exception error) when (Workbook.IsDamage(error))
        {
            throw workbook.Damaged();
        }
    }

    private static int ColumnOf(string reference)
    {
        int column = 0;
        for (int at = 0; at < reference.Length && char.IsAsciiLetter(reference[at]) && column <= FileLimits.Columns; at++)
        {
            column = (26 * column) + (reference[at] & 31);
        }

        return column is > 0 and <= FileLimits.Columns ? column - 1 : throw new FormatException();
    }

    private void ReadCells(XmlReader xml, Row row)
    {
        int depth = xml.Depth;
        for (bool open = !xml.IsEmptyElement; open && xml.Read(); open = xml.Depth > depth)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                row.Set(xml.GetAttribute("r") is { } reference ? ColumnOf(reference) : row.Count, ReadCell(xml));
                if (row.Length + row.Count > FileLimits.RowLength)
                {
                    throw file.Refuse(
                        $"has more than {FileLimits.RowLength:N0} characters in row {line}, which is the limit. Remove the long cells."
                    );
                }
            }
        }
    }

    private string ReadCell(XmlReader xml)
    {
        string? type = xml.GetAttribute("t"),
            style = xml.GetAttribute("s"),
            value = null,
            formula = null,
            element = null;
        int depth = xml.Depth;
        for (bool open = !xml.IsEmptyElement; open && xml.Read(); open = xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                element = xml.LocalName;
                value = element == "is" ? workbook.RichText(xml) : value;
                formula = element == "f" ? "" : formula;
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                (value, formula) = element == "f" ? (value, xml.Value) : (xml.Value, formula);
            }
        }

        if (value is null)
        {
            // A formula that was never worked out must not pass for an empty cell.
            return formula is null || type == "str" ? "" : $"={formula}";
        }

        return type switch
        {
            "s" => workbook.Strings.ElementAtOrDefault(int.Parse(value, CultureInfo.InvariantCulture)) ?? throw new FormatException(),
            "b" => value is "1" or "true" ? "TRUE" : "FALSE",
            null or "n" => CellFormats.Text(
                value,
                workbook.Styles.ElementAtOrDefault(int.Parse(style ?? "0", CultureInfo.InvariantCulture)),
                workbook.CountsFrom1904
            ),
            _ => value,
        };
    }
}
