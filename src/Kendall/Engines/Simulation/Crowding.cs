using System.Runtime.CompilerServices;

namespace Kendall.Engines;

/// <summary>
/// How crowded a run's customers would be with a server for everyone. Under Poisson arrivals the number in service would then be Poisson,
/// whatever the law of service. So any function of it has a known mean, and one that rises as the waits do is a close control.
/// </summary>
internal sealed class Crowding
{
    // In standard deviations: how far above the load the bend may lie, how far past the bend the function rises, and where it is cut off.
    private const double HighestBend = 2,
        Rise = 1.5,
        Reach = 9;

    // The number is read so many times in a mean service time.
    private const double Ticks = 8;

    // The function less its mean, by the number in service, from the least on.
    private readonly double[] excess;
    private readonly int least;
    private readonly double ticksInUnit;

    // A ring of those who leave in each tick to come.
    private int[] leaving = new int[256];
    private long tick;
    private int present;
    private double latest;

    public Crowding(QueueModel model)
    {
        double load = model.OfferedLoad,
            spread = Math.Max(Math.Sqrt(load), 1),
            bend = Math.Clamp(model.Places, load, load + (HighestBend * spread));
        (ticksInUnit, least) = (Ticks / model.Service.Mean, (int)Math.Max(load - (Reach * spread), 0));
        double[] values = new double[(int)(load + (2 * Reach * spread)) - least];
        double chance = 1,
            total = 0,
            sum = 0;
        for (int place = 0; place < values.Length; place++)
        {
            values[place] = Math.Exp(Math.Min((least + place - bend) / spread, Rise));
            (total, sum) = (total + chance, sum + (chance * values[place]));
            chance *= load / (least + place + 1);
        }

        excess = Array.ConvertAll(values, value => value - (sum / total));
    }

    /// <summary>With a lighter load most ticks would be empty, and with a longer tail the ring would grow large.</summary>
    public static bool Suits(QueueModel model) =>
        model is { Arrivals.IsPoisson: true, Batches: null, OfferedLoad: >= 0.5, Service.Scv: < 30 };

    /// <summary>Takes in the next customer, and returns the function at the last tick before it came, less its mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Add(double moment, double work)
    {
        for (long now = double.ConvertToIntegerNative<long>(moment * ticksInUnit); tick < now; tick++)
        {
            ref int left = ref leaving[(int)tick & (leaving.Length - 1)];
            (present, left) = (present - left, 0);
            latest = excess[Math.Clamp(present - least, 0, excess.Length - 1)];
        }

        long end = double.ConvertToIntegerNative<long>((moment + work) * ticksInUnit);
        while (end - tick >= leaving.Length)
        {
            Grow();
        }

        leaving[(int)end & (leaving.Length - 1)]++;
        present++;
        return latest;
    }

    private void Grow()
    {
        int[] longer = new int[2 * leaving.Length];
        for (long later = tick; later < tick + leaving.Length; later++)
        {
            longer[later & (longer.Length - 1)] = leaving[later & (leaving.Length - 1)];
        }

        leaving = longer;
    }
}
