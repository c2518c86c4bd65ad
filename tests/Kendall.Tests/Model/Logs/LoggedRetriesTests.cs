using Kendall.Numerics;

namespace Kendall.Tests.Model.Logs;

public class LoggedRetriesTests
{
    private const double Pause = 300;

    // With few customers, the next call of one is often a new one that came by chance.
    [Theory]
    [InlineData(0.6, 1_000_000)]
    [InlineData(0.6, 500)]
    [InlineData(0.2, 2000)]
    [InlineData(0, 500)]
    [InlineData(0.6, 1_000_000, -1)]
    [InlineData(0.6, 1_000_000, 7)]
    public void The_share_and_the_pause_of_a_made_up_log_are_found(double share, int customers, int? nameOfMany = null)
    {
        var random = new RandomStream(3);
        List<(double Time, double Stay, bool IsLost, int Customer, bool IsRetry)> rows = [];
        for (double now = 0; now < 400_000; now += 20 * random.Exponential())
        {
            int customer = (int)(customers * random.Uniform());
            customer = nameOfMany is int name && customer % 5 == 0 ? name : customer;
            double time = now;
            do
            {
                rows.Add((time, 30 * random.Exponential(), random.Uniform() < 0.3, customer, time > now));
                time += rows[^1].Stay + (Pause * random.Exponential());
            } while (rows[^1].IsLost && random.Uniform() < share);
        }

        rows.Sort();
        LoggedRetries found = new(
            rows.ConvertAll(row => row.Time),
            rows.ConvertAll(row => row.Stay),
            rows.ConvertAll(row => row.IsLost),
            rows.ConvertAll(row => row.Customer)
        );

        // About 7,000 are lost, so a share is good to 0.01 or so.
        Assert.Equal(share, found.Share, 0.03);
        Assert.Equal(share > 0 ? Pause : 0, found.Pause ?? 0, 0.2 * Pause);
        Assert.Equal(rows.Count(row => row.IsRetry), found.Count, 0.03 * found.LostCount);
        Assert.InRange(rows.Where((row, at) => row.IsRetry && found.IsRetry(at)).Count(), 0.8 * found.Count, found.Count);
        Assert.Equal(rows.Count(row => row.IsLost && row.Customer == nameOfMany), found.UnnamedCount);
    }
}
