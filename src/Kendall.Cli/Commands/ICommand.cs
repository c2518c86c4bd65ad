using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands;

/// <summary>
/// A question that Kendall answers: options in, a report out. It knows nothing of the terminal or the API, which both run it.
/// </summary>
internal interface ICommand
{
    string Name { get; }

    string Summary { get; }

    /// <summary>Command lines for the help, each of which runs from the repository's root.</summary>
    string[] Examples { get; }

    OptionSpec[] Options { get; }

    /// <summary>The names of the options that most questions need, which the help lists first.</summary>
    string[] CommonOptions => [];

    /// <summary>Whether its report has a workbook.</summary>
    bool WritesWorkbook => false;

    /// <summary>Whether it only reads a file. It then has no chart, and passes over a question among its saved options.</summary>
    bool OnlyReads => false;

    /// <summary>What it says of a saved option of another command that it can do without; null if it must refuse that.</summary>
    Notice? PassOver(OptionSpec option) => OnlyReads ? option.HasNoEffect($"{Name} asks no question") : null;

    Report Run(Arguments arguments, RunContext context);
}

/// <summary>How a running command is watched and stopped.</summary>
/// <param name="ShowProgress">Takes what is being done and the share that is finished. It may be called often, and from any thread.</param>
/// <param name="CancellationToken">Stops the work.</param>
internal sealed record RunContext(Action<string, double>? ShowProgress = null, CancellationToken CancellationToken = default)
{
    private const double LongSeconds = 10;

    /// <summary>The caller's names for inputs, commands, servers and customers.</summary>
    public Vocabulary Vocabulary { get; init; } = Report.OptionNames;

    /// <summary>Takes a sentence that must be seen before the work is done, where no progress is shown.</summary>
    public Action<string>? Announce { get; init; }

    /// <summary>The progress of a task that says at its start how long it will take, if that is long and anybody listens.</summary>
    public IProgress<double>? Progress(string task, Func<TimeSpan> estimate)
    {
        if ((Announce, ShowProgress) is not (null, null) && estimate() is { TotalSeconds: > LongSeconds } expected)
        {
            string time =
                expected.TotalMinutes < 1 ? $"{10 * Math.Round(expected.TotalSeconds / 10)} s" : $"{Math.Round(expected.TotalMinutes)} min";
            Announce?.Invoke($"{task} may take about {time}.");
            task = $"{task}, about {time}";
            ShowProgress?.Invoke(task, 0);
        }

        return Progress(task);
    }

    public IProgress<double>? Progress(string task) => ShowProgress is null ? null : new TaskProgress(task, ShowProgress);

    private sealed class TaskProgress(string task, Action<string, double> show) : IProgress<double>
    {
        public void Report(double value) => show(task, value);
    }
}
