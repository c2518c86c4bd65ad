using System.Diagnostics;
using Kendall.Cli.Input;

namespace Kendall.Cli.Terminal;

/// <summary>
/// A bar on one line of a terminal. It appears only once the work has taken long enough to notice, and leaves nothing behind.
/// </summary>
internal sealed class ProgressLine(TextWriter terminal)
{
    private const int Cells = 24,
        LongestTask = 44,
        QuietMilliseconds = 300,
        FrameMilliseconds = 80;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private long nextFrame = QuietMilliseconds;
    private bool drawn;

    public void Show(string task, double share)
    {
        lock (gate)
        {
            if (clock.ElapsedMilliseconds >= nextFrame)
            {
                (nextFrame, drawn, share) = (clock.ElapsedMilliseconds + FrameMilliseconds, true, Math.Clamp(share, 0, 1));
                string bar = new string('#', (int)(share * Cells)).PadRight(Cells, '.');
                terminal.Write($"\r{Excerpt.Printable(task[..Math.Min(task.Length, LongestTask)])} [{bar}] {(int)(100 * share)}%\e[K");
            }
        }
    }

    /// <summary>Wipes the bar, for good.</summary>
    public void Clear()
    {
        lock (gate)
        {
            terminal.Write(drawn ? "\r\e[K" : "");
            (drawn, nextFrame) = (false, long.MaxValue);
        }
    }
}
