namespace Kendall.Files.Tests.Meaning;

/// <summary>Forecasts as reporting tools and spreadsheets export them.</summary>
public class ExportedForecastTests
{
    private const string Timed = "--service-time 1min";

    [Theory]
    [InlineData("Year,Month,Day,Hour,Arrivals|2025,3,31,23,5|2025,4,1,0,6", "2025-03-31 23:00=5 2025-04-01 00:00=6")]
    [InlineData("Month,Day,Year,Arrivals|March,31,2025,5|April,1,2025,6", "2025-03-31=5 2025-04-01=6")]
    [InlineData("Hour,AM/PM,Calls|2,PM,5|3,PM,6", "14:00=5 15:00=6")]
    [InlineData("Time,Shift,Calls|11:00,PM,5|12:00,PM,6|13:00,PM,7", "11:00=5 12:00=6 13:00=7")]
    [InlineData("Time,,,Calls|1:00,-,1:30PM,5|1:30,-,2:00PM,6", "13:00=5 13:30=6")]
    [InlineData("Interval Ending,Calls|08:30,5|09:00,6", "08:00=5 08:30=6")]
    [InlineData("Interval Ending,Calls|00:00,5|00:30,6", "23:30=5 00:00=6")]
    [InlineData("Date,Period End,Calls|2025-03-17,23:30,5|2025-03-18,00:00,6", "2025-03-17 23:00=5 2025-03-17 23:30=6")]
    [InlineData("Week Ending,Calls|2025-03-16,5|2025-03-23,6", "2025-03-16=5 2025-03-23=6")]
    [InlineData(
        "Date,Time,Calls|17/03/2025,08:00,1|,08:30,2|17/03/2025 Total,,3|18/03/2025,08:00,4|18/03/2025 Total,,4|Grand Total,,7",
        "2025-03-17 08:00=1 2025-03-17 08:30=2 2025-03-18 08:00=4"
    )]
    [InlineData(
        "Row Labels,Calls|03/17/2025,3|08:00,1|08:30,2|03/18/2025,9|08:00,4|08:30,5",
        "2025-03-17 08:00=1 2025-03-17 08:30=2 2025-03-18 08:00=4 2025-03-18 08:30=5"
    )]
    [InlineData("Time,Queue,Calls|8:00,A,1|8:00,B,2|8:00,Total,3|8:30,A,4|8:30,B,5|8:30,Total,9", "08:00=1 08:00=2 08:30=4 08:30=5")]
    [InlineData("Time,Queue,Calls|8:00,All Queues,3|8:00,A,1|8:00,B,2|8:30,All Queues,4|8:30,A,4", "08:00=1 08:00=2 08:30=4")]
    [InlineData(
        "Time,Queue,Calls|8:00,A,1|8:00,B,1|8:00,All,2|8:30,A,4|8:30,B,4|8:30,All,8|9:00,A,2|9:00,B,2|9:00,All,4",
        "08:00=1 08:00=1 08:30=4 08:30=4 09:00=2 09:00=2"
    )]
    [InlineData("Date,Patients in beds,Admits|2025-03-17,90,20|2025-03-18,91,21", "2025-03-17=20 2025-03-18=21")]
    [InlineData("Time,Offer,Answer,Abandon|08:00,40,38,2|08:30,55,53,2", "08:00=40 08:30=55")]
    [InlineData("Time,Contacts handled incoming,Contacts queued|08:00,38,40|08:30,53,55", "08:00=40 08:30=55")]
    [InlineData("Time,Forecast calls|08:00,20.3|08:05,21.5", "08:00=20.3 08:05=21.5")]
    public void The_rows_are_read_rightly_with_no_guess(string rows, string expected)
    {
        var forecast = OneLine.Forecast(rows, Timed);
        Assert.Equal(expected, Show(forecast));
        Assert.Empty(forecast.Notices.Guesses);
    }

