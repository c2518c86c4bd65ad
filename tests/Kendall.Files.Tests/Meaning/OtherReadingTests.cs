using System.Globalization;

namespace Kendall.Files.Tests.Meaning;

/// <summary>A doubt is another reading: it is raised by evidence in the data, and its advice gives the figures that it names.</summary>
public class OtherReadingTests
{
    private const string Durations = "--duration-column took_s";

    private readonly Random random = new(5);

    [Theory]
    [InlineData("categories", "", "unique")]
    [InlineData("activities", "", "unique")]
    [InlineData("newest first", "", "where")]
    [InlineData("sub-results", Durations, "drop")]
    [InlineData("spans", Durations, "where")]
    [InlineData("legs", Durations, "where")]
    [InlineData("slow cases", "", "unique")]
    [InlineData("tasks in any order", "", "unique")]
    [InlineData("steps above their job", Durations, "drop")]
    [InlineData("badges in and out", "", "where")]
    public void The_advice_on_repeated_rows_gives_the_count_that_it_names(string shape, string options, string input)
    {
        string rows = Log(shape, 300);
        var warning = Assert.Single(OneLine.Log(rows, options).Notices, notice => notice.Level == NoticeLevel.Warning);
        var advice = Assert.Single(warning.Try);
        var again = OneLine.Log(rows, $"{options} --{advice.Input} '{advice.Value}'");

        Assert.Equal(("repeated-rows", input, 300), (warning.Code, advice.Input, again.Times.Count));
        Assert.Contains("there are 300, not", warning.Text);
        Assert.Empty(again.Notices.Guesses);
    }

    [Theory]
    [InlineData("returning customers", "")]
    [InlineData("numbers that restart", "")]
    [InlineData("workers' counters", "")]
    [InlineData("visits", "")]
    [InlineData("pages with their pictures", "")]
    [InlineData("callers who ring again", "")]
    [InlineData("patients who come back", "")]
    [InlineData("the stamp again", "")]
    [InlineData("kinds in turn", "")]
    [InlineData("states by chance", "")]
    [InlineData("longer names", "")]
    [InlineData("transactions", "")]
    [InlineData("items with work", Durations)]
    public void Rows_that_are_arrivals_draw_no_warning(string shape, string options) =>
        Assert.Empty(OneLine.Log(Log(shape, 600), options).Notices.Guesses);

    [Fact]
    public void A_long_log_is_counted_whole_even_if_its_repeats_come_last()
    {
        var first = Arrivals(20_000, 30).Select(each => $"{Stamp(each.Time)},T{each.Id}").ToList();

        var warning = Assert.Single(OneLine.Log(string.Join('|', ["time,ticket", .. first, .. first[..10_000]])).Notices, IsWarning);

        Assert.Contains("there are 20,000, not 30,000", warning.Text);
    }

    [Fact]
    public void Copies_of_rows_are_found_without_an_id()
    {
        var rows = Arrivals(200, 3000).Select(each => $"{Stamp(each.Time)},{1 + (int)Gap(200)}").ToList();

        var log = OneLine.Log(string.Join('|', ["time,took_s", .. rows, .. rows[..100]]), Durations);

        Assert.Contains("are copies, there are 200, not 300", Assert.Single(log.Notices.Guesses));
    }

    [Fact]
    public void Of_a_long_pipe_the_start_is_tried_and_the_figures_say_so()
    {
        string wide = new('x', 1000);
        var rows = Arrivals(4500, 300).SelectMany(each => Enumerable.Repeat($"{Stamp(each.Time)},T{each.Id},{wide}", 2));

        var warning = Assert.Single(OneLine.Log(string.Join('|', ["time,ticket,text", .. rows])).Notices, IsWarning);

        Assert.Matches("there are about 4,50[0-2], not 9,000", warning.Text);
    }

    [Fact]
    public void A_doubt_that_changes_nothing_is_a_note() =>
        Assert.Equal(
            ("assumed-column", NoticeLevel.Note),
            OneLine.Forecast("time,tickets,alerts,aht_s|09:00,10,10,180|09:30,20,20,170")
                .Notices.Select(each => (each.Code, each.Level)).Single()
        );

