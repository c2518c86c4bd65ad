using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Forecasts;

/// <summary>Which columns of a forecast hold what: those that the user named, or else those whose names and cells fit best.</summary>
internal sealed class ForecastColumns
{
    private const int FewestLogRows = 8;

    private readonly Table table;

    public ForecastColumns(Table table, ForecastSettings settings)
    {
        this.table = table;
        var given = settings.VolumeColumn is { } text ? ColumnSum.OfCounts(table, text, "volume-column") : null;
        Servers = settings.ServersColumn is { } roster ? ColumnSum.OfCounts(table, roster, "servers-column") : null;
        Targets = new(table, settings.ServiceLevelColumn, settings.WithinColumn);
        Grid = given is null ? Grid.Find(table) : null;
        List<int> taken = [.. given?.Columns ?? Grid?.Columns ?? [], .. Servers?.Columns ?? [], .. Targets.Columns];
        if (settings.ServiceTimeColumn is not null)
        {
            ServiceTime = ServiceTimeColumn.Find(table, settings, taken);

            // The volume may be what a total is divided by.
            taken.AddRange(ServiceTime!.Columns.Take(1));
        }

        var free = table
            .Columns.Except(taken)
            .Where(column => !table.LabelsSeries(column))
            .Where(column =>
                !ColumnNames.SaysDuration(table.Names[column]) && table.Sample.Any(row => RateCell.Number(row[column]) is not null)
            )
            .ToList();
        int? named = given is null && Grid is null ? VolumeColumn.Named(table, free) : null;
        Time = Grid is null ? FindTimes([.. taken, named]) : Grid.Side;
        Dates = new(table, Time);
        if (given is null && Grid is null)
        {
            CheckIsNoLog(named is null && Time is not null ? Clocks(Time) : []);
            free.RemoveAll(column => Time?.Columns.Contains(column) == true);
            int found = named ?? VolumeColumn.Guess(table, free);
            VolumeColumn.CheckFound(table, found, free.FindAll(column => column != found));
            given = ColumnSum.OfCounts(table, found);
        }

        Volumes = given is null
            ? Grid!.Columns.ToDictionary(column => column, column => ColumnSum.OfCounts(table, column))
            : new() { [given.Columns.First()] = given };
        Volume = Volumes.Values.First();
        ServiceTime ??= ServiceTimeColumn.Find(table, settings, Volumes.Keys.Concat(Targets.Columns));
        if (Volume.Single is not null && Volume.Single == ServiceTime?.Single)
        {
            throw new ReadException($"--volume-column and --service-time-column name the same column. Give each its own.");
        }
    }

    public Grid? Grid { get; }

    public TimeCells? Time { get; }

    public MergedDates Dates { get; }

    public bool TimesAreEnds => Time?.AreEnds(table) == true;

    /// <summary>The volumes, or the first column of a grid's.</summary>
    public ColumnSum Volume { get; }

    /// <summary>By their first column. There are several in a grid.</summary>
    public Dictionary<int, ColumnSum> Volumes { get; }

    public ColumnSum? ServiceTime { get; }

    public ColumnSum? Servers { get; }

    public TargetColumns Targets { get; }

    /// <summary>The columns that tell the queues apart, once <see cref="Queues.Name"/> has seen all the rows.</summary>
    public List<int> OfQueues { get; } = [];

    /// <summary>The columns that give no figure and no time, and so may name a row's queue.</summary>
    public IEnumerable<int> Labels =>
        table
            .Columns.Except(Volumes.Values.Concat([ServiceTime, Servers]).SelectMany(sum => sum?.Columns ?? []))
            .Except([.. Time?.Columns ?? [], .. Targets.Columns]);

    /// <summary>Of a start and an end, either gives the interval. A column of waits can look like times of day too.</summary>
    private TimeCells? FindTimes(IEnumerable<int?> taken) =>
        TimeColumns
            .Find(table, taken)
            .Where(cells => table.Settings.TimeColumn is not null || !HoldsLengths(cells))
            .OrderBy(cells => ColumnNames.SaysEnd(cells.Name(table)))
            .FirstOrDefault();

    /// <summary>Times within an hour of midnight that go up and down by seconds are lengths of time.</summary>
    private bool HoldsLengths(TimeCells cells)
    {
        var clocks = Clocks(new(cells.Last));
        return clocks.TrueForAll(clock => clock is >= 0 and < Stamp.Hour)
            && clocks.Exists(clock => clock % Stamp.Minute != 0)
            && 4 * clocks.Steps().Count(step => step < 0) >= Math.Max(clocks.Count, 5);
    }

    /// <summary>Stamps at random moments, with no column of volumes beside them, are those of single arrivals.</summary>
    private void CheckIsNoLog(List<long> clocks)
    {
        long[] distinct = [.. clocks.Distinct().Order()];
        long[] steps = [.. distinct.Steps().Order()];
        if (clocks.Count < FewestLogRows || steps.Length == 0 || Array.TrueForAll(distinct, clock => clock % (5 * Stamp.Minute) == 0))
        {
            return;
        }

        long usual = steps[steps.Length / 2];
        bool isUneven = 2 * steps.Count(step => Math.Abs(step - usual) <= usual / 10) < steps.Length,
            isCrowded = usual <= Stamp.Second && clocks.CountBy(clock => clock).DistinctBy(same => same.Value).Count() > 2;
        if (isUneven || isCrowded)
        {
            throw table.Refuse(
                $"looks like a log with a row for each arrival, and no forecast. 'kendall profile' makes a forecast from it, and 'kendall size' sizes it as it is. If it does hold volumes, name them with --volume-column."
            );
        }
    }

    private List<long> Clocks(TimeCells cells) =>
        cells.Sample(table).FindAll(cell => Clock(cell) is not null).ConvertAll(cell => Clock(cell)!.Value);

    private static long? Clock(string cell) =>
        StampParser.TryParse(cell, out var stamp) ? stamp.Clock
        : NumberText.TryRead(cell, '.', out double number) && StampFormat.EpochUnit(number) is { } unit
            ? (long)Math.Round(unit.ToSeconds(number) * 1000) * 1_000_000
        : null;
}
