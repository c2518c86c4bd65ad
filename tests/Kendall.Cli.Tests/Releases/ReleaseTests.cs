using System.Globalization;

namespace Kendall.Cli.Tests.Releases;

/// <summary>A program that was written against a release keeps working.</summary>
public class ReleaseTests
{
    private const string Exact = "solve --servers 14 ";
    private const string Simulated = "solve --servers 4 --arrival-rate 2.8 ";
    private const string Hours = "plan hours.csv ";

    private static readonly Version Latest = new(1, 1);

    public static TheoryData<string> Commands => [.. Pin.All.Keys];

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_command_prints_what_the_releases_did(string command)
    {
        var pin = Pin.All[command];

        var now = pin.Run();

        Assert.NotEmpty(pin.Recordings);
        string[] breaks = [.. pin.Recordings.Keys.SelectMany(release => Breaks.Between(pin, release, now))];
        Assert.True(breaks.Length == 0, $"kendall {command}\n{string.Join('\n', breaks.Take(30))}");
    }

    [Theory]
    [InlineData(Exact, "meanWait", 1 + 1e-8)]
    [InlineData(Simulated, "waitProbability", 1.03)]
    [InlineData(Simulated, "waitPercentiles.95", 0.8)]
    [InlineData(Simulated, "model.load", 1.001)]
    [InlineData(Hours, "rows[1].servers", 2)]
    public void A_figure_that_moves_is_noticed(string command, string path, double factor) =>
        AssertNoticed(command, path, now => now.Values[path] = (now.Number(path)!.Value * factor).ToString(CultureInfo.InvariantCulture));

    [Theory]
    [InlineData(Exact, "sigma", null)]
    [InlineData(Exact, "exactness", "\"simulated\"")]
    [InlineData(Exact, "model.servers", "\"14\"")]
    [InlineData(Simulated, "intervals.meanWait[0]", null)]
    [InlineData(Hours, "rows[0].time", "\"8:00\"")]
    [InlineData(Hours, "rows", "a list of 4")]
    public void A_field_that_goes_or_changes_is_noticed(string command, string path, string? value) =>
        AssertNoticed(command, path, now =>
        {
            now.Values.Remove(path);
            if (value is not null)
            {
                now.Values[path] = value;
            }
        });

    private static void AssertNoticed(string command, string path, Action<Printed> spoil)
    {
        var pin = Pin.All.Values.First(each => each.Command.StartsWith(command, StringComparison.Ordinal));
        var now = Printed.Of(pin.Recordings[Latest].ExitCode, "");
        foreach (var (key, value) in pin.Recordings[Latest].Values)
        {
            now.Values[key] = value;
        }

        spoil(now);

        Assert.Contains(Breaks.Between(pin, Latest, now), found => found.StartsWith($"{Latest}: {path} was", StringComparison.Ordinal));
    }
}
