using CsCheck;

namespace Kendall.Files.Tests.Meaning;

/// <summary>Cells and options without a right reading never crash the reader. <see cref="MeaningFuzzTests"/> has those with one.</summary>
public class NonsenseFuzzTests
{
    private static readonly Gen<string> Cell = Gen.OneOf(
        "|-|0|1|7|24|830|2.5|-3|1e18|1e308|250314|1741942800|x|Mon|Mon-Fri|0800|Sun 23:30|08:00|08:30|12:59|1:00|25:00|9-10 AM|08:00-08:30|3/4/2025|13/4/2025|Feb 29|Dec 31 23:59|1900-01-01|2261-12-31 24:00|2025-03-14 09:00 IST|2025-03-14T09:00-14:00|5 req/s|1K|3:20|Total".Split(
            '|'
        )
    );

    private static readonly Gen<string> Name = Gen.OneOf(
        "time|date|hour|day|start|end|break|calls|calls/h|x_total|aht|Total handle time|handled|queue|servers|Mon|Tue|08:00|09:00|3/4/2025|".Split(
            '|'
        )
    );

    // Most cells of a column are one of two, so that many tables can be read.
    private static readonly Gen<string> Table = Gen.Select(
        Name.Array[4],
        Cell.Array[8],
        Gen.Select(Gen.Int[0, 12], Cell).Array[4].Array[1, 7],
        (names, usual, rows) =>
            string.Join(
                '|',
                rows.Select(row =>
                        string.Join(
                            ',',
                            row.Select((cell, column) => cell.Item1 == 0 ? cell.Item2 : usual[column + (4 * (cell.Item1 % 2))])
                        )
                    )
                    .Prepend(string.Join(',', names))
            )
    );

    [Fact]
    public void Any_text_is_a_sum_or_is_refused() =>
        AssertSome(Gen.OneOf("a|b|a|b|2|3|0|1e99|1e-400|30ms|1:00|+|+|-|*|/| |.|(".Split('|')).Array[0, 7], 25, parts =>
        {
            var log = TestFiles.Of("t,a,b\n9:00,3,2\n9:01,5,0").Log(new() { DurationColumn = string.Concat(parts) });
            Assert.All(log.Durations!, duration => Assert.InRange(duration, 0, 1e18));
        });

    [Fact]
    public void Any_table_is_a_forecast_or_is_refused()
    {
        var options = Gen.OneOf(
            "|--interval 1h|--interval 1h|--interval 300d|--interval 1min|--volume-as counter|--volume-as per-day|--volume-column 2+3|--servers-column 4|--time-column 1,2|--year 2024".Split(
                '|'
            )
        );
        AssertSome(Gen.Select(Table, options, options, Gen.Bool), 40, each =>
        {
            string second = each.Item3.Split(' ')[0] == each.Item2.Split(' ')[0] ? "" : each.Item3;
            var forecast = OneLine.Forecast(each.Item1, $"{each.Item2} {second} --skip-bad-rows {(each.Item4 ? "--service-time 1" : "")}");
            Assert.True(forecast.Interval > 0 && forecast.Rows.Count > 0);
            Assert.All(forecast.Rows, row => Assert.True(row.Volume >= 0 && double.IsFinite(row.Volume) && row.ServiceTime is null or > 0));
        });
    }

    [Fact]
    public void Any_table_is_a_log_and_a_roster_or_is_refused()
    {
        var options = Gen.OneOf(
            "|--end-column 2|--duration-column 3 --stamped-at-end|--wait-column 4 --abandoned 2=x|--from 08:15|--to 1d|--from 'Mar 1'|--time-unit d".Split(
                '|'
            )
        );
        var known = OneLine.Log("2025-03-14 09:00|2025-03-15 10:00");
        AssertSome(Gen.Select(Table, options, Gen.OneOf("", "--time-column 1", "--time-column 1,2")), 8, each =>
        {
            var log = OneLine.Log(each.Item1, $"{each.Item2} {each.Item3} --skip-bad-rows");
            Assert.All(log.Stamps.Gaps(), gap => Assert.True(gap >= 0));
            Assert.DoesNotContain(log.Durations ?? [], duration => duration < 0);
        });
        AssertSome(Gen.Select(Table, Gen.OneOf("4", "")), 12, each =>
        {
            var changes = LogRoster
                .Read(TestFiles.Of(each.Item1.Replace('|', '\n')), known, each.Item2 is ""
                    ? null : each.Item2, null, null, default, CancellationToken.None)
                .Changes;
            Assert.Equal(0, changes[0].Start);
            Assert.All(changes.Zip(changes.Skip(1)), pair => Assert.True(pair.Second.Start > pair.First.Start && pair.Second.Servers >= 0));
        });
    }

    /// <summary>Nothing but a refusal is thrown, and of 500 cases at least so many are read.</summary>
    private static void AssertSome<T>(Gen<T> cases, int leastRead, Action<T> read)
    {
        int passed = 0;
        Seeded.Each(cases, 500, each =>
        {
            var error = Record.Exception(() => read(each));
            passed += error is null ? 1 : 0;
            Assert.True(error is null or ReadException, $"{each}\n{error}");
        });
        Assert.InRange(passed, leastRead, 500);
    }
}
