using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>
/// Refuses a response level that the service times which were logged or drawn rule out, before a search runs into its limit.
/// </summary>
internal static class ResponseCeiling
{
    /// <param name="model">The trace and its rules.</param>
    /// <param name="targets">The targets.</param>
    /// <param name="stretches">The parts of the trace that must each meet them.</param>
    /// <param name="runs">Those that the search will make. For the exact pass there is nothing to check beyond the law.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static void Check(TraceModel model, Targets targets, Stretch[] stretches, int runs, CancellationToken cancellationToken)
    {
        bool IsOfDeadline(Goal goal) => goal.Measure.SpansTries && model.Deadline is not null;
        if (
            runs == 0
            || model.Trace.Loop is not null
            || Array.FindAll(targets.Goals, goal => goal.Measure.IsOfResponse || IsOfDeadline(goal)) is not [_, ..] goals
        )
        {
            return;
        }

        // With a place for everyone, a response is its service alone.
        var ideal = new TraceModel
        {
            Trace = model.Trace,
            Service = model.Service,
            Classes = [.. model.Classes.Select(own => own with { PatienceLaw = null })],
            Seed = model.Seed,
            Deadline = model.Deadline,
            LateWork = model.LateWork,
            Retry = model.Retry,
        };
        var log = new LogTimeline(ideal, stretches, new EventPass(ideal, runs)) { Watch = Watch.For(targets, model) };
        foreach (
            var (index, period) in log.Deliver(
                    (int)Math.Min(model.Trace.Count * Math.Min(ideal.Rules.Tries(lost: 1), 40), Limits.Servers),
                    new(null, cancellationToken)
                )
                .Index()
        )
        {
            double Best(Goal goal) => period.Measures![goal.Figure, cancellationToken];
            if (period.Measures is not null && Array.Find(goals, goal => goal.Shortfall(Best(goal)) > 0) is { } missed)
            {
                var refusal = Attainability.ServiceIsTooLong(missed, Best(missed));
                throw stretches.Length == 1
                    ? refusal
                    : refusal.Adding($"That is in window {index + 1}, so a longer {Subject.Window} may do too.");
            }
        }
    }
}