    [Fact]
    public void Advice_that_would_be_refused_is_not_offered()
    {
        // The third row has no stamp of that kind.
        var log = OneLine.Log("booked,came|2025-03-17 08:00,2025-03-17 09:00|2025-03-17 11:00,2025-03-17 11:00|2025-03-17 11:01,");

        Assert.Empty(log.Notices.Single(IsWarning).Try);
        Assert.DoesNotContain("--", Assert.Single(log.Notices.Guesses));
    }

    [Theory]
    [InlineData("120|300", null)]
    [InlineData("2|5", "min")]
    [InlineData("120000|300000", "ms")]
    [InlineData("120000000000|300000000000", "ns")]
    public void A_later_stamp_shows_the_unit(string lengths, string? unit)
    {
        string[] took = lengths.Split('|');
        string rows = $"start,end,took|2025-03-17 09:00,2025-03-17 09:02,{took[0]}|2025-03-17 09:20,2025-03-17 09:25,{took[1]}";

        Assert.Equal(unit, OneLine.Log(rows, "--duration-column took").Notices.SingleOrDefault(IsWarning)?.Try[0].Value);
    }

    [Theory]
    [InlineData("holiday=no", 3)]
    [InlineData("queue=a", 4.0 / 3)]
    public void A_day_that_a_condition_removes_whole_is_not_a_quiet_day(string condition, double volume)
    {
        string rows = $"time,holiday,queue\n{Day(17, "no", "aab")}{Day(18, "yes", "bb")}{Day(19, "no", "aab")}";
        static string Day(int day, string holiday, string queues) =>
            string.Concat(queues.Select((queue, minute) => $"2025-03-{day} 09:1{minute},{holiday},{queue}\n"));

        var log = ProfiledLog.Read(TestFiles.Of(rows), 86_400, Repeat.Day, new() { Where = [condition] });

        Assert.Equal(volume, Assert.Single(log.Profile.Rows).Volume, 1e-9);
    }

    [Theory]
    [InlineData(20, 1)]
    [InlineData(1, 0)]
    public void A_log_that_says_it_is_a_sample_draws_a_warning(int weight, int warnings) =>
        Assert.Equal(warnings, OneLine.Log($"t,itemCount|9:00,{weight}|9:07,{weight}").Notices.Count(each => each.Code == "sampled-log"));

    [Fact]
    public void A_forecast_says_what_share_was_skipped() =>
        Assert.Contains(
            "33.3% of the rows, which hold 70.0% of the work",
            Assert.Single(OneLine.Forecast("time,calls,aht|09:00,10,60|09:30,20,60|10:00,70,?", "--skip-bad-rows").Notices.Guesses)
        );

    [Fact]
    public void Another_unit_comes_with_its_load()
    {
        var warning = Assert.Single(OneLine.Log("t,took|9:00:00,2000|9:00:01,4000|9:00:02,3000", "--duration-column took").Notices);

        Assert.Contains("the load is 3, not 3,000", warning.Text);
        Assert.Equal([new("duration-unit", "ms")], warning.Try);
    }

    [Theory]
    [InlineData("b,a|2025-03-17 09:10,2025-03-17 09:00|2025-03-17 09:12,2025-03-17 09:07", 420)]
    [InlineData("b,a|04/01/2025 00:10,03/31/2025 23:50|04/01/2025 00:12,04/01/2025 00:07|04/01/2025 00:40,04/01/2025 00:10", 1200)]
    [InlineData("b,a|23:58,23:40|00:10,23:50|,23:55", 900)]
    [InlineData("b,a|09:00:00,09:00:00.5|09:00:09,09:00:07.5|09:00:11,09:00:10.5", 10)]
    public void The_earliest_column_holds_the_arrivals(string rows, double span)
    {
        var log = OneLine.Log(rows.Replace("b,a", "end,a"));

        Assert.Equal(("a", span), (log.Source.Column, log.Times[^1]));
        Assert.Contains(log.Notices, notice => notice is { Code: "assumed-column", Level: NoticeLevel.Note });
    }

    [Theory]
    [InlineData("a,b|2025-03-17 09:10,2025-03-17 09:00|2025-03-17 09:12,2025-03-17 09:17", "")]
    [InlineData("joined,came|2019-01-05 10:10,2025-03-17 09:00|2023-07-17 09:12,2025-03-17 09:17", "")]
    [InlineData("a,b,s|2025-03-17 09:00,2025-03-17 09:10,5|2025-03-17 09:12,2025-03-17 09:17,5", "--duration-column s --stamped-at-end")]
    public void No_column_is_taken_where_the_earliest_is_not_the_one(string rows, string options) =>
        Assert.Contains("more than one likely", Assert.Throws<ReadException>(() => OneLine.Log(rows, options)).Text);

