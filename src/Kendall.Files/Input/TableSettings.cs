using System.Globalization;

namespace Kendall.Files;

/// <summary>
/// How to read any table. Each property is the option of the same name, as it would be typed. Whatever is null is found from the file.
/// </summary>
public record TableSettings
{
    /// <summary>
    /// The program that wrote the file: one of <see cref="KnownSource.Names"/>. It fills in the settings that are not given.
    /// </summary>
    public string? Source { get; init; }

    /// <summary>A column's name or number, or two of them with a comma between.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>A .NET pattern for the stamps, such as <c>dd/MM/yyyy HH:mm:ss</c>.</summary>
    public string? TimeFormat { get; init; }

    /// <summary>The unit of stamps that are plain numbers, such as <c>ms</c>.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>The year of the earliest date, where the dates have none.</summary>
    public int? Year { get; init; }

    /// <summary>The name or number of a workbook's sheet.</summary>
    public string? Sheet { get; init; }

    /// <summary><c>point</c> or <c>comma</c>.</summary>
    public string? DecimalMark { get; init; }

    /// <summary>Whether rows that cannot be read are left out and counted in a note, in place of a refusal.</summary>
    public bool SkipBadRows { get; init; }

    /// <summary>The conditions that a row must all meet, such as <c>queue=Sales</c> or <c>status&lt;500</c>.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>The rows that meet any of these are left out. Each may join conditions, as in <c>outcome=hung up and wait=0</c>.</summary>
    public IReadOnlyList<string> Drop { get; init; } = [];

    /// <summary>The column in which only the first row of each value counts.</summary>
    public string? Unique { get; init; }

    /// <summary>A condition. Of the rows of one <see cref="Unique"/> value, the first that meets it counts, if any does.</summary>
    public string? Prefer { get; init; }

    /// <summary>A regular expression whose named groups are the columns.</summary>
    public string? Pattern { get; init; }

    internal bool ChoosesRows => Where.Count + Drop.Count > 0;

    /// <summary>Whether a column is named, which may not be one of those that a source's pattern gives.</summary>
    internal virtual bool NamesColumns => ChoosesRows || (TimeColumn ?? Unique) is not null;

    internal virtual bool AddsRowsUp => false;

    /// <summary>Null where any file will do.</summary>
    internal virtual bool? IsForForecast => null;

    /// <summary>Whether the days that a condition empties must be told from quiet ones.</summary>
    internal bool TellsRemovedDays { get; init; }

    /// <summary>If this is another reading on trial, the rows after which it stops.</summary>
    internal long? TrialRows { get; init; }

    /// <summary>Those that say how to find a table's rows and read their cells, one by one.</summary>
    internal IEnumerable<Setting> OfTable =>
        ((Setting[])
        [
            new("sheet", Sheet), new("time-column", TimeColumn), new("time-format", TimeFormat), new("time-unit", TimeUnit),
            new("year", Year?.ToString(CultureInfo.InvariantCulture)), new("decimal-mark", DecimalMark), new("unique", Unique),
            .. Where.Select(text => new Setting("where", text)), .. Drop.Select(text => new Setting("drop", text)),
        ]).Where(setting => setting.Value is not null);

    /// <summary>These settings with others in place of <see cref="OfTable"/>.</summary>
    internal TableSettings WithOnly(IEnumerable<Setting> others)
    {
        var bare = this with { Sheet = null, TimeColumn = null, TimeFormat = null, TimeUnit = null, Year = null, DecimalMark = null };
        return others.Aggregate(bare with { Unique = null, Where = [], Drop = [] }, (sofar, next) => sofar.With(next)!);
    }

    /// <summary>These settings with one more. Null if it is none of theirs.</summary>
    internal virtual TableSettings? With(Setting other) =>
        other.Input switch
        {
            "time-column" => this with { TimeColumn = other.Value },
            "time-format" => this with { TimeFormat = other.Value },
            "time-unit" => this with { TimeUnit = other.Value },
            "year" => this with { Year = int.Parse(other.Value!, CultureInfo.InvariantCulture) },
            "sheet" => this with { Sheet = other.Value },
            "decimal-mark" => this with { DecimalMark = other.Value },
            "where" => this with { Where = [.. Where, other.Value!] },
            "drop" => this with { Drop = [.. Drop, other.Value!] },
            "unique" => this with { Unique = other.Value },
            _ => null,
        };

    /// <summary>These settings, with a source's where they say nothing. A condition displaces the source's on its column.</summary>
    internal virtual TableSettings Over(KnownSource source)
    {
        static string Column(string condition) => condition.Split('=', '!', '<', '>', '~')[0].Trim();
        return this with
        {
            TimeColumn = TimeColumn ?? source["time-column"],
            TimeFormat = TimeFormat ?? source["time-format"],
            TimeUnit = TimeUnit ?? source["time-unit"],
            DecimalMark = DecimalMark ?? source["decimal-mark"],
            Where = [.. source.Values("where").ExceptBy(Where.Select(Column), Column, StringComparer.OrdinalIgnoreCase), .. Where],
            Drop = [.. source.Values("drop").Union(Drop)],
            Unique = Unique ?? source["unique"],
            Prefer = Prefer ?? source["prefer"],
            Pattern = Pattern ?? source["pattern"],
        };
    }

    /// <summary>Only those that any table has.</summary>
    internal TableSettings Plain() => new(this);

    internal char? GivenDecimalMark() =>
        DecimalMark?.Trim().ToLowerInvariant() switch
        {
            null => null,
            "point" or "." => '.',
            "comma" or "," => ',',
            _ => throw new ReadException($"--decimal-mark must be point or comma, not {Excerpt.Quote(DecimalMark)}."),
        };
}
