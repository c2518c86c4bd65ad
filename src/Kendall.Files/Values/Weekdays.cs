namespace Kendall.Files.Values;

/// <summary>The days of the week, from 0 for Monday.</summary>
internal static class Weekdays
{
    // 1970 began on a Thursday.
    private const int FirstOf1970 = 3;

    private static readonly string[] Short = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

    // English, German, French, Spanish, Italian and Dutch.
    private static readonly string[][] Names =
    [
        ["monday", "mo", "montag", "lundi", "lunes", "lunedì", "maandag"],
        ["tuesday", "tu", "dienstag", "di", "mardi", "martes", "martedì", "dinsdag"],
        ["wednesday", "we", "weds", "mittwoch", "mi", "mercredi", "miércoles", "mercoledì", "woensdag"],
        ["thursday", "th", "donnerstag", "do", "jeudi", "jueves", "giovedì", "donderdag"],
        ["friday", "fr", "freitag", "vendredi", "viernes", "venerdì", "vrijdag"],
        ["saturday", "sa", "samstag", "samedi", "sábado", "sabato", "zaterdag"],
        ["sunday", "su", "sonntag", "so", "dimanche", "domingo", "domenica", "zondag"],
    ];

    public static string Name(int weekday) => Short[weekday];

    public static DayOfWeek AsDayOfWeek(int weekday) => (DayOfWeek)((weekday + 1) % 7);

    /// <summary>The weekday of a moment since 1970.</summary>
    public static int Of(long clock) => (int)((((Stamp.Floor(clock, Stamp.Day) / Stamp.Day) % 7) + 7 + FirstOf1970) % 7);

    /// <summary>The weekdays of a cell such as Mon, Mon-Fri, "Tue, Thu", Weekend or Daily; null if it is anything else.</summary>
    public static int[]? Among(string cell)
    {
        static int[]? Of(string part) =>
            part.ToLowerInvariant() switch
            {
                "weekday" or "weekdays" => [0, 1, 2, 3, 4],
                "weekend" or "weekends" => [5, 6],
                "daily" or "every day" or "all days" => [0, 1, 2, 3, 4, 5, 6],
                var other => Array.ConvertAll(other.Split(["-", "–", " to "], StringSplitOptions.TrimEntries), day => Named(day)) switch
                {
                    [int only] => [only],
                    [int first, int last] => [.. Enumerable.Range(first, ((last - first + 7) % 7) + 1).Select(day => day % 7)],
                    _ => null,
                },
            };

        int[]?[] parts = Array.ConvertAll(cell.Split([",", ";", "/", "&", "+", " and "], StringSplitOptions.TrimEntries), Of);
        return parts.Contains(null) ? null : [.. parts.SelectMany(days => days!).Distinct()];
    }

    /// <summary>The weekday that a whole cell names.</summary>
    public static int? Named(ReadOnlySpan<char> cell)
    {
        if (cell.Length is < 2 or > 12)
        {
            return null;
        }

        string word = cell.TrimEnd('.').ToString().ToLowerInvariant();
        int found = Array.FindIndex(Names, names =>
            names.Contains(word) || (word.Length >= 3 && names[0].StartsWith(word, StringComparison.Ordinal))
        );
        return found < 0 ? null : found;
    }
}
