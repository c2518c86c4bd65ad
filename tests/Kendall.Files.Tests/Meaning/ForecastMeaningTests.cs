using System.Globalization;

namespace Kendall.Files.Tests.Meaning;

public class ForecastMeaningTests
{
    private const string Timed = "--service-time 1min";

    [Theory]
    [InlineData(
        "Date,Day,Time,Calls|2025-03-17,Monday,08:00,1|2025-03-17,Monday,08:30,2",
        30,
        "Mon 2025-03-17 08:00=1 Mon 2025-03-17 08:30=2"
    )]
    [InlineData("Day,Time,Calls|Sunday,23:00,1|Sunday,23:30,2|Monday,00:00,5", 30, "Sun 23:00=1 Sun 23:30=2 Mon 00:00=5")]
    [InlineData("Tag;Zeit;Calls|Montag;08:00;1|Montag;08:30;2|Dienstag;08:00;5", 30, "Mon 08:00=1 Mon 08:30=2 Tue 08:00=5")]
    [InlineData("Date,Interval,Calls|2025-03-17 00:00:00,08:00,1|2025-03-17 00:00:00,08:30,2", 30, "2025-03-17 08:00=1 2025-03-17 08:30=2")]
    [InlineData("date,starttime,callsoffered,acdcalls|20250317,830,3,1|20250317,900,2,1", 30, "2025-03-17 08:30=3 2025-03-17 09:00=2")]
    [InlineData("Date,Hour Ending,Volume|2025-03-17,1,1|2025-03-17,2,2", 60, "2025-03-17 00:00=1 2025-03-17 01:00=2")]
    [InlineData("date,hour,minute,calls|2025-03-17,8,0,1|2025-03-17,8,30,2", 30, "2025-03-17 08:00=1 2025-03-17 08:30=2")]
    [InlineData("Date,Time,Calls|45733,0.333333333,1|45733,0.354166667,2", 30, "2025-03-17 08:00=1 2025-03-17 08:30=2")]
    [InlineData("Date,08:00,08:30|45733,1,2", 30, "2025-03-17 08:00=1 2025-03-17 08:30=2")]
    [InlineData(
        "Week of,Day,Time,Calls|2025-03-17,Mon,08:00,1|2025-03-17,Mon,08:30,2|2025-03-17,Tue,08:00,3",
        30,
        "Mon 08:00=1 Mon 08:30=2 Tue 08:00=3"
    )]
    [InlineData("Time,State,Count,Success rate|08:00,MO,1,0.9|08:30,MO,2,0.8", 30, "08:00=1 08:30=2")]
    [InlineData("Time,Requests,Incoming bytes,Offered load|08:00,1,900,3|08:30,2,800,4", 30, "08:00=1 08:30=2")]
    [InlineData("Time,Outbound calls,Agents|08:00,1,9|08:30,2,8", 30, "08:00=1 08:30=2")]
    [InlineData("Hour,Calls per hour|8,1|9,2", 60, "08:00=1 09:00=2")]
    [InlineData("Time,Calls|10-11 AM,1|11-12 PM,3|12-1 PM,2|1-2 PM,5", 60, "10:00=1 11:00=3 12:00=2 13:00=5")]
    [InlineData("Time,Calls|11:00 - 11:30PM,1|11:30 - 12:00AM,3|12:00 - 12:30AM,2", 30, "23:00=1 23:30=3 00:00=2")]
    [InlineData("Time,Calls|2025-11-02 01:30-04:00,1|2025-11-02 01:00-05:00,2", 30, "2025-11-02 01:30=1 2025-11-02 01:00=2")]
    [InlineData("Time,Calls|2025-11-02 08:00-09:00,1|2025-11-02 09:00-10:00,2", 60, "2025-11-02 08:00=1 2025-11-02 09:00=2")]
    [InlineData("Time,Calls|2025-03-17 08:00 - 2025-03-17 08:30,1", 30, "2025-03-17 08:00=1")]
    [InlineData(",Sunday,Monday,Total|08:00,1,2,3|08:30,3,4,7|Total,4,6,10", 30, "Sun 08:00=1 Sun 08:30=3 Mon 08:00=2 Mon 08:30=4")]
    [InlineData("Hour,Mon calls,Tue calls|8,1,2|9,3,", 60, "Mon 08:00=1 Mon 09:00=3 Tue 08:00=2 Tue 09:00=0")]
    [InlineData("Day,8 AM,9 AM,Total|Mon,1,2,3|Tue,3,4,7", 60, "Mon 08:00=1 Mon 09:00=2 Tue 08:00=3 Tue 09:00=4")]
    [InlineData("Day,8,9,10,11,Total|Mon,5,2,3,1,11", 60, "Mon 08:00=5 Mon 09:00=2 Mon 10:00=3 Mon 11:00=1")]
    [InlineData("Time,17-Mar,18-Mar|08:00,1,2|08:30,3,4", 30, "Mar 17 08:00=1 Mar 17 08:30=3 Mar 18 08:00=2 Mar 18 08:30=4")]
    [InlineData("Time,Offered,Answered,Abandoned,Answer rate|08:00,10,8,2,0.8|08:30,30,27,3,0.9", 30, "08:00=10 08:30=30")]
    [InlineData("Time,Calls per 30 min|08:00,1|08:30,3", 30, "08:00=1 08:30=3")]
    [InlineData("Time,calls_total|08:00,10|08:30,30|09:00,25|09:30,20", 30, "08:00=10 08:30=30 09:00=25 09:30=20")]
    [InlineData("Time,Total calls|08:00,10|08:30,30|09:00,45|09:30,60", 30, "08:00=10 08:30=30 09:00=45 09:30=60")]
    public void A_plain_table_is_read_with_no_guess(string rows, int minutes, string expected)
    {
        var forecast = OneLine.Forecast(rows, Timed);
        Assert.Equal((60.0 * minutes, expected), (forecast.Interval, Show(forecast)));
        Assert.Empty(forecast.Notices.Guesses);
    }

