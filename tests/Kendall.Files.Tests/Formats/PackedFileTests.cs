using System.IO.Compression;
using System.Text;

namespace Kendall.Files.Tests.Formats;

public class PackedFileTests
{
    private static readonly byte[] Whole = Encoding.UTF8.GetBytes(Requests.Write("«iso»") + "\n");
    private static readonly byte[] Front = Whole[..(Whole.Length / 2)],
        Back = Whole[(Whole.Length / 2)..];

    [Fact]
    public void Every_packing_gives_the_same_log()
    {
        byte[][] files =
        [
            Zstd(Whole),
            [0x50, 0x2A, 0x4D, 0x18, 1, 0, 0, 0, 9, .. Zstd(Front), .. Zstd(Back)],
            [.. TestFiles.Gzip(Front), .. TestFiles.Gzip(Back)],
            [.. TestFiles.Gzip(Whole), .. new byte[20_000]],
            [.. TestFiles.Gzip(Whole), (byte)'\n'],
            Zip(("logs/", []), ("logs/a.csv", Whole), ("__MACOSX/logs/._a.csv", [0, 1, 2, 3, 4, 5])),
            Zip(("b.gz", TestFiles.Gzip(Back)), ("a.zst", Zstd(Front)), ("c", [])),
            TestFiles.Gzip(Zip(("a", Zstd(Whole)))),
        ];
        Assert.All(files, bytes => Requests.AssertRead(TestFiles.Of(bytes).Log()));
    }

    [Fact]
    public void An_archive_says_which_files_it_read_and_offers_the_choice()
    {
        var file = TestFiles.Of(Zip(("a.csv", Whole), ("b.csv", Back)));
        Assert.Contains("read as one: 'a.csv', 'b.csv'", Assert.Single(file.Log().Notices.Guesses));
        Requests.AssertRead(file.Log(new() { Sheet = "a.csv" }));
        Assert.Contains("no file 'c'", Refusal(Zip(("a.csv", Whole), ("b.csv", Back)), new() { Sheet = "c" }));
        Assert.Equal(
            3,
            TestFiles.Of(Zip(("a.xlsx", File.ReadAllBytes(TestFiles.Workbook(1900))))).Log(new() { Sheet = "Monday" }).Times.Count
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(50)]
    [InlineData(40_000)]
    public void Bytes_after_a_gzip_member_are_refused(int count) =>
        Assert.Contains("after its gzip data", Refusal([.. TestFiles.Gzip(Whole), .. Enumerable.Repeat((byte)'7', count)]));

    [Fact]
    public void Damage_is_not_a_shorter_or_another_log()
    {
        byte[] stored = Zip(CompressionLevel.NoCompression, ("a.csv", Whole));
        stored[stored.AsSpan().IndexOf("00:00:15"u8) + 7]++;
        Assert.Contains("checksum", Refusal(stored));
        Assert.Contains("damaged", Refusal(Zip(("a.csv", Whole))[..^30]));
        Assert.Contains("cut short", Refusal(Zstd(Whole)[..^3]));
        Assert.Contains("damaged", Refusal([.. Zstd(Front), .. Back]));
        Assert.Contains("cut short", Refusal([.. TestFiles.Gzip(Front), .. TestFiles.Gzip(Back)[..5]]));
    }

    [Fact]
    public void Archives_past_a_limit_are_refused()
    {
        Assert.Contains("packed more than 3 times", Refusal(Zstd(Zstd(Zstd(Zstd(Whole))))));
        Assert.Contains(
            "more than 10,000 files",
            Refusal(Zip(CompressionLevel.NoCompression, [.. Enumerable.Range(0, 10_001).Select(name => ($"{name}", (byte[])[]))]))
        );
        Assert.Contains("window of over", Refusal([0x28, 0xB5, 0x2F, 0xFD, 0, 0xA0, 9, 0, 0, (byte)'a']));
        Assert.Contains("no file in it", Refusal(Zip()));

        byte[] frame = Zstd(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat($"2025-03-14 09:00,{new string('x', 50_000)}\n", 20))));
        Assert.Contains("unpacks past", Refusal(Zip(("a", [.. Enumerable.Repeat(frame, 300).SelectMany(bytes => bytes)]))));
    }

    private static byte[] Zstd(byte[] bytes)
    {
        using var packer = new ZstdSharp.Compressor();
        return packer.Wrap(bytes).ToArray();
    }

    private static byte[] Zip(params (string Name, byte[] Bytes)[] files) => Zip(CompressionLevel.Optimal, files);

    private static byte[] Zip(CompressionLevel level, params (string Name, byte[] Bytes)[] files)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                using var entry = archive.CreateEntry(name, level).Open();
                entry.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    private static string Refusal(byte[] bytes, LogSettings? settings = null) =>
        Assert.Throws<ReadException>(() => TestFiles.Of(bytes).Log(settings)).Text;
}
