using Kendall.Cli.Commands.Solve;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Matrix;

/// <summary>A transition matrix from either method.</summary>
/// <param name="Size">The number of rows, and of columns.</param>
/// <param name="Cell">p(i,j), as a double or a <see cref="RawNumber"/>.</param>
/// <param name="MostInTable">The columns that fit side by side.</param>
/// <param name="WorkingDigits">Null for the sweep.</param>
internal sealed record TransitionCells(int Size, Func<int, int, object> Cell, int MostInTable, int? WorkingDigits)
{
    private const int TableWidth = 120,
        AroundDigits = 8;

    public IEnumerable<int> States => Enumerable.Range(0, Size);

    public IEnumerable<IEnumerable<object>> Rows => States.Select(i => States.Select(j => Cell(i, j)));

    public IEnumerable<(string Path, double Value)> Numbers =>
        States.SelectMany(i => States.Select(j => ($"transitions[{i}][{j}]", Value(i, j))));

    /// <summary>By the closed form to so many digits, or by the sweep if they are null.</summary>
    public static TransitionCells Of(QueueModel model, int states, int? digits, RunContext context)
    {
        if (digits is not int asked)
        {
            double[][] rows = model.TransitionMatrix(states, context.CancellationToken);
            return new(rows.Length, (i, j) => rows[i][j], MostInTable: 12, WorkingDigits: null);
        }

        ClosedFormMatrix.CheckPrintable(Math.Min(states, model.Capacity ?? states), asked);
        var matrix = model.ClosedFormTransitionMatrix(states, asked, context.Progress("Closed form"), context.CancellationToken);
        int mostInTable = Math.Max(TableWidth / (asked + AroundDigits), 1);
        return new(matrix.States + 1, (i, j) => ClosedFormReport.Raw(matrix[i, j]), mostInTable, matrix.WorkingDigits);
    }

    public double Value(int i, int j) => Cell(i, j) is RawNumber raw ? raw.Value : (double)Cell(i, j);

    public string Text(int i, int j) => Cell(i, j) is RawNumber raw ? raw.Text : Words.Number(Value(i, j));
}
