using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Sweep;

/// <summary>One point of a sweep.</summary>
internal sealed class SweepRow
{
    private readonly Goal? binding;

    public SweepRow(string[] values, Scenario scenario, bool seeksServers, RunContext context)
    {
        (Values, Targets, var token) = (values, TargetOptions.Read(scenario.Arguments), context.CancellationToken);
        var found = seeksServers ? scenario.Model.LeastServers(Targets!, token) : null;
        var (measures, verdict) = found is null ? scenario.Model.Judge(Targets ?? new(), token) : (found.Measures, null);
        (Scenario, binding) = (scenario with { Model = found?.Model ?? scenario.Model }, found?.BindingGoal);
        Readings = measures is null ? null : Readings.Of(measures, Scenario.Model, scenario.Wanted, context);
        Judged = Targets is null || verdict is null ? null : new(verdict, Readings);
        Comparison = Readings is null ? null : Comparison.Of(Scenario, Readings, context);
        (IsUnsure, Notices) = (found?.IsUnsure ?? verdict!.IsUnsure, found?.Notices ?? [.. measures?.Notices ?? [], .. verdict!.Notices]);
        Scheduled = TargetOptions.Scheduled(scenario.Arguments, Scenario.Model.Servers);
    }

    /// <summary>The varied values, as they would be typed.</summary>
    public string[] Values { get; }

    /// <summary>The queue there, with its servers filled in if they were sought.</summary>
    public Scenario Scenario { get; }

    public Targets? Targets { get; }

    /// <summary>Null if it is overloaded.</summary>
    public Readings? Readings { get; }

    /// <summary>Null unless given servers are set against targets.</summary>
    public Judged? Judged { get; }

    public Comparison? Comparison { get; }

    public int? Scheduled { get; }

    /// <summary>Whether a simulation could not tell its count from the next, or decide a target.</summary>
    public bool IsUnsure { get; }

    /// <summary>All that the library says of it.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    public Fields ToFields(Variation[] variations) =>
        new()
        {
            [..] = Fields.Of(variations.Zip(Values, (input, value) => (input.FieldName, (object?)input.Number(value) ?? value))),
            ["servers"] = Scenario.Model.Servers,
            ["scheduled"] = Scheduled,
            ["stable"] = Readings is not null,
            [..] = Judged?.ToFields(),
            [..] = Readings?.ToFields(),
            [..] = Judged is null ? null : new Fields { ["classes"] = Judged.Classes(Readings) },
            ["bindingClass"] = binding?.Class,
            ["compare"] = Comparison?.ToFields(),
            ["unsure"] = IsUnsure ? true : null,
            ["exactness"] = Readings?.Exactness,
            ["model"] = Scenario.Echo,
        };
}
