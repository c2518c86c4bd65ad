namespace Kendall.Tests.Model.Logs;

/// <summary>Times are hours, and the log starts at 22:00.</summary>
public class LogClockTests
{
    private static readonly RosterEntry[] Day = [new(2.5, 1), new(9, 5), new(17, 2)];

    [Theory]
    [InlineData(4, 0, "0:2 4.5:1 11:5 19:2")]
    [InlineData(4, 1, "0:2 4:1 10:5 18:2")]
    [InlineData(5, -1, "0:2 4.5:1 5:2 5.5:1 12:5 20:2")]
    [InlineData(-30, 1, "0:2 3.5:1 10:5 18:2")]
    public void A_daily_roster_has_the_count_that_the_clock_shows(double at, double by, string expected) =>
        Assert.Equal(expected, Show(new LogClock(22, [(at, by)]).Lay(Day, period: 24, until: 21).Where(entry => entry.Start <= 21)));

    [Fact]
    public void Steps_that_do_not_come_round_start_from_nobody() => Assert.Equal("0:0 1.5:1 8:5 16:2", Show(new LogClock(1).Lay(Day)));

    [Fact]
    public void A_skipped_time_is_the_moment_of_the_change_and_a_repeated_one_its_first()
    {
        Assert.Equal(4, new LogClock(22, [(4, 1)]).TimeOf(26.5));
        Assert.Equal(4.5, new LogClock(22, [(5, -1)]).TimeOf(26.5));
    }

    [Fact]
    public void Too_many_turns_are_refused_at_once() =>
        Assert.Equal(RefusalKind.TooLarge, Assert.Throws<RefusalException>(() => new LogClock(0).Lay(Day, 24, until: 1e9)).Kind);

    private static string Show(IEnumerable<RosterEntry> roster) =>
        string.Join(' ', roster.Select(entry => FormattableString.Invariant($"{entry.Start}:{entry.Servers}")));
}
