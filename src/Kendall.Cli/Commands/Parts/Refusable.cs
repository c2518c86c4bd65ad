namespace Kendall.Cli.Commands.Parts;

/// <summary>Work that only stands beside the answer, so that a refusal of it does not stop the rest.</summary>
internal static class Refusable
{
    /// <summary>Null if it is refused.</summary>
    public static T? Try<T>(Func<T?> find, Action<RefusalException>? refused = null)
        where T : class
    {
        try
        {
            return find();
        }
        catch (RefusalException refusal)
        {
            refused?.Invoke(refusal);
            return null;
        }
    }
}
