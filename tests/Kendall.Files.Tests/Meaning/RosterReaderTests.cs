namespace Kendall.Files.Tests.Meaning;

/// <summary>
/// Rosters for a log that runs from 09:00 on a Friday to 10:00 the next day. A change is written as its hour and its count.
/// </summary>
public class RosterReaderTests
{
    [Theory]
    [InlineData("time,servers|08:00,2|10:00,5|18:00,1", "0:2 1:5 9:1 23:2 25:5")]
    [InlineData("time,agents|2025-03-14 09:00,2|2025-03-15 09:30,4", "0:2 24.5:4")]
    [InlineData("time,agents|2025-03-14 10:00+02:00,2|2025-03-14 12:00+02:00,4", "0:2 1:4")]
    [InlineData("Day,Time,Beds|Fri,00:00,7|Sat,00:00,3", "0:7 15:3")]
    [InlineData("start,end,staff|08:00,16:00,2|12:00,20:00,3|20:00,08:00,1", "0:2 3:5 7:3 11:1 23:2")]
    [InlineData("shift,n|09:00-12:00,2|13:00-17:00,3", "0:2 3:0 4:3 8:0 24:2")]
    [InlineData("time,staff|09:00-12:00,2|13:00,3|17:00,0", "0:2 3:0 4:3 8:0 24:2")]
    [InlineData("time,staff|08:00,2|12:00-14:00,3|13:00-15:00,1|15:00,4", "0:2 3:3 4:4 5:1 6:4 23:2")]
    [InlineData("time,staff|2025-03-14 09:00-12:00,2|2025-03-14 13:00,3", "0:2 3:0 4:3")]
    [InlineData("time,servers|0,2|1800,3", "0:2 0.5:3")]
    [InlineData("start,end,staff|08:00,18:00,2|12:00,18:00,3", "0:2 3:5 9:0 23:2")]
    [InlineData("start,end,staff|08:00,12:00,2|08:00,18:00,3", "0:5 3:3 9:0 23:5")]
    [InlineData("Time In,Time Out,staff|08:00,16:00,2|12:00,20:00,3", "0:2 3:5 7:3 11:0 23:2")]
    [InlineData("start,end,staff|0800,1600,2|1600,0800,3", "0:2 7:3 23:2")]
    [InlineData("Name,start,end,Hours|a,08:00,16:00,8|b,08:00,16:00,8|c,12:00,20:00,8", "0:2 3:3 7:1 11:0 23:2")]
    [InlineData("Employee ID,start,end|107,08:00,16:00|108,12:00,20:00", "0:1 3:2 7:1 11:0 23:1")]
    [InlineData("days,start,end,staff|Mon-Fri,07:00,07:00,4|Weekend,07:00,07:00,2", "0:4 22:2")]
    [InlineData("days,time,staff|Sun-Thu,08:00,4|Fri & Sat,08:00,2|Daily,20:00,1", "0:2 11:1 23:2")]
    [InlineData("shift,Thu,Fri,Sat|08:00-16:00,9,2,3|16:00-08:00,9,1,", "0:2 7:1 23:3")]
    [InlineData("start,end,staff|Mon 00:00,Sat 00:00,4|Fri 18:00,Mon 06:00,2", "0:4 9:6 15:2")]
    [InlineData("start,end,staff|2025-03-10,2025-03-14,4|2025-03-15,2025-03-15,2", "0:4 15:2")]
    [InlineData("start,end,staff|2025-03-10,2025-03-15,4|2025-03-15,2025-03-16,2", "0:4 15:2")]
    [InlineData("Interval ending,staff|12:00,2|18:00,3|00:00,1|06:00,4", "0:2 3:3 9:1 15:4 21:2")]
    [InlineData("staff,start,end|2,12:00 PM,8:00 PM|2,1:00 AM,6:00 AM", "0:0 3:2 11:0 16:2 21:0")]
    [InlineData("staff,start,end|2,12:00,20:00|2,1:00,6:00", "0:0 3:2 11:0 16:2 21:0")]
    [InlineData("staff,shift|2,12:00-20:00|2,1:00-6:00", "0:0 3:2 11:0 16:2 21:0")]
    [InlineData("staff,shift|2,12:00 - 8:00 PM|2,1:00 - 6:00 AM", "0:0 3:2 11:0 16:2 21:0")]
    [InlineData("time,staff|12 PM,3|1 AM,1", "0:1 3:3 16:1")]
    [InlineData("time,half,staff|12:00,PM,3|1:00,AM,1", "0:1 3:3 16:1")]
    [InlineData("time,staff|9:00 AM,2|12:00,3|1:00,1", "0:2 3:3 4:1 24:2")]
    [InlineData("start,Hours,staff|08:00,12,2|11:00,8,1", "0:2 2:3 10:2 11:0 23:2")]
    [InlineData("start,Duration,buffer,staff|08:00,7:30,00:00,2|22:00,10h,00:00,1", "0:2 6.5:0 13:1 23:2")]
    [InlineData("Name,Shift start,Length (min)|a,08:00,480|b,12:00,480", "0:1 3:2 7:1 11:0 23:1")]
    [InlineData("start,Hours,staff|08:00,24,2|20:00,12,1", "0:2 11:1 23:2")]
    [InlineData("start,end,staff|2025-03-14 08:00,2025-03-14 00:00,2|2025-03-15 08:00,2025-03-15 00:00,3", "0:2 15:0 23:3")]
    [InlineData("start,end,Fri,Sat,staff|08:00,16:00,1,0,2|08:00,16:00,1,1,3", "0:5 7:0 23:3")]
    [InlineData("start,end,Fri,Sat,staff|08:00,16:00,x,,2|12:00,16:00,x,x,3", "0:2 3:5 7:0")]
    [InlineData("Name,start,end,Fri,Sat,Total|a,08:00,16:00,1,0,1|b,08:00,16:00,1,1,2", "0:2 7:0 23:1")]
    [InlineData("Name,Fri,Sat|a,08:00-16:00,OFF|b,12:00 - 20:00 Desk,08:00-16:00", "0:1 3:2 7:1 11:0 23:1")]
    [InlineData("Name,Fri,Sat|a,9-5,off|b,1-9,9:30-5", "0:1 4:2 8:1 12:0 24.5:1")]
    [InlineData("Name,Fri,Sat|a,9am-5pm,|b,1-9pm,8a-4p", "0:1 4:2 8:1 12:0 23:1")]
    [InlineData("Name,Fri,Sat,Total hours|a,0800-1200 / 1300-1700,,8|b,22:00-06:00,-,8|Total,2,0,16", "0:1 3:0 4:1 8:0 13:1 21:0")]
    [InlineData("Name,2025-03-14,2025-03-15|a,08:00-16:00,|b,12:00-20:00,08:00-16:00", "0:1 3:2 7:1 11:0 23:1")]
    [InlineData("Name,45730,45731|a,08:00-16:00,|b,12:00-20:00,08:00-16:00", "0:1 3:2 7:1 11:0 23:1")]
    [InlineData("Name,Fri 14/03,Sat 15/03|a,08:00-16:00,|b,12:00-20:00,08:00-16:00", "0:1 3:2 7:1 11:0 23:1")]
    [InlineData("Name,Fri 14,Sat 15|a,08:00-16:00,|b,12:00-20:00,08:00-16:00", "0:1 3:2 7:1 11:0 23:1")]
    [InlineData("Name,Fri In,Fri Out,Sat In,Sat Out|a,08:00,16:00,OFF,|b,12:00,20:00,08:00,16:00", "0:1 3:2 7:1 11:0 23:1")]
    [InlineData("Day,Ann,Bob|Fri,08:00-16:00,12:00-20:00|Sat,off,08:00-16:00", "0:1 3:2 7:1 11:0 23:1")]
    [InlineData("Date,Ann,Bob|14/03/2025,08:00-16:00,12:00-20:00|15/03/2025,off,08:00-16:00", "0:1 3:2 7:1 11:0 23:1")]
    [InlineData("Name,Weekday,Shift|a,Fri,08:00-16:00|a,Sat,OFF|b,Fri,12:00-20:00|b,Sat,08:00-16:00", "0:1 3:2 7:1 11:0 23:1")]
    [InlineData("Name,Weekday,Shift|a,Fri,08:00-16:00|a,Sat,|b,Fri,12:00-20:00|b,Sat,08:00-16:00", "0:1 3:2 7:1 11:0 23:1")]
    [InlineData("Staff,Day,Start,End|a,Fri,08:00,16:00|a,Sat,OFF,|b,Fri,12:00,20:00|b,Sat,08:00,16:00", "0:1 3:2 7:1 11:0 23:1")]
    [InlineData("Employee,Day,From,To|7,Friday,8,16|7,Saturday,,|9,Friday,12,20|9,Saturday,8,16", "0:1 3:2 7:1 11:0 23:1")]
    [InlineData("Name,Day,Start,Hours|a,Fri,08:00,8|a,Sat,,0|b,Fri,12:00,8|b,Sat,08:00,8", "0:1 3:2 7:1 11:0 23:1")]
    [InlineData("Name,Start,End|a,45730.33333,45730.66667|b,45730.5,45730.83333|b,45731.33333,45731.66667", "0:1 3:2 7:1 11:0 23:1")]
    [InlineData("Date,Start,End,staff|45730,0.375,0.75,2|45731,0.25,0.5,3", "0:2 9:0 21:3")]
    [InlineData("Date,Start,End,staff|45730,09:00,18:00,2|45731,06:00,12:00,3", "0:2 9:0 21:3")]
    [InlineData("time,staff|45730.375,2|45731.25,3", "0:2 21:3")]
    [InlineData("Date,staff|45730,2|45731,3", "0:2 15:3")]
    [InlineData("shift,2025-03-14,2025-03-15|08:00-16:00,2,3|16:00-08:00,1,", "0:2 7:1 23:3")]
    [InlineData("shift,staff|9am-5pm,2|1-9pm,1", "0:2 4:3 8:1 12:0 24:2")]
    [InlineData("start,end,Ages,staff|08:00,16:00,5-11,2|16:00,08:00,12-18,1", "0:2 7:1 23:2")]
    [InlineData("Name,Fri,Sat|a,08:00-16:00,08:00-16:00 (sick)|b,12:00-20:00,08:00-16:00|Headcount,2,1", "0:1 3:2 7:1 11:0 23:1")]
    public void A_roster_lies_on_the_logs_clock(string rows, string hours) =>
        Assert.Equal(
            hours,
            string.Join(
                ' ',
                Roster(rows)
                    .Changes.Where(change => change.Start <= 25 * 3600)
                    .Select(change => FormattableString.Invariant($"{change.Start / 3600}:{change.MeanServers}"))
            )
        );

