using System.Globalization;
using System.Text;

namespace Kendall.Cli.Input.Tables;

/// <summary>What a column's name says, in any letter case and with any punctuation between its words.</summary>
internal static class ColumnNames
{
    public static bool SaysTime(string name) =>
        !SaysDuration(name)
        && Words(name)
            .Exists(word =>
                word
                    is "time"
                        or "times"
                        or "timestamp"
                        or "timestamps"
                        or "stamp"
                        or "ts"
                        or "t"
                        or "date"
                        or "datetime"
                        or "epoch"
                        or "at"
                        or "when"
                        or "arrival"
                        or "arrived"
                        or "start"
                        or "started"
                        or "created"
                        or "received"
                        or "interval"
                        or "period"
                        or "slot"
                        or "hour"
                        or "day"
            );

    public static bool SaysDuration(string name) =>
        SaysServiceTime(name)
        || Words(name)
            .Exists(word =>
                word
                    is "latency"
                        or "elapsed"
                        or "wait"
                        or "waiting"
                        or "response"
                        or "taken"
                        or "talk"
                        or "hold"
                        or "wrap"
                        or "acw"
                        or "asa"
            );

    public static bool SaysServiceTime(string name) =>
        Words(name) is var words
        && (
            words.Exists(word => word is "aht" or "handle" or "handling" or "handletime" or "servicetime" or "duration" or "los" or "stay")
            || (words.IndexOf("service") is >= 0 and var at && words.ElementAtOrDefault(at + 1) == "time")
        );

    public static bool SaysVolume(string name) =>
        !SaysDuration(name)
        && Words(name)
            .Exists(word =>
                word
                    is "calls"
                        or "volume"
                        or "requests"
                        or "contacts"
                        or "arrivals"
                        or "offered"
                        or "chats"
                        or "tickets"
                        or "customers"
                        or "patients"
                        or "admissions"
                        or "orders"
                        or "jobs"
                        or "visits"
                        or "emails"
                        or "transactions"
                        or "demand"
            );

    /// <summary>Names that mean a volume only where no column has a plainer one.</summary>
    public static bool HintsVolume(string name) =>
        !SaysDuration(name) && Words(name).Exists(word => word is "forecast" or "count" or "vol" or "call" or "request" or "load");

    /// <summary>Names such as "calls per hour" or "requests/s".</summary>
    public static bool SaysRate(string name) =>
        Words(name.Replace("/", " per ", StringComparison.Ordinal))
            is [.., "per", "s" or "sec" or "second" or "min" or "minute" or "h" or "hr" or "hour" or "day"]
                or [.., "rate" or "rps" or "qps"];

    public static bool IsUsual(string name) => SaysTime(name) || SaysDuration(name) || SaysVolume(name);

    /// <summary>
    /// The place of a name, or of a number from 1. An exact match comes first, then one that differs only in case and punctuation.
    /// </summary>
    public static int? Find(IReadOnlyList<string> names, string given)
    {
        string letters = string.Concat(Words(given));
        var places = Enumerable.Range(0, names.Count).Select(place => (int?)place);
        return places.FirstOrDefault(place => names[place!.Value] == given.Trim())
            ?? places.FirstOrDefault(place => letters.Length > 0 && string.Concat(Words(names[place!.Value])) == letters)
            ?? (
                int.TryParse(given, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= names.Count
                    ? number - 1
                    : null
            );
    }

    /// <summary>The words in lower case: <c>handleTime (s)</c> has handle, time and s.</summary>
    public static List<string> Words(string name)
    {
        var spaced = new StringBuilder();
        for (int at = 0; at < name.Length; at++)
        {
            spaced.Append(at > 0 && char.IsLower(name[at - 1]) && char.IsUpper(name[at]) ? " " : "");
            spaced.Append(char.IsLetterOrDigit(name[at]) ? char.ToLowerInvariant(name[at]) : ' ');
        }

        return [.. spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }
}
