namespace Kendall.Files;

/// <summary>The sizes past which a file is refused.</summary>
internal static class FileLimits
{
    public const int LogRows = 20_000_000;
    public const int ForecastRows = 200_000;

    /// <summary>A forecast is held whole, so that it can be written back.</summary>
    public const int ForecastCharacters = 200_000_000;

    /// <summary>The characters in one row.</summary>
    public const int RowLength = 1_000_000;

    /// <summary>As many as a spreadsheet has.</summary>
    public const int Columns = 16_384;

    /// <summary>Blank lines one after another: as many as a spreadsheet has rows.</summary>
    public const int BlankRows = 1_048_576;

    public const int UniqueValues = 10_000_000;

    /// <summary>Gzip, zstd, zip archives and workbooks, one inside another.</summary>
    public const int Layers = 3;

    public const int ArchiveFiles = 10_000;

    /// <summary>Objects and arrays, one inside another.</summary>
    public const int JsonDepth = 64;

    /// <summary>The characters of a JSON object that are held to find its labels, or to set its arrays side by side.</summary>
    public const int SeriesLength = 16_000_000;

    /// <summary>The fields of a log's line that are known by their number.</summary>
    public const int LogFields = 200;

    public const long Megabyte = 1_000_000;
    public const long WorkbookBytes = 250 * Megabyte;

    public static Unpacking Packed => new(Always: 256 * Megabyte, Most: 8_000 * Megabyte);

    public static Unpacking WorkbookPart => new(Always: 32 * Megabyte, Most: 1_000 * Megabyte);

    /// <summary>Packed data may always grow to one size, and on to another while it grows no faster than real tables do.</summary>
    internal readonly record struct Unpacking(long Always, long Most)
    {
        private const int Ratio = 100;

        public void Check(InputFile file, long packed, long unpacked)
        {
            if (unpacked > Most || (unpacked > Always && unpacked / Ratio > packed))
            {
                throw file.Refuse(
                    $"unpacks past the limit: {Most / Megabyte:N0} MB, or {Ratio} times its packed size once it is over {Always / Megabyte} MB. Give it as plain CSV, or give a part of it."
                );
            }
        }
    }
}
