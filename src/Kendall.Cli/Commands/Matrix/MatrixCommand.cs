using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Matrix;

internal sealed class MatrixCommand : ICommand
{
    private static readonly OptionSpec States = new(
        Topic.Output,
        "states",
        OptionKind.Whole,
        "N",
        "The last row and column. Default: the capacity.",
        Subject.States
    );

    private static readonly OptionSpec Method = OptionSpec.Choice(
        Topic.Method,
        "method",
        ["sweep", "closed-form"],
        "The sweep (default) is fast. The closed form gives any number of digits.",
        Subject.Method
    );

    public string Name => "matrix";

    public string Summary => "What are the transition probabilities p(i,j) from one arrival to the next?";

    public string[] Examples =>
        [
            "kendall matrix --servers 3 --arrival-rate 2.5 --service-rate 1 --arrivals erlang:k=2 --states 6",
            "kendall matrix --servers 30 --arrival-rate 28.8 --service-rate 1 --arrivals deterministic --states 60 --format csv",
        ];

    public string[] CommonOptions => ["servers", "arrival-rate", "service-rate", "arrivals", "states", "digits"];

    public OptionSpec[] Options =>
        [
            .. ModelOptions.All.Except([
                ModelOptions.Service,
                ModelOptions.PatienceLaw,
                ModelOptions.Timeout,
                ModelOptions.Routing,
                ModelOptions.VolumeError,
            ]),
            States,
            Method,
            MethodOptions.Digits,
            MethodOptions.Verify,
            .. ReadingOptions.ForLogs,
        ];

    public Report Run(Arguments arguments, RunContext context)
    {
        int? digits = MethodOptions.ReadDigits(arguments);
        var scenario = Scenario.Read(arguments, new(null, null, []), context);
        var model = scenario.Model;
        int states = arguments.Whole(States) ?? model.Capacity ?? throw Arguments.Missing(States);
        TransitionCells By(int? digits) => TransitionCells.Of(model, states, digits, context);
        var (matrix, verification) = arguments.Flag(MethodOptions.Verify)
            ? Verification.AgainstClosedForm(digits, By, cells => cells.Numbers)
            : (By(digits), null);
        return new Report
        {
            Data = new() { ["model"] = scenario.Echo, ["exactness"] = Readings.ExactnessOf(true), ["transitions"] = matrix.Rows },
            Text = page => Describe(page, scenario, matrix),
            Csv = stream => CsvOutput.Write(stream, ["from", .. matrix.States], matrix.Rows.Select((row, i) => row.Prepend(i))),
            Charts = () =>
                [
                    new(
                        $"{model.Notation}: transition probabilities",
                        new("j, found by the next arrival") { IsWhole = true },
                        new("i, found by an arrival") { IsWhole = true }
                    )
                    {
                        HeatMap = [.. matrix.States.Select(i => matrix.States.Select(j => matrix.Value(i, j)).ToArray())],
                    },
                ],
            Notices =
                states > model.Capacity
                    ? [.. scenario.Notices, Notice.Note("states-cut", $"The matrix ends at the capacity, {model.Capacity}.", States.Name)]
                    : [.. scenario.Notices],
        }.WithMethod(matrix.WorkingDigits, verification);
    }

    private static void Describe(TextPage page, Scenario scenario, TransitionCells matrix)
    {
        scenario.Describe(page);
        page.Heading("p(i,j): the chance that an arrival finds j customers when the one before found i");

        // A wide matrix is printed in bands of columns, each from its first row that is not all 0.
        foreach (int[] columns in matrix.States.Chunk(matrix.MostInTable))
        {
            int first = columns[0];
            if (first > 0)
            {
                page.Heading($"Columns {first} to {columns[^1]}");
            }

            page.Table(
                ["i \\ j", .. columns.Select(j => Words.Count(j))],
                matrix
                    .States.SkipWhile(i => first > 0 && columns.All(j => matrix.Text(i, j) == "0"))
                    .Select(i => (string[])[Words.Count(i), .. columns.Select(j => matrix.Text(i, j))])
            );
        }
    }
}