    [Theory]
    [InlineData("Time,Calls|12:00,1|12:30,3|1:00,2", "", "12:00=1 12:30=3 13:00=2", "read as PM")]
    [InlineData("Date,Calls|3/3/2025,1|3/4/2025,3", "", "2025-03-03=1 2025-03-04=3", "month first")]
    [InlineData("Time,value|08:00,1.5|08:01,1.2", "", "08:00=1.5 08:01=1.2", "--volume-as")]
    [InlineData("Time,Calls answered|08:00,1|08:30,3", "", "08:00=1 08:30=3", "gave up are demand")]
    [InlineData("Time,Contacts queued,Contacts incoming|08:00,1,2|08:30,3,4", "", "08:00=2 08:30=4", "'Contacts incoming' was taken")]
    [InlineData("Time,North,South,Total calls|08:00,1,2,3|08:30,3,4,7", "", "08:00=3 08:30=7", "adds up 2 others")]
    [InlineData("Time,Calls|08:00,1|08:15,2|08:30,4", "--interval 30min", "08:00=3 08:30=4", "only 1 of its 2 rows")]
    public void A_guess_is_named(string rows, string options, string expected, string guess)
    {
        var forecast = OneLine.Forecast(rows, $"{Timed} {options}");
        Assert.Equal(expected, Show(forecast));
        Assert.Contains(guess, Assert.Single(forecast.Notices.Guesses));
    }

    [Theory]
    [InlineData("Time,RPS|08:00,1|08:01,3", "08:00=60 08:01=180", "per second")]
    [InlineData("Time,Calls/15min|08:00,1|08:30,3", "08:00=2 08:30=6", "per 15 min")]
    [InlineData("Time,sum(increase(http_requests_total[5m]))|08:00,10|08:01,30", "08:00=2 08:01=6", "per 5 min")]
    [InlineData("Time,api|08:00,950 req/s|08:01,1.2K req/s", "08:00=57000 08:01=72000", "per second")]
    public void A_rate_that_the_file_names_is_no_guess(string rows, string expected, string note)
    {
        var forecast = OneLine.Forecast(rows, Timed);

        Assert.Equal(expected, Show(forecast));
        Assert.Contains(note, Assert.Single(forecast.Notices, notice => notice.Code == "assumed-volume-kind").Text);
        Assert.Empty(forecast.Notices.Guesses);
    }

