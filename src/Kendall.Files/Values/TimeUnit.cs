namespace Kendall.Files.Values;

/// <summary>The unit of a column of plain numbers.</summary>
internal readonly record struct TimeUnit(long Nanoseconds, string Name)
{
    public static TimeUnit Seconds => new(Stamp.Second, "seconds");

    public bool IsHours => Nanoseconds == Stamp.Hour;

    public static TimeUnit? Named(string word) =>
        word.Trim().ToLowerInvariant() switch
        {
            "ns" or "nanos" or "nanoseconds" => new(1, "nanoseconds"),
            "us" or "\u00B5s" or "\u03BCs" or "usec" or "usecs" or "micros" or "microseconds" => new(1_000, "microseconds"),
            "ms" or "msec" or "msecs" or "millis" or "milliseconds" => new(1_000_000, "milliseconds"),
            "s" or "sec" or "secs" or "seconds" => Seconds,
            "m" or "min" or "mins" or "minutes" => new(Stamp.Minute, "minutes"),
            "h" or "hr" or "hrs" or "hours" => new(Stamp.Hour, "hours"),
            "d" or "days" => new(Stamp.Day, "days"),
            _ => null,
        };

    /// <summary>The same for a word that may be singular, as in "per hour".</summary>
    public static TimeUnit? NamedOne(string word) => Named(word) ?? (word.Length > 2 ? Named($"{word}s") : null);

    /// <summary>The unit in a column's name, as in <c>latency_ms</c> or <c>AHT (min)</c>. A short one such as min must come last.</summary>
    public static TimeUnit? InName(string name) =>
        ColumnNames.Words(name) is [.., var last] words and not [{ Length: 1 }]
            ? Named(last)
                ?? words.Where(word => word is "ms" or "ns" or { Length: > 3 }).Select(Named).FirstOrDefault(unit => unit is not null)
            : null;

    /// <summary>The unit that a name of one letter may stand for. It is no more than a hint: <c>d</c> is as often a duration.</summary>
    public static TimeUnit? HintedBy(string name) => ColumnNames.Words(name) is [{ Length: 1 } letter] ? Named(letter) : null;

    public static TimeUnit? FromOption(string? typed, string option) =>
        typed is null
            ? null
            : Named(typed)
                ?? throw new ReadException($"{new Setting(option)} must be s, ms, us, ns, min, h or d, not {Excerpt.Quote(typed)}.");

    /// <summary>A count that is a whole number of nanoseconds, but for its own rounding, gives the same double in every unit.</summary>
    public double ToSeconds(double count)
    {
        double nanoseconds = count * Nanoseconds,
            whole = Math.Round(nanoseconds);
        return Nanoseconds == Stamp.Second ? count : (Math.Abs(nanoseconds - whole) <= 3e-16 * whole ? whole : nanoseconds) / Stamp.Second;
    }
}
