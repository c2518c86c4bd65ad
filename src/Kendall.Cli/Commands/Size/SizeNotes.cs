using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Measures;
using Kendall.Methods;
using Kendall.Traces;

namespace Kendall.Cli.Commands.Size;

/// <summary>What a reader of <c>size</c> should know about how the answers were found, and where they could mislead.</summary>
internal static class SizeNotes
{
    public static IEnumerable<string> Of(SizeResult result)
    {
        var arguments = result.Question.Arguments;
        return
        [
            .. ModelReader.Notes(arguments),
            .. OfMethods(result),
            .. result
                .Omissions.GroupBy(each => Catalog.Explain(each.Why, SizeQuestion.Options, arguments), each => each.What)
                .Select(same => $"{string.Join(" ", same.Select(what => $"{what} is left out."))} {same.Key}"),
            .. result.Answers.SelectMany(answer =>
                (answer.Readings?.Notes ?? []).Select(note => answer == result.Best ? note : $"The {answer.Name} model: {note}")
            ),
            .. result.Verdict?.Notes ?? [],
            .. OfTargets(result),
            .. OfOptions(result),
        ];
    }

    /// <summary>Where a roster closes so briefly that customers who would still be there are lost from the queue.</summary>
    public static IEnumerable<string> Warnings(SizeResult result)
    {
        // After so many of their mean times, one in twenty is still there.
        const double Lasting = 3;
        var (periods, log) = (result.Roster is null ? [] : result.Windows!, result.Log);
        bool IsHasty(SizeWindow before, SizeWindow pause) =>
            pause is { Servers: 0, Bin.ArrivalCount: 0 }
            && pause.Bin.End <= log.Model.Trace.Times[^1]
            && pause.Bin.End - pause.Bin.Start < Lasting * (log.Model.ServiceTime + (before.Readings?[Measure.MeanWait]?.Value ?? 0));

        TraceBin[] pauses =
        [
            .. periods.Zip(periods.Skip(1)).Where(pair => IsHasty(pair.First, pair.Second)).Select(pair => pair.Second.Bin),
        ];
        return pauses is [var first, ..]
            ?
            [
                $"From {log.Moment(log.Logged(first.Start))} the roster has no servers for {Words.Usual.Time(log.Logged(first.End - first.Start))}, "
                    + $"and nobody arrives{(pauses.Length > 1 ? $" ({Words.Count(pauses.Length)} pauses are like that)" : "")}. That ends the run, and the "
                    + "next one starts empty, although customers may well still be there. So what follows looks better than it is. To keep them, give the pause servers.",
            ]
            : [];
    }

    private static IEnumerable<string> OfMethods(SizeResult result)
    {
        var (question, model) = (result.Question, result.Log.Model);
        var watch = Watch.For(question.Levels);
        var course = result.Roster is null ? Course.Whole : Course.Changing;
        string? Why(TraceBasis basis) =>
            basis switch
            {
                TraceBasis.Replay => PassChoice.WhyNotExact(model, watch, course),
                TraceBasis.Trace => PassChoice.WhyNotExact(model with { ServiceRate = 1 / model.ServiceTime }, watch, course),
                _ when question.Features.HasAny(Features.Slowdown) && watch.ResponseWithin is not null =>
                    MethodChoice.NoResponsesWithSlowdown,
                _ => MethodChoice.WhyNotExact(result.Comparison!.Ladder.Steady(basis) with { Servers = result[basis]!.Servers }),
            };

        foreach (var answer in result.Answers.Where(answer => answer.Readings is { IsExact: false }))
        {
            if (model.Method != SolveMethod.Simulation || answer.Basis == TraceBasis.Replay)
            {
                yield return $"The {answer.Name} model is simulated (seed {model.Seed}). {Why(answer.Basis)}";
            }

            if (answer is { IsUnsure: true, Basis: <= TraceBasis.Trace })
            {
                yield return $"The {answer.Name} model's runs could not tell {Words.Count(answer.Servers)} from one fewer, so it takes "
                    + "the safer count.";
            }
        }

        if (model.Method == SolveMethod.Simulation && result.Best is { Basis: TraceBasis.Replay, Readings.IsExact: true })
        {
            yield return $"The replay draws nothing, so it is one fixed run. {MethodOptions.FastMethod} simulation applies to the other "
                + "models.";
        }

        if (result.Best.Readings is { IsExact: true } && result.Windows?.Any(window => window.Readings is { IsExact: false }) == true)
        {
            string? why = PassChoice.WhyNotExact(model, watch, question.SeeksServers ? Course.Changing : Course.Windows);
            yield return $"The windows are simulated (seed {model.Seed}). {why}";
        }

        if (
            question.Wanted is { ResponsePercentiles: true, Percentiles: not [] }
            && result.Best.Readings?[Measure.ResponsePercentile] is null
        )
        {
            yield return $"The exact pass has no response times here, so the percentiles are of the wait alone. "
                + $"{MeasureOptions.ResponseWithin} has them simulated.";
        }
    }

    private static List<string> OfTargets(SizeResult result)
    {
        if (result.Question.Targets is not Targets targets)
        {
            return [];
        }

        double Value(Measure measure) => result.Best.Readings?[measure]?.Value ?? 0;
        List<string> notes = [.. TargetOptions.Notes(result.Question.Arguments)];
        if (result.Verdict is null or { Meets: true })
        {
            notes.AddRange(TargetOptions.LossNotes(Value(Measure.BlockProbability), Value(Measure.AbandonProbability), targets));
            if (result.Question.Pool.CanGrowForever && Value(Measure.Utilization) == 1)
            {
                notes.Add(
                    "The targets hold only because the log ends: the servers cannot carry its load. To rule that out, add --max-utilization."
                );
            }
        }

        return notes;
    }

    private static IEnumerable<string> OfOptions(SizeResult result)
    {
        var question = result.Question;
        if (question.Arguments.Flag(SizeQuestion.Compare) && !question.ComparesLines)
        {
            yield return $"{SizeQuestion.Compare} adds nothing: without {ModelOptions.Routing}, there is one shared line already.";
        }

        if (result is { Windows: not null, Roster: null } && question is { SeeksServers: false, Targets.MaxUtilization: not null })
        {
            yield return $"With {ModelOptions.Servers}, a window's utilization is the work of its own arrivals, and leaves out a backlog that "
                + $"it takes over. For the average over its time, give the count as a {SizeQuestion.Roster}.";
        }

        if (result.Log.Observed(..).AbandonProbability is > 0 and double share && question.Pool.Patience is null)
        {
            yield return $"{Words.Percent(share)} of the arrivals gave up. They count as demand, and the models serve them all. "
                + $"To let them give up there too, give {ModelOptions.Patience}, which kendall profile estimates.";
        }
    }
}