    [Fact]
    public void A_sum_reads_the_cells_that_one_column_does() =>
        Assert.Equal(
            "08:00=180 08:01=60060",
            Show(OneLine.Forecast("Time,a,b|08:00,1 req/s,120 req/min|08:01,1K req/s,1 req/s", $"{Timed} --volume-column a+b"))
        );

    [Fact]
    public void Queues_are_added_up_with_their_work_and_their_servers()
    {
        const string Rows = "Time,Queue,Calls,AHT,Staff|08:30,a,1,60,1|08:00,a,10,60,2|08:00,b,30,120,3|08:30,b,0,,1";

        var forecast = OneLine.Forecast(Rows, "--add-up --servers-column Staff");

        Assert.Equal([(40, 105, 5), (1, 60, 2)], forecast.Rows.Select(row => (row.Volume, row.ServiceTime!.Value, row.Servers!.Value)));
        Assert.Equal(["time", "volume", "serviceTime (s)"], forecast.Table.Header);
        forecast.RequireOneQueue("carry-over");
    }

    [Theory]
    [InlineData("talk_s")]
    [InlineData("avg talk time")]
    public void Talk_is_the_service_time_where_nothing_else_is(string name) =>
        Assert.Equal(180, OneLine.Forecast($"Time,Calls,{name}|08:00,10,180|08:30,20,170").Rows[0].ServiceTime);

    [Theory]
    [InlineData("Time,n|08:00,100|08:01,|08:02,300|08:03,50", "--volume-as counter", "08:00=100 08:01=100 08:02=50")]
    [InlineData("Time,pod,n|08:00,a,5|08:00,b,900|08:01,a,7|08:01,b,910", "--volume-as counter", "08:00=2 08:00=10")]
    [InlineData("Time,n|08:00,0|08:01,3|08:02,7|08:03,8|08:04,20", "--volume-as counter --interval 2min", "08:00=7 08:02=13")]
    [InlineData("Time,n|08:00,60|08:15,120|08:30,20", "--volume-as per-hour --interval 30min", "08:00=45 08:30=10")]
    [InlineData("Time,Calls per hour|08:00,60|08:30,120", "--volume-as count", "08:00=60 08:30=120")]
    [InlineData("Time,Calls|08:30,1|09:00,2|09:30,4|10:00,8", "--interval 1h", "08:30=3 09:30=12")]
    [InlineData("Time,Calls|08:00,1|08:30,2|08:00,4|08:30,8", "--interval 1h", "08:00=3 08:00=12")]
    [InlineData("Date,Calls per day|2025-03-17,100|2025-03-18,300", "--interval 8h", "2025-03-17=100 2025-03-18=300")]
    [InlineData("Time,Answered,Abandoned|08:00,8,2|08:30,27,", "--volume-column answered+abandoned*0.5", "08:00=9 08:30=27")]
    [InlineData("Time,Mon,Tue|08:00,1,2|08:30,3,4", "--volume-column Tue", "08:00=2 08:30=4")]
    public void An_option_says_what_the_numbers_are(string rows, string options, string expected) =>
        Assert.Equal(expected, Show(OneLine.Forecast(rows, $"{Timed} {options}")));

    [Theory]
    [InlineData("Time,Calls,AHT|08:00,10,100|08:15,30,200", "--interval 30min", 175)]
    [InlineData("Time,Calls,Total Handle Time,Avg Handle Time|08:00,10,1000,100|08:30,30,3600,120", "", 100)]
    [InlineData("Time,Offered,Handled,Total|08:00,10,8,1000|08:30,0,0,0", "--service-time-column Total/Handled", 125)]
    [InlineData("Time,Calls,Talk (min),Wrap|08:00,10,2,0:30|08:30,5,1,", "--service-time-column 'Talk (min)+Wrap+5s'", 155)]
    [InlineData("Time,Calls,Total Handle Time|08:00,10,201|08:30,90,198|09:00,40,205|09:30,5,190", "", 201)]
    public void A_service_time_is_a_mean(string rows, string options, double first)
    {
        var forecast = OneLine.Forecast(rows, options);
        Assert.Equal(first, forecast.Rows[0].ServiceTime);
        Assert.Empty(forecast.Notices.Guesses);
    }

