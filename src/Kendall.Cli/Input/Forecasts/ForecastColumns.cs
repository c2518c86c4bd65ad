using Kendall.Cli.Input.Stamps;
using Kendall.Cli.Input.Tables;

namespace Kendall.Cli.Input.Forecasts;

/// <summary>Which columns of a forecast hold what: those that the user named, or else those with the usual names.</summary>
internal sealed class ForecastColumns
{
    public ForecastColumns(Table table, ForecastSettings settings)
    {
        int? volume = settings.VolumeColumn is { } given ? table.Column(given, "volume-column") : null;
        int? service = FindServiceTime(table, settings, volume);
        var named = volume is null ? Numeric(table).Where(column => column != service && ColumnNames.SaysVolume(table.Names[column])).ToList() : [];
        volume ??= named.Count > 0 ? TheOnly(table, named, "volume") : null;

        // Of a start and an end, either gives the interval.
        Time = TimeColumns.Find(table, volume, service)
            .OrderBy(cells => ColumnNames.Words(cells.Name(table)).Exists(word => word is "end" or "to" or "until"))
            .FirstOrDefault();
        Volume = volume ?? GuessVolume(table, service, Time);
        if (Volume == service)
        {
            throw new InputException("--volume-column and --service-time-column name the same column. Give each its own.", "volume-column");
        }

        if (ColumnNames.SaysRate(table.Names[Volume]))
        {
            table.Notes.Add(
                $"Column {table.Label(Volume)} is named like a rate, but each cell was read as the customers in one whole interval.");
        }

        VolumeNumbers = new(table, Volume);
        ServiceTime = service is { } column ? new(table, column, given: null) : null;
    }

    public TimeCells? Time { get; }

    public int Volume { get; }

    public NumberColumn VolumeNumbers { get; }

    public DurationColumn? ServiceTime { get; }

    private static int? FindServiceTime(Table table, ForecastSettings settings, int? volume)
    {
        if (settings.ServiceTimeColumn is { } given)
        {
            return table.Column(given, "service-time-column");
        }

        var names = table.Names;
        var usual = Enumerable.Range(0, names.Count).Where(column => column != volume && ColumnNames.SaysServiceTime(names[column])).ToList();
        if (settings.HasServiceTime)
        {
            table.Notes.AddRange(usual.Take(1).Select(column =>
                $"Column {table.Label(column)} was not used, since an option gives the service time for all rows."));
            return null;
        }

        return usual.Count > 0
            ? TheOnly(table, usual, "service-time")
            : throw table.File.Refuse(
                $"has no column that looks like a service time. Give --service-time, such as 3min, or give --service-time-column {table.Choices()}.",
                "service-time");
    }

    private static int GuessVolume(Table table, int? service, TimeCells? time)
    {
        var free = Numeric(table)
            .Where(column => column != service && column != time?.First && column != time?.Second && !ColumnNames.SaysDuration(table.Names[column]))
            .ToList();
        var hinted = free.FindAll(column => ColumnNames.HintsVolume(table.Names[column]));
        if (hinted.Count > 0)
        {
            return TheOnly(table, hinted, "volume");
        }

        if (free is not [var only])
        {
            throw table.File.Refuse($"has no column that looks like a volume. --volume-column takes {table.Choices()}.", "volume-column");
        }

        table.Notes.Add($"Column {table.Label(only)} was taken as the volume, since no other holds numbers. --volume-column picks another.");
        return only;
    }

    private static IEnumerable<int> Numeric(Table table) =>
        Enumerable.Range(0, table.Names.Count).Where(column => table.Sample.Any(row => NumberText.IsNumber(row[column])));

    private static int TheOnly(Table table, List<int> columns, string what) => columns is [var only]
        ? only
        : throw table.File.Refuse(
            $"has more than one likely {what} column: {Excerpt.List(columns.Select(column => table.Names[column]))}. Name one with --{what}-column.",
            $"{what}-column");
}
