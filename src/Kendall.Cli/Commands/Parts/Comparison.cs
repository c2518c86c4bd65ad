using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>What Erlang C and the Allen-Cunneen formula say of a model, and how it would fare with one shared line.</summary>
/// <param name="Actual">The model's own figures.</param>
/// <param name="Erlang">Erlang C's; null if to it the load has no steady state.</param>
/// <param name="AllenCunneen">That formula's mean wait; null likewise.</param>
/// <param name="Shared">The figures with one line, if the model has one for each server.</param>
internal sealed record Comparison(Readings Actual, Readings? Erlang, Readings? AllenCunneen, Readings? Shared)
{
    public static readonly OptionSpec Compare = OptionSpec.Flag(
        Topic.Question,
        "compare",
        "Add what Erlang C and the Allen-Cunneen formula would have said, and their error. With --routing, add one shared line. "
            + "With classes, add one line for all, and in a search a pool for each."
    );

    /// <summary>The figures without priority, if the model has it.</summary>
    public Readings? Fifo { get; private init; }

    public static Measure[] Compared => [Measure.ServiceLevel, Measure.WaitProbability, Measure.MeanWait];

    /// <summary>Null unless <see cref="Compare"/> is given.</summary>
    public static Comparison? Of(Scenario scenario, Readings actual, RunContext context) =>
        scenario.Arguments.Flag(Compare) ? Of(scenario.Model, actual, scenario.Wanted, context) : null;

    private static Comparison Of(QueueModel model, Readings actual, Wanted wanted, RunContext context)
    {
        Readings Solve(QueueModel other, Wanted figures) =>
            Readings.Of(other.Solve(context.CancellationToken), other, figures, context);

        var shared = model.Routing == Routing.Shared ? null : Solve(model.WithSharedLine(), wanted.WithoutPercentiles);
        var erlang = model.AsErlangC();
        Readings AllenCunneen() => new([new(Measure.MeanWait, model.AllenCunneenMeanWait())]);
        var fifo = ClassRivals.InOneLine(model) is { IsStable: true } line ? Solve(line, wanted.WithoutPercentiles) : null;
        return erlang.IsStable
            ? new(actual, Solve(erlang, new(wanted.Within, null, [])), AllenCunneen(), shared) { Fifo = fifo }
            : new(actual, null, null, shared) { Fifo = fifo };
    }

    /// <summary>The JSON's <c>compare</c>.</summary>
    public Fields ToFields() =>
        new()
        {
            ["erlangC"] = WithErrors(Erlang),
            ["allenCunneen"] = WithErrors(AllenCunneen),
            ["shared"] = Shared?.ToFields(),
            ["fifo"] = Fifo?.ToFields(),
        };

    public void Describe(TextPage page, Words words)
    {
        string Cell(Readings formula, Measure measure) =>
            formula[measure]?.Format(words)
            + Error(formula, measure) switch
            {
                null => "",
                > -1e-10 and < 1e-10 => " (exact)",
                double error => $" ({(error > 0 ? "+" : "")}{Words.Number(100 * error, 3)}%)",
            };

        page.Heading("What the usual formulas would say");
        if (Erlang is null || AllenCunneen is null)
        {
            page.Sentence("Erlang C and Allen-Cunneen know no capacity or patience, so to them this load has no steady state.");
        }
        else
        {
            page.Table(
                ["", "Kendall", "Erlang C (error)", "Allen-Cunneen (error)"],
                Compared
                    .Select(measure => Actual[measure])
                    .OfType<Reading>()
                    .Select(own => new[] { own.Heading, own.Format(words), Cell(Erlang, own.Measure), Cell(AllenCunneen, own.Measure) })
            );
        }

        void Beside(string heading, string own, Readings? other)
        {
            (string Name, Readings? Readings)[] rows = [(own, Actual.Where(reading => reading.Key is null)), ("one line", other)];
            if (other is not null)
            {
                page.Heading(heading);
                page.Table(rows, [("", row => row.Name), .. ReadingColumns.Of(rows, row => row.Readings, words, _ => null)]);
            }
        }

        Beside("The same servers with one shared line", "own lines", Shared);
        Beside("The same servers without priority", "by priority", Fifo);
    }

    private double? Error(Readings formula, Measure measure) =>
        (formula[measure]?.Value / Actual[measure]?.Value) - 1 is double error
        && double.IsFinite(error)
        && double.IsFinite(Actual[measure]!.Value)
            ? error
            : null;

    private Fields WithErrors(Readings? formula) =>
        new()
        {
            ["stable"] = formula is not null,
            [..] = Fields.Of(Compared.Select(measure => (measure.Name, formula?[measure]?.Value))),
            ["relativeError"] = formula is null ? null : Fields.Of(Compared.Select(measure => (measure.Name, Error(formula, measure)))),
        };
}
