namespace Kendall.Engines;

/// <summary>
/// The birth-and-death chain whose rates are those of a cycle's rows, averaged, with a lap as its unit of time. It moves as the cycle
/// does over many laps.
/// </summary>
internal sealed class AveragedChain
{
    private readonly (DeathRates Rates, int Capacity, double Length, double Volume)[] kinds;
    private readonly Dictionary<int, (double Up, double Down)> rates = [];
    private readonly int mode;

    public AveragedChain(RowChain[] chains, Period[] periods, double factor)
    {
        kinds =
        [
            .. chains
                .Zip(periods)
                .GroupBy(row => (row.First.Rates, row.First.Capacity), row => row.Second)
                .Select(same => (same.Key.Rates, same.Key.Capacity, same.Sum(row => row.Length), factor * same.Sum(row => row.Volume))),
        ];

        // Births never rise with the state, and deaths never fall.
        int above = int.MaxValue / 2;
        while (above - mode > 1)
        {
            int middle = mode + ((above - mode) / 2);
            (mode, above) = Up(middle - 1) > Down(middle) ? (middle, above) : (mode, middle);
        }

        List<double> lower = [1],
            upper = [1];
        for (int state = mode; state > 0 && lower[^1] > chains[0].Floor; state--)
        {
            lower.Add(lower[^1] * Down(state) / Up(state - 1));
            Limits.CheckStates(lower.Count, Limits.States, Subject.Start);
        }

        for (int state = mode; upper[^1] > chains[0].Floor && Up(state) > 0; state++)
        {
            upper.Add(upper[^1] * Up(state) / Down(state + 1));
            Limits.CheckStates(upper.Count, Limits.States, Subject.Start);
        }

        var steady = new Spread(mode - lower.Count + 1, [.. Enumerable.Reverse(lower), .. upper.Skip(1)]);
        Steady = steady.Times(1 / steady.Mass);
    }

    public Spread Steady { get; }

    /// <summary>
    /// The sum of a change and all that follow from it: the δ with δQ = −change and a total of 0. The flow from each state to the next
    /// is the change up to there, and is solved for outwards from the mode, which is the stable direction.
    /// </summary>
    public Spread Settled(Spread change)
    {
        var (low, given) = Steady.Times(0).Plus(1, change);
        double[] sum = new double[given.Length];
        double[] beyond = new double[given.Length + 1];
        for (int index = given.Length - 1; index > mode - low; index--)
        {
            beyond[index] = beyond[index + 1] + given[index];
        }

        for (int index = mode - low + 1; index < sum.Length; index++)
        {
            sum[index] = ((sum[index - 1] * Up(low + index - 1)) + beyond[index]) / Down(low + index);
        }

        for (int index = 0; index < mode - low; index++)
        {
            beyond[index] = (index > 0 ? beyond[index - 1] : 0) + given[index];
        }

        for (int index = mode - low - 1; index >= 0; index--)
        {
            sum[index] = ((sum[index + 1] * Down(low + index + 1)) + beyond[index]) / Up(low + index);
        }

        var settled = new Spread(low, sum);
        return settled.Plus(-settled.Mass, Steady);
    }

    private double Up(int state) => At(state).Up;

    private double Down(int state) => At(state).Down;

    private (double Up, double Down) At(int state)
    {
        if (!rates.TryGetValue(state, out var known))
        {
            rates[state] = known = (
                kinds.Sum(kind => state < kind.Capacity ? kind.Volume : 0),
                kinds.Sum(kind => kind.Rates[state] * kind.Length)
            );
        }

        return known;
    }
}
