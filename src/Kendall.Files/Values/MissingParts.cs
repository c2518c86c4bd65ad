namespace Kendall.Files.Values;

/// <summary>Restores what stamps leave out, from the order of their rows: the year, the day, or the half of the day.</summary>
internal static class MissingParts
{
    /// <summary>
    /// Moves stamps of <see cref="Stamp.StandInYear"/> into years that follow each other. Null if a 29 February does not fit.
    /// </summary>
    /// <returns>The year of the earliest stamp.</returns>
    public static int? CountYears(long[] clocks, int? given)
    {
        // A file that runs backwards, or a late row, steps back over the new year.
        int years = 0,
            least = 0,
            most = 0;
        int? leapYear = null;
        int Step(long before, long after) =>
            after - before < -182 * Stamp.Day ? 1
            : after - before > 300 * Stamp.Day ? -1
            : 0;

        long leapDay = Stamp.FromDateTime(new(Stamp.StandInYear, 2, 29)).Clock;
        for (int row = 0; row < clocks.Length; row++)
        {
            years += row == 0 ? 0 : Step(clocks[row - 1], clocks[row]);
            (least, most) = (Math.Min(least, years), Math.Max(most, years));
            leapYear ??= Stamp.Floor(clocks[row], Stamp.Day) == leapDay ? years : null;
        }

        // Neither 2001 nor the two years after it has a 29 February.
        int earliest = given ?? (Stamp.StandInYear + (least - leapYear) ?? Stamp.StandInYear + 1);
        if (earliest < Stamp.FirstYear || earliest + most - least > Stamp.LastYear)
        {
            return null;
        }

        (int year, long previous) = (earliest - least, clocks[0]);
        foreach (ref long clock in clocks.AsSpan())
        {
            (year, previous) = (year + Step(previous, clock), clock);
            if (Stamp.Floor(clock, Stamp.Day) == leapDay && !DateTime.IsLeapYear(year))
            {
                return null;
            }

            clock = InYear(clock, year);
        }

        return earliest;
    }

    public static long InYear(long clock, int year)
    {
        var day = Stamp.ToDateTime(Stamp.Floor(clock, Stamp.Day));
        return Stamp.FromDateTime(day.AddYears(year - day.Year)).Clock + Stamp.TimeOfDay(clock);
    }

    /// <summary>
    /// Times that all lie from 1:00 to 12:59, and run on from 12:59 to 1:00, are on a 12-hour clock. Returns whether any was moved.
    /// </summary>
    /// <param name="clocks">In the file's order.</param>
    /// <param name="lastKnown">The last row whose half of the day is known, and which must therefore stay.</param>
    public static bool CountAfternoons(long[] clocks, int lastKnown)
    {
        const long HalfDay = 12 * Stamp.Hour;
        bool PassesOne(int row) => clocks[row - 1] >= HalfDay && clocks[row] < 2 * Stamp.Hour;
        var falls = Enumerable.Range(1, Math.Max(clocks.Length - 1, 0)).Where(row => clocks[row] < clocks[row - 1] - Stamp.Hour);
        if (
            !Array.TrueForAll(clocks, clock => clock is >= Stamp.Hour and < 13 * Stamp.Hour)
            || falls.Take(2).ToList() is not [var fall]
            || fall <= lastKnown
            || !PassesOne(fall)
        )
        {
            return false;
        }

        foreach (ref long clock in clocks.AsSpan(fall))
        {
            clock += clock < HalfDay ? HalfDay : 0;
        }

        return true;
    }

    /// <summary>
    /// Times of day pass midnight where they fall by half a day or more, and a late row steps back over it; weekdays pass into the
    /// next week likewise. If any row is more than an hour late, the order says nothing.
    /// </summary>
    /// <returns>Whether any time was moved, or null if the rows are in no order.</returns>
    public static bool? CountPeriods(long[] clocks, long period)
    {
        int Turns(long step) =>
            step <= -12 * Stamp.Hour ? 1
            : step > period - Stamp.Hour ? -1
            : 0;

        var steps = clocks.Steps();
        if (steps.Any(step => step is > -12 * Stamp.Hour and < -Stamp.Hour) || steps.Count(step => Turns(step) > 0) > 5000)
        {
            return null;
        }

        bool turns = steps.Any(step => Turns(step) != 0);
        for (int index = 1, periods = 0; turns && index < clocks.Length; index++)
        {
            periods += Turns(clocks[index] + (periods * period) - clocks[index - 1]);
            periods = Math.Max(periods, -5000);
            clocks[index] += periods * period;
        }

        return turns;
    }
}
