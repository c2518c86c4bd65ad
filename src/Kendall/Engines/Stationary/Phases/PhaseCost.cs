using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// About what a queue with phases takes to solve, with its distributions and the law of its wait. The times are those of one core with
/// 256-bit vectors, and fixed, so that a model is solved in the same way on every machine.
/// </summary>
internal readonly record struct PhaseCost(double Seconds, double Bytes)
{
    /// <summary>What the laws of a limited queue keep of each of its steps.</summary>
    public const int BytesPerStep = 64;

    private const double MostSeconds = 15,
        MostBytes = 1e9;

    // A multiplication and addition in a product of blocks; the work on one cell of a block beside that; and on a level, however small.
    private const double PerProductTerm = 6e-11,
        PerCell = 8e-9,
        PerLevel = 5e-7;

    // One way into one state, in a step of a limited queue; and a step, however small.
    private const double PerWay = 3e-10,
        PerStep = 4e-7;

    public bool IsWithinLimits => Seconds <= MostSeconds && Bytes <= MostBytes;

    public static PhaseCost operator +(PhaseCost x, PhaseCost y) => new(x.Seconds + y.Seconds, x.Bytes + y.Bytes);

    public static PhaseCost Of(QueueModel model)
    {
        // Finding how far the levels reach takes work of its own, so first see whether it can change the verdict.
        double last = model.CanGrowForever ? model.Places : model.Capacity ?? 1e9;
        var most = UpTo(model, new(last, last - model.Places));
        if (most.IsWithinLimits)
        {
            return most;
        }

        var least = Levels(model, Math.Min(Math.Floor(model.OfferedLoad) + 20, last));
        return least.IsWithinLimits ? UpTo(model, LevelReach.Of(model, last)) : least;
    }

    /// <summary>
    /// Whether the waits in a limited queue of this length are found sooner by a <see cref="TimedChain"/> than by
    /// <see cref="QueueSteps"/>. They are where the queue is short, and some phases of service are far faster than others.
    /// </summary>
    public static bool SquaresBeatSteps(QueueModel model, double queue) => Squares(model, queue).Seconds < Steps(model, queue).Seconds;

    /// <summary>Stops a solution whose estimate was far too low.</summary>
    public static void CheckMemory(long bytes)
    {
        if (bytes > 2 * MostBytes)
        {
            throw RefusalException.TooLarge(
                Subject.Method,
                $"The exact method for this model would need more than {2 * MostBytes / 1e9} GB. Set {Subject.Method} to simulation."
            );
        }
    }

    private static PhaseCost UpTo(QueueModel model, LevelReach reach)
    {
        var levels = Levels(model, reach.Top);
        if (!levels.IsWithinLimits || reach.Top < model.Places)
        {
            return levels;
        }

        if (model.CanGrowForever)
        {
            return levels + Endless(model);
        }

        // Exponential service has formulas for the wait.
        if (model.Service.Shape.IsExponential || reach.Queue == 0)
        {
            return levels;
        }

        return levels + (SquaresBeatSteps(model, reach.Queue) ? Squares(model, reach.Queue) : Steps(model, reach.Queue));
    }

    private static double Size(QueueModel model, double level) =>
        model.Arrivals.PhaseCount * Mixes.CountOf(Math.Min(level, model.Places), model.Service.Shape.PhaseCount);

    private static double Product(double size) => size * size * ((size * PerProductTerm) + PerCell);

    private static PhaseCost Levels(QueueModel model, double top)
    {
        static PhaseCost Run(double count, double size) =>
            new(count * (Product(size) + PerLevel), count * sizeof(double) * ((size * size) + size + 6));

        // The sizes grow up to the last place in service, smoothly enough for the midpoints of a few pieces.
        const int Pieces = 16;
        double growing = Math.Min(top, model.Places),
            largest = Size(model, top);
        var cost = Run(top - growing + 1, largest) + new PhaseCost(0, 4 * sizeof(double) * largest * largest);
        for (int piece = 0; piece < Pieces; piece++)
        {
            cost += Run(growing / Pieces, Size(model, growing * (piece + 0.5) / Pieces));
        }

        return cost;
    }

    private static PhaseCost Endless(QueueModel model)
    {
        // A round of the reduction is seven products, and some more follow it.
        double size = Size(model, model.Places),
            rounds = Math.Log2((50 * (model.Arrivals.Dispersion + model.Service.Scv) / Math.Max(model.Slack, 1e-16)) + 16);
        return Powers(size, rounds + 10, 1) + new PhaseCost(((7 * rounds) + 4) * Product(size), 10 * sizeof(double) * size * size);
    }

    // A percentile takes some twenty times, and each of those runs a vector through the squares and the series.
    private static PhaseCost Powers(double size, double squarings, double depth) =>
        new(
            ((TimedChain.ProductsInTick(depth) + squarings) * Product(size)) + (100 * (squarings + depth) * size * size * PerWay),
            squarings * sizeof(double) * size * size
        );

    private static PhaseCost Squares(QueueModel model, double queue)
    {
        int phases = model.Service.Shape.PhaseCount;
        return Powers(queue * Mixes.CountOf(model.Places, phases), Math.Log2(StepCount(model, queue)) + 4, queue * phases);
    }

    private static PhaseCost Steps(QueueModel model, double queue)
    {
        // Only the phases that have a server lead anywhere.
        var service = model.Service.Shape.ToPhases();
        double finishes = service.Exits.Count(exit => exit > 0) * service.Start.Count(start => start > 0),
            moves = service.Moves.Sum(row => row.Count(rate => rate > 0)),
            ways = 3 + ((finishes + moves) * model.Places / (model.Places + service.Count - 1)),
            states = Mixes.CountOf(model.Places, service.Count) * ((queue / 2) + Simd.MostLanes),
            steps = StepCount(model, queue);
        return new(steps * (PerStep + (states * ways * PerWay)), steps * BytesPerStep);
    }

    // The steps last while the longest queue drains, and then while its slowest servers hold it up.
    private static double StepCount(QueueModel model, double queue)
    {
        var (rates, service) = (DeathRates.Of(model), model.Service.Shape.ToPhases());
        double drain = rates[model.Places],
            giveUp = rates.Abandonment,
            draining = giveUp > 0 ? Elementary.LogOnePlus(queue * giveUp / drain) / giveUp : queue / drain,
            held = -Math.Log(QueueSteps.BackFloor) / ((drain / LevelReach.LongestRemaining(model)) + giveUp),
            fastest = service.Moves.Zip(service.Exits, (moves, exit) => moves.Sum() + exit).Max();
        return (draining + held + Math.Sqrt(draining * held)) * ((drain * fastest) + (queue * giveUp));
    }
}