    [Theory]
    [InlineData("time,servers|2025-03-14 10:00,2", "does not cover")]
    [InlineData("time,servers|08:00,2|08:00,3", "line 3")]
    [InlineData("time,servers|08:00,2|09:00,-2", "line 3")]
    [InlineData("time,a,b|08:00,2,3", "--servers-column")]
    [InlineData("time,Agents required,Actual|08:00,9,3", "--servers-column")]
    [InlineData("time,Hours|08:00,9|09:00,8", "neither counts")]
    [InlineData("Weekday,start,end,staff|1,08:00,16:00,2|2,08:00,16:00,3", "column 'Weekday'")]
    [InlineData(
        "Week of,Day,start,end,staff|2025-03-03,Thu,08:00,16:00,2|2025-03-03,Fri,08:00,16:00,2|2025-03-10,Sat,08:00,16:00,2",
        "column 'Week of'"
    )]
    [InlineData("date,start,end,staff|2025-03-14,08:00,16:00,2", "ends at 2025-03-14 16:00")]
    [InlineData("Name,Days,Start,End", "has no rows")]
    [InlineData("when,start,end,staff|Mon-Fri,08:00,16:00,2|Holidays,08:00,16:00,1", "column 'when'")]
    [InlineData("Name,Fri,Sat|a,08:00-16:00,8h|b,12:00-20:00,08:00-16:00", "line 2, column 'Sat'")]
    [InlineData("Name,Fri,Sat|a,D,N|b,N,D", "shifts such as 08:00-16:00")]
    [InlineData("Name,Fri,Sat,Fri,Sat|a,08:00-16:00,,08:00-16:00,|b,,08:00-16:00,,", "with its date")]
    public void A_roster_that_does_not_fit_is_refused(string rows, string cause) =>
        Assert.Contains(cause, Assert.Throws<ReadException>(() => Roster(rows)).Text);

