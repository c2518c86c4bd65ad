namespace Kendall.Engines;

/// <summary>A value that the first to ask works out, under its own token. If that one is cancelled, the next starts anew.</summary>
internal sealed class OnDemand<T>(Func<CancellationToken, T> make)
    where T : class
{
    private readonly Lock gate = new();
    private T? value;

    public T Get(CancellationToken cancellationToken)
    {
        // Those who wait for another thread's work can be cancelled too.
        while (!gate.TryEnter(millisecondsTimeout: 20))
        {
            cancellationToken.ThrowIfCancellationRequested();
        }

        try
        {
            return value ??= make(cancellationToken);
        }
        finally
        {
            gate.Exit();
        }
    }
}
