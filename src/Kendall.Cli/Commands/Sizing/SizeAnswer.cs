using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Sizing;

/// <summary>What one of the four models of a log says.</summary>
/// <param name="Name">Its key in the JSON.</param>
/// <param name="Servers">Its count, or the given one.</param>
/// <param name="Measures">What it expects there; null if it has no steady state.</param>
/// <param name="At">Its measures at any count, for a chart; null where it has none.</param>
internal sealed record SizeAnswer(string Name, int Servers, Fields? Measures, Func<int, CancellationToken, QueueMeasures?> At)
{
    public const string Replay = "replay",
        Trace = "trace",
        Renewal = "renewal",
        Poisson = "poisson";

    /// <summary>What its count would really deliver on the log, for a model that forgets the log's order.</summary>
    public Fields? Delivered { get; init; }

    public Fields Fields =>
        new Fields { ["servers"] = Servers }
            .Append(Measures ?? new() { ["stable"] = false })
            .Append(new() { ["delivered"] = Delivered });

    public static Fields ByName(IEnumerable<SizeAnswer> answers, Func<SizeAnswer, object> value) =>
        answers.Aggregate(new Fields(), (fields, answer) => fields.Append(new() { [answer.Name] = value(answer) }));
}
