using Kendall.Files.Meaning.Tables;

namespace Kendall.Files.Tests.Formats;

/// <summary>Made-up documents in the shapes that monitoring, tracing and CI services give.</summary>
public class NestedJsonTests
{
    private const string TwoSeries = """
        {"status":"success","data":{"resultType":"matrix","result":[
        {"metric":{"job":"api","zone":"a"},"values":[[1742198400,"1"],[1742198460,"2"]]},
        {"values":[[1742198400,"3"],[1742198460,"4"]],"metric":{"job":"web","zone":"a"}}]}}
        """;

    [Theory]
    [InlineData(
        """{"total_count":4,"jobs":[@]}""",
        """{"id":1741996740,"started_at":"«iso»","took":«s»,"labels":["a"],"steps":[{"started_at":"«iso»"},{"started_at":"«iso»"}]}""",
        "took"
    )]
    [InlineData(
        """{"_class":"Job","builds":[@],"lastBuild":{"number":4}}""",
        """{"duration":«ms»,"timestamp":«epoch»000}""",
        "duration*ms"
    )]
    [InlineData(
        "{\n \"generated_at\": \"2025-04-01T00:00:00Z\",\n \"items\": [\n@\n ]\n}\n",
        "  {\n   \"at\": \"«iso»\",\n   \"took\": «s»\n  }",
        "took"
    )]
    [InlineData(
        """{"took":3,"hits":{"total":{"value":4},"hits":[@]}}""",
        """{"_id":"a]}","_source":{"@timestamp":"«iso»","took":«s»}}""",
        "_source.took"
    )]
    [InlineData(
        """{"log":{"pages":[{"startedDateTime":"2025-03-01T00:00:00Z"}],"entries":[@]}}""",
        """{"startedDateTime":"«iso»","time":«ms»}""",
        "time*ms"
    )]
    [InlineData(
        """{"data":[@],"errors":null}""",
        """{"traceID":"«a¦b¦c¦d»","spans":[{"startTime":«epoch»000000,"duration":«ms»000,"logs":[{"timestamp":«epoch»000001}]}]}""",
        "duration*us"
    )]
    [InlineData("[@]", """[{"id":"a","timestamp":«epoch»000000,"duration":«ms»000}]""", "duration*us")]
    [InlineData(
        """{"results":[@],"status":"Complete"}""",
        """[{"field":"@timestamp","value":"«yyyy-MM-dd HH:mm:ss.fff»"},{"field":"took","value":"«s»"}]""",
        "took"
    )]
    [InlineData(
        """{"resourceSpans":[{"resource":{"attributes":[]},"scopeSpans":[{"spans":[@]},{"spans":null}]}]}""",
        """{"startTimeUnixNano":"«epoch»000000000","attributes":[{"key":"took","value":{"doubleValue":«s»}}]}""",
        "took"
    )]
    [InlineData(
        """{"results":[{"series":[{"name":"a","columns":["time","user","took"],"values":[@]}]}]}""",
        """["«iso»","a",«s»]""",
        "took"
    )]
    [InlineData("""{"range":"A1:B5","values":[["start","took"],@]}""", """["«iso»",«s»]""", "took")]
    [InlineData("""{"arrivals":[@]}""", "\"«iso»\"", null)]
    [InlineData("""{"mean":NaN,"items":[@]}""", """{"at":"«iso»","low":-Infinity,"m":"a:NaN b"}""", null)]
    public void Records_are_found_where_they_are_nested(string document, string record, string? duration) =>
        Requests.AssertRead(TextLogTests.Read(document.Replace("@", Requests.Write(record, ",")), duration));

    [Theory]
    [InlineData("""{"resourceSpans":[{"scopeSpans":[{"spans":[{"startTimeUnixNano":"«epoch»000000000","took":«s»}]}]}]}""", "\n")]
    [InlineData("""{"total_count":4,"next_page_token":"«a¦b»","jobs":[{"started_at":"«iso»","took":«s»}]}""", "")]
    [InlineData("""[{"started_at":"«iso»","took":«s»}]""", "\n")]
    [InlineData("""{"time":"«iso»","took":«s»,"events":[{"time":"2020-01-01T00:00:00Z"}]}""", "\n")]
    public void Pages_one_after_another_are_one_log(string page, string between)
    {
        var log = TextLogTests.Read(Requests.Write(page, between), "took");
        Requests.AssertRead(log);
        Assert.DoesNotContain(log.Notices.Notes.Concat(log.Notices.Guesses), note => note.Contains("series"));
    }

