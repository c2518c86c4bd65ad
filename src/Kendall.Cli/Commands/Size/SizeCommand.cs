using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Size;

internal sealed class SizeCommand : ICommand
{
    public string Name => "size";

    public string Summary => "How many servers does this log of real arrivals need?";

    public string[] Examples =>
        [
            "kendall size examples/bursty-log.csv --service-time 8s --service-level 95% --within 1s",
            "kendall size examples/bursty-log.csv --duration-column duration_ms --duration-unit ms --max-wait-probability 5% --window 10min",
            "kendall size examples/bursty-log.csv --service-time 8s --servers 40 --waiting-room 20 --speedup 1.5",
            "kendall size examples/bursty-log.csv --service-time 8s --concurrency 4 --routing round-robin --response-level 95% --response-within 30s",
            "kendall size examples/bursty-log.csv --service-time 8s --servers 60 --max-wait-probability 5% --find speedup",
            "kendall size examples/calls.csv --duration-column talk_s+wrap_s --wait-column wait_s --abandoned outcome=abandoned --patience 266s --within 20s --observed-servers",
            "kendall size examples/bursty-log.csv --duration-column duration_ms --duration-unit ms --servers 40 --autoscale 70% --start-up 1min --service-level 90% --within 1s",
        ];

    public string[] CommonOptions =>
        ["source", "duration-column", "service-time", "service-level", "within", "servers", "concurrency", "window"];

    public OptionSpec[] Options => SizeQuestion.Options;

    /// <summary>Options that profile saved read the same log here. Those that leave out rows there would change the answer.</summary>
    public Notice? PassOver(OptionSpec option) =>
        option.Name switch
        {
            "interval" or "repeat" => option.HasNoEffect($"kendall size takes the log as it came, and --window cuts it"),
            "skip-day" or "hours" => Notice.Warning(
                "unused-option",
                $"The saved {option} was not used, so the rows that it leaves out were sized too. Choose rows with --from, --to or --drop.",
                option.Name
            ),
            _ => null,
        };

    public Report Run(Arguments arguments, RunContext context)
    {
        var result = new SizeResult(SizeQuestion.Read(arguments), context);
        var view = new SizeView(result);
        var ofModel = ModelReader.Notices(arguments, showsAbandons: result.Observed.AbandonProbability is not null);
        var curves = arguments.Flag(SizeQuestion.Curves) ? Array.ConvertAll(result.Answers, answer => result.Curve(answer, false)) : null;
        var rows = result.Windows?.Select(window => window.ToFields(result.Log)) ?? result.Shown.Select((_, place) => Row(result, place));
        return new()
        {
            Data = ToFields(result, curves, context.Vocabulary),
            Text = view.Describe,
            Csv = stream => CsvOutput.Write(stream, rows),
            Charts = () => new SizeCharts(result, view.Headline).Draw(curves),
            Notices = [.. new LogReport(result).Notices(), .. ofModel, .. result.Notices, .. OfOptions(result)],
            Vocabulary = Report.OptionNames with { Value = (value, format) => OnClock(result.Log, value, format) },
            FailsCheck = arguments.Flag(TargetOptions.Check) && result.Judged is { Verdict.Meets: false },
        };
    }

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

        if (
            question.Arguments.Has(MethodOptions.Effort)
            && result.Shown.All(answer => answer.Readings?.IsExact != false)
            && result.Plan?.IsExact != false
        )
        {
            yield return MethodOptions.Effort.HasNoEffect($"nothing is simulated");
        }

        string[] unranked = [.. result.Log.Model.Trace.Classes.Skip(question.Reading.Classes.Count)];
        if (unranked.Length > 1 && result.Log.Pool.Discipline == Discipline.Priority)
        {
            yield return Notice.Warning(
                "class-order",
                $"No --class ranks {string.Join(", ", unranked)}, so they take their priority in this order, as they first appear. "
                    + $"Name each with --class, or give {new Setting("discipline", "fifo")}.",
                ClassOptions.Class.Name
            );
        }

        if (question.ObservesServers && (question.Count is not null || result.Log.Given is not null))
        {
            yield return Notice.Note(
                "own-count",
                $"--observed-servers takes the place of the servers that are given. Those only yield the share that was at work.",
                SizeQuestion.ObservedServers.Name
            );
        }

        if (question.ObservesServers && RosterOptions.IsObserved(question.Arguments))
        {
            yield return SizeQuestion.AtWork.HasNoEffect($"--observed-servers counts only those who were at work");
        }

