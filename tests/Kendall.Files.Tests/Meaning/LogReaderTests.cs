using CsCheck;
using Kendall.Numerics;

namespace Kendall.Files.Tests.Meaning;

public class LogReaderTests
{
    [Fact]
    public void Times_and_gaps_are_the_doubles_nearest_to_the_exact_ones() =>
        Seeded.Each(Gen.Int[8, 60].SelectMany(bits => Gen.Long[0, 1L << bits].ArrayUnique[2, 20]), 300, offsets =>
        {
            var log = TestFiles.Of(string.Join('\n', offsets.Select(offset => 1_700_000_000_000_000_000 + offset))).Log();

            long[] sorted = [.. offsets.Order()];
            Assert.Equal(sorted.Select(each => new Rational(each - sorted[0], 1_000_000_000).ToDouble()), log.Times);
            Assert.Equal(
                sorted.Zip(sorted.Skip(1), (before, after) => new Rational(after - before, 1_000_000_000).ToDouble()), log.Stamps.Gaps()
            );
        });

    [Fact]
    public void Durations_follow_their_stamps_and_ties_stay_in_file_order() => Seeded.Each(Gen.Int[0, 9].Array[50, 200], 30, seconds =>
        {
            string rows = string.Concat(seconds.Select((second, row) => $"{second},{row}\n"));
            var log = TestFiles
                .Of("t,took\n" + rows)
                .Log(
                    new()
                    {
                        TimeUnit = "s",
                        DurationColumn = "took",
                        DurationUnit = "ms",
                    }
                );
            Assert.Equal(seconds.Index().OrderBy(row => row.Item).Select(row => row.Index / 1000.0), log.Durations);
        });

    [Theory]
    [InlineData("took", "1,5", 1.5)]
    [InlineData("took_ms_total", "250", 0.25)]
    [InlineData("took_ms", "2.1", 0.0021)]
    [InlineData("took (min)", "3", 180)]
    [InlineData("took (min)", "250ms", 0.25)]
    [InlineData("took", "1,5 s", 1.5)]
    [InlineData("took", "3:20", 200)]
    [InlineData("took (h:mm)", "3:20", 12_000)]
    [InlineData("took", "26:00:00,5", 93_600.5)]
    public void A_duration_takes_its_unit_from_its_cell_or_else_its_column(string name, string cell, double seconds) =>
        Assert.Equal([seconds, 0], TestFiles.Of($"time;{name}\n10:00;{cell}\n10:01;0").Log(new() { DurationColumn = "2" }).Durations!);

    [Fact]
    public void A_late_row_settles_the_order_of_all_the_dates_before_it()
    {
        string early = string.Concat(Enumerable.Repeat("03/11/2025 10:00\n", 1500)) + "03/12/2025 10:00\n";

        Assert.Equal([86_400, 86_400], TestFiles.Of(early + "03/13/2025 10:00").Log().Stamps.Gaps()[^2..]);
        Assert.Equal([30 * 86_400, 10 * 86_400], TestFiles.Of(early + "13/12/2025 10:00").Log().Stamps.Gaps()[^2..]);
        Assert.Equal(
            new DateTime(2025, 3, 11, 10, 0, 0), TestFiles.Of(early).Log(new() { TimeFormat = "MM/dd/yyyy" }).Source.ToDateTime(0)
        );
    }

    [Theory]
    [InlineData("03/04/2025 10:00\n03/04/2025 10:01", "ambiguous")]
    [InlineData("2025-03-04 10:00Z\n2025-03-04 10:01", "Only some stamps")]
    [InlineData("23:59:30\n00:00:30", "the next day")]
    [InlineData("Report\ntime\n10:00\n10:01", "1 row above the header: line 1, 'Report'")]
    [InlineData("time,n\n10:00,1\n10:01,2\nGrand total:,3", "1 row of totals: line 4")]
    [InlineData("time\n10:00\nsoon\n10:01\n25:00", "2 rows that could not be read; the first is line 3, 'soon'")]
    [InlineData("Report\n10:00,a\n10:01,b", "1 row above the data")]
    [InlineData("t_s\n70\n10", "not added up as gaps")]
    [InlineData("id,t_s\na,10\nb,70\nTOTAL,80", "1 row of totals")]
    [InlineData("1741996740,5\n1741996800,5", "--decimal-mark comma")]
    [InlineData("t,n\nmin,-\n1,5\n2,5", "1 row of units")]
    public void What_is_assumed_or_left_out_is_noted(string text, string note)
    {
        var log = TestFiles.Of(text).Log(new() { SkipBadRows = true });
        Assert.Equal([0, 60], log.Times);
        var notices = log.Notices.Where(notice => notice.Code != "skipped-work");
        Assert.Contains(note, Assert.Single(notices.Guesses.Concat(notices.Notes)));
    }

    [Theory]
    [InlineData("2025-03-14 23:00", null, 1, 3)]
    [InlineData("2025-03-14T21:00Z", "2025-03-15", 1, 2)]
    [InlineData("21:55", "00:30", 0, 3)]
    [InlineData("00:00", null, 3, 2)]
    [InlineData(null, "23:30", 0, 2)]
    [InlineData("1h", "120min", 1, 2)]
    public void From_is_kept_and_to_is_not(string? from, string? to, int first, int count)
    {
        string[] stamps = ["14T22:00", "14T23:00", "14T23:30", "15T00:30", "15T01:00"];
        var file = TestFiles.Of(string.Concat(stamps.Select((stamp, row) => $"2025-03-{stamp}+02:00,{row}\n")));

        var log = file.Log(
            new()
            {
                From = from,
                To = to,
                DurationColumn = "2",
            }
        );

        Assert.Equal(Enumerable.Range(first, to is null ? stamps.Length - first : count).Select(row => (double)row), log.Durations);
        Assert.Equal(0, log.Times[0]);
    }

    [Theory]
    [InlineData("t_ms\n0\n3000\n60000", 1)]
    [InlineData("t_ms\n0\n3001\n60000", 0.001)]
    [InlineData("10:00\n10:00\n10:07", 60)]
    [InlineData("2025-03-14\n2025-03-16", 86_400)]
    [InlineData("10:00:00.0000001\n10:00:01", 1e-7)]
    public void The_resolution_is_the_coarsest_tick_that_fits(string text, double tick) =>
        Assert.Equal(tick, TestFiles.Of(text).Log().Tick);
}
