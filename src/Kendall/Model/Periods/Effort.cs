namespace Kendall;

/// <summary>How some work is watched and stopped, and how far it need go.</summary>
/// <param name="Progress">Takes the share that is finished.</param>
/// <param name="CancellationToken">Stops the work.</param>
internal readonly record struct Effort(IProgress<double>? Progress, CancellationToken CancellationToken)
{
    /// <summary>
    /// In a search, the goals that the result will be judged by. An engine may then begin with a short run, and stop as soon as one of
    /// them is beyond saving.
    /// </summary>
    public Goal[]? Deciding { get; init; }

    /// <summary>How many times a simulation has been asked for a longer run of the same question.</summary>
    public int Depth { get; init; }

    /// <summary>The same for one part of the task, whose progress is reported as that of the whole.</summary>
    public Effort Part(double start, double size) => this with { Progress = Progress is null ? null : new Share(Progress, start, size) };

    private sealed class Share(IProgress<double> whole, double start, double size) : IProgress<double>
    {
        public void Report(double value) => whole.Report(start + (size * value));
    }
}
