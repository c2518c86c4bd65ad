using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Questions;

namespace Kendall.Cli.Commands.Sweep;

/// <summary>One point of a sweep.</summary>
/// <param name="Values">The varied values, as they would be typed.</param>
/// <param name="Scenario">The queue there, with its servers filled in if they were sought.</param>
/// <param name="Targets">The targets there.</param>
/// <param name="Readings">Its measures; null if it is overloaded.</param>
internal sealed record SweepRow(string[] Values, Scenario Scenario, Targets? Targets, Readings? Readings)
{
    /// <summary>Null unless given servers are set against targets.</summary>
    public Verdict? Verdict { get; private init; }

    public Comparison? Comparison { get; private init; }

    public int? Scheduled { get; private init; }

    /// <summary>Whether a search by simulation could not tell its count from the next.</summary>
    public bool IsUnsure { get; private init; }

    public static SweepRow Solve(string[] values, Scenario scenario, bool seeksServers, RunContext context)
    {
        var (arguments, token) = (scenario.Arguments, context.CancellationToken);
        var targets = TargetOptions.Read(arguments);
        var found = seeksServers && targets is not null ? scenario.Model.LeastServers(targets, token) : null;
        var model = found?.Model ?? scenario.Model;
        model.CheckConsistent();
        Attainability.CheckMeasurable(targets?.Goals ?? [], model);
        var measures = found?.Measures ?? (model.IsStable ? model.Solve(token) : null);
        var readings = measures is null ? null : Readings.Of(measures, model.Features, scenario.Wanted, context);
        return new(values, scenario with { Model = model }, targets, readings)
        {
            Verdict = targets is null || seeksServers ? null : new(targets, readings),
            Comparison =
                readings is not null && arguments.Flag(Comparison.Compare)
                    ? Comparison.Of(model, readings, scenario.Wanted, context)
                    : null,
            IsUnsure = found?.IsUnsure ?? false,
            Scheduled = TargetOptions.Scheduled(arguments, model.Servers),
        };
    }

    public Fields ToFields(Variation[] variations)
    {
        var row = new Fields();
        foreach (var (variation, value) in variations.Zip(Values))
        {
            row[variation.FieldName] =
                variation.Number(value) is not double number ? value
                : variation.Kind == OptionKind.Whole ? (int)number
                : (object)number;
        }

        return row.Append(
                new()
                {
                    ["servers"] = Scenario.Model.Servers,
                    ["scheduled"] = Scheduled,
                    ["stable"] = Readings is not null,
                }
            )
            .Append(Verdict?.ToFields() ?? new())
            .Append(Readings?.ToFields() ?? new())
            .Append(
                new()
                {
                    ["compare"] = Comparison?.ToFields(),
                    ["unsure"] = IsUnsure || Verdict is { IsUnsure: true } ? true : null,
                    ["exactness"] = Readings?.Exactness,
                    ["model"] = Scenario.Echo,
                }
            );
    }
}