    [Theory]
    [InlineData("Hour,Attendances,Admissions|00:00,10,3|01:00,11,4", "00:00=10 01:00=11", "--volume-column")]
    [InlineData("Hour,Walk-ins,Admissions|00:00,10,3|01:00,11,4", "00:00=3 01:00=4", "--volume-column")]
    [InlineData("Time,SampleCount,Sum,Unit|08:00,4,900,Count|09:00,4,800,Count", "08:00=900 09:00=800", "--volume-column")]
    [InlineData("Time,SampleCount,Sum,Unit|08:00,40,9,Seconds|09:00,50,8,Seconds", "08:00=40 09:00=50", "--volume-column")]
    [InlineData("Time,Requests|08:00,20.31|08:01,21.5", "08:00=20.31 08:01=21.5", "--volume-as")]
    [InlineData("Time,http_requests_total|08:00,20.31|09:00,19.5", "08:00=20.31 09:00=19.5", "--volume-as")]
    [InlineData("Time,Queue,Calls|8:00,A,1|8:00,Total Care,7|8:30,A,4|8:30,Total Care,2", "08:00=1 08:00=7 08:30=4 08:30=2", "--where")]
    public void A_likely_reading_is_a_guess(string rows, string expected, string remedy)
    {
        var forecast = OneLine.Forecast(rows, Timed);
        Assert.Equal(expected, Show(forecast));
        Assert.Contains(remedy, Assert.Single(forecast.Notices.Guesses));
    }

    [Theory]
    [InlineData("Arrivals,Avg Length of Stay", "10,3:10", "", 11_400, 1)]
    [InlineData("Arrivals,Avg Length of Stay", "10,3:10", "--service-time-unit min", 190, 0)]
    [InlineData("Arrivals,Duration", "10,3:10", "", 190, 1)]
    [InlineData("Arrivals,Duration", "10,3:10", "--service-time-unit h", 11_400, 0)]
    [InlineData("Arrivals,Duration (hours)", "10,3:10", "", 11_400, 0)]
    [InlineData("Calls,Duration", "10,3:10", "", 190, 0)]
    [InlineData("Calls,Talk,ACW", "10,3:58,:50", "--service-time-column Talk+ACW", 288, 0)]
    [InlineData("CallsOffered,HandledCallsTime,AvgHandledCallsTime", "10,2880,288", "", 288, 0)]
    [InlineData("Admissions,ALOS", "10,4.5", "--service-time-unit d", 388_800, 0)]
    public void A_service_time_is_in_the_unit_that_its_name_or_its_option_gives(
        string names,
        string cells,
        string options,
        double seconds,
        int guesses
    )
    {
        var forecast = OneLine.Forecast($"Time,{names}|08:00,{cells}|09:00,{cells}", options);
        Assert.Equal(seconds, forecast.Rows[0].ServiceTime);
        Assert.Equal(guesses, forecast.Notices.Guesses.Count);
    }

    [Theory]
    [InlineData("Time,Contacts handled incoming,Contacts abandoned|08:00,38,2|08:30,53,2", Timed, "incoming+Contacts abandoned")]
    [InlineData("Time,Arrivals,LOS|08:00,5,3:10|09:00,5,3:10", "--service-time-unit d", "cannot be days")]
    public void What_cannot_be_right_is_refused(string rows, string options, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<ReadException>(() => OneLine.Forecast(rows, options)).Text);

    [Fact]
    public void Annotations_are_no_header_and_the_range_of_a_query_is_no_time()
    {
        var forecast = OneLine.Forecast(
            "#group,false,true,false,false|#datatype,long,dateTime:RFC3339,dateTime:RFC3339,double|#default,,,,|,table,_start,_time,_value"
                + "|,0,2025-03-17T08:00:00,2025-03-17T08:00:00,20|,0,2025-03-17T08:00:00,2025-03-17T09:00:00,21",
            $"{Timed} --volume-column _value"
        );
        Assert.Equal("2025-03-17 08:00=20 2025-03-17 09:00=21", Show(forecast));
    }

    private static string Show(Forecast forecast) =>
        string.Join(' ', forecast.Rows.Select(row => FormattableString.Invariant($"{row.Time}={row.Volume}")));
}
