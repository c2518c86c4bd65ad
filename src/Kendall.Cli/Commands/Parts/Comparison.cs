using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>What Erlang C and the Allen-Cunneen formula say of a model, and how far off they are.</summary>
internal static class Comparison
{
    public static readonly OptionSpec Compare = OptionSpec.Flag(
        "compare",
        "Add what Erlang C and the Allen-Cunneen formula would have said, and their error."
    );

    private static MeasureColumn[] Compared => MeasureColumn.All[..3];

    /// <summary>The JSON's <c>compare</c>.</summary>
    public static Fields Of(QueueModel model, Fields exact, double? within, double serviceScv = 1)
    {
        var erlang = model.AsErlangC();
        if (!erlang.IsStable)
        {
            return new()
            {
                ["erlangC"] = new Fields { ["stable"] = false },
                ["allenCunneen"] = new Fields { ["stable"] = false },
            };
        }

        return new()
        {
            ["erlangC"] = WithErrors(MeasureReport.Of(erlang, erlang.Solve(), within, []), exact),
            ["allenCunneen"] = WithErrors(new() { ["meanWait"] = model.AllenCunneenMeanWait(serviceScv) }, exact),
        };
    }

    public static void Describe(TextPage page, Fields comparison, Fields exact, Words words)
    {
        page.Heading("What the usual formulas would say");
        if (
            comparison["erlangC"] is not Fields erlang
            || erlang["stable"] is false
            || comparison["allenCunneen"] is not Fields allenCunneen
        )
        {
            page.Sentence("Erlang C and Allen-Cunneen know no capacity or patience, so to them this load has no steady state.");
            return;
        }

        string Cell(Fields formula, MeasureColumn column) =>
            (formula["relativeError"] as Fields)?[column.Field] is double error
                ? $"{column.Format(formula, words)} ({(Math.Abs(error) < 1e-10 ? "exact" : $"{(error > 0 ? "+" : "")}{Words.Number(100 * error, 3)}%")})"
                : column.Format(formula, words);
        page.Table(
            ["", "Kendall", "Erlang C (error)", "Allen-Cunneen (error)"],
            Compared
                .Where(column => exact[column.Field] is not null)
                .Select(column => new[] { column.Heading, column.Format(exact, words), Cell(erlang, column), Cell(allenCunneen, column) })
        );
    }

    private static Fields WithErrors(Fields approximate, Fields exact)
    {
        Fields shown = new() { ["stable"] = true },
            errors = new();
        foreach (var column in Compared)
        {
            shown[column.Field] = approximate[column.Field];
            errors[column.Field] = ((approximate[column.Field] as double?) / exact.Number(column.Field)) - 1;
        }

        shown["relativeError"] = errors;
        return shown;
    }
}
