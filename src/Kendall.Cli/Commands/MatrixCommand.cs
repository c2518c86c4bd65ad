using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands;

internal sealed class MatrixCommand : ICommand
{
    private const int MostInTable = 12;

    private static readonly OptionSpec States = new("states", OptionKind.Whole, "N", "The last row and column. Default: the capacity.");

    public string Name => "matrix";

    public string Summary => "What are the transition probabilities p(i,j) from one arrival to the next?";

    public string[] Examples =>
    [
        "kendall matrix --servers 3 --arrival-rate 2.5 --service-rate 1 --arrivals erlang:k=2 --states 6",
        "kendall matrix --servers 30 --arrival-rate 28.8 --service-rate 1 --arrivals deterministic --states 60 --format csv",
    ];

    public OptionSpec[] Options => [.. ModelOptions.All, States, .. ReadingOptions.ForLogs];

    public Report Run(Arguments arguments, RunContext context)
    {
        var scenario = Scenario.Read(arguments, context);
        var model = scenario.Model;
        int states = arguments.Whole(States) ?? model.Capacity ?? throw Arguments.Missing(States);
        double[][] matrix = model.TransitionMatrix(states, context.CancellationToken);
        return new()
        {
            Data = new() { ["model"] = scenario.Echo, ["transitions"] = matrix },
            Text = page => Describe(page, scenario, matrix),
            Csv = stream => CsvOutput.Write(stream, ["from", .. matrix.Select((_, j) => j)], matrix.Select((row, i) => row.Cast<object>().Prepend(i))),
            Charts = () =>
            [
                new($"{model.Notation}: transition probabilities", new("j, found by the next arrival") { IsWhole = true }, new("i, found by an arrival") { IsWhole = true })
                {
                    HeatMap = matrix,
                },
            ],
            Notes = states > model.Capacity ? [.. scenario.Notes, $"The matrix ends at the capacity, {model.Capacity}."] : scenario.Notes,
        };
    }

    private static void Describe(TextPage page, Scenario scenario, double[][] matrix)
    {
        scenario.Describe(page);
        page.Heading("p(i,j): the chance that an arrival finds j customers when the one before found i");

        // A wide matrix is printed in bands of columns, each from its first row that is not all 0.
        for (int first = 0; first < matrix.Length; first += MostInTable)
        {
            int[] columns = [.. Enumerable.Range(first, Math.Min(MostInTable, matrix.Length - first))];
            if (first > 0)
            {
                page.Heading($"Columns {first} to {columns[^1]}");
            }

            page.Table(
                ["i \\ j", .. columns.Select(j => Words.Count(j))],
                matrix.Index().SkipWhile(row => first > 0 && columns.All(j => row.Item[j] == 0))
                    .Select(row => (string[])[Words.Count(row.Index), .. columns.Select(j => Words.Number(row.Item[j]))]));
        }
    }
}
