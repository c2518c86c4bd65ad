using System.IO.Compression;
using System.IO.Hashing;
using Kendall.Files.Values;

namespace Kendall.Files.Formats.Packing;

/// <summary>The files of a zip archive, each checked against its checksum, which the runtime does not do.</summary>
internal sealed class ZipFiles : IDisposable
{
    private readonly InputFile file;
    private readonly ZipArchive archive;

    public ZipFiles(InputFile file, Stream seekable)
    {
        (this.file, Length) = (file, seekable.Length);
        try
        {
            archive = new ZipArchive(seekable, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Count > FileLimits.ArchiveFiles)
            {
                throw file.Refuse($"is an archive of more than {FileLimits.ArchiveFiles:N0} files, which is the limit. Unpack it first.");
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException or OverflowException)
        {
            throw Damaged();
        }
    }

    public long Length { get; }

    public static bool Starts(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    /// <summary>An archive keeps its index at its end, so one that comes through a pipe must be held whole.</summary>
    public static MemoryStream InMemory(InputFile file, Stream bytes)
    {
        var copy = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count; (count = bytes.Read(block)) > 0;)
        {
            if (copy.Length + count > FileLimits.WorkbookBytes)
            {
                throw file.Refuse(
                    $"is a workbook or zip archive of more than {FileLimits.WorkbookBytes / FileLimits.Megabyte} MB, which is the limit in a pipe or inside another. Give it as a file of its own."
                );
            }

            copy.Write(block, 0, count);
        }

        return copy;
    }

    public ZipArchiveEntry? Find(string path) =>
        archive.GetEntry(path)
        ?? archive.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// The files to read, in order of name: all but the hidden ones, or the one that the sheet names, which uses that up.
    /// </summary>
    public List<ZipArchiveEntry> Choose(ref string? sheet, ReadContext reading)
    {
        if (Find("mimetype") is not null && Find("content.xml") is not null)
        {
            throw file.Refuse($"is an OpenDocument file. Save it as XLSX or CSV.");
        }

        var entries = archive
            .Entries.Where(entry => entry.Name is not ("" or ['.', ..] or "Thumbs.db" or "desktop.ini"))
            .OrderBy(entry => entry.FullName, StringComparer.Ordinal)
            .ToList();
        var names = entries.ConvertAll(entry => entry.FullName);
        if (entries.Count < 2)
        {
            return entries.Count == 1 ? entries : throw file.Refuse($"is a zip archive with no file in it. Give a file with rows of data.");
        }

        if (
            sheet is not null
            && (ColumnNames.Find(names, sheet) ?? ColumnNames.Find(entries.ConvertAll(entry => entry.Name), sheet)) is int index
        )
        {
            sheet = null;
            return [entries[index]];
        }

        if (sheet is not null && !names.TrueForAll(name => name.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase)))
        {
            throw file.Refuse($"has no file {Excerpt.Quote(sheet)}. --sheet takes a number, or one of {Excerpt.List(names)}.", "sheet");
        }

        reading.Warn(
            "joined-files",
            $"The {entries.Count} files in {file.Name} were read as one: {Excerpt.List(names)}. --sheet picks one of them.",
            "sheet"
        );
        return entries;
    }

    public PeekedStream Open(ZipArchiveEntry entry, Action<ReadOnlySpan<byte>> watcher)
    {
        if (entry.IsEncrypted)
        {
            throw file.Refuse($"is a zip archive with a password. Unpack it first.");
        }

        var checksum = new Crc32();
        try
        {
            return new(file, entry.Open(), block =>
            {
                watcher(block);
                checksum.Append(block);
                if (block.IsEmpty && checksum.GetCurrentHashAsUInt32() != entry.Crc32)
                {
                    throw file.Refuse(
                        $"is damaged: {Excerpt.Quote(entry.FullName)} in it does not match its checksum. Copy or save it again."
                    );
                }
            });
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw Damaged();
        }
    }

    public void Dispose() => archive.Dispose();

    private ReadException Damaged() =>
        file.Refuse(
            $"is a damaged or incomplete workbook or zip archive, or is packed in an unusual way. Copy it again, or unpack it first."
        );
}
