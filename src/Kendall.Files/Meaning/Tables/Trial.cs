namespace Kendall.Files.Meaning.Tables;

/// <summary>What a reading comes to. A figure that it lacks is 0.</summary>
internal sealed record Figures(double Arrivals, double Span, double Load, double MeanWait = 0, double Peak = 0, double Servers = 0);

/// <summary>Reads a file again with other settings.</summary>
internal sealed record Trial(InputFile File, Func<Table, Figures> Read, CancellationToken Cancellation)
{
    /// <summary>What so many of its rows come to, or null if they are refused.</summary>
    public Figures? Run(TableSettings settings, long rows)
    {
        try
        {
            using var table = Table.Open(File.Again(), settings with { TrialRows = rows }, progress: null, Cancellation);
            return Read(table);
        }
        catch (ReadException)
        {
            return null;
        }
    }
}