    [Theory]
    [InlineData("Time,Calls handled,Calls abandoned|08:00,10,2|08:30,30,4", Timed, "'Calls handled+Calls abandoned'")]
    [InlineData("Time,arrival_rate|08:00,10|09:00,30", Timed, "--volume-as")]
    [InlineData("Time,sum(rate(x[1m])) * 60|08:00,10|08:01,30", Timed, "--volume-as")]
    [InlineData("Time,api|08:00,9 req/s|08:01,8 req/s", $"{Timed} --volume-as count", "Leave out --volume-as")]
    [InlineData("Time,value|08:00,1200300|08:01,1200700|08:02,1201100|08:03,1201700|08:04,1202000", Timed, "--volume-as counter")]
    [InlineData("Time,n|08:00,5", $"{Timed} --volume-as counter --interval 1h", "only one reading")]
    [InlineData("Time,Day 1,Day 2,Total calls|08:00,1,2,3|08:30,3,4,7", Timed, "If those are days")]
    [InlineData("Time,Calls|08:00,10|08:20,30", $"{Timed} --interval 30min", "do not add up")]
    [InlineData("Period,Calls|1/1/2025,4000|2/1/2025,4100|3/1/2025,4100", Timed, "--time-format")]
    [InlineData("Period,Calls|2025-01-31,4000|2025-02-28,4100|2025-03-31,4100", Timed, "each month")]
    [InlineData("Date,Admissions,Length of stay|2025-03-17,10,4.5|2025-03-18,12,5", "", "--service-time-unit d")]
    [InlineData(
        "Time,Calls,Handle Time|8:00,10,2000|8:30,50,10100|9:00,30,5900|9:30,80,16500|10:00,20,4100|10:30,60,11800",
        "",
        "'Handle Time/Calls'"
    )]
    [InlineData(
        "Time,Offered,Handled,Total|08:00,10,8,1000|08:30,2,0,0",
        "--service-time-column Total/Handled",
        "line 3, column 'Handled'"
    )]
    [InlineData("Time,Calls,Agents|08:00,10,3|08:30,2,", $"{Timed} --servers-column Agents", "line 3, column 'Agents'")]
    [InlineData("Time,Calls,Agents|08:00,10,3|08:30,2,-1", $"{Timed} --servers-column Agents", "line 3, column 'Agents'")]
    [InlineData("Time,Calls,Agents|08:00,10,3|08:30,2,-2", $"{Timed} --servers-column Agents", "line 3, column 'Agents'")]
    [InlineData("Time,Calls,Agents|08:00,10,3|08:30,2,4", $"{Timed} --servers-column Agents --interval 1h", "changes in line 3")]
    [InlineData("Time,Calls|08:00,10|08:30,2", $"{Timed} --volume-column Calls*2s", "holds a time")]
    [InlineData("Time,Calls|08:00,10|08:30,2", $"{Timed} --volume-column Calls/2", "Write 2.0")]
    public void What_makes_no_sense_is_refused_with_its_remedy(string rows, string options, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<ReadException>(() => OneLine.Forecast(rows, options)).Text);

    [Fact]
    public void Rows_know_their_start_day_queue_and_roster()
    {
        var night = OneLine.Forecast(
            "Time,Calls,Agents|Sun 23:00,5,2|Mon 00:00,0,|Mon 02:00,4,3.0",
            $"{Timed} --servers-column agents --interval 1h"
        );
        Assert.Equal(
            [(0, "Sun", 2), (3600, "Mon", 0), (10_800, "Mon", 3)],
            night.Rows.Select(row => (row.Start - night.Rows[0].Start, row.Day, row.Servers))
        );
        night.RequireOneQueue("carry-over");

        var two = OneLine.Forecast("Time,Note,Line,Calls|8:00,x,Sales,5|8:00,x,Support,1|8:30,x,Sales,5|8:30,x,Support,1", Timed);
        Assert.Equal(["Sales", "Support", "Sales", "Support"], two.Rows.Select(row => row.Queue));
        Assert.Matches("line 3 .* --where", Assert.Throws<ReadException>(() => two.RequireOneQueue("carry-over")).Text);
    }

    private static string Show(Forecast forecast) =>
        string.Join(' ', forecast.Rows.Select(row => string.Create(CultureInfo.InvariantCulture, $"{row.Time}={row.Volume:0.######}")));
}
