using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Size;

/// <summary>The result of <c>size</c> for a person to read.</summary>
internal sealed class SizeView(SizeResult result)
{
    // With fewer each, the users are customers who come now and then, and no population.
    private const int RequestsOfTester = 5;

    private readonly SizeQuestion question = result.Question;
    private readonly Words words = result.Log.Words;
    private readonly Readings best = result.Best.Readings!;
    private readonly Targets? targets = result.Log.Targets;

    private string Noun => result.Roster is null ? "window" : "period";

    /// <summary>Whether the figures of the whole log and the plain targets do not tell the verdict.</summary>
    private bool IsByPeriod =>
        targets?.NeedPeriods == true || Array.Exists([TargetOptions.LevelColumn, TargetOptions.WithinColumn], question.Arguments.Has);

    public string Headline
    {
        get
        {
            string servers = Words.Servers(result.Best.Servers),
                subject = question.Scaler is not null ? "This log under the autoscaler"
                    : question.ObservesServers ? "This log with the servers that it shows"
                    : result.Log.Given is null ? $"This log with {servers}"
                    : "This log under its roster";
            string headline = result.Judged switch
            {
                _ when question.SeeksServers => $"This log needs {servers}",
                _ when question.FindsShare =>
                    $"The cheapest aim that meets the targets is {Words.GivenPercent(result.Log.Model.Autoscaler!.Share)}",
                _ when question.FindsSpeedup && result.Log.Speed < 1 =>
                    $"{subject} misses as it is, and would have to run at {SpeedWords} times its speed",
                _ when question.FindsSpeedup =>
                    $"With {(question.Scaler is null ? servers : "the autoscaler")}, this log could run {SpeedWords} times as fast",
                null => subject,
                { Verdict.Meets: true } when targets!.NeedPeriods => $"{subject} meets the targets {TargetWords.Where(targets.Over, Noun)}",
                { Verdict.IsUnconfirmed: false } when targets!.NeedPeriods =>
                    $"{subject} misses the targets {TargetWords.Misses(result.Plan!, Noun)}",
                var judged => $"{subject} {judged.Outcome(isOne: true)}",
            };
            int missed = result.Windows?.Count(window => window.Judged is { Verdict.Meets: false }) ?? 0;
            if (missed > 0 && result.Windows!.Length > 1 && !question.FindsSpeedup && !targets!.NeedPeriods)
            {
                string rows = Words.Count(result.Windows.Length, Noun);
                headline += $" as a whole, {(result.Judged!.Verdict.Meets ? "but" : "and")} misses in {Words.Count(missed)} of {rows}";
            }

            return best.IsExact ? headline : $"{headline}, as simulated";
        }
    }

    // Rounded down, so that the speed that is shown meets the targets too.
    private string SpeedWords
    {
        get
        {
            double scale = Math.Pow(10, 3 - Math.Floor(Math.Log10(result.Log.Speed)));
            return Words.Number(Math.Floor(result.Log.Speed * scale * (1 + 1e-12)) / scale);
        }
    }

