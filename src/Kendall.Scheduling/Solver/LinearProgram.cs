namespace Kendall.Scheduling.Solver;

/// <summary>A cost to minimise over bounded columns and rows, in the arrays that the solver takes.</summary>
internal sealed class LinearProgram
{
    public List<double> Costs { get; } = [];

    public List<double> Least { get; } = [];

    public List<double> Most { get; } = [];

    /// <summary>1 for each column that a search must make whole, and otherwise 0.</summary>
    public List<int> Wholeness { get; } = [];

    public List<double> RowLeast { get; } = [];

    public List<double> RowMost { get; } = [];

    /// <summary>Where each column begins in <see cref="Rows"/> and <see cref="Factors"/>.</summary>
    public List<int> Starts { get; } = [];

    public List<int> Rows { get; } = [];

    public List<double> Factors { get; } = [];

    public int AddRow(double least, double most = double.PositiveInfinity)
    {
        RowLeast.Add(least);
        RowMost.Add(most);
        return RowLeast.Count - 1;
    }

    /// <summary>An entry whose row is negative, or whose factor is 0, is left out.</summary>
    public void AddColumn(double cost, double least, double most, bool isWhole, params ReadOnlySpan<(int Row, double Factor)> entries)
    {
        Costs.Add(cost);
        Least.Add(least);
        Most.Add(most);
        Wholeness.Add(isWhole ? 1 : 0);
        Starts.Add(Rows.Count);
        foreach (var (row, factor) in entries)
        {
            if (row >= 0 && factor != 0)
            {
                Rows.Add(row);
                Factors.Add(factor);
            }
        }
    }
}
