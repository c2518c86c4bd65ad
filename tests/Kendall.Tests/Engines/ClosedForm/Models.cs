namespace Kendall.Tests.Engines.ClosedForm;

/// <summary>Models with μ = 1, and a law of each family that the closed form covers.</summary>
internal static class Models
{
    public static QueueModel Queue(int servers, ArrivalLaw arrivals, int? capacity = null) =>
        new()
        {
            Servers = servers,
            Arrivals = arrivals,
            ServiceRate = 1,
            Capacity = capacity,
        };

    public static ArrivalLaw RandomLaw(int family, Random random)
    {
        double Tenths(int least, int most) => random.Next(least, most + 1) / 10.0;
        return (family % 9) switch
        {
            0 => ArrivalLaw.Exponential(1),
            1 => ArrivalLaw.Deterministic(1),
            2 => ArrivalLaw.Erlang(1, random.Next(2, 20)),
            3 => ArrivalLaw.Gamma(1, Tenths(1, 80)),
            4 => ArrivalLaw.Hyperexponential(1, Tenths(10, 300)),
            5 => ArrivalLaw.Hyperexponential([Tenths(1, 9), 1, 2], [Tenths(1, 9), 1, Tenths(20, 90)]),
            6 => ArrivalLaw.Uniform(Tenths(0, 9), Tenths(10, 30)),
            7 => ArrivalLaw.Discrete([Tenths(0, 1), 1, Tenths(11, 60)], [Tenths(1, 20), 2, 1]),
            _ => ArrivalLaw.PhaseType([0.3, 0.7, 0], [-3, Tenths(0, 10), 2, Tenths(0, 10), -1, 0, 0.5, Tenths(0, 10), -2]),
        };
    }
}