    public void Describe(TextPage page)
    {
        page.Heading(Headline);
        page.Sentences(Summary());
        ClassView.Describe(page, best, words, targets, name => result.Log.Model.Trace.CountOf(name));
        var digest = new Digest(question.Arguments, targets?.Goals[0]);
        if (result.Days is [_, ..] days)
        {
            void Table(int[] places) => DayTable(page, Array.ConvertAll(places, place => days[place]));
            digest.Describe(page, ("By day", "day"), Array.ConvertAll(days, day => day.Period), Table, bySize: question.SeeksServers);
        }

        if (result.Windows is SizeWindow[] windows)
        {
            string rows =
                result.Roster is null ? $"Each window of {words.Time(question.WindowLength ?? 0, 7)}" : "Each period of the roster",
                how = windows.Any(window => window.Readings is { IsExact: false }) ? ", as simulated" : "";
            void Table(int[] places) => WindowTable(page, Array.ConvertAll(places, place => windows[place]));
            bool staffsEach = question.SeeksServers && !(targets!.Over > TargetScope.Interval);
            digest.Describe(page, ($"{rows}, with the queue carried over{how}", Noun), result.Plan!.Intervals, Table, staffsEach);
        }

        page.Heading("What each model says");
        ModelTable(page, result.Shown, answer => answer.Readings, marked: 0);
        if (result.Fixed is { Readings: { } level } pool)
        {
            page.Heading("Beside a fixed pool");
            (string Name, double Hours, Readings Readings)[] rows =
            [
                ("autoscaled", result.Cost!.Value.Hours, best),
                ($"{Words.Count(pool.Servers)} throughout", pool.Hours, level),
            ];
            page.Table(
                rows,
                [
                    ("servers", row => row.Name),
                    ("server-hours", row => Words.Number(row.Hours)),
                    .. ReadingColumns.Of(rows, row => row.Readings, words, _ => targets),
                ]
            );
        }

        if (Array.FindAll(result.Answers, answer => answer.Delivered is not null) is { Length: > 0 } tried)
        {
            page.Heading("What those counts would really deliver on this log");
            ModelTable(page, tried, answer => answer.Delivered);
        }

        result.Match?.Describe(page, words);
        page.Heading("The models");
        page.Facts([.. result.Shown.Select(answer => (answer.Name, (string?)Meaning(answer)))]);
        new LogReport(result).Describe(page);
    }

    private string?[] Summary()
    {
        string basis = (result.Best.Basis, best.IsExact) switch
        {
            (TraceBasis.Replay, true) => "That is a replay of the logged durations.",
            (TraceBasis.Replay, false) => "That is the mean of many replays of the logged durations.",
            (_, true) => "That is exact for the log in its true order, with exponential service.",
            _ => "That is the mean of many runs of the log in its true order.",
        };
        var scoped = targets is { Over: null } ? targets with { Over = TargetScope.All } : targets;
        string? aim = scoped?.Describe(words, Noun, question.Arguments);
        return
        [
            question.SeeksServers
                ? $"Then {(IsByPeriod ? aim : targets!.Describe(words))}. {basis}"
                : $"{(question.FindsSpeedup ? "At that speed, " : "")}{Outcome()} {basis}",
            .. result.Judged is null ? [] : IsByPeriod ? [$"The aim is that {aim}."] : result.Judged.Sentences(words),
            Loop(),
            ByWindow(),
            .. Scaling(),
            Intervals(),
            result.Needed is int needed ? $"It takes {Words.Count(needed, "server")} to meet every target." : null,
            result.OneFewer?.AfterLosingOne(words),
            Schedule(),
            result.Roster is { } roster
                ? $"The roster has {Words.Number(roster.MeanServers, 3)} servers on average{Closed}, and "
                    + $"{Words.Number(roster.ServerHours)} server-hours during the log."
                : null,
            result.Shared is { } one && question.SeeksServers ? $"One shared line would need {Words.Servers(one.Servers)}." : null,
            result.Fifo is { } fifo && question.SeeksServers
                ? $"One line for all, without priority, would need {Words.Servers(fifo.Servers)}."
                : null,
            result.Pools is { } pools
                ? $"A pool for each class would need {Words.Servers(pools.Sum(own => own.Size))}: {ClassRivals.Describe(pools)}."
                : null,
            result.Observed.Describe(result.Log.Wanted.Within, words, TargetWords.OwnTimes(question.Arguments)) is string real
                ? $"What really happened: {real}.{Check}"
                : null,
            AtWork(),
            .. result.Comparison is null ? [] : SizeReasons.Explain(result).Select(reason => reason.ToString()),
        ];
    }

    /// <summary>What a load test gets through, and the way from its log to any number of users.</summary>
    private string? Loop()
    {
        var trace = result.Log.Model.Trace;
        if (trace.MeanThinkTime is not double think || trace.Count < RequestsOfTester * trace.UserCount)
        {
            return null;
        }

        static string Typed(double seconds) => $"{Words.Number(seconds, 3).Replace(",", "", StringComparison.Ordinal)}s";
        string places = question.Pool.Concurrency > 1 ? $" --concurrency {question.Pool.Concurrency}" : "",
            pool = $"--servers {result.Best.Servers}{places} --service-time {Typed(result.Log.ServiceTime)} --think-time {Typed(think)}";
        return $"The {Words.Count(trace.UserCount, "user")} think for {words.Time(think, 3)} on average, and "
            + $"{best[Measure.Throughput]?.Format(words)} are served."
            + (think > 0 ? $" For the most users that meet a target, give it to kendall staff --find population {pool}." : "");
    }

