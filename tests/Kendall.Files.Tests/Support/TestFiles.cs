using System.IO.Compression;
using System.Text;
using Kendall.Files.Formats.Workbooks;

namespace Kendall.Files.Tests.Support;

/// <summary>Files made in memory. They arrive as a pipe's bytes do: unseekable, and a few at a time.</summary>
internal static class TestFiles
{
    public static InputFile Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static InputFile Of(byte[] bytes) => InputFile.FromStream("data", () => new Pipe(bytes));

    /// <summary>
    /// A made-up forecast that LibreOffice saved, with a sheet of notes first, a title, date and time cells, formulas and totals.
    /// </summary>
    public static string Workbook(int dateSystem) =>
        Path.Combine(AppContext.BaseDirectory, "Workbooks", $"libreoffice-{dateSystem}.xlsx");

    public static ArrivalLog Log(this InputFile file, LogSettings? settings = null) => ArrivalLog.Read(file, settings, new(Spread: false));

    public static byte[] Gzip(byte[] bytes, int times = 1)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            for (int time = 0; time < times; time++)
            {
                gzip.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    /// <summary>The LibreOffice workbook with other rows in its table's sheet.</summary>
    public static byte[] WorkbookWith(string rows)
    {
        using var bytes = new MemoryStream();
        bytes.Write(File.ReadAllBytes(Workbook(1900)));
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
        {
            archive.GetEntry("xl/worksheets/sheet2.xml")!.Delete();
            using var sheet = new StreamWriter(archive.CreateEntry("xl/worksheets/sheet2.xml").Open());
            sheet.Write($"<worksheet><sheetData>{rows}</sheetData></worksheet>");
        }

        return bytes.ToArray();
    }

    private sealed class Pipe(byte[] bytes) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 333));
    }
}
