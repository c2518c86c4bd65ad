namespace Kendall.Engines;

/// <summary>
/// Finds the chances that a lap of rows leaves as they are. With long stays or a heavy load a lap changes little, so each change is
/// extended by where the <see cref="AveragedChain"/> would take it in the end, and the steps are combined by Anderson's method.
/// </summary>
internal sealed class CycleStart(RowChain[] chains, Period[] periods, double[] phaseLaw, double factor)
{
    private const int MostLaps = 3000,
        MostRemembered = 40,
        LapsWithoutGain = 12;

    private readonly double floor = chains[0].Floor;

    public Spread[] Find(Spread[]? near, CancellationToken cancellationToken)
    {
        var averaged = new AveragedChain(chains, periods, factor);
        double tolerance = Math.Max(3e-14, 300 * floor),
            best = double.PositiveInfinity;

        // Where the queue forgets its start within a lap, this is already the answer.
        Spread[] state = Lap(near ?? InPhases(averaged.Steady), cancellationToken);
        Spread[]? lastState = null,
            lastStep = null;

        // Changes in the step, made orthonormal, each with the change in the state that caused it.
        List<(Spread[] OfStep, Spread[] OfState)> history = [];
        for (int lap = 0, bestLap = 0; lap < MostLaps; lap++)
        {
            Spread[] after = Lap(state, cancellationToken),
                change = Plus(after, -1, state);
            double distance = change.Sum(phase => phase.DistanceTo(Spread.None));
            (best, bestLap) = distance < 0.9 * best ? (distance, lap) : (best, bestLap);
            if (distance < tolerance || (distance < 100 * tolerance && lap > bestLap + LapsWithoutGain))
            {
                return after;
            }

            Spread[] step = Plus(change, 1, InPhases(averaged.Settled(change.Aggregate((sum, phase) => sum.Plus(1, phase)))));
            if (lastStep is not null)
            {
                Remember(history, Plus(step, -1, lastStep), Plus(state, -1, lastState!));
            }

            (lastState, lastStep, state) = (state, step, Plus(state, 1, step));
            foreach (var (ofStep, ofState) in history)
            {
                state = Plus(state, -Dot(ofStep, step), Plus(ofState, 1, ofStep));
            }

            state = AsChances(state);
        }

        throw RefusalException.TooLarge(
            Subject.Start,
            $"The cycle is so close to an overload that it has not settled after {MostLaps:N0} laps, which is the limit. Give more servers."
        );
    }

    private static Spread[] Plus(Spread[] x, double factor, Spread[] y) => [.. x.Zip(y, (own, other) => own.Plus(factor, other))];

    private static Spread[] Times(Spread[] x, double factor) => Array.ConvertAll(x, phase => phase.Times(factor));

    private static double Dot(Spread[] x, Spread[] y) => x.Zip(y, (own, other) => own.Dot(other)).Sum();

    private static void Remember(List<(Spread[] OfStep, Spread[] OfState)> history, Spread[] ofStep, Spread[] ofState)
    {
        double size = Math.Sqrt(Dot(ofStep, ofStep));
        foreach (var earlier in history)
        {
            double overlap = Dot(earlier.OfStep, ofStep);
            (ofStep, ofState) = (Plus(ofStep, -overlap, earlier.OfStep), Plus(ofState, -overlap, earlier.OfState));
        }

        double rest = Math.Sqrt(Dot(ofStep, ofStep));
        if (history.Count == MostRemembered || !(rest > 1e-6 * size))
        {
            history.Clear();
            return;
        }

        history.Add((Times(ofStep, 1 / rest), Times(ofState, 1 / rest)));
    }

    private Spread[] InPhases(Spread all) => Array.ConvertAll(phaseLaw, all.Times);

    private Spread[] AsChances(Spread[] state)
    {
        state = Array.ConvertAll(state, phase => phase.NotNegative().Trimmed(floor));
        return Times(state, 1 / state.Sum(phase => phase.Mass));
    }

    private Spread[] Lap(Spread[] state, CancellationToken cancellationToken)
    {
        for (int period = 0; period < chains.Length; period++)
        {
            state = chains[period].Run(new(state), periods[period].Length, cancellationToken).Present;
        }

        return state;
    }
}
