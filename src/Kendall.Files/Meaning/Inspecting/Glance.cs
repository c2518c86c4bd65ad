using Kendall.Files.Formats.Packing;
using Kendall.Files.Meaning.Forecasts;
using Kendall.Files.Meaning.Logs;
using Kendall.Files.Meaning.Rosters;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Inspecting;

/// <summary>Looks at the first rows of a file as often as it takes, even in a pipe, and leaves the file to be read whole.</summary>
internal sealed class Glance
{
    private const int PipeBytes = 8 << 20;

    private readonly InputFile start;
    private readonly CancellationToken cancellation;

    public Glance(InputFile file, CancellationToken cancellation)
    {
        var parts = file.Parts.Select(Peek).ToList();
        (start, Whole) = (InputFile.Join(parts.ConvertAll(part => part.Start)), InputFile.Join(parts.ConvertAll(part => part.Whole)));
        this.cancellation = cancellation;
    }

    public InputFile Whole { get; }

    /// <summary>What the first rows show; the default if they are refused.</summary>
    public T? At<T>(TableSettings settings, Func<Table, T> look)
    {
        try
        {
            using var table = Table.Open(start, settings, progress: null, cancellation);
            return look(table);
        }
        catch (ReadException)
        {
            return default;
        }
    }

    /// <summary>Arrivals come at any moment. The rows of a forecast or a roster start at round times, and names tell those apart.</summary>
    public FileKind Kind(LogSettings log, ForecastSettings forecast)
    {
        // Several series are refused unless they may be added up.
        var asForecast = forecast with { HasServiceTime = true, AddUp = true };
        bool? isForecast = log.Source is { } named ? KnownSource.GivesForecast(named) : At(asForecast, table => table.Source)?.IsForecast;
        if (isForecast is not null)
        {
            return isForecast.Value ? FileKind.Forecast : FileKind.Log;
        }

        var names = At(asForecast, table => table.Names) ?? [];
        if (!At(asForecast, table => table.Sample.Count > 0))
        {
            return names.Any(ColumnNames.SaysVolume) ? FileKind.Forecast : names.Any(NamesStaff) ? FileKind.Roster : FileKind.Log;
        }

        bool isRound = At(asForecast, HasRoundTimes),
            namesVolume = names.Any(name => ColumnNames.SaysVolume(name) && !NamesStaff(name)),
            hasStaff = names.Any(NamesStaff) && At(log.Plain(), table => new RosterColumns(table, forecast.ServersColumn)) is not null;
        if (isRound && !namesVolume && (hasStaff || NamesRoster(Whole.Name) || forecast.ServersColumn is not null))
        {
            return FileKind.Roster;
        }

        bool mayBeLog = At(log, table => new LogReader(table, log)) is not null;
        var columns = At(asForecast, table => new ForecastColumns(table, asForecast));
        bool hasVolumes = namesVolume || columns?.Grid is not null;
        return (mayBeLog ? isRound && hasVolumes : hasVolumes || columns is not null) ? FileKind.Forecast : FileKind.Log;
    }

    private static bool NamesRoster(string name) => ColumnNames.Has(name, "roster", "rota", "shift", "shifts");

    private static bool NamesStaff(string name) =>
        NamesRoster(name) || ColumnNames.Has(name, [.. RosterColumns.ServerWords.Except(["count", "n"]), .. RosterColumns.PersonWords]);

    private static bool HasRoundTimes(Table table) =>
        TimeColumns.Find(table) is not [var cells, ..]
        || StampFormats.Choose(table, cells) is not { } format
        || cells.Sample(table).TrueForAll(cell => format.Read(cell) is not { } stamp || stamp.Clock % (5 * Stamp.Minute) == 0);

    private static (InputFile Start, InputFile Whole) Peek(InputFile part)
    {
        var stream = part.Open();
        if (stream.CanSeek)
        {
            stream.Dispose();
            return (part, part);
        }

        var pipe = new PeekedStream(part, stream, _ => { }, PipeBytes);
        byte[] head = [.. pipe.Head];
        return (InputFile.FromStream(part.Name, () => new MemoryStream(head)), InputFile.FromStream(part.Name, () => pipe, part.Input));
    }
}
