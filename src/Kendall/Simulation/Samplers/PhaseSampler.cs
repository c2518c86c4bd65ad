namespace Kendall.Simulation.Samplers;

/// <summary>Walks a Markov chain from phase to phase until it leaves.</summary>
/// <param name="start">The chance of starting in each phase.</param>
/// <param name="moves">The rates from each phase to the others. The diagonal is not read.</param>
/// <param name="exits">The rate of leaving from each phase.</param>
internal sealed class PhaseSampler(double[] start, double[][] moves, double[] exits) : Sampler
{
    private const int MostStepsOnAverage = 1000;

    private readonly WeightedChoice first = new(start);
    private readonly (double MeanStay, WeightedChoice Next)[] phases =
    [
        .. moves.Select((row, from) => Phase([.. row.Select((rate, to) => to == from ? 0 : rate), exits[from]])),
    ];

    private long stepsLeft = 1000 * MostStepsOnAverage;

    public override double Next(RandomStream random)
    {
        double time = 0;
        stepsLeft += MostStepsOnAverage;
        for (int phase = first.Next(random); phase < phases.Length; phase = phases[phase].Next.Next(random))
        {
            time += phases[phase].MeanStay * random.Exponential();
            if (--stepsLeft < 0)
            {
                throw new RefusalException(
                    "generator",
                    $"The phase-type law changes phase over {MostStepsOnAverage:N0} times in one draw, which is too slow to simulate. Merge the phases that swap fastest."
                );
            }
        }

        return time;
    }

    private static (double MeanStay, WeightedChoice Next) Phase(double[] rates) => (1 / rates.Sum(), new(rates));
}
