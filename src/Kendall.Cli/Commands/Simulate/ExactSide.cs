using Kendall.Cli.Commands.Parts;

namespace Kendall.Cli.Commands.Simulate;

/// <summary>What a solver says, to set beside a simulation: of the same queue, or of the one with exponential service.</summary>
internal sealed class ExactSide
{
    private readonly Lazy<StateDistribution?> states;

    /// <summary>A simulation reaches further than the solvers, so a refusal here is only a note.</summary>
    public ExactSide(Scenario scenario, bool isSameQueue, RunContext context)
    {
        var model = scenario.Model with { Method = SolveMethod.Exact };
        model = isSameQueue
            ? model
            : model with
            {
                Service = model.AsErlangC().Service,
                Classes = [.. model.Classes.Select(own => own with { Service = null })],
            };
        IsSameQueue = isSameQueue;
        Measures = Try(() => model.Solve(context.CancellationToken), "values");
        Readings = Measures is null ? null : Readings.Of(Measures, model, scenario.Wanted, context);
        Notices.AddRange(Readings is { HasHeavyTail: true } ? Readings.Notices.Where(notice => notice.Code == "infinite-means") : []);
        states = new(() => Measures is null ? null : Try(() => model.SolveDistribution(context.CancellationToken), "distributions"));
    }

    public bool IsSameQueue { get; }

    /// <summary>Its name in the JSON.</summary>
    public string Field => IsSameQueue ? "exact" : "exponentialService";

    /// <summary>Its name over a column or on a curve.</summary>
    public string Heading => IsSameQueue ? "exact" : "if exponential";

    public QueueMeasures? Measures { get; }

    public Readings? Readings { get; }

    public StateDistribution? States => states.Value;

    public List<Notice> Notices { get; } = [];

    /// <summary>
    /// The same queue if a method covers it, and then the one with exponential service if that is another. There is at least one.
    /// </summary>
    public static ExactSide[] Of(Scenario scenario, RunContext context)
    {
        // Classes with one service time for all would be another queue altogether.
        if (scenario.Model.Service is { IsExponential: true } or { Name: "mixed" })
        {
            return [new(scenario, isSameQueue: true, context)];
        }

        ExactSide same = new(scenario, isSameQueue: true, context),
            exponential = new(scenario, isSameQueue: false, context);
        return same.Measures is null ? [exponential] : [same, exponential];
    }

    private T? Try<T>(Func<T> solve, string what)
        where T : class =>
        Refusable.Try(solve, refusal =>
        {
            string why = refusal.Reason.Split(". ")[0].TrimEnd('.');
            Notices.Add(Notice.Note("left-out", $"There are no exact {what} to compare with. {why}."));
        });
}
