using Kendall.Engines;

namespace Kendall;

/// <summary>
/// An event simulation, which shares no mathematics with <see cref="QueueModel.Solve"/>. It checks the exact methods, and it takes
/// any model.
/// </summary>
public static class SimulationExtensions
{
    internal const int DefaultCustomers = 1_000_000,
        DefaultSeed = 1;

    // A warm-up is cut short only if it is past so many customers, and past so many times the run.
    private const double WarmUpAlwaysAllowed = 30_000_000,
        LongestWarmUp = 10;

    /// <summary>Follows customers through the queue, after a warm-up that is discarded. The same arguments give the same
    /// result, on any number of cores.</summary>
    /// <param name="model">The queue.</param>
    /// <param name="customers">How many arriving customers are measured, from 100 to two billion. Memory does not grow with it.</param>
    /// <param name="seed">Picks the random numbers.</param>
    /// <param name="service">The shape of the service times, which is rescaled to the model's service rate; null for the model's
    /// own.</param>
    /// <param name="progress">Told the share of the work that is done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="RefusalException">The model is contradictory, has no steady state, or is past a limit.</exception>
    public static SimulatedMeasures Simulate(
        this QueueModel model,
        long customers = DefaultCustomers,
        long seed = DefaultSeed,
        ArrivalLaw? service = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        model.Check();
        if (service is not null)
        {
            model = service.IsCorrelated
                ? throw RefusalException.Unsupported(new(Subject.Service, nameof(service)), $"Service times must be independent.")
                : model with
                {
                    Service = new TimeLaw(service.Name, service.Shape).WithRate(model.CommonService.GivenRate),
                };
        }

        Simulator.Method.Knows.Require(model.Features, "The simulator", $"Leave it out.");
        var plan = new RunPlan(model, customers, Math.Max(LongestWarmUp, WarmUpAlwaysAllowed / customers));
        return new(plan, new(SteadyRun.Of(plan, seed, countsStates: true, progress, cancellationToken)));
    }
}
