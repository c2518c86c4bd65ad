using System.Diagnostics;

namespace Kendall.Cli.Terminal;

/// <summary>
/// One line of a terminal that shows a command is alive. It is drawn by a thread of its own, so it moves whether or not the work reports.
/// It appears only once the work has taken long enough to notice, and leaves nothing behind.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private const int Cells = 20,
        LongestTask = 40,
        QuietMilliseconds = 400,
        FrameMilliseconds = 100;
    private const string Spinner = @"|/-\",
        Wipe = "\r\e[K";

    private readonly TextWriter terminal;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly object gate = new();
    private volatile Step? latest;
    private int frames;
    private bool ended;

    public ProgressLine(TextWriter terminal)
    {
        this.terminal = terminal;
        new Thread(Animate) { IsBackground = true, Name = "Kendall progress" }.Start();
    }

    /// <summary>Takes what is being done, and the share of it that is finished.</summary>
    public void Show(string task, double share) => latest = new(task, share);

    /// <summary>Wipes the line, for good.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            terminal.Write(frames > 0 && !ended ? Wipe : "");
            ended = true;
            Monitor.Pulse(gate);
        }
    }

    private static string Describe(Step? step)
    {
        // After a task's end comes work that has not said what it is.
        if (step is not { Share: < 1 })
        {
            return "Working";
        }

        double share = Math.Max(step.Share, 0);
        string bar = new string('#', (int)(share * Cells)).PadRight(Cells, '.');
        return $"{Excerpt.Printable(step.Task[..Math.Min(step.Task.Length, LongestTask)])} [{bar}] {(int)(100 * share)}%";
    }

    private void Animate()
    {
        if (!Pause(QuietMilliseconds))
        {
            return;
        }

        using var interruption = new Interruption(Dispose);
        do
        {
            Draw();
        } while (Pause(FrameMilliseconds));
    }

    /// <summary>Whether the line is still wanted afterwards.</summary>
    private bool Pause(int milliseconds)
    {
        lock (gate)
        {
            return !ended && !Monitor.Wait(gate, milliseconds);
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            if (!ended)
            {
                int seconds = (int)Stopwatch.GetElapsedTime(started).TotalSeconds;
                terminal.Write($"\r{Spinner[frames++ % Spinner.Length]} {Describe(latest)}  {seconds} s\e[K");
            }
        }
    }

    private sealed record Step(string Task, double Share);
}
