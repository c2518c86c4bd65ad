namespace Kendall.Tests.Model.Logs;

public class LogProfilerTests
{
    [Fact]
    public void Each_figure_is_what_its_definition_gives()
    {
        var profiler = new LogProfiler(interval: 10, within: 5);
        profiler.Add(45, serviceTime: 4, wait: 0, gaveUp: false);
        profiler.Add(10, serviceTime: 2, wait: 5, gaveUp: false);
        profiler.Add(15, serviceTime: 99, wait: 3, gaveUp: true);
        profiler.Add(30, serviceTime: 6, wait: 12, gaveUp: false);

        var all = profiler.Profile();
        Assert.Equal([(10, 2), (20, 0), (30, 1), (40, 1)], all.Rows.Select(row => (row.Start, row.Volume)));
        Assert.Equal((4, 4, 0.25, 20, null), (all.ArrivalCount, all.ServiceTime, all.ServiceScv, all.Patience, all.VolumeError));
        Assert.Equal(new(ServiceLevel: 0.5, WaitProbability: 0.75, AbandonProbability: 0.25, MeanWait: 5), all.Observed);

        // The scaled gaps are 1, 1 and 1.5.
        Assert.Equal(1.0 / 12 / Math.Pow(7.0 / 6, 2), all.Scv!.Value, 1e-15);

        var mean = profiler.Profile(period: 20);
        Assert.Equal([(0, 0.5, 2, 4), (10, 1.5, 2, 4)], mean.Rows.Select(row => (row.Start, row.Volume, row.Occurrences, row.ServiceTime)));
        Assert.Equal(0, mean.VolumeError);
    }

    [Fact]
    public void The_forecast_error_leaves_out_poissons_scatter_and_rows_that_occur_once()
    {
        // One row has 10 and 30: the mean 20 and the variance 200.
        var profile = Counts([10, 500, 30]).Profile(period: 2);
        Assert.Equal(Math.Sqrt(180.0 / 400), profile.VolumeError!.Value, 1e-15);
        Assert.Null(Counts([10, 500]).Profile(period: 2).VolumeError);
    }

    [Theory]
    [InlineData(0, 0, 4)]
    [InlineData(0.25, 45, 50)]
    public void A_forecast_error_is_clear_only_beyond_chance(double error, int least, int most)
    {
        var random = new Kendall.Numerics.RandomStream(seed: 1);
        int Count() => (int)Math.Round(50 + (Math.Sqrt(50 + Math.Pow(50 * error, 2)) * random.Normal()));
        bool IsClear(int _) => Counts([.. Enumerable.Range(0, 120).Select(_ => Count())]).Profile(period: 60).IsVolumeErrorClear;
        Assert.InRange(Enumerable.Range(0, 50).Count(IsClear), least, most);
    }

    [Fact]
    public void A_trend_is_named_only_where_it_is_clear()
    {
        Assert.Equal(0.1, Counts([850, 950, 1050, 1150]).Profile(period: 1).Trend!.Value, 1e-12);
        Assert.Null(Counts([850, 1150, 950, 1050]).Profile(period: 1).Trend);
        Assert.Null(Counts([8, 9, 10, 11]).Profile(period: 1).Trend);
    }

    [Fact]
    public void What_the_log_does_not_show_is_null()
    {
        Assert.Equal(new(null, null, 0.5, null), ObservedService.Of([], [true, false], within: 20));
        Assert.Equal(new(0.5, 0.5, null, 15), ObservedService.Of([0, 30], [], within: 20));
        Assert.Equal(new(0.5, 1, 0.5, null), ObservedService.Of([double.NaN, 20], [true, false], within: 20));
    }

    [Fact]
    public void A_moment_on_a_boundary_starts_its_interval()
    {
        var profiler = new LogProfiler(interval: 0.1);
        Array.ForEach([0.3, 0.6, 0.7, -0.1], time => profiler.Add(time));
        Assert.Equal([1, 0, 0, 0, 1, 0, 0, 1, 1], profiler.Profile().Rows.Select(row => row.Volume));
    }

    [Fact]
    public void Bad_input_is_refused_and_leaves_the_rows_as_they_were()
    {
        var profiler = Counts([1]);
        Action[] faults =
        [
            () => profiler.Add(double.NaN),
            () => profiler.Add(5, serviceTime: -1),
            () => profiler.Add(5, wait: double.PositiveInfinity),
            () => profiler.Add(1e6),
            () => profiler.Profile(period: 2.5),
            () => new LogProfiler(1).Profile(),
            () => ObservedService.Of([1], [true, false]),
        ];
        Assert.All(faults, fault => Assert.Throws<RefusalException>(fault));
        Assert.Single(profiler.Profile().Rows);
    }

    private static LogProfiler Counts(int[] counts)
    {
        var profiler = new LogProfiler(interval: 1);
        foreach (var (interval, count) in counts.Index())
        {
            for (int arrival = 0; arrival < count; arrival++)
            {
                profiler.Add(interval + ((double)arrival / count));
            }
        }

        return profiler;
    }
}