    [Fact]
    public void A_later_column_with_another_rate_is_a_doubt()
    {
        var log = OneLine.Log("booked,came|2025-03-17 08:00,2025-03-17 09:00|2025-03-17 11:00,2025-03-17 11:00");

        Assert.Contains("the arrivals span 2 h, not 3 h", Assert.Single(log.Notices.Guesses));
        Assert.Equal([new("time-column", "came")], log.Notices.Single(IsWarning).Try);
    }

    [Theory]
    [InlineData("03-01|03-02|03-03|04-03|03-05|03-06|03-07|03-08|03-13|03-20", true)]
    [InlineData("03-01|03-02|03-03|04-04|03-05|03-06|03-07|03-08|03-13|03-20", false)]
    public void A_few_dates_with_day_and_month_swapped_are_a_doubt(string days, bool isSwapped) =>
        Assert.Equal(
            isSwapped,
            OneLine.Log($"2025-{days.Replace("|", " 09:00|2025-")} 09:30").Notices.Any(notice => notice.Code == "swapped-dates")
        );

    [Fact]
    public void Whole_numbers_of_an_epochs_size_may_be_in_the_unit_of_their_name()
    {
        const string Rows = "time_ms,x|1741942800,a|1741942807,b";
        var advice = Assert.Single(OneLine.Log(Rows).Notices.Single(IsWarning).Try);

        Assert.Equal((7, 0.007), (OneLine.Log(Rows).Times[1], OneLine.Log(Rows, $"--{advice.Input} {advice.Value}").Times[1]));
    }

    [Theory]
    [InlineData("--drop 'team=Health and Safety'", 3)]
    [InlineData("--drop 'team=Health and Safety and wait=0'", 4)]
    [InlineData("--drop 'this and that=y and wait>0'", 4)]
    [InlineData("--drop wait=0 --drop team=IT", 2)]
    public void Dropped_rows_meet_all_the_conditions_of_one_option(string options, int kept)
    {
        const string Rows =
            "t,team,wait,this and that|9:00,Health and Safety,0,y|9:01,Health and Safety,4,y|9:03,IT,0,n|9:07,IT,2,n|9:20,HR,1,n";

        Assert.Equal(kept, OneLine.Log(Rows, options).Times.Count);
    }

    [Theory]
    [InlineData("x,60", "25.0% of the rows, which hold 66.7% of the work")]
    [InlineData("9:30,long", "25.0% of the rows. Their work is not known")]
    public void Skipped_rows_come_with_their_share_of_the_work(string bad, string words) =>
        Assert.Contains(
            words,
            Assert.Single(OneLine.Log($"t,took_s|9:00,10|9:01,10|9:05,10|{bad}", $"{Durations} --skip-bad-rows").Notices.Guesses)
        );

    [Theory]
    [InlineData("t,took_s|9:00:00,10|9:00:04,12|9:00:30,5", "")]
    [InlineData("t,took_s|9:00:10,10|9:00:16,12|9:00:35,5", "--stamped-at-end")]
    public void Served_by_parts_the_wait_from_the_service(string rows, string options)
    {
        var log = OneLine.Log(rows, $"{Durations} --served-by 1 {options}");

        Assert.Equal([0, 4, 30], log.Times);
        Assert.Equal([0, 6, 0], log.Waits!);
        Assert.Equal([10, 6, 5], log.Durations!);
        Assert.Equal([6, 0], OneLine.Log(rows, $"{Durations} --served-by 1 {options} --from 9:00:02").Waits!);
    }

    [Theory]
    [InlineData("t,took_s|9:00:00,90|9:00:04,12|9:00:07,5|9:00:09,5", "ended before a place was free")]
    [InlineData("t,took_s|9:00:00,0.2|9:00:04,0.1|9:00:07,0.3", "too coarse")]
    public void A_log_that_does_not_fit_its_pool_is_named(string rows, string words) =>
        Assert.Contains(words, Assert.Single(OneLine.Log(rows, $"{Durations} --served-by 1").Notices.Guesses));

