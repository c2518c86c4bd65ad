using System.Globalization;
using System.Xml;

namespace Kendall.Files.Formats.Workbooks;

/// <summary>A cell as the sheet stores it.</summary>
/// <param name="Column">From 0, or null if it just follows the cell before.</param>
/// <param name="Type">Null for a number.</param>
/// <param name="Style">Its place among the workbook's styles.</param>
/// <param name="Value">Null if none was saved.</param>
/// <param name="Formula">Null if it has none, and empty if it shares another cell's.</param>
internal readonly record struct SheetCell(int? Column, string? Type, int Style, string? Value, string? Formula)
{
    /// <summary>Whether it is a formula with the value that programs save when they cannot work one out.</summary>
    public bool IsZeroFormula => Formula is not null && Value is "0" or "0.0";

    /// <summary>Reads the <c>c</c> element on which the reader stands.</summary>
    public static SheetCell Read(XmlReader xml, Workbook workbook)
    {
        int? column = xml.GetAttribute("r") is { Length: > 0 } reference ? ColumnOf(reference) : null;
        int style = xml.GetAttribute("s") is { Length: > 0 } number ? int.Parse(number, CultureInfo.InvariantCulture) : 0;
        string? type = xml.GetAttribute("t"),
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

        return new(column, type is "n" or "" ? null : type, style, value, formula);
    }

    /// <summary>The column, from 0, of a reference such as <c>B12</c>.</summary>
    public static int ColumnOf(ReadOnlySpan<char> reference)
    {
        int column = 0;
        for (int at = 0; at < reference.Length && char.IsAsciiLetter(reference[at]) && column <= FileLimits.Columns; at++)
        {
            column = (26 * column) + (reference[at] & 31);
        }

        return column is > 0 and <= FileLimits.Columns ? column - 1 : throw new FormatException();
    }

    /// <summary>The letters of a column from 0.</summary>
    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    public string Text(Workbook workbook)
    {
        if (Value is null)
        {
            // A formula that was never worked out must not pass for an empty cell.
            return Formula is null || Type == "str" ? "" : $"={Formula}";
        }

        return Type switch
        {
            "s" => workbook.Strings.ElementAtOrDefault(int.Parse(Value, CultureInfo.InvariantCulture)) ?? throw new FormatException(),
            "b" => Value is "1" or "true" ? "TRUE" : "FALSE",
            "d" => workbook.Styles.ElementAtOrDefault(Style).TextOfIso(Value),
            null => workbook.Styles.ElementAtOrDefault(Style).Text(Value, workbook.CountsFrom1904),
            _ => Value,
        };
    }
}
