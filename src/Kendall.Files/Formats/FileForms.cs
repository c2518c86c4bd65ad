using Kendall.Files.Formats.Json;
using Kendall.Files.Formats.Packing;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Formats.Text;
using Kendall.Files.Formats.Workbooks;

namespace Kendall.Files.Formats;

/// <summary>
/// Tells a file's form from its content, whatever its name, through any packing. Each source is open until the next is asked for.
/// </summary>
internal sealed class FileForms(InputFile outermost, ReadContext reading, Action<long, long> progress)
{
    private const int TarMarkPlace = 257;

    // The bytes that each layer of packing has given so far, from the file's own inwards. Limits hold against the file's own.
    private readonly long[] bytesAt = new long[FileLimits.Layers + 1];
    private string? sheet = reading.Settings.Sheet;

    public static IEnumerable<(InputFile File, RowSource Source)> Open(InputFile file, ReadContext reading)
    {
        foreach (var (index, part) in file.Parts.Index())
        {
            void Report(long read, long length) =>
                reading.Report((index + (length > 0 ? Math.Min(1, (double)read / length) : 0)) / file.Parts.Count);

            using var raw = part.Open();
            long length = raw.CanSeek ? raw.Length : 0;
            var forms = new FileForms(part, reading, Report);
            var bytes = new PeekedStream(part, raw, block =>
            {
                part.Keep(block);
                Report(forms.bytesAt[0] += block.Length, length);
            });
            foreach (var source in forms.Open(part, bytes, layer: 0, raw.CanSeek ? raw : null))
            {
                yield return source;
            }
        }
    }

    private IEnumerable<(InputFile, RowSource)> Open(InputFile file, PeekedStream bytes, int layer, Stream? seekable = null)
    {
        bool isZip = ZipFiles.Starts(bytes.Head);
        if (!isZip && !Compression.Starts(bytes.Head))
        {
            return OpenText(file, bytes);
        }

        if (layer == FileLimits.Layers)
        {
            throw file.Refuse($"is packed more than {FileLimits.Layers} times over, which is the limit. Unpack it first.");
        }

        return isZip ? OpenZip(file, seekable ?? ZipFiles.InMemory(file, bytes), layer) : OpenCompressed(file, bytes, layer);
    }

    private IEnumerable<(InputFile, RowSource)> OpenCompressed(InputFile file, PeekedStream packed, int layer)
    {
        using var content = Compression.Open(file, packed, block => Unpacked(layer + 1, block.Length));
        foreach (var source in Open(file, content, layer + 1))
        {
            yield return source;
        }
    }

    private IEnumerable<(InputFile, RowSource)> OpenZip(InputFile file, Stream seekable, int layer)
    {
        using var archive = new ZipFiles(file, seekable);
        if (Workbook.IsOne(archive))
        {
            string? ofText = reading.Settings.Pattern is not null ? "pattern" : reading.Settings.Source is not null ? "source" : null;
            var workbook = ofText is null
                ? new Workbook(file, archive, reading.Cancellation)
                : throw file.Refuse($"is a workbook, so it has columns and no lines of text. Leave out {new Setting(ofText)}.", ofText);
            yield return (file, SheetChoice.Open(workbook, sheet, progress, reading));
            yield break;
        }

        var entries = archive.Choose(ref sheet, reading);
        long total = entries.Sum(entry => Math.Clamp(entry.Length, 0, long.MaxValue / FileLimits.ArchiveFiles)),
            done = 0;
        bytesAt[0] = layer == 0 ? seekable.Length : bytesAt[0];
        FileLimits.Packed.Check(outermost, bytesAt[0], bytesAt[layer + 1] + total);
        foreach (var entry in entries)
        {
            using var content = archive.Open(entry, block =>
            {
                Unpacked(layer + 1, block.Length);
                if (layer == 0)
                {
                    progress(done += block.Length, total);
                }
            });
            foreach (var source in Open(entries.Count == 1 ? file : file.Inner(entry.FullName), content, layer + 1))
            {
                yield return source;
            }
        }
    }

    private IEnumerable<(InputFile, RowSource)> OpenText(InputFile file, PeekedStream bytes)
    {
        if (bytes.Head is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw file.Refuse($"is an old XLS workbook, or one with a password. Save it as XLSX or CSV, without a password.");
        }

        if (bytes.Head.Length > TarMarkPlace && bytes.Head[TarMarkPlace..].StartsWith("ustar"u8) && bytes.Head.Contains((byte)0))
        {
            throw file.Refuse($"is a tar archive. Unpack it with 'tar xf', and give the files that it holds.");
        }

        using var reader = TextEncoding.Open(file, bytes);
        var text = new TextWindow(file, reader);
        reading.Begin(file, text.Ahead);
        var source = reading.Settings.Pattern is null ? JsonForms.TryOpen(text, sheet, reading) : null;
        if (source is null && sheet is not null)
        {
            throw file.Refuse($"is not a workbook, so it has no sheets. Leave out --sheet.", "sheet");
        }

        source ??= TextForms.Open(text, reading);
        source.HasByteOrderMark = TextEncoding.HasByteOrderMark(bytes.Head);
        yield return (file, source);
    }

    private void Unpacked(int layer, int count)
    {
        reading.Cancellation.ThrowIfCancellationRequested();
        FileLimits.Packed.Check(outermost, bytesAt[0], bytesAt[layer] += count);
    }
}
