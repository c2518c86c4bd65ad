namespace Kendall.Tests.Engines.Stationary;

public class ReactionTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(100, 100, 1.0, null, 0.7, 3)]
    [InlineData(100, 95, null, 0, 1, 3)]
    [InlineData(5, 4.5, 1.0, null, 0.95, 1)]
    [InlineData(5, 4.5, 0.3, null, 1, 1)]
    [InlineData(3, 30, null, 20, 0.9, 50)]
    [InlineData(10, 12, 1.0, 5, 0.9, 0.01)]
    public void Those_who_do_not_fail_are_served(int servers, double load, double? patience, int? room, double share, double pause)
    {
        var exact = (Retrying(servers, load, share, pause) with { Patience = patience, WaitingRoom = room }).Solve(Token);
        Near.Equal(load * (1 - exact.FailureProbability), exact.Throughput, 1e-11);
        Near.Equal(load * exact.AttemptsPerCustomer * (1 - exact.BlockProbability - exact.AbandonProbability), exact.Throughput, 1e-11);
    }

    [Theory]
    [InlineData(0.3, 0.01)]
    [InlineData(0.95, 40)]
    public void One_server_without_a_room_has_the_known_orbit(double load, double pause)
    {
        // Falin and Templeton: ρ(ρ + λT)/(1 − ρ) are coming back on average.
        double coming = load * (load + (load * pause)) / (1 - load);
        var exact = (Retrying(1, load, share: 1, pause) with { WaitingRoom = 0 }).Solve(Token);
        Near.Equal(1 + (coming / pause / load), exact.AttemptsPerCustomer, 1e-10);
    }

    [Theory]
    [InlineData(1, 0, 1)]
    [InlineData(1, 2, 3000)]
    [InlineData(20, 0, 3000)]
    [InlineData(20, 1e-9, 3000)]
    [InlineData(20, 0.05, 3000)]
    [InlineData(20, 0.05, 7)]
    public void Places_that_are_skipped_count_as_empty_ones(int servers, double abandonment, int skipped)
    {
        double[] joining = [.. Enumerable.Range(1, 40).Select(place => place / 820.0)];
        PositionWaits plain = new(0, [.. new double[skipped], .. joining], servers, abandonment),
            skipping = new(0, joining, servers, abandonment, skipped);
        Near.Equal(plain.Mean, skipping.Mean, 1e-12);
        Near.Equal(plain.StandardDeviation, skipping.StandardDeviation, 1e-11);
        Assert.Equal(plain.GivenUp(plain.Mean, Token) ?? 0, skipping.GivenUp(plain.Mean, Token) ?? 0, 1e-12);
        foreach (var (expected, actual) in new (IDelays, IDelays)[] { (plain, skipping), (plain.Then(1), skipping.Then(1)) })
        {
            foreach (double share in (double[])[1e-6, 0.5, 0.999999])
            {
                double time = expected.Percentile(share, Token);
                Near.Equal(time, actual.Percentile(share, Token), 1e-9);
                Near.Equal(expected.Within(time, Token), actual.Within(time, Token), 1e-9);
            }
        }
    }

    [Fact]
    public void A_million_users_on_ten_servers_wait_as_the_law_of_response_times_says()
    {
        var exact = new QueueModel { Servers = 10, Arrivals = ArrivalLaw.Population(1_000_000, 100), ServiceRate = 1 }.Solve(Token);
        Near.Equal((1e6 / 10) - 100, exact.MeanTimeInSystem, 1e-12);

        // So long a wait is all but normal.
        Assert.Equal(exact.MeanWait + (2.3263 * exact.WaitStandardDeviation), exact.WaitPercentile(0.99, Token), 0.5);
    }

    private static QueueModel Retrying(int servers, double load, double share, double pause) =>
        new()
        {
            Servers = servers,
            Arrivals = ArrivalLaw.Exponential(load),
            ServiceRate = 1,
            Retry = new() { Share = share, Pause = TimeLaw.Exponential(pause) },
            Method = SolveMethod.Exact,
        };
}
