using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using Kendall.Cli.Input;

namespace Kendall.Cli.Output;

/// <summary>How a workbook shows a cell. The order is that of the styles in <see cref="XlsxWriter"/>.</summary>
internal enum SheetStyle
{
    General,
    Text,
    Header,
    Share,
    Decimal,
    Date,
    DateAndTime,
    TimeOfDay,
    Elapsed,
}

/// <summary>A cell of a table that is written out: its text for CSV, and its number, if it is one, for a workbook.</summary>
internal readonly record struct SheetCell(string Text, double? Number = null, SheetStyle Style = SheetStyle.Text)
{
    /// <summary>A workbook holds dates and times as days. The style is that of a plain number.</summary>
    public static SheetCell Of(Cell cell, SheetStyle style = SheetStyle.General) =>
        cell.Value switch
        {
            double number => new(cell.Text, number, style),
            DateOnly date => new(cell.Text, date.ToDateTime(default).ToOADate(), SheetStyle.Date),
            DateTime moment => new(cell.Text, (moment - DateTime.FromOADate(0)).TotalDays, SheetStyle.DateAndTime),
            TimeOnly time => new(cell.Text, time.ToTimeSpan().TotalDays, SheetStyle.TimeOfDay),
            TimeSpan length => new(cell.Text, length.TotalDays, SheetStyle.Elapsed),
            _ => new(cell.Text),
        };
}

/// <summary>Writes one sheet as XLSX (ECMA-376). It has no way to write a formula, and the same cells always give the same bytes.</summary>
internal static class XlsxWriter
{
    // Excel's limits. The last column is XFD.
    private const int LongestText = 32_767,
        MostColumns = 16_384,
        MostRows = 1_048_576;
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006";
    private const string Types = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    private const string ContentTypes = $"""
        <Types xmlns="{Package}/content-types">
        <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
        <Default Extension="xml" ContentType="application/xml"/>
        <Override PartName="/xl/workbook.xml" ContentType="{Types}.sheet.main+xml"/>
        <Override PartName="/xl/styles.xml" ContentType="{Types}.styles+xml"/>
        <Override PartName="/xl/worksheets/sheet1.xml" ContentType="{Types}.worksheet+xml"/>
        </Types>
        """;

    private const string PackageLinks = $"""
        <Relationships xmlns="{Package}/relationships">
        <Relationship Id="rId1" Type="{Office}/officeDocument" Target="xl/workbook.xml"/>
        </Relationships>
        """;

    private const string Book = $"""
        <workbook xmlns="{Main}" xmlns:r="{Office}">
        <bookViews><workbookView/></bookViews><sheets><sheet name="Plan" sheetId="1" r:id="rId1"/></sheets>
        </workbook>
        """;

    private const string BookLinks = $"""
        <Relationships xmlns="{Package}/relationships">
        <Relationship Id="rId1" Type="{Office}/worksheet" Target="worksheets/sheet1.xml"/>
        <Relationship Id="rId2" Type="{Office}/styles" Target="styles.xml"/>
        </Relationships>
        """;

    private const string FrozenHeader = """
        <sheetViews><sheetView workbookViewId="0">
        <pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>
        </sheetView></sheetViews>
        """;

    // Format 49 is Text, under which a cell that starts with = stays text even when it is edited.
    private const string Styles = $"""
        <styleSheet xmlns="{Main}">
        <numFmts count="3">
        <numFmt numFmtId="164" formatCode="0.0%"/>
        <numFmt numFmtId="165" formatCode="yyyy\-mm\-dd"/>
        <numFmt numFmtId="166" formatCode="yyyy\-mm\-dd\ hh:mm"/>
        </numFmts>
        <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
        <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
        <borders count="1"><border/></borders>
        <cellStyleXfs count="1"><xf numFmtId="0"/></cellStyleXfs>
        <cellXfs count="9">
        <xf numFmtId="0" xfId="0"/>
        <xf numFmtId="49" xfId="0" applyNumberFormat="1"/>
        <xf numFmtId="49" xfId="0" applyNumberFormat="1" fontId="1" applyFont="1"/>
        <xf numFmtId="164" xfId="0" applyNumberFormat="1"/>
        <xf numFmtId="2" xfId="0" applyNumberFormat="1"/>
        <xf numFmtId="165" xfId="0" applyNumberFormat="1"/>
        <xf numFmtId="166" xfId="0" applyNumberFormat="1"/>
        <xf numFmtId="20" xfId="0" applyNumberFormat="1"/>
        <xf numFmtId="46" xfId="0" applyNumberFormat="1"/>
        </cellXfs>
        <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
        </styleSheet>
        """;

