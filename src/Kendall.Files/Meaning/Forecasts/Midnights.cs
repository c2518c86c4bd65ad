using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Forecasts;

/// <summary>Puts the rows that follow a midnight on their own day, where the table does not.</summary>
internal static class Midnights
{
    private const int MostPassed = 5000;

    /// <summary>
    /// Times with no date run on into the next day or week if they fall once, as a night shift does, or fall without a break. So they do
    /// backwards, where the newest row is first.
    /// </summary>
    public static void RunThrough(long[] clocks, long? period)
    {
        if (period is not { } round || clocks.Length < 2)
        {
            return;
        }

        bool runsBack = clocks.Length > 2 && 2 * clocks.Steps().Count(step => step < 0) > clocks.Length - 1;
        long[] ordered = runsBack ? [.. Enumerable.Reverse(clocks)] : clocks,
            moves = [.. ordered.Steps()];
        bool fallsOnce = moves.Count(move => move < 0) == 1 && ordered[^1] < ordered[0] && (moves.Length > 1 || moves[0] < -round / 2),
            isUnbroken =
                moves[0] != 0
                && Array.TrueForAll(moves, move => (move - moves[0]) % round == 0)
                && 2 * moves.Count(move => move > 0) > moves.Length;
        if ((fallsOnce || isUnbroken) && moves.Count(move => move < 0) <= MostPassed)
        {
            long clock = ordered[0];
            for (int step = 1; step < clocks.Length; step++)
            {
                clock += moves[step - 1] + (moves[step - 1] < 0 ? round : 0);
                clocks[runsBack ? ^(step + 1) : step] = clock;
            }
        }
    }

    /// <summary>
    /// A night shift may keep the date on which it began. Its times then fall by a day less one step. Returns the first row that is moved.
    /// </summary>
    public static int? EndWorkingDays(long[] clocks)
    {
        // The rows of a second queue fall like that too, but they repeat the first one's times.
        if (clocks.Distinct().Count() < clocks.Length)
        {
            return null;
        }

        long[] written = [.. clocks];
        long? nightOf = null;
        int? first = null;
        for (int row = 2; row < clocks.Length; row++)
        {
            long day = Stamp.Floor(written[row], Stamp.Day),
                step = written[row - 1] - written[row - 2];
            bool passes =
                step > 0 && written[row] + Stamp.Day - written[row - 1] == step && day == Stamp.Floor(written[row - 1], Stamp.Day);
            nightOf = passes || (nightOf == day && written[row] > written[row - 1]) ? day : null;
            clocks[row] += nightOf is null ? 0 : Stamp.Day;
            first ??= nightOf is null ? null : row;
        }

        return first;
    }
}
