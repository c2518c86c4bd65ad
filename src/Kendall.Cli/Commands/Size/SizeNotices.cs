using Kendall.Cli.Input.Options;

namespace Kendall.Cli.Commands.Size;

/// <summary>The library's notices of a log, with those of the comparisons, windows and options of <c>size</c>.</summary>
internal static class SizeNotices
{
    public static IEnumerable<Notice> Of(SizeResult result) =>
        [
            .. ModelReader.Notices(result.Question.Arguments),
            .. result.Notices,
            .. result
                .Omissions.GroupBy(each => each.Why.Words, each => $"{each.What} is left out.")
                .Select(same => Notice.Note("left-out", $"{string.Join(' ', same)} {same.Key}")),
            .. result.Best.Readings?.Notices ?? [],
            .. result.Answers.Skip(1).SelectMany(OfOtherModel),
            .. result.Question.SeeksServers ? [] : TargetOptions.OnGivenServers(result.Question.Arguments),
            .. result.Best.Readings is { IsExact: true } ? result.Windows?.SelectMany(window => window.WhySimulated).Take(1) ?? [] : [],
            .. OfOptions(result),
        ];

    // It is only there for comparison, so its doubts are no warnings of the answer.
    private static IEnumerable<Notice> OfOtherModel(SizeAnswer answer) =>
        (answer.Readings?.Notices ?? [])
            .Where(notice => notice.Code != "simulated")
            .Select(notice => notice with { Level = NoticeLevel.Note, Words = $"The {answer.Name} model: {notice.Words}" });

    private static IEnumerable<Notice> OfOptions(SizeResult result)
    {
        var question = result.Question;
        bool wantsResponses = question.Wanted is { ResponsePercentiles: true, Percentiles: not [] };
        if (wantsResponses && result.Best.Readings?[Measure.ResponsePercentile] is null)
        {
            yield return Notice.Note(
                "no-responses",
                $"The exact pass has no response times here, so the percentiles are of the wait alone. "
                    + $"--response-within has them simulated.",
                MeasureOptions.ResponseWithin.Name
            );
        }

        if (question.Arguments.Flag(SizeQuestion.Compare) && !question.ComparesLines)
        {
            yield return Notice.Note(
                "no-effect",
                $"--compare adds nothing: without --routing, there is one shared line already.",
                SizeQuestion.Compare.Name
            );
        }

        if (result is { Windows: not null, Roster: null } && question is { SeeksServers: false, Targets.MaxUtilization: not null })
        {
            yield return Notice.Note(
                "window-utilization",
                $"With --servers, a window's utilization is the work of its own arrivals, and leaves out a backlog that it takes over. "
                    + $"For the average over its time, give the count as a --roster."
            );
        }

        if (result.Log.Observed(..).AbandonProbability is > 0 and double share && question.Pool.Patience is null)
        {
            yield return Notice.Note(
                "abandons-served",
                $"{share:percent} of the arrivals gave up. They count as demand, and the models serve them all. "
                    + $"To let them give up there too, give --patience, which kendall profile estimates.",
                ModelOptions.Patience.Name
            );
        }
    }
}