    [Theory]
    [InlineData("start,end,staff|08:00,16:00,2|16:00,08:00,1", null)]
    [InlineData("time,Calls,AHT,Agents|08:00,50,180,2|20:00,60,190,3", null)]
    [InlineData("On,Off,staff|08:00,16:00,2|16:00,08:00,1", "'Off' was read as the ends")]
    [InlineData("Name,start,end|a,08:00,16:00|b,16:00,08:00", null)]
    [InlineData("Shift name,start,end|a,08:00,16:00|b,16:00,08:00", "each row was taken as one server")]
    [InlineData("Name,Fri,Sat|a,08:00-16:00,Day off|b,Annual leave,08:00-16:00", null)]
    [InlineData("Name,Fri,Sat|a,08:00-16:00,Late|b,off,08:00-16:00", "days off: 'Late'")]
    [InlineData("Name,Fri,Sat|a,9-5,|b,,9-5", "no AM or PM")]
    [InlineData("start,end,Grade|08:00,16:00,5|16:00,08:00,6", "'Grade' was read as the count")]
    [InlineData("start,end,Lunch,staff|08:00,16:00,12:00,2|16:00,08:00,01:00,1", "'Lunch' was not read")]
    [InlineData("start,Hours,staff|08:00,12,2|11:00,8,1", null)]
    [InlineData("start,Paid hours,staff|08:00,12,2|11:00,8,1", "'Paid hours' was not read")]
    [InlineData("start,Length,staff|08:00,12,2|11:00,8,1", "'Length' was read as hours")]
    [InlineData("time,staff|09:00-12:00,2|13:00,3|17:00,0", null)]
    [InlineData("time,staff|08:00,2|12:00-14:00,3|18:00,1", "leaves nobody after its own end")]
    [InlineData("start,end,staff|9:00,5:00,2", "lasts 20 h")]
    [InlineData("time,staff|08:00,2|09:00,3|10:00,3|11:00,4|12:00,2", "then none for 20 h")]
    [InlineData("time,staff|08:00,2|09:00,3|10:00,3|11:00,4|12:00,0", null)]
    [InlineData("days,start,end,staff|Werktags,08:00,16:00,2|Werktags,16:00,08:00,1", "'days' was not read")]
    [InlineData("staff,start,end|2,12:00 PM,8:00 PM|2,1:00 AM,6:00 AM", null)]
    [InlineData("time,staff|9:00 AM,2|12:00,3|1:00,1", "The later ones were read as PM")]
    [InlineData("Name,start,end,Task|a,08:00,16:00,Phone|b,08:00,16:00,Vacation", "give --drop 'Task=Vacation'")]
    public void A_doubtful_reading_is_said(string rows, string? doubt)
    {
        var guesses = Roster(rows).Notices.Guesses;
        Assert.Equal(doubt is null ? 0 : 1, guesses.Count);
        Assert.All(guesses, guess => Assert.Contains(doubt!, guess));
    }

