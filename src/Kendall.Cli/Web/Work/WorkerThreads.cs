using System.Collections.Concurrent;

namespace Kendall.Cli.Web.Work;

/// <summary>Threads for computing, so that the thread pool stays free to take requests and to notice clients that leave.</summary>
internal sealed class WorkerThreads : IDisposable
{
    private readonly BlockingCollection<Action> jobs = [];

    public WorkerThreads(int count)
    {
        for (int i = 0; i < count; i++)
        {
            new Thread(Work) { IsBackground = true, Name = "Kendall worker" }.Start();
        }
    }

    public Task<T> Start<T>(Func<CancellationToken, T> work, CancellationToken cancellation)
    {
        var outcome = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        jobs.Add(Run, CancellationToken.None);
        return outcome.Task;

        void Run()
        {
            try
            {
                outcome.SetResult(work(cancellation));
            }
            catch (Exception) when (cancellation.IsCancellationRequested)
            {
                outcome.SetCanceled(cancellation);
            }
            catch (Exception error)
            {
                outcome.SetException(error);
            }
        }
    }

    /// <summary>Lets each thread end once it is idle.</summary>
    public void Dispose() => jobs.CompleteAdding();

    private void Work()
    {
        foreach (var job in jobs.GetConsumingEnumerable())
        {
            job();
        }
    }
}