    private string?[] Scaling() =>
        question.Scaler is not null && result.Cost is var (hours, peak)
            ?
            [
                $"It takes {Words.Number(hours)} server-hours: {Words.Servers(result.Best.Servers)} at the start, and {Words.Number(peak, 3)} at the peak.",
                result.Fixed?.Describe(hours),
            ]
            : [];

    private string? ByWindow() =>
        result.Total is { ServerHours: var hours, Sum.Servers: var peak }
            ? $"With a count for each window, it takes {Words.Number(hours)} server-hours, and {Words.Servers(peak)} at the peak."
                + (TargetWords.HowNear(result.Plan!) is string near ? $" {near}" : "")
            : null;

    private string Closed => result.Windows!.Any(window => window.Servers == 0) ? " with its closed hours" : "";

    /// <summary>How to hold the model against the log, where this run does not.</summary>
    private string Check =>
        result is { Match: null, Log: { Speed: 1, Arrivals.Durations: not null, Model: { Trace.UserCount: 0, Autoscaler: null } } }
        && result.Log.Observed(..).WaitProbability > 0
            ? " To see whether the model matches that, give the real --roster, or --observed-servers."
            : "";

    private string? AtWork() =>
        result.Log.AtWork is double share
            ? $"While customers waited, {Words.Percent(share)} of the given servers were serving."
                + (
                    ObservedReport.Shrinkage(share) is { } lost && (result.Log.Share is not null || result.Match is { IsFarApart: true })
                        ? $" To plan for that, give --shrinkage {lost}. To judge a roster, give --at-work "
                            + $"{Words.GivenPercent(Math.Round(share, 3))}."
                        : ""
                )
            : null;

    /// <summary>A given count may miss the targets, so its schedule must not read as advice.</summary>
    private string? Schedule()
    {
        if (result.Scheduled is not int people)
        {
            return null;
        }

        string shrinkage = TargetWords.WithShrinkage(question.Arguments),
            given = $"the {Words.Number(result.Best.Servers)} that you have{(result.Roster is null ? "" : " at the peak")}",
            enough = result.Needed is int needed
                ? $", and {Words.Count(needed)} would take {Words.Count(TargetOptions.Scheduled(question.Arguments, needed) ?? 0)}"
                : "";
        return question.SeeksServers
            ? $"{shrinkage}, schedule {Words.Count(people)}."
            : $"{shrinkage}, {given} take {Words.Count(people)} people{enough}.";
    }

    private string TimeOf(Reading reading) =>
        (reading.Measure == Measure.ServiceLevel ? TargetWords.OwnTimes(question.Arguments) : null)
            ?? words.Time(reading.Figure.Argument, 7);