    [Theory]
    [InlineData(TwoSeries, "job=web", "time value", "1742198400 3|1742198460 4")]
    [InlineData(
        """[{"datapoints":[[7,1742198400],[null,1742198460]],"target":"a"},{"datapoints":[[9,1742198400]],"target":"b"}]""",
        "target=a",
        "value time",
        "7 1742198400| 1742198460"
    )]
    [InlineData(
        """{"series":[{"start":1742198400000,"pointlist":[[1742198400000.0,5],[1742198460000.0,6]],"scope":"a"}]}""",
        "scope=a",
        "time value",
        "1742198400000.0 5|1742198460000.0 6"
    )]
    [InlineData(
        """{"MetricDataResults":[{"Id":"m1","Timestamps":["2025-03-17T08:01:00Z","2025-03-17T08:00:00Z"],"Values":[5,6],"Messages":[]},{"Id":"m2","Timestamps":["2025-03-17T08:00:00Z"],"Values":[7]}]}""",
        "Id=m1",
        "Timestamps Values",
        "2025-03-17T08:01:00Z 5|2025-03-17T08:00:00Z 6"
    )]
    public void A_label_chooses_a_series(string json, string condition, string names, string rows)
    {
        using var table = Table.Open(TestFiles.Of(json), new() { Where = [condition] }, null, default);
        Assert.Equal(names.Split(' '), table.Names.Take(2));
        Assert.Equal(rows.Split('|'), table.Sample.Select(row => $"{row[0]} {row[1]}"));
    }

    [Fact]
    public void Series_are_not_mixed_in_silence()
    {
        var error = Assert.Throws<ReadException>(() => Table.Open(TestFiles.Of(TwoSeries), new(), null, default));
        Assert.Contains("whose 'result.metric.job' is 'api', 'web'. To choose one, give --where 'result.metric.job=api'", error.Text);

        string spans = Requests.Write(
            """{"resourceSpans":[{"resource":{"attributes":[{"key":"service.name","value":{"stringValue":"«a¦b»"}}]},"scopeSpans":[{"spans":[{"startTimeUnixNano":"«epoch»000000000"}]}]}]}"""
        );
        Assert.Contains("several series", Assert.Single(TestFiles.Of(spans).Log().Notices.Guesses));
        Assert.Equal([0, 61], TestFiles.Of(spans).Log(new() { Where = ["service.name=a"] }).Times);
    }

    [Fact]
    public void Another_list_is_chosen_as_a_sheet()
    {
        var file = TestFiles.Of("""{"jobs":[{"at":"10:00","steps":[{"at":"10:01"},{"at":"10:03"}]},{"at":"10:05","steps":[]}]}""");
        Assert.Equal([0, 300], file.Log().Times);
        Assert.Contains("not those in 'jobs.steps'", Assert.Single(file.Log().Notices.Notes));
        Assert.Equal([0, 120], file.Log(new() { Sheet = "jobs.steps" }).Times);
        Assert.Contains("'jobs', 'jobs.steps'", Assert.Throws<ReadException>(() => file.Log(new() { Sheet = "x" })).Text);
    }

    [Fact]
    public void A_document_is_streamed_and_must_be_whole()
    {
        var seconds = Enumerable.Range(0, 60_000).ToList();
        string Records(string key) => string.Join(',', seconds.Select(second => $"{{\"{key}\":{1741996740 + second},\"m\":\"\\\"]\"}}"));
        string json = $"{{\"a\":{{\"records\":[{Records("ts")}],\"other\":[{Records("id")}]}}}}";

        Assert.Equal(seconds.Select(second => (double)second), TestFiles.Of(json).Log().Times);
        Assert.All([json[..1_500_000], json[..^1]], cut =>
            Assert.Contains("ends in the middle", Assert.Throws<ReadException>(() => TestFiles.Of(cut).Log()).Text)
        );
    }

    [Theory]
    [InlineData("""{"time":"«iso»","took":«s»,"Took":99}""")]
    [InlineData("""{"time":"«iso»",«"Took":99,¦¦"TOOK":9,¦»"took":«s»}""")]
    [InlineData("""{"time":"«iso»",«¦"Took":99,»"took":«s»}""")]
    [InlineData("""{"time":"«iso»","m":"cut «\ud83d¦a»","took":«s»}""")]
    public void An_odd_key_or_string_changes_no_value(string template) =>
        Requests.AssertRead(TextLogTests.Read(Requests.Write(template), "took"));

    [Fact]
    public void Keys_that_differ_in_case_are_never_confused_in_silence()
    {
        Assert.Contains(
            "'took', 'Took' were read as one",
            TextLogTests.Read(Requests.Write("""{"time":"«iso»","«took¦Took»":1}"""), "took").Notices.Guesses[0]
        );
        var error = Assert.Throws<ReadException>(() =>
            TextLogTests.Read(Requests.Write("""{"time":"«iso»","took":1,"Took":2}"""), "TOOK")
        );
        Assert.Contains("could mean: 'took', 'Took'", error.Text);
    }

    [Fact]
    public void Nesting_past_the_limit_is_refused() =>
        Assert.Contains(
            "nested more than 64 deep",
            Assert.Throws<ReadException>(() => TestFiles.Of($"{{\"t\":{new string('[', 9000)}{new string(']', 9000)}}}\n").Log()).Text
        );
}
