using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Size;

/// <summary>All that <c>size</c> found.</summary>
/// <param name="Question">What was asked.</param>
/// <param name="Log">The log, at the speed that was given or found.</param>
/// <param name="Answers">That of the model which is closest to the log, and then those of the others that have one.</param>
/// <param name="Timeline">The course of the log under the first.</param>
internal sealed record SizeResult(SizeQuestion Question, SizedLog Log, SizeAnswer[] Answers, IReadOnlyList<TraceBin> Timeline)
{
    /// <summary>The library's answer, which has the measures at other counts too; null under a roster.</summary>
    public TraceComparison? Comparison { get; init; }

    /// <summary>The windows, or the periods of the roster.</summary>
    public SizeWindow[]? Windows { get; init; }

    /// <summary>What a roster adds up to during the log, on the log's own clock.</summary>
    public (double ServerHours, double MeanServers)? Roster { get; init; }

    /// <summary>The closest model with one shared line, under <c>--compare</c>.</summary>
    public SizeAnswer? Shared { get; init; }

    /// <summary>The count that would meet the targets, where the given one does not.</summary>
    public int? Needed { get; init; }

    /// <summary>What was left out, with the refusal that was the reason.</summary>
    public IReadOnlyList<(string What, RefusalException Why)> Omissions { get; init; } = [];

    /// <summary>What the library says of the answers.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    public SizeAnswer Best => Answers[0];

    /// <summary>Null unless given servers are set against targets.</summary>
    public Judged? Judged { get; init; }

    /// <summary>The answers that a table shows.</summary>
    public SizeAnswer[] Shown => Shared is null ? Answers : [.. Answers, Shared];

    public int? Scheduled => TargetOptions.Scheduled(Question.Arguments, Best.Servers);

    public SizeAnswer? this[TraceBasis basis] => Array.Find(Answers, answer => answer.Basis == basis);
}

/// <summary>One window of a log, or one period of its roster.</summary>
/// <param name="Bin">Its times, on the model's clock, and its arrivals.</param>
/// <param name="Servers">Its count.</param>
/// <param name="Readings">How its arrivals fare; null if there are none.</param>
/// <param name="Observed">How they really fared.</param>
internal sealed record SizeWindow(TraceBin Bin, int Servers, Readings? Readings, ObservedService Observed)
{
    /// <summary>Null unless given servers are set against targets.</summary>
    public Judged? Judged { get; init; }

    public IReadOnlyList<Notice> WhySimulated { get; init; } = [];

    public int? Scheduled { get; init; }

    public Fields ToFields(SizedLog log) =>
        new()
        {
            [..] = log.Period(Bin),
            ["servers"] = Servers,
            ["scheduled"] = Scheduled,
            [..] = Readings?.ToFields(),
            [..] = Judged?.ToFields(),
            ["exactness"] = Readings?.Exactness,
            ["observed"] = Observed.ToFields(),
        };
}
