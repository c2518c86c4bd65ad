using System.Globalization;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Inspect;

/// <summary>What <c>inspect</c> says of the rows of one kind of file: the totals, and the first few as they were understood.</summary>
internal sealed record Contents(string Headline, Fields Figures, (string, string?)[] Facts, Fields[] Rows, Action<TextPage> ShowRows)
{
    private const int ShownRows = 5,
        ShownCounts = 24;

    public static Contents Of(ArrivalLog log)
    {
        var (count, span, rate) = (log.Times.Count, log.Times[^1], log.Trace.StampedRate);
        var (service, wait, gaveUp) = (Mean(log.Durations), Mean(log.Waits), log.GaveUp?.Count(left => left));
        int[] first = [.. Enumerable.Range(0, Math.Min(ShownRows, count))];

        // The month is spelt out, so that a day taken for a month is seen.
        string? Shown(int row) =>
            log.Source.ToDateTime(log.Times[row])?.ToString("ddd d MMM yyyy, HH:mm:ss.FFF", CultureInfo.InvariantCulture);
        return new(
            $"A log of {Words.Count(count, "arrival")} over {Time(span)}",
            new()
            {
                ["format"] = log.Source.Format,
                ["arrivalCount"] = count,
                ["start"] = log.Source.ToIso(0),
                ["span"] = span,
                ["arrivalRate"] = rate,
                ["serviceTime"] = service,
                ["offeredLoad"] = rate * service,
                ["meanWait"] = wait,
                ["abandonedCount"] = gaveUp,
            },
            [
                ("Stamps", log.Source.Format),
                ("Span", $"{log.Source.Show(0)} to {log.Source.Show(span)}"),
                ("Rate", Words.Usual.ForRatesLike(rate).Rate(rate)),
                ("Service", service is null ? "no column was named" : $"{Time(service)} on average, from {log.Source.DurationWords}"),
                ("Offered load", Load(rate * service)),
                ("Mean wait", Time(wait)),
                ("Gave up", gaveUp is { } left ? Words.Count(left) : null),
            ],
            Array.ConvertAll(first, row => new Fields
            {
                ["time"] = log.Source.ToIso(log.Times[row]),
                ["shown"] = Shown(row),
                ["since"] = log.Times[row],
                ["duration"] = log.Durations?[row],
                ["wait"] = log.Waits?[row],
                ["gaveUp"] = log.GaveUp?[row],
            }),
            page => Show(page, "The first arrivals", first, [
                ("arrived", row => Shown(row) ?? log.Source.Show(log.Times[row])),
                ("after the first", row => Time(log.Times[row])),
                ("waited", row => Time(log.Waits?[row])),
                ("served for", row => Time(log.Durations?[row])),
                ("gave up", row => log.GaveUp is null ? null : log.GaveUp[row] ? "yes" : "no"),
            ])
        );
    }

    public static Contents Of(Forecast forecast)
    {
        var (rows, interval, timed) = (forecast.Rows, forecast.Interval, forecast.Source.ServiceTime);
        double volume = rows.Sum(row => row.Volume),
            open = interval * (forecast.RepeatsTimes ? rows.DistinctBy(row => (row.Start, row.Time)).Count() : rows.Count),
            span = (rows.Max(row => row.Start) - rows.Min(row => row.Start) + interval) ?? open;
        double? work = timed is null ? null : rows.Sum(row => row.Volume * row.ServiceTime);
        ForecastRow[] first = [.. rows.Take(ShownRows)];
        return new(
            $"A forecast of {Words.Number(volume, 7)} arrivals in {Words.Count(rows.Count, "interval")} of {Time(interval)}",
            new()
            {
                ["intervals"] = rows.Count,
                ["interval"] = interval,
                ["span"] = span,
                ["volume"] = volume,
                ["arrivalRate"] = volume / open,
                ["serviceTime"] = work / volume,
                ["offeredLoad"] = work / open,
            },
            [
                ("Span", rows[0].Time is null ? Time(span) : $"{Time(span)}; the rows start from {rows[0].Time} to {rows[^1].Time}"),
                ("Volume", $"from {forecast.Source.Volume.Words}"),
                ("Rate", Words.Usual.ForRatesLike(volume / open).Rate(volume / open)),
                ("Service", timed is { } from ? $"{Time(work / volume) ?? "0"} on average, from {from.Words}" : "no column"),
                ("Offered load", Load(work / open)),
            ],
            Array.ConvertAll(first, row => new Fields
            {
                ["time"] = row.Time,
                ["queue"] = row.Queue,
                ["volume"] = row.Volume,
                ["serviceTime"] = row.ServiceTime,
                ["servers"] = row.Servers,
            }),
            page => Show(page, "The first intervals", first, [
                ("time", row => row.Time),
                ("queue", row => row.Queue),
                ("volume", row => Words.Number(row.Volume, 7)),
                ("service time", row => Time(row.ServiceTime)),
                ("servers", row => row.Servers is { } servers ? Words.Number(servers) : null),
            ])
        );
    }

    public static Contents Of(IReadOnlyList<InspectedCount> counts)
    {
        var ended = counts.Where(count => double.IsFinite(count.Length)).ToList();
        double span = ended.Sum(count => count.Length),
            hours = ended.Sum(count => count.Length * count.Servers) / 3600,
            peak = counts.Max(count => count.Servers);
        bool repeats = ended.Count == counts.Count;
        InspectedCount[] first = [.. counts.Take(ShownCounts)];
        return new(
            $"A roster of up to {Words.Servers(peak)}, with {Words.Count(counts.Count, "count")}",
            new() { ["intervals"] = counts.Count, ["span"] = span, ["repeats"] = repeats, ["peakServers"] = peak, ["serverHours"] = hours },
            [
                ("Span", repeats ? $"{Time(span)}, and then it comes round" : $"{counts[0].Time} to {counts[^1].Time}"),
                ("Server-hours", Words.Number(hours, 7)),
            ],
            Array.ConvertAll(first, count => new Fields { ["time"] = count.Time, ["length"] = count.Length, ["servers"] = count.Servers }),
            page => Show(page, "The first counts", first, [
                ("from", count => count.Time),
                ("for", count => Time(count.Length)),
                ("servers", count => Words.Number(count.Servers)),
            ])
        );
    }

    private static void Show<TRow>(TextPage page, string heading, TRow[] rows, (string, Func<TRow, string?>)[] columns)
    {
        page.Heading(heading);
        page.Table(rows, columns);
    }

    // Those who gave up have NaN.
    private static double? Mean(IEnumerable<double>? values) => values?.Where(double.IsFinite).Select(value => (double?)value).Average();

    private static string? Time(double? seconds) => seconds is { } known && double.IsFinite(known) ? Words.Usual.Time(known) : null;

    private static string? Load(double? erlangs) => erlangs is { } known ? Words.Load(known) : null;
}
