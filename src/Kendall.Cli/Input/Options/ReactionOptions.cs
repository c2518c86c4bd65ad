using Kendall.Cli.Output;

namespace Kendall.Cli.Input.Options;

/// <summary>The options for customers who react: a finite population, a deadline and retries.</summary>
internal static class ReactionOptions
{
    public static readonly OptionSpec Population =
            new(
                Topic.Arrivals,
                "population",
                OptionKind.Whole,
                "N",
                "In place of a rate: N users, who each send a request, wait for its end, and think before the next.",
                Subject.Users
            ),
        ThinkTime =
            new(
                Topic.Arrivals, "think-time", OptionKind.Time, "TIME",
                "The mean time for which a user of the --population thinks.", Subject.ThinkTime
            ),
        Deadline =
            new(
                Topic.Retries,
                "deadline",
                OptionKind.Time,
                "TIME",
                "A customer who is not finished this long after sending is lost. Use it for a client's timeout on the whole response.",
                Subject.Deadline
            ),
        LateWork = OptionSpec.Choice(
            Topic.Retries,
            "late-work",
            ["finish", "drop"],
            "What the servers do with work past its --deadline. Default: finish."
        ),
        Retry =
            new(
                Topic.Retries,
                "retry",
                OptionKind.Share,
                "SHARE",
                "The chance that a lost customer tries again. With --retries, the default is 100%.",
                Subject.Retry
            )
            {
                Instead = text => text.All(char.IsAsciiDigit) ? (Phrase)$" For a count, {new Setting("retries", text):give}." : null,
            },
        Retries =
            new(
                Topic.Retries, "retries", OptionKind.Whole, "N",
                "The most tries after the first. With --retry, the default is no limit.", Subject.Retry
            )
            {
                Instead = text => text.EndsWith('%') ? (Phrase)$" For a share, {new Setting("retry", text):give}." : null,
            },
        RetryAfter =
            new(Topic.Retries, "retry-after", OptionKind.Time, "TIME", "The mean pause before a retry. Default: none.", Subject.Pause),
        RetryLaw =
            new(
                Topic.Retries,
                "retry-law",
                OptionKind.Text,
                "LAW",
                "The shape of that pause: exponential (default), or any law of gaps, such as deterministic.",
                Subject.Pause
            ),
        RetryBackoff =
            new(
                Topic.Retries, "retry-backoff", OptionKind.Number, "X",
                "The factor by which each further pause grows. Default: 1.", Subject.Backoff
            );

    public static OptionSpec[] OfPopulation => [Population, ThinkTime];

    public static OptionSpec[] OfTries => [Deadline, LateWork, Retry, Retries, RetryAfter, RetryLaw, RetryBackoff];

    /// <summary>Null unless the arrivals are a population. One that is sought has a single user.</summary>
    public static ArrivalLaw? ReadPopulation(Arguments arguments, bool isSought)
    {
        if (!isSought && !OfPopulation.Any(arguments.Has))
        {
            return null;
        }

        var given = arguments.Has(Population) ? Population : ThinkTime;
        foreach (var rate in new[] { ModelOptions.ArrivalRate, ModelOptions.Load, ModelOptions.Arrivals, ModelOptions.Trace })
        {
            arguments.AtMostOne(rate, given, "the users of a population come when they have thought");
        }

        return ArrivalLaw.Population(
            isSought ? 1 : arguments.Whole(Population) ?? throw Arguments.Missing(Population),
            arguments.Number(ThinkTime) ?? throw Arguments.Missing(ThinkTime)
        );
    }

    /// <summary>A model with the deadline and the retries of the options.</summary>
    public static QueueModel AddTo(QueueModel model, Arguments arguments)
    {
        arguments.Needs(LateWork, Deadline);
        return model with
        {
            Deadline = arguments.Number(Deadline),
            LateWork = arguments.Choice(LateWork) == "drop" ? Kendall.LateWork.Drop : Kendall.LateWork.Finish,
            Retry = ReadRetry(arguments),
        };
    }

