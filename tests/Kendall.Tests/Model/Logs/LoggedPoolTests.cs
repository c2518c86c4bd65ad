namespace Kendall.Tests.Model.Logs;

public class LoggedPoolTests
{
    private readonly Random random = new(3);

    [Theory]
    [InlineData(1, 0.7, 3000)]
    [InlineData(10, 0.95, 3000)]
    [InlineData(4, 0.9, 100_000)]
    public void The_waits_inside_durations_are_noticed_and_recovered(int places, double utilization, int count)
    {
        double time = 0;
        var (times, waits, services) = Serve(count, places, _ => time += Gap(1 / (places * utilization)));
        double[] stays = [.. waits.Zip(services, (wait, service) => wait + service)];

        Assert.True(LoggedPool.Examine(times, stays) is { DurationsGrow: true, IsClosedLoop: false });
        Assert.True(LoggedPool.Examine(times, services, waits) is { DurationsGrow: false, IsClosedLoop: false });
        Assert.Equal(places, LoggedPool.FindPlaces(times, stays));
        Assert.Null(LoggedPool.FindPlaces(times, services));
        Assert.Equal(0, LoggedPool.Waits(times, stays, places).Zip(waits, (found, wait) => Math.Abs(found - wait)).Max(), 1e-9);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(0.001)]
    public void Users_who_wait_for_their_answers_are_a_closed_loop(double thinkTime)
    {
        var next = new PriorityQueue<bool, double>(Enumerable.Range(0, 30).Select(_ => (true, Gap(1))));
        var (times, waits, services) = Serve(
            5000,
            4,
            end =>
            {
                next.EnqueueRange(end is { } last ? [(true, last + Gap(thinkTime))] : []);
                next.TryDequeue(out _, out double time);
                return time;
            }
        );

        Assert.True(LoggedPool.Examine(times, services, waits).IsClosedLoop);
    }

    [Theory]
    [InlineData("timetable")]
    [InlineData("bursts")]
    [InlineData("rounded")]
    public void Arrivals_that_heed_nothing_are_no_closed_loop(string kind)
    {
        double time = 0;
        double Arrival(int row) =>
            kind == "timetable" ? row + random.NextDouble()
            : kind == "bursts" ? (60 * (row / 20)) + random.NextDouble()
            : Math.Floor(time += Gap(0.3));
        double[] times = [.. Enumerable.Range(0, 4000).Select(Arrival).Order()];

        Assert.True(LoggedPool.Examine(times, [.. times.Select(_ => Gap(2))]) is { DurationsGrow: false, IsClosedLoop: false });
    }

    [Fact]
    public void One_who_gave_up_takes_no_place() => Assert.Equal([0, double.NaN, 3], LoggedPool.Waits([0, 1, 2], [5, double.NaN, 4], 1));

    [Fact]
    public void What_is_no_log_is_refused()
    {
        Assert.Throws<RefusalException>(() => LoggedPool.Waits([1, 0], [1, 1], 1));
        Assert.Throws<RefusalException>(() => LoggedPool.Waits([0, 1], [1, 1], 0));
        Assert.Throws<RefusalException>(() => LoggedPool.Examine([0, 1], [1]));
        Assert.Equal(default, LoggedPool.Examine([], []));
    }

    private double Gap(double mean) => -mean * Math.Log(1 - random.NextDouble());

    /// <summary>Each arrival takes the place that is free first. The next one is asked for with the end of the last.</summary>
    private (double[] Times, double[] Waits, double[] Services) Serve(int count, int places, Func<double?, double> arrive)
    {
        var (times, waits, services, free) = (new double[count], new double[count], new double[count], new double[places]);
        double? end = null;
        for (int row = 0; row < count; row++)
        {
            int place = Array.IndexOf(free, free.Min());
            (times[row], services[row]) = (arrive(end), Gap(1));
            waits[row] = Math.Max(free[place] - times[row], 0);
            end = free[place] = times[row] + waits[row] + services[row];
        }

        return (times, waits, services);
    }
}
