namespace Kendall.Cli.Input.Tables;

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

    public const long Megabyte = 1_000_000;
    public const long WorkbookBytes = 250 * Megabyte;

    public static Unpacking Gzip => new(Always: 256 * Megabyte, Most: 8_000 * Megabyte);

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