    [Theory]
    [InlineData("--served-by 2", "--duration-column")]
    [InlineData($"{Durations} --served-by 0", "1 or more")]
    [InlineData($"{Durations} --served-by 2 --wait-column took_s", "Leave out one")]
    public void Served_by_is_never_ignored(string options, string words) =>
        Assert.Contains(words, Assert.Throws<ReadException>(() => OneLine.Log("t,took_s|9:00,1|9:07,2", options)).Text);

    private static bool IsWarning(Notice notice) => notice.Level == NoticeLevel.Warning;

    private static string Stamp(double time) =>
        new DateTime(2025, 3, 17, 8, 0, 0).AddSeconds(time).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    private double Gap(double mean) => -mean * Math.Log(1 - random.NextDouble());

    private List<(int Id, double Time)> Arrivals(int count, double gap)
    {
        double time = 0;
        return [.. Enumerable.Range(0, count).Select(id => (id, time += Gap(gap)))];
    }

    private string Log(string shape, int count)
    {
        IEnumerable<int> Some(int most) => Enumerable.Range(0, random.Next(1, most + 1));
        string Any(params string[] words) => words[random.Next(words.Length)];
        (double, string)[] Rows(int id, double time, int took) =>
            shape switch
            {
                "categories" => [.. Some(4).Select(kind => (time, $"{id},c{kind},"))],
                "activities" =>
                    [(time, $"{id},desk,"), (time + 50, $"{id},desk,"), .. Some(2).Select(step => (time + 90 + step, $"{id},ward,"))],
                "newest first" => [(time, $"{id},auf,"), (time + took, $"{id},zu,")],
                "sub-results" => [(time, $",Log-in,{3 * took}"), (time, $",Log-in-0,{took}"), (time + 1, $",Log-in-1,{2 * took}")],
                "spans" => [(time + 9, $"{id},s{id},{took}"), (time, $"{id},,{took + 20}")],
                "legs" => [.. Some(2).Select(_ => (time, $"{id},BUSY,0")), (time, $"{id},ANSWERED,{took}")],
                "slow cases" => [(time, $"{id},open,"), (time + Gap(9000), $"{id},work,"), (time + 40_000, $"{id},shut,")],
                "tasks in any order" =>
                    [.. Enumerable.Range(0, 3).Select(step => (time + (90 * step), $"{id},{"abcde"[(id + step) % 5]},"))],
                "steps above their job" => [(time, $"{id}.batch,,{took}"), (time, $"{id},,{took}")],
                "badges in and out" => [(time, $"{id % 7},entry,"), (time + took, $"{id % 7},exit,")],
                "pages with their pictures" => [.. Some(4).Select(_ => (time, $"10.0.{id / 200}.{id % 200},,"))],
                "callers who ring again" => id % 6 == 0 ? [(time, $"{id},hung up,"), (time + took, $"{id},ok,")] : [(time, $"{id},ok,")],
                "patients who come back" => [(time, $"{id},new,"), .. Some(4).Select(_ => (time + Gap(30_000), $"{id},review,"))],
                "returning customers" => [(time, $"{random.Next(count / 2)},,")],
                "numbers that restart" => [(time, $"{id % (count / 2)},{(2 * id < count ? "early" : "late")},")],
                "workers' counters" => [(time / 20_000, $"{id / 4},w{id % 4},")],
                "visits" => [.. Some(5).Select(step => (time + (step * Gap(20)), $"{id},{Any("home", "cart", "item")},"))],
                "the stamp again" => [(time / 300, $"{(int)(time / 300)},,")],
                "kinds in turn" => [(time / 3000, $",{(id % 2 == 0 ? "GET" : "POST")},")],
                "states by chance" => [(time, $",{Any("started", "completed")},")],
                "transactions" => [(time, $",{(id % 7 == 0 ? "BEGIN" : id % 7 == 6 ? "END" : "UPDATE")},")],
                "longer names" => [(time, $",{Any("chat", "chat-bot", "mail")},")],
                _ => [.. Some(4).Select(_ => (time, $"{id},,{1 + (int)Gap(60)}"))],
            };

        var rows = Arrivals(count, 300).SelectMany(each => Rows(each.Id, each.Time, 10 + (int)Gap(60))).ToList();
        var lines = rows.Select(row => $"{Stamp(row.Item1)},{row.Item2}");
        return string.Join('|', ["time,a,b,took_s", .. shape == "newest first" ? lines.Reverse() : lines]);
    }
}
