using System.IO.Compression;
using System.Text;
using System.Xml;
using Kendall.Cli.Input;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Kendall.Cli.Output;

/// <summary>Writes sheets as XLSX (ECMA-376). It never writes a formula, and the same cells always give the same bytes.</summary>
internal static class XlsxWriter
{
    // Excel's limits. The last column is XFD.
    private const int LongestText = 32_767,
        MostColumns = 16_384,
        MostRows = 1_048_576;

    public static void Write(Stream output, params (string Name, Sheet Sheet)[] sheets)
    {
        if (sheets.Max(named => named.Sheet.Header.Count) is > MostColumns and var columns)
        {
            throw TooLarge($"{Words.Count(MostColumns)} columns, and this table has {Words.Count(columns)}");
        }

        // An archive is laid out otherwise on a stream that cannot seek, and its parts bear the time at which they were made.
        using var bytes = new MemoryStream();
        WriteAsync(bytes, sheets).GetAwaiter().GetResult();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
        {
            archive.Entries.ToList().ForEach(part => part.LastWriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero));
        }

        bytes.WriteTo(output);
    }

    private static InputException TooLarge(string limit) => new($"A workbook holds at most {limit}. Write CSV, which has no such limit.");

    private static async Task WriteAsync(Stream bytes, (string Name, Sheet Sheet)[] sheets)
    {
        SpreadCheetahOptions options = new() { DocumentProperties = null, WriteCellReferenceAttributes = true };
        using var book = await Spreadsheet.CreateNewAsync(bytes, options);
        var styles = Array.ConvertAll(Enum.GetValues<SheetStyle>(), style =>
            book.AddStyle(new() { Format = FormatOf(style), Font = { Bold = style == SheetStyle.Header } })
        );
        StyledCell Written(SheetCell cell) =>
            cell.Number is double number ? new(number, styles[(int)cell.Style])
            : cell.Text.Length > 0 ? new(Escaped(cell.Text.AsSpan(0, Math.Min(cell.Text.Length, LongestText))), styles[(int)cell.Style])
            : default;

        foreach (var (title, (header, rows, _, _)) in sheets)
        {
            var (layout, firstRows) = (new WorksheetOptions { FrozenRows = 1 }, rows.Take(20).ToList());
            foreach (var (column, name) in header.Index())
            {
                var cells = firstRows.Select(row => row[column]).Where(cell => cell.Style is not (SheetStyle.Share or SheetStyle.Decimal));
                layout.Column(column + 1).Width = Math.Clamp(cells.Select(cell => cell.Text.Length).Append(name.Length).Max() + 3, 9, 50);
            }

            await book.StartWorksheetAsync(title, layout);
            foreach (var (index, cells) in rows.Prepend([.. header.Select(name => new SheetCell(name, Style: SheetStyle.Header))]).Index())
            {
                var row = index < MostRows ? cells : throw TooLarge($"{Words.Count(MostRows)} rows, and this table has more");
                await book.AddRowAsync(Array.ConvertAll(row, Written));
            }
        }

        await book.FinishAsync();
    }

    private static NumberFormat FormatOf(SheetStyle style) =>
        style switch
        {
            // Under this format, a cell that starts with = stays text even when it is edited.
            SheetStyle.Text or SheetStyle.Header => NumberFormat.Standard(StandardNumberFormat.Text),
            SheetStyle.Share => NumberFormat.Custom("0.0%"),
            SheetStyle.Decimal => NumberFormat.Standard(StandardNumberFormat.TwoDecimalPlaces),
            SheetStyle.Date => NumberFormat.Custom(@"yyyy\-mm\-dd"),
            SheetStyle.DateAndTime => NumberFormat.Custom(@"yyyy\-mm\-dd\ hh:mm"),
            SheetStyle.TimeOfDay => NumberFormat.Standard(StandardNumberFormat.ShortTime),
            SheetStyle.Elapsed => NumberFormat.Standard(StandardNumberFormat.Duration),
            _ => NumberFormat.Standard(StandardNumberFormat.General),
        };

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
}
