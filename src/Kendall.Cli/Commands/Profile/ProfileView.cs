using System.Globalization;
using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Profile;

/// <summary>A profile as a person reads it.</summary>
internal sealed class ProfileView(ProfileResult result)
{
    private const int MostRows = 100,
        BusiestRows = 10,
        MapWidth = 72;
    private const string Shades = "\u00B7\u2591\u2592\u2593\u2588";

    private readonly LogProfile profile = result.Profile;
    private readonly Words words = Words.Usual;

    public static string Headline(ProfileResult result)
    {
        var (profile, peak) = (result.Profile, result.Peak);
        string volume = !result.Repeats
            ? Words.Count(profile.ArrivalCount, "arrival")
            : $"{Words.Number(profile.Rows.Sum(row => row.Volume))} arrivals in the mean {result.Repeat}";
        return $"{volume}, with {Words.Number(peak.Volume)} in the busiest {Numerals.Time(result.Interval, 7)} ({result.Log.Time(peak)})";
    }

    public void Describe(TextPage page)
    {
        page.Heading(Headline(result));
        page.Sentence(profile.Observed.Describe(result.Within, words) is { } observed ? $"In the log, {observed}." : null);
        page.Sentence(
            profile.Rows[0].ObservedServers is null
                ? null
                : "To see whether the model matches that, give kendall size the same file and columns, with --observed-servers."
        );
        DescribeFigures(page);
        DescribeClasses(page);
        DescribeWeek(page);
        DescribeRows(page);
        page.Heading(
            NextCommand.WrittenTable(result) is null
                ? "Add --output forecast.csv, then plan it for your own target"
                : "Plan it for your own target"
        );
        page.Facts(("$", NextCommand.For(result)));
    }

    private void DescribeFigures(TextPage page)
    {
        var source = result.Log.Source;
        string serviceScv = profile.ServiceScv is { } scv ? $", scv {Words.Number(scv, 3)} (exponential has 1)" : "";
        string poisson = Words.Number(Math.Round(profile.PoissonScv, 2));
        page.Heading("What the log shows");
        page.Facts(
            ("File", result.File.Name),
            ("Stamps", $"column {source.Column}: {source.Format}"),
            (
                "Arrivals",
                $"{Words.Count(profile.ArrivalCount)}, from {source.Show(profile.FirstArrival)} to {source.Show(profile.LastArrival)}"
            ),
            ("Service", profile.ServiceTime is { } mean ? $"{words.Time(mean)} on average{serviceScv}, from {source.DurationWords}" : null),
            (
                "Patience",
                profile is { Patience: { } patience, MeanWaitOfLeavers: { } waited }
                    ? $"{words.Time(patience, 3)} on average; the {Words.Count(profile.GaveUpCount)} who gave up were the hasty ones, "
                        + $"and waited {words.Time(waited, 3)}"
                    : null
            ),
            (
                "Retries",
                result.Log.Retries is not { } again ? null
                : again.Pause is double pause
                    ? $"{Words.Percent(again.Share)} of those who gave up tried again, after {words.Time(pause, 3)} on average. "
                        + $"Those {Words.Count(again.Count, "row")} are in no volume"
                : "none: those who gave up came back no sooner than those who were served"
            ),
            (
                "Gaps",
                profile.Scv is { } gaps ? $"scv {Words.Number(gaps, 3)} within intervals (Poisson arrivals would show {poisson})" : null
            ),
            (
                "Service level",
                result.Ignored == 0 ? null
                : double.IsFinite(result.Ignored) ? $"leaves out those who gave up in under {words.Time(result.Ignored, 7)}"
                : "leaves out all who gave up"
            ),
            ("At work", result.AtWork is { } share ? $"{Words.Percent(share)} of the roster, while customers waited" : null),
            (
                "Forecast error",
                profile.VolumeError is { } error
                    ? $"{Words.Percent(error)} from {result.Repeat} to {result.Repeat}, "
                        + (profile.IsVolumeErrorClear || error == 0 ? "beyond chance" : "which chance alone could give")
                    : null
            )
        );
    }

