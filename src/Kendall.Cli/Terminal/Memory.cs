using Kendall.Cli.Input;
using Kendall.Cli.Output;

namespace Kendall.Cli.Terminal;

/// <summary>The memory that this process may use, and what is said when work needs more.</summary>
internal static class Memory
{
    public const long Megabyte = 1_000_000;

    /// <summary>The machine's, or less under a container's or the runtime's limit.</summary>
    public static long AvailableBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Work on several cores wraps its errors.</summary>
    public static bool RanOut(Exception error) =>
        error is OutOfMemoryException || (error is AggregateException several && several.InnerExceptions.Any(RanOut));

    public static InputException Refusal() =>
        new(
            $"This needs more than the {Words.Count(AvailableBytes / Megabyte)} MB of memory that Kendall may use here. "
                + "Give it more, or ask about a smaller queue or file."
        );
}
