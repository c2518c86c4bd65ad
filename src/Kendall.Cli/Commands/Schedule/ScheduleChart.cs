using Kendall.Cli.Commands.Plan;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Schedule;

/// <summary>The shifts as bars, over the panels of their roster: the cover against the need, and how each target fares.</summary>
internal static class ScheduleChart
{
    public static Chart[] Plot(ScheduleResult result)
    {
        var (panels, rows) = (PlanChart.Plot(result.Plan), result.Plan.Count);
        var bars = result.Model.Kinds.ToDictionary(kind => kind.Name, _ => new List<ChartBar>());
        List<(int End, double Low, double High)> open = [];
        double top = 0;
        string? day = null;
        foreach (var shift in result.Schedule.Shifts)
        {
            // Each day's shifts make a staircase of their own, which steps over those that are left from the day before.
            var (length, pause) = (InRows(shift.Kind.Length), InRows(shift.Kind.Break));
            top = day == (day = result.Plan.Forecast.Rows[shift.FirstRow].Day) ? top : 0;
            open.RemoveAll(bar => bar.End <= shift.FirstRow);
            top = open.OrderBy(bar => bar.Low).Aggregate(top, (low, bar) => low < bar.High && low + shift.Count > bar.Low ? bar.High : low);
            open.Add((shift.FirstRow + length, top, top + shift.Count));
            int before = shift.BreakRow is int row ? (row - shift.FirstRow + rows) % rows : length;
            foreach (var (from, to) in new[] { (0, before), (before + pause, length) })
            {
                // What passes the end of a cycle is drawn at its start.
                foreach (int start in new[] { shift.FirstRow, shift.FirstRow - rows })
                {
                    var (left, right) = (Math.Max(start + from, 0), Math.Min(start + to, rows));
                    string? label = from == 0 && start >= 0 ? Words.Count(shift.Count) : null;
                    bars[shift.Kind.Name].AddRange(left < right ? [new(left, right, top, top + shift.Count, label)] : []);
                }
            }

            top += shift.Count;
        }

        Chart shifts = new("Shifts, each as thick as the people on it", panels[0].X, new("people") { Least = 0, IsWhole = true })
        {
            Subtitle = new ScheduleView(result).Headline,
            Bars = [.. bars.Where(kind => kind.Value.Count > 0).Select(kind => (kind.Key, kind.Value))],
        };
        var edges = Enumerable.Range(0, rows + 1);
        ChartSeries[] Steps(string name, Func<int, double?> value) =>
            [new(name, [.. edges.Select(row => ((double)row, value(Math.Min(row, rows - 1)) ?? 0))], SeriesStyle.Steps)];

        var periods = result.Schedule.Plan.Intervals;
        Chart cover = new("Cover and need", shifts.X, panels[0].Y)
        {
            Series =
            [
                .. Steps("cover: servers at work", row => periods[row].MeanServers),
                .. Steps("servers needed", row => periods[row].Needed),
                .. result.Model.Shrinkage > 0 ? Steps("people on shift", row => result.Schedule.OnShift[row]) : [],
            ],
        };
        return [shifts, cover, .. panels[1..]];

        int InRows(double time) => (int)Math.Round(time / result.Plan.Forecast.Interval);
    }
}
