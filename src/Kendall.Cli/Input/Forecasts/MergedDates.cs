using Kendall.Cli.Input.Stamps;
using Kendall.Cli.Input.Tables;

namespace Kendall.Cli.Input.Forecasts;

/// <summary>Fills in a date that stands only on its day's first row, as a spreadsheet exports merged cells.</summary>
internal sealed class MergedDates(TimeCells? cells)
{
    private string date = "";

    public void Fill(Row row)
    {
        if (cells?.Second is not { } time || row.Fault is not null || !TableLayout.IsValue(row[time]))
        {
            return;
        }

        if (row[cells.First].IsEmpty)
        {
            row.Set(cells.First, date);
        }
        else
        {
            date = row[cells.First].ToString();
        }
    }
}