    public static IEnumerable<Notice> Notices(Arguments arguments)
    {
        OptionSpec[] losing = [Deadline, ModelOptions.Capacity, ModelOptions.WaitingRoom, .. ClassOptions.OfPatience];
        if (
            Array.Find([Retry, Retries], arguments.Has) is { } idle
            && !TypedClass.All(arguments).Select(own => own.Own).Append(arguments).Any(keys => losing.Any(keys.Has))
        )
        {
            yield return idle.HasNoEffect($"without --deadline, --patience, --timeout or a limited room nobody is lost");
        }

        if (arguments.Has(RetryBackoff) && arguments.Whole(Retries) < 2)
        {
            yield return RetryBackoff.HasNoEffect($"there is no second pause");
        }
    }

    /// <summary>For the JSON's <c>model</c>.</summary>
    public static Fields Echo(QueueModel model, Arguments arguments) =>
        new()
        {
            ["population"] = model.Arrivals.Users,
            ["thinkTime"] = model.Arrivals.Users is null ? null : arguments.Number(ThinkTime),
            ["deadline"] = model.Deadline,
            ["lateWork"] = model.Deadline is null ? null : arguments.Choice(LateWork) ?? "finish",
            ["retry"] = model.Retry?.Share,
            ["retries"] = model.Retry?.Limit,
            ["retryAfter"] = model.Retry is { } retry ? retry.Pause?.Mean ?? 0 : null,
            ["retryLaw"] = model.Retry?.Pause is { } pause ? arguments.Text(RetryLaw) ?? pause.Name : null,
            ["retryBackoff"] = model.Retry?.Pause is null ? null : model.Retry.Backoff,
        };

    /// <summary>The same as lines of a list of facts.</summary>
    public static (string, string?)[] Facts(QueueModel model, Arguments arguments, Words words)
    {
        string Tries(RetryPolicy retry) =>
            $"{(retry.Share == 1 ? "all" : Words.GivenPercent(retry.Share))} of those who are lost try again"
            + (retry.Limit is int most ? $", up to {Words.Count(most, "time")}" : "")
            + (retry.Pause is { } pause ? $", after {words.Time(pause.Mean, 7)} ({arguments.Text(RetryLaw) ?? pause.Name})" : ", at once")
            + (retry.Backoff == 1 ? "" : $"; each further pause is {Words.Number(retry.Backoff, 7)} times as long");
        string late = model.LateWork == Kendall.LateWork.Drop ? "late work is dropped" : "the servers still finish late work";
        return
        [
            ("Deadline", model.Deadline is double time ? $"{words.Time(time, 7)} from sending; {late}" : null),
            ("Retries", model.Retry is { } own ? $"{Tries(own)}. Waits and shares are of tries" : null),
        ];
    }

    private static RetryPolicy? ReadRetry(Arguments arguments)
    {
        if (!arguments.Has(Retry) && !arguments.Has(Retries))
        {
            return Array.Find([RetryAfter, RetryLaw, RetryBackoff], arguments.Has) is { } lonely
                ? throw lonely.Refuse($"It needs {Retry} or {Retries}, which say who tries again.")
                : null;
        }

        var typed = arguments.Text(RetryLaw) is string text ? LawParser.Times(RetryLaw, text) : null;
        var pause = arguments.Number(RetryAfter) is not double mean ? (typed is { HasOwnScale: true } ? typed.Law : null)
            : mean > 0 ? (typed?.Law ?? TimeLaw.Exponential(1)).WithMean(mean)
            : null;
        return pause is null && Array.Find([RetryLaw, RetryBackoff], arguments.Has) is { } shaping
            ? throw shaping.Refuse($"It shapes a pause, so give {RetryAfter} too, and above 0.")
            : new()
            {
                Share = arguments.Number(Retry) ?? 1,
                Limit = arguments.Whole(Retries),
                Pause = pause,
                Backoff = arguments.Number(RetryBackoff) ?? 1,
            };
    }
}
