using Kendall.Questions;

namespace Kendall;

// The questions that a caller can put to them. Their data are in Model/.
public sealed partial record Targets
{
    /// <summary>How a result stands against these targets, with a warning of each that a simulation cannot decide.</summary>
    /// <exception cref="RefusalException">The result lacks a figure that a target bounds.</exception>
    public Verdict Judge(QueueMeasures measures, CancellationToken cancellationToken = default) =>
        new(this, measures ?? throw new ArgumentNullException(nameof(measures)), rules: null, cancellationToken);

    /// <summary>Refuses targets that no search on a trace could meet, so that a long log need not be read first.</summary>
    /// <param name="rules">Has the service and the rules of the <see cref="TraceModel"/>. Its servers and arrivals are not read.</param>
    /// <param name="isReplay">Whether logged durations will take the place of its service.</param>
    /// <exception cref="RefusalException">There is no target, or nothing can meet one.</exception>
    public void CheckForTrace(QueueModel rules, bool isReplay) =>
        Attainability.CheckForLog(Goals, rules ?? throw new ArgumentNullException(nameof(rules)), isReplay);
}
