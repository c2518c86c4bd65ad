namespace Kendall.Questions;

/// <summary>Finds the least whole number at which some falling shortfalls are all 0 or less, in few trials.</summary>
internal static class LeastCount
{
    /// <summary>Returns <paramref name="most"/> + 1 if even <paramref name="most"/> falls short.</summary>
    /// <param name="shortfallsAt">One shortfall for each target. An infinite one says only which side the count is on.</param>
    /// <param name="start">The first count to try, and the distance over which the shortfalls change much.</param>
    /// <param name="least">The least count allowed.</param>
    /// <param name="most">The greatest count allowed.</param>
    public static int Find(Func<int, double[]> shortfallsAt, (double Count, double Step) start, int least, int most)
    {
        int failing = least - 1,
            passing = most + 1,
            slowRounds = 0;
        List<(int Count, double[] Shortfalls)> tried = [];
        for (var (next, step) = start; passing - failing > 1;)
        {
            int count = (int)Math.Clamp(Math.Ceiling(next), failing + 1, passing - 1),
                width = passing - failing;
            tried.Add((count, shortfallsAt(count)));
            bool fails = Array.Exists(tried[^1].Shortfalls, shortfall => shortfall > 0);
            (failing, passing) = fails ? (count, passing) : (failing, count);

            double estimate = Crossing(tried);
            if (failing >= least && passing <= most)
            {
                slowRounds = 2 * (passing - failing) > width ? slowRounds + 1 : 0;
                next = estimate > failing - 1 && estimate < passing + 1 && slowRounds < 4 ? estimate : (failing + passing) / 2.0;
                continue;
            }

            // Not yet bracketed: follow the estimate, but only so far. The least count is approached with care, as it is the costliest to
            // solve.
            double distance = (estimate - count) * (fails ? 1 : -1);
            distance = distance >= 0 ? Math.Min(distance, 16 * step) : step;
            next = fails ? count + distance : Math.Max(count - distance, least + Math.Floor((count - least) / 16.0));
            step = Math.Max(3 * step, distance);
        }

        return passing;
    }

    /// <summary>The same, where all that is known of a count is whether it falls short.</summary>
    public static int Find(Func<int, bool> fallsShort, (double Count, double Step) start, int least, int most) =>
        Find(count => [fallsShort(count) ? double.PositiveInfinity : double.NegativeInfinity], start, least, most);

    /// <summary>
    /// Where the last of the shortfalls will reach 0, by the secant through the latest two finite values of each; NaN if unknown.
    /// </summary>
    private static double Crossing(List<(int Count, double[] Shortfalls)> tried)
    {
        double crossing = double.NegativeInfinity;
        for (int i = 0; i < tried[0].Shortfalls.Length; i++)
        {
            var finite = tried.FindAll(trial => double.IsFinite(trial.Shortfalls[i]));
            if (finite is [.., var (x0, earlier), var (x1, later)] && (later[i] - earlier[i]) / (x1 - x0) is < 0 and var slope)
            {
                crossing = Math.Max(crossing, x1 - (later[i] / slope));
            }
            else if (tried[^1].Shortfalls[i] > 0)
            {
                return double.NaN;
            }
        }

        return double.IsFinite(crossing) ? crossing : double.NaN;
    }
}
