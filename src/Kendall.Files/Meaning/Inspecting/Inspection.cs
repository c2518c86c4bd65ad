using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Forecasts;
using Kendall.Files.Meaning.Inspecting;
using Kendall.Files.Meaning.Logs;
using Kendall.Files.Meaning.Rosters;
using Kendall.Files.Meaning.Tables;

namespace Kendall.Files;

/// <summary>What a file holds.</summary>
public enum FileKind
{
    /// <summary>A row for each arrival.</summary>
    Log,

    /// <summary>A volume for each interval.</summary>
    Forecast,

    /// <summary>Counts of servers, or shifts.</summary>
    Roster,
}

/// <summary>A column, and what it was taken for.</summary>
/// <param name="Name">Empty if it is known only by its number.</param>
/// <param name="Parts">Such as <c>time</c>, <c>duration</c> or <c>volume</c>. There are none if it was not used.</param>
/// <param name="First">Its first cell that is not empty, among the first rows that count.</param>
public sealed record InspectedColumn(string Name, IReadOnlyList<string> Parts, string? First);

/// <summary>A log, a forecast or a roster as it is understood, as <c>kendall inspect</c> shows it.</summary>
public sealed class Inspection
{
    private Inspection(
        Glance glance, FileKind kind, LogSettings log, ForecastSettings forecast, IProgress<double>? progress, CancellationToken token
    )
    {
        Kind = kind;
        TableSettings settings = log;
        Func<Table, Part[]> parts;
        if (Kind == FileKind.Log)
        {
            Log = ArrivalLog.Read(glance.Whole, log, new(Spread: false), progress, token);
            (Notices, parts) = (Log.Notices, table => PartsOfLog(table, Log.Source.Column));
        }
        else if (Kind == FileKind.Forecast)
        {
            // No service time is needed here, so a file may lack one.
            bool isNamed = (forecast.ServiceTimeColumn ?? forecast.ServiceTimeUnit) is not null
                    || glance.At(forecast, table => table.Names.Any(ServiceTimeColumn.MayBeNamed)),
                isFound = glance.At(forecast, table => table.Sample is [] ? null : ColumnsOf(table)) is not null;
            settings = forecast = forecast with { HasServiceTime = forecast.HasServiceTime || (!isNamed && !isFound) };
            Forecast = Forecast.Read(glance.Whole, forecast, token);
            (Notices, parts) = (Forecast.Notices, table => PartsOf(ColumnsOf(table)));
        }
        else
        {
            using var whole = Table.Open(glance.Whole, settings = log.Plain(), progress, token);
            var reader = new RosterReader(whole, forecast.ServersColumn);
            (Roster, Notices, parts) = (reader.ReadAlone(), whole.Notices, _ => PartsOf(reader.Columns));
        }

        var (form, source, columns) = glance.At(settings, table => (table.Form, table.Source, Describe(table, parts(table))));
        (Form, Source, Columns) = (form, settings.Source is null ? null : source, columns ?? []);
    }

    /// <summary>Which of <see cref="Log"/>, <see cref="Forecast"/> and <see cref="Roster"/> it has.</summary>
    public FileKind Kind { get; }

    /// <summary>The form of the file in words, such as "CSV". Null, with no columns, if a pipe's first 8 MB do not show them.</summary>
    public string? Form { get; }

    /// <summary>The source that was named.</summary>
    public KnownSource? Source { get; }

    /// <summary>The columns of the first thousand rows.</summary>
    public IReadOnlyList<InspectedColumn> Columns { get; }

    /// <summary>The arrivals, with their ties kept.</summary>
    public ArrivalLog? Log { get; }

    /// <summary>The intervals.</summary>
    public Forecast? Forecast { get; }

    /// <summary>The counts in order of time.</summary>
    public IReadOnlyList<InspectedCount>? Roster { get; }

    /// <summary>What was guessed, assumed and left out, with the other readings.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>Reads a whole file, and asks nothing of it.</summary>
    /// <param name="file">CSV, XLSX, JSON or text, packed or not.</param>
    /// <param name="kind">Null tells it from the first rows.</param>
    /// <param name="log">The settings if it is a log. A roster takes those of them that any table has.</param>
    /// <param name="forecast">The settings if it is a forecast. A roster takes its column of servers.</param>
    /// <param name="progress">Is told the share of the file that has been read.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="ReadException">The file cannot be read so.</exception>
    public static Inspection Read(
        InputFile file,
        FileKind? kind = null,
        LogSettings? log = null,
        ForecastSettings? forecast = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(file);
        var glance = new Glance(file, cancellationToken);
        var taken = kind ?? glance.Kind(log ?? new(), forecast ?? new());
        try
        {
            return new(glance, taken, log ?? new(), forecast ?? new(), progress, cancellationToken);
        }
        catch (ReadException refusal) when (kind is null && log?.Source is null && glance.At(new(), table => table.Sample.Count > 0))
        {
            string noun = taken.ToString().ToLowerInvariant();
            throw new ReadException($"{refusal.Words} It was taken for a {noun}; --as says otherwise.", refusal.Input);
        }
    }

    private static ForecastColumns ColumnsOf(Table table) => new(table, (ForecastSettings)table.Settings);

    private static InspectedColumn[] Describe(Table table, Part[] parts)
    {
        Part[] all = [.. parts, new("filter", table.Filter?.Columns)];
        string[] Of(int column) => [.. all.Where(part => part.Columns?.Contains(column) == true).Select(part => part.Name)];
        return [.. table.Names.Select((name, column) => new InspectedColumn(name, Of(column), table.Cells(column).FirstOrDefault()))];
    }

    private static Part[] PartsOfLog(Table table, string timeColumn)
    {
        var settings = (LogSettings)table.Settings;
        var outcomes = new OutcomeColumns(table, settings);
        var ends = settings.EndColumn is { } end ? TimeColumns.WithTimeOfDay(table, TimeColumns.Named(table, end, "end-column")) : null;
        static IEnumerable<int>? WithStarts(ColumnSum? sum) => sum?.Gap is { } gap ? sum.Columns.Append(gap.Start) : sum?.Columns;
        return
        [
            new("time", TimeColumns.Named(table, timeColumn, "time-column").Columns),
            new("end", ends?.Columns),
            new("duration", WithStarts(outcomes.Durations)),
            new("wait", WithStarts(outcomes.Waits)),
            new("abandoned", outcomes.Abandoned is { } condition ? [condition.Column] : null),
            new("user", outcomes.UserColumn is int users ? [users] : null),
        ];
    }

    private static Part[] PartsOf(ForecastColumns columns) =>
        [
            new("time", columns.Time?.Columns),
            new("volume", columns.Volumes.Values.SelectMany(sum => sum.Columns)),
            new("service time", columns.ServiceTime?.Columns),
            new("servers", columns.Servers?.Columns),
        ];

    private static Part[] PartsOf(RosterColumns columns) =>
        [
            new("time", columns.Start?.Columns),
            new("shifts", columns.Cells?.Columns),
            new("end", columns.End?.Columns),
            new("length", columns.Lengths is { } lengths ? [lengths.Column] : null),
            new("days", columns.Days is { } days ? [days] : columns.Flags),
            new("servers", columns.Counts.SelectMany(count => count.Cells.Columns)),
        ];

    private sealed record Part(string Name, IEnumerable<int>? Columns);
}