    [Theory]
    [InlineData("12:30:00 PM|1:30:00 AM", "")]
    [InlineData("12h30 PM|1h30 AM", @"--time-format 'h\hmm tt'")]
    public void A_log_keeps_its_AM_too(string rows, string options) => Assert.Equal([0, 11 * 3600], OneLine.Log(rows, options).Times);

    [Theory]
    [InlineData("time,staff|08:00,2|09:00,many|10:00,3", "--skip-bad-rows", 3, 2)]
    [InlineData("time,staff|01/03/2025 08:00,2|02/05/2025 08:00,3", "--time-format dd/MM/yyyy", 3, 2)]
    [InlineData("time,staff|08h00,2|10h00,3", @"--time-format 'HH\hmm'", 3, 2)]
    [InlineData("time,ward,staff|08:00,x,2|08:00,y,5", "--where ward=y", 3, 5)]
    [InlineData("start,end,team,staff|08:00,08:00,a,2|08:00,08:00,b,5", "--where team=a", 2, 2)]
    [InlineData("time,staff|08:00,2|20:00,3", "--where time>=09:00", 3, 2)]
    [InlineData("time,staff|08:00,2|20:00,3", "--time-column time --unique team", 2, 2)]
    [InlineData("Name,start,end,team|a,08:00,16:00,Phone|b,08:00,16:00,Sick|c,08:00,16:00,Training", "--drop team=Sick", 3, 2)]
    public void Each_option_goes_to_the_file_that_it_fits(string roster, string options, int arrivals, int servers)
    {
        var both = WithLog(roster, options);

        Assert.Equal((arrivals, servers), (both.Log.Times.Count, both.Roster.Changes[0].Servers));
    }

    [Theory]
    [InlineData("--where wad=y", "log has no column 'wad'")]
    [InlineData("--where team=c", "log has no row")]
    [InlineData("--sheet Rota", "log is not a workbook")]
    public void An_option_that_fits_neither_is_refused(string options, string words) =>
        Assert.Contains(words, Assert.Throws<ReadException>(() => WithLog("time,team,staff|08:00,c,2", options)).Text);

    private static (ArrivalLog Log, LogRoster Roster) WithLog(string roster, string options)
    {
        static InputFile File(string name, string rows) =>
            InputFile.FromStream(name, () => new MemoryStream(System.Text.Encoding.UTF8.GetBytes(rows.Replace('|', '\n'))));
        var log = File("log", "time,team|2025-03-14 09:00,a|2025-03-14 09:10,b|2025-03-14 09:40,a");
        var (read, rostered, _) = LogRoster.ReadWithLog(File("roster", roster), log, OneLine.Set(new LogSettings(), options));
        return (read, rostered);
    }

    private static LogRoster Roster(string rows) =>
        LogRoster.Read(TestFiles.Of(rows.Replace('|', '\n')), OneLine.Log("2025-03-14T09:00Z|2025-03-15T10:00Z"));
}