    private string Outcome()
    {
        string? Say(Measure measure, string subject) =>
            best[measure] is { } reading && (reading.Value > 0 || !measure.IsLoss || measure == Measure.FailureProbability)
                ? $"{reading.Format(words, targets)} "
                    + $"{subject}{measure.Sentence.Replace("{0}", TimeOf(reading))}."
                : null;

        string?[] sentences =
        [
            Say(Measure.FailureProbability, ""),
            best[Measure.AttemptsPerCustomer] is { Value: > 1.005 } tries
                ? $"Each makes {tries.Format(words)} tries on average, and every try counts as an arrival."
                : null,
            Say(Measure.BlockProbability, "of arrivals "),
            Say(Measure.AbandonProbability, "of arrivals "),
            Say(Measure.WaitProbability, ""),
            Say(Measure.ServiceLevel, ""),
            Say(Measure.ResponseLevel, ""),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private string? Intervals()
    {
        string Range(Reading reading) => $"{reading.Heading} {reading.FormatInterval(words, targets)}";
        var figures = targets?.Goals.Select(goal => goal.Figure).Distinct() ?? [Measure.WaitProbability, Measure.MeanWait];
        return best.IsExact
            ? null
            : $"95% intervals: {string.Join("; ", figures.Select(figure => best[figure]).OfType<Reading>().Select(Range))}.";
    }

    private string Meaning(SizeAnswer answer)
    {
        bool isPlain = result.Log.Pool is { Service.IsExponential: true, CanGrowForever: true, Concurrency: 1, Routing: Routing.Shared };
        return answer.Basis switch
        {
            _ when ReferenceEquals(answer, result.Shared) => $"as {result.Best.Name}, but with one line for all servers",
            _ when ReferenceEquals(answer, result.Fifo) => $"as {result.Best.Name}, but without priority",
            TraceBasis.Replay => "the logged arrivals with their logged durations",
            TraceBasis.Trace => $"the logged arrivals in their true order, with {result.Log.Parts.ServiceLaw} service",
            TraceBasis.Renewal => $"the logged gaps as if they were independent{(isPlain ? " (G/M/c)" : "")}",
            _ => $"Poisson arrivals at the log's rate{(isPlain ? " (Erlang C)" : "")}",
        };
    }

    private void ModelTable(TextPage page, SizeAnswer[] rows, Func<SizeAnswer, Readings?> readings, int marked = -1)
    {
        string?[] Remarks(SizeAnswer row) =>
            [
                ReferenceEquals(row, rows.ElementAtOrDefault(marked)) ? "<- recommended" : null,
                readings(row) is not { } own ? "overloaded" : own.IsExact ? null : "simulated",
            ];

        page.Table(
            rows,
            [
                ("model", row => row.Name),
                (
                    question.Scaler is not null ? "first servers"
                    : result.Roster is null ? "servers"
                    : "most servers",
                    row => Words.Number(row.Servers)
                ),
                .. ReadingColumns.Of(rows, readings, words, _ => targets),
                ("", row => string.Join(", ", Remarks(row).OfType<string>())),
            ],
            marked
        );
    }

    private void DayTable(TextPage page, SizeTotal[] days) =>
        page.Table(
            days,
            [
                ("day", day => day.Day),
                ("arrivals", day => Words.Count(day.Sum.Bin.ArrivalCount)),
                ("most servers", day => Words.Number(day.Sum.Servers)),
                ("server-hours", day => Words.Number(day.ServerHours)),
                .. Outcomes(days, day => day.Sum),
                ($"{Noun}s missed", day => day.Missed is int count ? Words.Count(count) : null),
                ("", day => day.Sum.Judged?.Remark),
            ]
        );

    private void WindowTable(TextPage page, SizeWindow[] windows) =>
        page.Table(
            windows,
            [
                ("from", window => result.Log.Moment(result.Log.Logged(window.Bin.Start))),
                ("arrivals", window => Words.Count(window.Bin.ArrivalCount)),
                ("servers", window => Words.Number(window.Servers)),
                ("scheduled", window => window.Scheduled is int people ? Words.Count(people) : null),
                .. Outcomes(windows, window => window),
                ("", window => window.Judged?.Remark),
            ]
        );

    private (string, Func<TRow, string?>)[] Outcomes<TRow>(TRow[] rows, Func<TRow, SizeWindow> of) =>
        [
            ("target", row => of(row).Own.Level is double level ? Words.Percent(level) : null),
            ("within", row => of(row).Own.Within is double time ? words.Time(time) : null),
            .. ReadingColumns.Of(rows, row => of(row).Readings, words, row => of(row).Judged?.Verdict.Targets ?? targets),
            ("really in time", row => of(row).Observed.ServiceLevel is double level ? Words.Percent(level) : null),
            ("really gave up", row => of(row).Observed.AbandonProbability is double share ? Words.Percent(share) : null),
            ("real mean wait", row => of(row).Observed.MeanWait is double wait ? words.Time(wait, 3) : null),
        ];
}
