using Kendall.Cli.Output;
using Kendall.Cli.Terminal;

namespace Kendall.Cli.Web;

/// <summary>How much the server takes on. Tests give smaller limits.</summary>
internal sealed record ServerLimits
{
    /// <summary>The bytes of a JSON body, or of a multipart request besides its file.</summary>
    public long OptionBytes { get; init; } = Memory.Megabyte;

    public long UploadBytes { get; init; } = 2_000 * Memory.Megabyte;

    /// <summary>The uploads that are held at one time.</summary>
    public int Uploads { get; init; } = 16;

    public long ReplyBytes { get; init; } = 500 * Memory.Megabyte;

    /// <summary>How long a request may run before it counts as heavy.</summary>
    public TimeSpan Trial { get; init; } = TimeSpan.FromMilliseconds(250);

    /// <summary>The requests that may be on trial at one time.</summary>
    public int QuickSlots { get; init; } = Math.Clamp(2 * Environment.ProcessorCount, 8, 32);

    public int HeavySlots { get; init; } = HeavySlotsFor(Environment.ProcessorCount, Memory.AvailableBytes);

    /// <summary>The heavy requests that may wait for a slot.</summary>
    public int HeavyLine { get; init; } = 8;

    /// <summary>The largest solve needs about 1 GB. Each slot has room for that, and for the garbage that it leaves.</summary>
    public static int HeavySlotsFor(int cores, long memoryBytes) =>
        (int)Math.Clamp(memoryBytes / (1_500 * Memory.Megabyte), 1, Math.Clamp(cores / 2, 2, 4));

    public static string Megabytes(long bytes) => $"{Words.Number((double)bytes / Memory.Megabyte)} MB";
}
