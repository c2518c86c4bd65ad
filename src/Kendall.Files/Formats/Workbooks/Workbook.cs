using System.Globalization;
using System.Text;
using System.Xml;
using Kendall.Files.Formats.Packing;

namespace Kendall.Files.Formats.Workbooks;

/// <summary>The parts of an XLSX file (ECMA-376) that its sheets share: their list, the strings, the styles and the date system.</summary>
internal sealed class Workbook
{
    private readonly ZipFiles archive;
    private readonly CancellationToken cancellation;
    private readonly StringBuilder runs = new();

    public Workbook(InputFile file, ZipFiles archive, CancellationToken cancellation)
    {
        (File, this.archive, this.cancellation) = (file, archive, cancellation);
        if (archive.Length > FileLimits.WorkbookBytes)
        {
            throw file.Refuse(
                $"is a workbook of more than {FileLimits.WorkbookBytes / FileLimits.Megabyte} MB, which is the limit. Save it as CSV."
            );
        }

        try
        {
            string book = Links("").Find(link => link.Kind == "officeDocument").Part ?? throw Damaged();
            var links = Links(book);
            ReadSheetList(book, links);
            ReadStyles(links.Find(link => link.Kind == "styles").Part);
            Strings =
            [
                .. Elements(links.Find(link => link.Kind == "sharedStrings").Part).Where(xml => xml.LocalName == "si").Select(RichText),
            ];
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged();
        }
    }

    public InputFile File { get; }

    public List<Sheet> Sheets { get; } = [];

    public List<string> Strings { get; }

    /// <summary>What a number means in each cell style.</summary>
    public List<CellFormat> Styles { get; } = [];

    public bool CountsFrom1904 { get; private set; }

    /// <summary>Whether the program that wrote it asks for its formulas to be worked out on opening, as those do that cannot.</summary>
    public bool AsksToCalculate { get; private set; }

    /// <summary>Whether its formulas are worked out only on request, so that their saved values may be old.</summary>
    public bool CalculatesByHand { get; private set; }

    public static bool IsOne(ZipFiles archive) =>
        archive.Find("_rels/.rels") is not null || archive.Find("[Content_Types].xml") is not null;

    public static bool IsDamage(Exception error) =>
        error is XmlException or InvalidDataException or IOException or FormatException or OverflowException or NotSupportedException;

    public static bool IsSet(XmlReader xml, string attribute) => xml.GetAttribute(attribute) is "1" or "true";

    public ReadException Damaged() =>
        File.Refuse($"is a damaged or incomplete workbook. Open it in a spreadsheet, and save it again as XLSX or CSV.");

    public Stream OpenBytes(string part, Action<long, long>? progress = null)
    {
        var entry = archive.Find(part) ?? throw Damaged();

        // The archive never yields more than the length that it declares.
        FileLimits.WorkbookPart.Check(File, entry.CompressedLength, entry.Length);
        long read = 0;
        return archive.Open(entry, block =>
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Invoke(read += block.Length, entry.Length);
        });
    }

    /// <summary>The text of a string element: its runs joined, without their phonetic guides.</summary>
    public string RichText(XmlReader xml)
    {
        runs.Clear();
        int depth = xml.Depth;
        bool inGuide = false,
            inText = false;
        for (bool open = !xml.IsEmptyElement; open && xml.Read(); open = xml.Depth > depth)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                bool opens = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement;
                (inGuide, inText) = (xml.LocalName == "rPh" ? opens : inGuide, opens && xml.LocalName == "t");
            }
            else if (inText && !inGuide)
            {
                runs.Append(xml.Value);
            }
        }

        // A workbook spells control characters as XML names do: _x000D_.
        return XmlConvert.DecodeName(runs.ToString());
    }

    /// <summary>A link is a URI, so it may start from the root, hold . and .., or spell a space as %20.</summary>
    private static string Resolve(string folder, string target) =>
        Uri.UnescapeDataString(new Uri(new Uri($"file:///{folder}"), target).AbsolutePath).TrimStart('/');

    /// <summary>The reader, at each element of a part in turn. A part that is not there has none.</summary>
    public IEnumerable<XmlReader> Elements(string? part, Action<long, long>? progress = null)
    {
        if (part is null || archive.Find(part) is null)
        {
            yield break;
        }

        using var bytes = OpenBytes(part, progress);
        using var xml = XmlReader.Create(bytes, new() { DtdProcessing = DtdProcessing.Prohibit, CheckCharacters = false });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }

    private List<(string? Id, string? Kind, string? Part)> Links(string part)
    {
        string folder = part[..(part.LastIndexOf('/') + 1)];
        return
        [
            .. Elements($"{folder}_rels/{part[folder.Length..]}.rels")
                .Where(xml => xml.GetAttribute("TargetMode") != "External")
                .Select(xml =>
                    (
                        xml.GetAttribute("Id"),
                        xml.GetAttribute("Type")?.Split('/')[^1],
                        xml.GetAttribute("Target") is { } target ? Resolve(folder, target) : null
                    )
                ),
        ];
    }

    private void ReadSheetList(string book, List<(string? Id, string? Kind, string? Part)> links)
    {
        foreach (var xml in Elements(book))
        {
            if (xml.LocalName == "workbookPr")
            {
                CountsFrom1904 |= IsSet(xml, "date1904");
            }
            else if (xml.LocalName == "calcPr")
            {
                AsksToCalculate = IsSet(xml, "fullCalcOnLoad") || IsSet(xml, "forceFullCalc");
                CalculatesByHand = xml.GetAttribute("calcMode") == "manual";
            }
            else if (xml.LocalName == "sheet")
            {
                string? id = xml.GetAttribute("id", "http://schemas.openxmlformats.org/officeDocument/2006/relationships")
                    ?? xml.GetAttribute("id", "http://purl.oclc.org/ooxml/officeDocument/relationships");
                if (links.Find(link => link.Id == id) is (_, "worksheet", { } part))
                {
                    Sheets.Add(new(xml.GetAttribute("name") ?? "", part, IsHidden: xml.GetAttribute("state") is not (null or "visible")));
                }
            }
        }
    }

    private void ReadStyles(string? part)
    {
        var codes = new Dictionary<int, string?>();
        string section = "";
        foreach (var xml in Elements(part))
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            int id = int.Parse(xml.GetAttribute("numFmtId") ?? "0", CultureInfo.InvariantCulture);
            if ((section, xml.LocalName) is ("numFmts", "numFmt"))
            {
                codes[id] = xml.GetAttribute("formatCode");
            }
            else if ((section, xml.LocalName) is ("cellXfs", "xf"))
            {
                Styles.Add(CellFormat.Of(id, codes.GetValueOrDefault(id)));
            }
        }
    }

    internal sealed record Sheet(string Name, string Part, bool IsHidden);
}
