using System.Runtime.CompilerServices;
using Kendall.Cli.Output;

namespace Kendall.Cli.Web.Work;

/// <summary>
/// Keeps small requests quick while heavy ones run. No option tells which is which, so all work starts on trial in a quick slot.
/// Work that outlasts the trial moves to a heavy slot. If none is free it is stopped, and waits in line to start again.
/// </summary>
internal sealed class Scheduler(ServerLimits limits) : IDisposable
{
    private readonly WorkerThreads threads = new(limits.QuickSlots + limits.HeavySlots);
    private readonly SemaphoreSlim quickSlots = new(limits.QuickSlots),
        heavySlots = new(limits.HeavySlots),
        line = new(limits.HeavyLine);

    /// <summary>Ends only when the work has, so that a slot is never free while its thread is busy.</summary>
    public async Task<T> RunAsync<T>(Func<CancellationToken, T> work, CancellationToken clientLeft)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(clientLeft);
        Task<T> attempt;
        bool moved;
        await quickSlots.WaitAsync(clientLeft);
        try
        {
            attempt = threads.Start(work, stop.Token);
            await Quietly(attempt.WaitAsync(limits.Trial, CancellationToken.None));
            moved = !attempt.IsCompleted && heavySlots.Wait(0, CancellationToken.None);
            if (!moved && !attempt.IsCompleted)
            {
                await stop.CancelAsync();
                await Quietly(attempt);
            }
        }
        finally
        {
            quickSlots.Release();
        }

        if (!moved && !attempt.IsCanceled)
        {
            return await attempt;
        }

        if (!moved)
        {
            await WaitInLineAsync(clientLeft);
        }

        try
        {
            return await (moved ? attempt : threads.Start(work, clientLeft));
        }
        finally
        {
            heavySlots.Release();
        }
    }

    public void Dispose() => threads.Dispose();

    private static ConfiguredTaskAwaitable Quietly(Task task) => task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private async Task WaitInLineAsync(CancellationToken clientLeft)
    {
        if (!line.Wait(0, clientLeft))
        {
            throw ProblemException.Busy(Words.Count(limits.HeavySlots + limits.HeavyLine, "long computation"));
        }

        try
        {
            await heavySlots.WaitAsync(clientLeft);
        }
        finally
        {
            line.Release();
        }
    }
}
