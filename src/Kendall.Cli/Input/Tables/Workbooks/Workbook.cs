using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;

namespace Kendall.Cli.Input.Tables.Workbooks;

/// <summary>The parts of an XLSX file (ECMA-376) that its sheets share: their list, the strings, the styles and the date system.</summary>
internal sealed class Workbook : IDisposable
{
    private readonly InputFile file;
    private readonly ZipArchive archive;
    private readonly CancellationToken cancellation;
    private readonly StringBuilder runs = new();

    public Workbook(InputFile file, Stream seekable, CancellationToken cancellation)
    {
        (this.file, this.cancellation) = (file, cancellation);
        if (seekable.Length > FileLimits.WorkbookBytes)
        {
            throw file.Refuse(
                $"is a workbook of more than {FileLimits.WorkbookBytes / FileLimits.Megabyte} MB, which is the limit. Save it as CSV."
            );
        }

        try
        {
            archive = new ZipArchive(seekable, ZipArchiveMode.Read, leaveOpen: true);
            string book = Links("").Find(link => link.Kind == "officeDocument").Part
                ?? throw file.Refuse($"is a zip archive but not an XLSX workbook. Unpack it, or save it as XLSX or CSV.");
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

    public List<Sheet> Sheets { get; } = [];

    public List<string> Strings { get; }

    /// <summary>What a number means in each cell style.</summary>
    public List<NumberKind> Styles { get; } = [];

    public bool CountsFrom1904 { get; private set; }

    public static bool IsDamage(Exception error) =>
        error is XmlException or InvalidDataException or IOException or FormatException or OverflowException or NotSupportedException;

    public InputException Damaged() =>
        file.Refuse($"is a damaged or incomplete workbook. Open it in a spreadsheet, and save it again as XLSX or CSV.");

    public XmlReader OpenPart(string part, Action<long, long>? progress = null)
    {
        var entry = Find(part) ?? throw Damaged();

        // The archive never yields more than the length that it declares.
        FileLimits.WorkbookPart.Check(file, entry.CompressedLength, entry.Length);
        var bytes = new PeekedStream(file, entry.Open(), read =>
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Invoke(read, entry.Length);
        });
        return XmlReader.Create(bytes, new() { DtdProcessing = DtdProcessing.Prohibit, CheckCharacters = false });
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

    public void Dispose() => archive.Dispose();

    private ZipArchiveEntry? Find(string part) =>
        archive.GetEntry(part)
        ?? archive.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase));

    private IEnumerable<XmlReader> Elements(string? part)
    {
        if (part is null || Find(part) is null)
        {
            yield break;
        }

        using var xml = OpenPart(part);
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
                .Select(xml =>
                    (
                        xml.GetAttribute("Id"),
                        xml.GetAttribute("Type")?.Split('/')[^1],
                        xml.GetAttribute("Target") is { } target ? (target.StartsWith('/') ? target[1..] : folder + target) : null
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
                CountsFrom1904 |= xml.GetAttribute("date1904") is "1" or "true";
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
                Styles.Add(CellFormats.Kind(id, codes.GetValueOrDefault(id)));
            }
        }
    }

    internal sealed record Sheet(string Name, string Part, bool IsHidden);
}
