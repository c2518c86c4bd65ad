namespace Kendall.Files.Tests.Meaning;

/// <summary>Rosters for a log that runs from 09:00 on a Friday to 10:00 the next day. A change is written as its hour and its count.</summary>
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
    public void A_roster_that_does_not_fit_is_refused(string rows, string cause) =>
        Assert.Contains(cause, Assert.Throws<ReadException>(() => Roster(rows)).Text);

    [Theory]
    [InlineData("start,end,staff|08:00,16:00,2|16:00,08:00,1", null)]
    [InlineData("time,Calls,AHT,Agents|08:00,50,180,2|20:00,60,190,3", null)]
    [InlineData("On,Off,staff|08:00,16:00,2|16:00,08:00,1", "'Off' was read as the ends")]
    [InlineData("Name,start,end|a,08:00,16:00|b,16:00,08:00", "each row was taken as one server")]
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

    private static LogRoster Roster(string rows) =>
        LogRoster.Read(
            TestFiles.Of(rows.Replace('|', '\n')),
            OneLine.Log("2025-03-14T09:00Z|2025-03-15T10:00Z"),
            cancellationToken: CancellationToken.None
        );
}
