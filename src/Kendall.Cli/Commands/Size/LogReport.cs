using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Size;

/// <summary>What <c>size</c> says of the log itself.</summary>
internal sealed class LogReport(SizeResult result)
{
    private const double NotableSilence = 0.5;

    private readonly SizeQuestion question = result.Question;
    private readonly SizedLog log = result.Log;
    private readonly ArrivalLog read = result.Log.Arrivals;
    private readonly TraceSummary gaps = result.Log.Summary;

    /// <summary>The JSON's <c>log</c>.</summary>
    public Fields Echo =>
        new()
        {
            ["file"] = question.Log.Name,
            ["timeColumn"] = read.Source.Column,
            ["timeFormat"] = read.Source.Format,
            ["start"] = read.Source.ToIso(0),
            ["span"] = read.Times[^1],
            ["resolution"] = read.Tick,
            ["tiedShare"] = read.TiedShare,
            ["scv"] = gaps.Scv,
            ["gapCorrelation"] = gaps.GapCorrelation,
            ["silenceCount"] = gaps.SilenceCount,
            ["silentShare"] = gaps.SilentShare,
            ["longestGap"] = log.Logged(gaps.LongestGap),
            ["longestGapStart"] = log.Logged(gaps.LongestGapStart),
        };

    public void Describe(TextPage page)
    {
        string speed = log.Speed == 1 ? "" : $" at {Words.Number(log.Speed, 7)} times the logged speed";
        string longest =
            $"the longest gap is {log.Words.Time(log.Logged(gaps.LongestGap), 3)}, from {log.Moment(log.Logged(gaps.LongestGapStart))}";
        string ties =
            read.TiedShare == 0 ? "no ties" : $"{Words.Percent(read.TiedShare)} tied, {(question.SpreadsTies ? "spread" : "kept")}";
        string silences =
            gaps.SilenceCount == 0 ? "none" : $"{Words.Count(gaps.SilenceCount)}, {Words.Percent(gaps.SilentShare)} of the span";
        string service = log.Model.ServiceRate is null ? $"from {read.Source.DurationWords}" : log.Parts.ServiceLaw;
        page.Heading("The log");
        page.Facts([
            ("File", question.Log.Name),
            ("Stamps", $"column {read.Source.Column}: {read.Source.Format}"),
            ("Span", $"{log.Words.Time(read.Times[^1])}{(log.Start is null ? "" : $" from {log.Moment(0)}")}"),
            ("Arrivals", $"{Words.Count(read.Times.Count)}, or {log.Words.Rate(log.Rate)}{speed}"),
            (
                "Gaps",
                $"scv {Words.Number(gaps.Scv, 3)} (Poisson has 1), correlation with the next "
                    + $"{Words.Number(Math.Round(gaps.GapCorrelation, 3) + 0.0)}"
            ),
            (
                "Users",
                log.Model.Trace.UserCount is > 0 and var users
                    ? $"{Words.Count(users)}, who each wait for an answer before the next request"
                    : null
            ),
            ("Resolution", $"{Numerals.Time(read.Tick)}, with {ties}"),
            ("Silences", $"{silences}; {longest}"),
            (
                "Service",
                $"{log.Words.Time(log.ServiceTime, 5)} on average{(question.Pool.FullStretch > 1 ? " when alone" : "")}, {service}"
            ),
            (
                "Waiting room",
                log.Model.WaitingRoom is int room
                    ? $"{Words.Count(room, "place")}{(log.Model.Routing == Routing.Shared ? "" : " at each server")}"
                    : null
            ),
            .. log.Parts.Facts,
            ("Roster", log.RosterSource),
            ("At work", log.Share is double share ? $"{Words.Percent(share)} of the roster" : null),
            ("Offered load", Words.Load(log.Rate * log.ServiceTime)),
        ]);
    }

    /// <summary>What was assumed in reading the log and its roster, and what could make the log misleading.</summary>
    public IEnumerable<Notice> Notices()
    {
        var silence = Notice.Note(
            "long-silence",
            $"One silence, from {gaps.LongestGapStart:moment}, is most of the log, and lowers its rate and the utilization. "
                + $"If it is a hole in the log or a stray stamp, leave it out with --from or --to."
        );
        bool isSilent = gaps.SilenceCount > 0 && gaps.LongestGap > NotableSilence * log.Model.Trace.Span;
        var ofLog = question.IsReplay ? read.Notices : LogOptions.OfArrivals(read);
        // A closed loop has no periods.
        ofLog = ofLog.Select(notice =>
            notice.Code == "closed-loop" && (result.Plan is not null || !question.IsReplay) ? notice with { Try = [] } : notice
        );
        return [.. ofLog, .. log.Given?.Notices ?? [], .. new[] { isSilent ? silence : null, LoggedRetries() }.OfType<Notice>()];
    }

    /// <summary>Every row is replayed as a first try, so retries that the log holds would come on top of the model's own.</summary>
    private Notice? LoggedRetries()
    {
        if (log.Model.Retry is not { Share: > 0, Limit: not 0 } || read.GaveUp?.Contains(true) != true)
        {
            return null;
        }

        Phrase remedy = $"Leave out --retry and --retries, or plan the first tries that kendall profile finds with --user-column.";
        return read.Retries switch
        {
            null => Notice.Note("retries-twice", $"Any retries in the log count twice, since the model adds its own. {remedy}", "retry"),
            { Count: > 0 } found => Notice.Warning(
                "retries-twice",
                $"{found.Count:count row} of the log are retries already, and the model adds its own, so it has too many. {remedy}",
                "retry"
            ),
            _ => null,
        };
    }
}