        if (question.Arguments.Flag(SizeQuestion.Compare) && !question.ComparesLines && result is { Fifo: null, Pools: null })
        {
            yield return Notice.Note(
                "no-effect",
                $"--compare adds nothing: without --routing or priorities, there is one shared line already.",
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

        if (result.Log.Observed(..).AbandonProbability is > 0 and double share && result.Log.Pool.Patience is null)
        {
            yield return Notice.Note(
                "abandons-served",
                $"{share:percent} of the arrivals gave up. They count as demand, and the models serve them all. "
                    + $"To let them give up there too, give --patience, which kendall profile estimates.",
                ModelOptions.Patience.Name
            );
        }
    }

    // The model's clock runs faster than the log's by the speedup.
    private static string? OnClock(SizedLog log, object? value, string? format) =>
        (value, format) switch
        {
            (double time, "moment") => log.Moment(log.Logged(time)),
            (double time, "span") => Numerals.Time(log.Logged(time)),
            _ => null,
        };

    private static Fields ToFields(SizeResult result, (int Servers, Readings Readings)[][]? curves, Vocabulary vocabulary)
    {
        var (log, best) = (result.Log, result.Best);
        double? leastHours = result.Plan?.LeastServerTime * log.Speed / TimeSpan.SecondsPerHour;
        static Fields Point((int Servers, Readings Readings) at) => new() { ["servers"] = at.Servers, [..] = at.Readings.ToFields() };
        return new Fields
        {
            ["model"] = result.Question.Echo(log),
            ["exactness"] = best.Readings?.Exactness,
            ["servers"] = best.Servers,
            ["scheduled"] = result.Scheduled,
            ["unsure"] = best.IsUnsure ? true : null,
            ["speedup"] = result.Question.FindsSpeedup ? log.Speed : null,
            ["autoscale"] = result.Question.FindsShare ? log.Model.Autoscaler!.Share : null,
            ["serverHours"] = result.Cost?.Hours,
            ["peakServers"] = result.Cost?.Peak,
            ["fixed"] = result.Fixed?.ToFields(),
            [..] = result.Judged?.ToFields(),
            ["needed"] = result.Needed,
            ["recommended"] = best.Name,
            ["explanation"] = result.Comparison is null
                ? null
                : Phrase.Join(" ", SizeReasons.Explain(result)).Describe(vocabulary),
            ["arrivalCount"] = log.Model.Trace.Count,
            ["arrivalRate"] = log.Rate,
            ["log"] = new LogReport(result).Echo,
            ["observed"] = result.Observed.ToFields()?.With("atWork", log.AtWork),
            ["match"] = result.Match?.ToFields(),
            ["roster"] = result.Roster is var (hours, mean)
                ? new Fields { ["source"] = log.RosterSource, ["serverHours"] = hours, ["meanServers"] = mean }
                : null,
            ["models"] = Fields.Of(result.Answers.Select(answer => (answer.Name, answer.ToFields()))),
            ["bindingClass"] = result.Binding?.Class,
            ["classes"] = result.Judged?.Classes(best.Readings) ?? best.Readings?.ByClass((_, own) => own.ToFields()),
            ["compare"] = result is { Shared: null, Fifo: null, Pools: null }
                ? null
                : new Fields
                {
                    ["shared"] = result.Shared?.ToFields(),
                    ["fifo"] = result.Fifo?.ToFields(),
                    ["pools"] = result.Pools is { } pools
                        ? new Fields { ["servers"] = pools.Sum(own => own.Size), ["classes"] = ClassRivals.ByClass(pools) }
                        : null,
                },
            ["totals"] = result.Total?.ToFields(log).With("leastServerHours", leastHours),
            ["days"] = result.Days is [] ? null : result.Days.Select(day => day.ToFields(log)),
            ["windows"] = result.Windows?.Select(window => window.ToFields(log)),
            ["curves"] = curves is null ? null : Fields.Of(result.Answers.Zip(curves, (own, curve) => (own.Name, curve.Select(Point)))),
            ["timeline"] = result.Timeline.Select(bin =>
                new Fields
                {
                    [..] = log.Period(bin),
                    ["waitProbability"] = (bin.Pulse?.Tries ?? bin.ArrivalCount) > 0 ? bin.WaitProbability : null,
                    ["servers"] = log.Model.Autoscaler is null ? null : bin.Pulse?.Servers,
                    ["attemptCount"] = bin.Pulse?.Tries,
                    ["lostCount"] = bin.Pulse?.Lost,
                    ["meanWait"] = bin.Pulse?.MeanWait is >= 0 and var wait ? wait : null,
                }
            ),
        };
    }

    // What the JSON says of the recommended model at its top goes into that model's row, which is the first.
    private static Fields Row(SizeResult result, int place) =>
        new()
        {
            ["name"] = result.Shown[place].Name,
            ["recommended"] = place == 0,
            [..] = result.Shown[place].ToFields(),
            ["scheduled"] = place == 0 ? result.Scheduled : null,
            ["autoscale"] = place == 0 && result.Question.FindsShare ? result.Log.Model.Autoscaler!.Share : null,
            ["serverHours"] = place == 0 ? result.Cost?.Hours : null,
            ["peakServers"] = place == 0 ? result.Cost?.Peak : null,
            ["speedup"] = place == 0 && result.Question.FindsSpeedup ? result.Log.Speed : null,
            [..] = place == 0 ? result.Judged?.ToFields() : null,
        };
}
