using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;

namespace Kendall.Cli.Commands.Size;

/// <summary>Puts the question of <c>size</c> to the library, and reads what the report needs from its answers.</summary>
internal sealed class SizeSearch(SizeQuestion question, SizedLog log, RunContext context)
{
    private readonly CancellationToken token = context.CancellationToken;
    private readonly List<(string What, RefusalException Why)> omissions = [];

    public static SizeResult Answer(SizeQuestion question, SizedLog log, RunContext context)
    {
        if (question.FindsSpeedup)
        {
            var progress = context.Progress("Trying other speeds");
            log = log.At(log.Model.HighestSpeedup(question.Servers!.Value, question.Levels, progress, context.CancellationToken));
        }

        var search = new SizeSearch(question, log, context);
        return log.Roster is null ? search.OfOneCount() : search.OfRoster();
    }

    private SizeResult OfOneCount()
    {
        // The windows take one core from first to last, so they start at once. Too many of them are refused before any work.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(token);
        var windows = question.WindowLength is double length
            ? log.Model.Windows(
                length / log.Speed,
                question.Levels,
                question.Servers,
                context.Progress("Passing over the windows"),
                stop.Token
            )
            : null;
        var rows = windows is null ? null : Task.Run(() => Rows(windows), stop.Token);
        try
        {
            var progress = windows is null ? context.Progress("Passing over the log") : null;
            return From(log.Model.Compare(question.Levels, question.Servers, progress, token)) with
            {
                Windows = rows?.GetAwaiter().GetResult(),
            };
        }
        finally
        {
            stop.Cancel();
        }
    }

    private SizeResult From(TraceComparison comparison)
    {
        foreach (var (basis, refusal) in comparison.Omissions)
        {
            string name = SizeAnswer.NameOf(basis);
            omissions.Add((comparison[basis] is null ? $"The {name} model" : $"What the {name} model's count delivers", refusal));
        }

        var best = Read(comparison.Answers[0]);
        var others = comparison.Answers.Skip(1).Select(answer => Try($"The {SizeAnswer.NameOf(answer.Basis)} model", () => Read(answer)));
        SizeAnswer[] answers = [best, .. others.OfType<SizeAnswer>()];
        var judged = Judge(comparison.Recommended.Measures, best.Readings);
        var needed = judged?.Verdict is { Meets: false, IsUnconfirmed: false }
            ? Try("The count that would meet the targets", () =>
                log.Model.LeastServers(question.Levels, context.Progress("Seeking a count"), token)
            )
            : null;
        return new(question, log, answers, comparison.Recommended.Timeline)
        {
            Judged = judged,
            Comparison = comparison,
            Notices = comparison.Notices,
            Needed = needed?.Servers,
            Shared = question.ComparesLines ? Try("One shared line", () => WithOneLine(best)) : null,
            Omissions = omissions,
        };
    }

    private SizeAnswer WithOneLine(SizeAnswer best)
    {
        var model = log.Model with
        {
            Routing = Routing.Shared,
            WaitingRoom = (question.Pool with { Servers = best.Servers }).WithSharedLine().WaitingRoom,
        };
        var progress = context.Progress("Trying one shared line");
        var found =
            log.Roster is not null ? null
            : question.SeeksServers ? model.LeastServers(question.Levels, progress, token)
            : model.Judge(best.Servers, question.Levels, progress, token);
        var measures = found?.Measures ?? model.SolveRoster(log.Roster!, question.Levels, progress, token).Measures;
        return Read(new TraceAnswer(best.Basis, found?.Servers ?? best.Servers, measures)) with { Name = "shared" };
    }

    private SizeResult OfRoster()
    {
        var (model, roster) = (log.Model, log.Roster!);

        // What comes after the log has ended matters only to those who still wait.
        double last = model.Trace.TimeOf(^1);
        int most = roster.Where(entry => entry.Start <= last).Max(entry => entry.Servers);
        TraceRosterResult Solve(TraceModel under) =>
            under.SolveRoster(roster, question.Levels, context.Progress("Following the roster"), token);

        var judged = Solve(model);
        var best = Read(new TraceAnswer(model.Service is null ? TraceBasis.Replay : TraceBasis.Trace, most, judged.Measures));
        var drawn = model.Service is null ? Try("The trace model", () => Solve(model with { ServiceRate = 1 / log.ServiceTime })) : null;
        var second = drawn is null ? null : Try("The trace model", () => Read(new TraceAnswer(TraceBasis.Trace, most, drawn.Measures)));
        var rows = Rows(judged.Periods.TakeWhile(period => period.Start <= last || period.ArrivalCount > 0));
        double span = model.Trace.Count / model.Trace.Rate;
        return new(question, log, second is null ? [best] : [best, second], [.. rows.Select(row => row.Bin)])
        {
            Judged = Judge(judged.Measures, best.Readings),
            Windows = rows,
            Notices = [.. judged.Notices, .. drawn?.Notices.Where(notice => notice.Code == "simulated") ?? []],
            Roster = (judged.ServerTime * log.Speed / TimeSpan.SecondsPerHour, judged.ServerTime / span),
            Shared = question.ComparesLines && most > 0 ? Try("One shared line", () => WithOneLine(best)) : null,
            Omissions = omissions,
        };
    }

    private SizeWindow[] Rows(IEnumerable<TraceWindow> windows)
    {
        List<SizeWindow> rows = [];
        int first = 0;
        foreach (var window in windows)
        {
            var readings = Read(window.Result?.Measures, question.Wanted.WithoutPercentiles);
            var bin = new TraceBin(window.Start, window.End, window.ArrivalCount, window.Result?.Timeline[0].WaitProbability ?? 0);
            rows.Add(
                new(bin, window.Servers, readings, log.Observed(first..(first + window.ArrivalCount)))
                {
                    Judged = Judge(window.Result?.Measures, readings),
                    WhySimulated = [.. window.Result?.Notices.Where(notice => notice.Code == "simulated") ?? []],
                    Scheduled = TargetOptions.Scheduled(question.Arguments, window.Servers),
                }
            );
            first += window.ArrivalCount;
        }

        return [.. rows];
    }

    // Percentiles can cost another pass, so they are for the answers only.
    private SizeAnswer Read(TraceAnswer answer) =>
        new(answer.Basis, answer.Servers, Read(answer.Measures, question.Wanted))
        {
            Delivered = Read(answer.Delivered, question.Wanted.WithoutPercentiles),
            IsUnsure = answer.IsUnsure,
        };

    private Readings? Read(QueueMeasures? measures, Wanted wanted) =>
        measures is null ? null : Readings.Of(measures, question.Pool, wanted, context);

    private Judged? Judge(QueueMeasures? measures, Readings? readings) =>
        measures is not null && question is { Targets: { } targets, SeeksServers: false }
            ? new(targets.Judge(measures, token), readings)
            : null;

    /// <summary>For what is only there for comparison. If it is refused, it leaves a note and does not stop the rest.</summary>
    private T? Try<T>(string what, Func<T> find)
        where T : class => Refusable.Try(find, refusal => omissions.Add((what, refusal)));
}