    public static void Write(Stream output, IReadOnlyList<string> header, IEnumerable<SheetCell[]> rows)
    {
        if (header.Count > MostColumns)
        {
            throw TooLarge($"{Words.Count(MostColumns)} columns, and this table has {Words.Count(header.Count)}");
        }

        // An archive is laid out otherwise on a stream that cannot seek.
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            (string Name, string Xml)[] parts =
            [
                ("[Content_Types].xml", ContentTypes),
                ("_rels/.rels", PackageLinks),
                ("xl/workbook.xml", Book),
                ("xl/_rels/workbook.xml.rels", BookLinks),
                ("xl/styles.xml", Styles),
            ];
            Array.ForEach(parts, part => AddPart(archive, part.Name, xml => xml.WriteRaw(part.Xml)));
            AddPart(archive, "xl/worksheets/sheet1.xml", xml => WriteSheet(xml, header, rows));
        }

        bytes.WriteTo(output);
    }

    private static InputException TooLarge(string limit) => new($"A workbook holds at most {limit}. Write CSV, which has no such limit.");

    private static void AddPart(ZipArchive archive, string name, Action<XmlWriter> write)
    {
        var entry = archive.CreateEntry(name);
        entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
        using var xml = XmlWriter.Create(
            entry.Open(),
            new()
            {
                Encoding = new UTF8Encoding(false),
                CloseOutput = true,
                NewLineChars = "\n",
            }
        );
        write(xml);
    }

    private static void WriteSheet(XmlWriter xml, IReadOnlyList<string> header, IEnumerable<SheetCell[]> rows)
    {
        string[] letters = [.. Enumerable.Range(0, header.Count).Select(Letters)];
        var firstRows = rows.Take(20).ToList();
        xml.WriteStartElement("worksheet", Main);
        xml.WriteRaw($"{FrozenHeader}<cols>");
        for (int column = 0; column < header.Count; column++)
        {
            int longest = firstRows
                .Select(row => row[column])
                .Where(cell => cell.Style is not (SheetStyle.Share or SheetStyle.Decimal))
                .Select(cell => cell.Text.Length)
                .Append(header[column].Length)
                .Max();
            xml.WriteRaw($"""<col min="{column + 1}" max="{column + 1}" width="{Math.Clamp(longest + 3, 9, 50)}" customWidth="1"/>""");
        }

        xml.WriteRaw("</cols>");
        xml.WriteStartElement("sheetData", Main);
        foreach (var (index, cells) in rows.Prepend([.. header.Select(name => new SheetCell(name, Style: SheetStyle.Header))]).Index())
        {
            if (index == MostRows)
            {
                throw TooLarge($"{Words.Count(MostRows)} rows, and this table has more");
            }

            xml.WriteRaw($"""<row r="{index + 1}">""");
            for (int column = 0; column < cells.Length; column++)
            {
                WriteCell(xml, $"{letters[column]}{index + 1}", cells[column]);
            }

            xml.WriteRaw("</row>");
        }

        xml.WriteEndDocument();
    }

    private static void WriteCell(XmlWriter xml, string reference, SheetCell cell)
    {
        if (cell.Number is { } number)
        {
            xml.WriteRaw(string.Create(CultureInfo.InvariantCulture, $"""<c r="{reference}" s="{(int)cell.Style}"><v>{number}</v></c>"""));
        }
        else if (cell.Text.Length > 0)
        {
            xml.WriteRaw($"""<c r="{reference}" s="{(int)cell.Style}" t="inlineStr"><is><t xml:space="preserve">""");
            xml.WriteString(Escaped(cell.Text.AsSpan(0, Math.Min(cell.Text.Length, LongestText))));
            xml.WriteRaw("</t></is></c>");
        }
    }

    /// <summary>A character that XML cannot hold is spelt _x0000_, and so is the start of any text that looks like that.</summary>
    private static string Escaped(ReadOnlySpan<char> text)
    {
        var escaped = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            bool fits = (!rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value)) && text is not ['_', 'x', _, _, _, _, '_', ..];
            escaped.Append(fits ? rune.ToString() : $"_x{rune.Value:X4}_");
            text = text[rune.Utf16SequenceLength..];
        }

        return escaped.ToString();
    }

    private static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}
