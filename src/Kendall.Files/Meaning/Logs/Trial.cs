using Kendall.Files.Meaning.Tables;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Sets up a reading that the user did not ask for, and so must hear nothing from.</summary>
internal static class Trial
{
    /// <summary>Null if it is refused.</summary>
    public static T? Of<T>(Table table, Func<T?> make)
        where T : class
    {
        int said = table.Notices.Count;
        try
        {
            return make();
        }
        catch (ReadException)
        {
            return null;
        }
        finally
        {
            table.Notices.RemoveRange(said, table.Notices.Count - said);
        }
    }
}