    private void DescribeWeek(TextPage page)
    {
        if (WeekMap.Of(result, MapWidth) is not { Days: [{ Length: var columns }, ..] } map)
        {
            return;
        }

        int width = Math.Clamp(MapWidth / columns, 1, 3);
        double most = map.Most;
        string Cell(double volume) =>
            new(double.IsNaN(volume) ? ' ' : Shades[(int)Math.Ceiling(volume / most * (Shades.Length - 1))], width);

        // A time stands over the first column of every few, where there is room for it.
        int every = Enumerable
            .Range(1, MapWidth)
            .FirstOrDefault(count => count * width > 6 && (count * map.Step % TimeSpan.TicksPerHour == 0 || count * width > 12), 1);
        static string Clock(long ticks) =>
            new DateTime(ticks).ToString(ticks % TimeSpan.TicksPerMinute == 0 ? "HH:mm" : "HH:mm:ss.FFF", CultureInfo.InvariantCulture);
        var ruler = Enumerable
            .Range(0, ((columns - 1) / every) + 1)
            .Select(mark => Clock(map.From + (mark * every * map.Step)).PadRight(every * width));
        page.Heading(
            $"The mean week, from {Shades[0]} for none to {Shades[^1]} for up to {Words.Number(most, 3)} in "
                + $"{words.Time(result.Interval, 7)}"
        );
        page.Facts([
            ("", string.Concat(ruler).TrimEnd()),
            .. map.Days.Select((day, place) => (WeekMap.DayName(place), (string?)string.Concat(day.Select(Cell)).TrimEnd())),
        ]);
    }

    private void DescribeClasses(TextPage page)
    {
        if (result.Classes is [])
        {
            return;
        }

        page.Heading("By class");
        page.Table(
            result.Classes,
            [
                ("class", own => own.Name),
                ("arrivals", own => Words.Count((int)own.All.Volume)),
                ("share", own => Words.Percent(own.All.Volume / profile.ArrivalCount)),
                ("service time", own => own.All.ServiceTime is double time ? words.Time(time, 3) : null),
                ("in time", own => own.All.Observed.ServiceLevel is double share ? Words.Percent(share) : null),
                ("gave up", own => own.All.Observed.AbandonProbability is double share ? Words.Percent(share) : null),
                ("mean wait", own => own.All.Observed.MeanWait is double time ? words.Time(time, 3) : null),
            ]
        );
    }

    private void DescribeRows(TextPage page)
    {
        var open = profile.Rows.Where(row => row.Volume > 0).ToList();
        bool fits = open.Count <= MostRows;
        var shown = fits ? open : [.. open.OrderByDescending(row => row.Volume).Take(BusiestRows)];
        var serviceUnit = words.UnitFor(profile.ServiceTime ?? 0);
        var waitUnit = words.UnitFor(profile.Observed.MeanWait ?? 0);
        page.Heading(
            !fits ? $"The {BusiestRows} busiest of {Words.Count(profile.Rows.Count)} intervals (--output or --format csv gives them all)"
            : open.Count < profile.Rows.Count ? "The intervals with arrivals"
            : "By interval"
        );
        page.Table(
            shown,
            [
                ("interval", result.Log.Time),
                ("volume", row => Words.Number(row.Volume)),
                .. result.Classes.Select(own =>
                    (own.Name, (Func<ProfileRow, string?>)(row => Words.Number(row.Classes![own.Rank].Volume)))
                ),
                ("service time", row => row.ServiceTime is double time ? serviceUnit.Show(time, 3) : null),
                ("at work", row => row.ObservedServers?.ToString("N1", CultureInfo.InvariantCulture)),
                ("in time", row => row.Observed.ServiceLevel is double share ? Words.Percent(share) : null),
                ("gave up", row => row.Observed.AbandonProbability is double share ? Words.Percent(share) : null),
                ("mean wait", row => row.Observed.MeanWait is double time ? waitUnit.Show(time, 3) : null),
            ],
            shown.IndexOf(result.Peak)
        );
    }
}
