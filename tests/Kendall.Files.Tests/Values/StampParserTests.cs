using System.Globalization;
using CsCheck;
using Kendall.Files.Values;

namespace Kendall.Files.Tests.Values;

public class StampParserTests
{
    private static readonly Gen<(string Text, string Pattern)> Written = Gen.Select(
        Gen.DateTime[new DateTime(1901, 1, 1), new DateTime(2188, 1, 1)],
        Gen.Int[-48, 56],
        Gen.OneOf("yyyy-MM-dd'T'", "yyyy/M/d ", "dd.MM.yyyy ", "dd/MMM/yyyy:", "ddd, d MMM yyyy ", "MMMM d, yyyy, "),
        Gen.OneOf("HH:mm", "HH:mm'Z'", "H:mm:ss", "HH:mm:ss.fffffff", "HH:mm:ss.fffzzz", "HH:mm:ss,fff'Z'", "HH:mm:ss zzz", "h:mm:ss tt"),
        (moment, quarters, date, time) =>
            (
                new DateTimeOffset(moment.Ticks, TimeSpan.FromMinutes(15 * quarters)).ToString(date + time, CultureInfo.InvariantCulture),
                date + time
            )
    );

    [Fact]
    public void It_agrees_with_the_runtime_wherever_that_is_told_the_pattern() => Seeded.Each(Written, 20_000, each =>
        {
            var expected = DateTimeOffset.ParseExact(each.Text, each.Pattern, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);

            Assert.True(StampParser.TryParse(each.Text, out var stamp), each.Text);
            Assert.Equal((expected.DateTime, expected.TotalOffsetMinutes), (Stamp.ToDateTime(stamp.Clock), stamp.Offset ?? 0));
        });

    [Fact]
    public void Any_text_gives_a_stamp_in_range_or_nothing()
    {
        var letters = Gen.OneOf(Gen.Char["0123456789:-/.,+ TZAPM[]"], Gen.Char);
        var edited = Gen.Select(Written, Gen.Int[0, 40], Gen.Int[0, 3], Gen.String[letters, 0, 3], (each, at, cut, added) =>
            string.Concat(each.Text.Take(at).Concat(added).Concat(each.Text.Skip(at + cut)))
        );

        Seeded.Each(Gen.OneOf(edited, Gen.String[letters, 0, 30]), 100_000, text =>
        {
            if (StampParser.TryParse(text, out var stamp))
            {
                Assert.InRange(Stamp.ToDateTime(stamp.Clock), new DateTime(1900, 1, 1), new DateTime(2262, 1, 2));
                Assert.InRange(stamp.Offset ?? 0, -15 * 60, 15 * 60);
            }
        });
    }

    [Theory]
    [InlineData("00:00:00.123456789", 123_456_789)]
    [InlineData("00:00:00.9999999995", Stamp.Second)]
    [InlineData("12:00 am", 0)]
    [InlineData("12pm", 12 * Stamp.Hour)]
    [InlineData("Mon 08:00-08:30", 8 * Stamp.Hour)]
    [InlineData("1970-01-01 8:00 PM \u2013 8:30 PM", 20 * Stamp.Hour)]
    [InlineData("24:00", Stamp.Day)]
    [InlineData("1970-01-01T23:59:60Z", Stamp.Day)]
    [InlineData("2-Jan-70", Stamp.Day)]
    public void Edge_cases_are_exact(string text, long nanoseconds)
    {
        Assert.True(StampParser.TryParse(text, out var stamp));
        Assert.Equal((nanoseconds, 0), (stamp.Clock, stamp.Offset ?? 0));
    }

    [Theory]
    [InlineData("")]
    [InlineData("12")]
    [InlineData("20250314")]
    [InlineData("2025-02-29")]
    [InlineData("0001-01-01")]
    [InlineData("25-03-04")]
    [InlineData("13/13/2025")]
    [InlineData("24:01")]
    [InlineData("10:60")]
    [InlineData("13:00 PM")]
    [InlineData("2025-03-14 10:0")]
    [InlineData("2025-03-14 10:00:00.")]
    [InlineData("2025-03-14 10:00 GET")]
    [InlineData("2025-03-14 10:00+25:00")]
    public void What_is_no_sure_moment_is_not_read(string text) => Assert.False(StampParser.TryParse(text, out _));
}
