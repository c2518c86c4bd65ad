namespace Kendall.Tests.Model.Logs;

public class ProfileEdgesTests
{
    private const double Hour = 3600,
        Day = 24 * Hour;

    [Theory]
    [InlineData(9, 56.2, 0, 1)]
    [InlineData(9.6, 57, 0, 1)]
    [InlineData(9.6, 57.3, 0, 2)]
    [InlineData(9, 57, 1.7, 2)]
    [InlineData(9, 57, 0, 0)]
    public void Intervals_that_the_log_covers_in_part_are_in_no_mean_and_no_error(double from, double to, double fading, int partial)
    {
        var profile = Profile(time => time >= from && time < to ? 1 : time >= to && time < to + fading ? 20 : 0);
        Assert.Equal((partial, 0), (profile.PartialIntervals.Count, profile.VolumeError));
        Assert.All(profile.Rows, row => Assert.Equal(200, row.Volume));
    }

    [Fact]
    public void A_place_that_always_closes_inside_an_interval_keeps_it() =>
        Assert.Empty(Profile(time => time % 24 is >= 8.5 and < 17.5 ? 1 : 0).PartialIntervals);

    [Fact]
    public void A_quiet_last_day_is_an_error_of_the_forecast()
    {
        var profile = Profile(time => time < 48 ? 1 : 10);
        Assert.Empty(profile.PartialIntervals);
        Assert.True(profile.VolumeError > 0.5);
    }

    [Fact]
    public void An_interval_may_hold_nothing_but_retries()
    {
        LogProfiler profiler = new(Hour);
        profiler.Add(10);
        profiler.Add(20);
        profiler.AddRetry(null, Hour + 10);
        Assert.Equal([2, 0], profiler.Profile(null, TestContext.Current.CancellationToken).Rows.Select(row => row.Volume));
    }

    /// <summary>Three days of 200 even arrivals an hour, of which one in so many is kept at each hour, or none for 0.</summary>
    private static LogProfile Profile(Func<double, int> oneIn)
    {
        LogProfiler profiler = new(Hour);
        for (int arrival = 0; arrival < 72 * 200; arrival++)
        {
            double hour = (arrival + 0.5) / 200;
            if (oneIn(hour) is > 0 and int kept && arrival % kept == 0)
            {
                profiler.Add(hour * Hour);
            }
        }

        return profiler.Profile(Day, TestContext.Current.CancellationToken);
    }
}
