using System.Globalization;
using System.Text;

namespace Kendall.Files.Values;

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
            words.Exists(word => word is "aht" or "handle" or "handling" or "handletime" or "servicetime" or "duration")
            || SaysStay(name)
            || (words.Contains("handled") && words is [.., not ("in" or "on"), "time"])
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
                        or "admits"
                        or "attendances"
                        or "presentations"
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

    public static bool SaysDate(string name) =>
        Words(name).Exists(word => word is "date" or "datum" or "day" or "yyyymmdd" or "yymmdd" or "dt");

    /// <summary>Names under which 00:00:17 is a length of time and no time of day, such as "Answer speed (avg)".</summary>
    public static bool SaysLength(string name) =>
        SaysDuration(name) || SaysMean(name) || Words(name).Exists(word => word is "speed" or "length" or "delay" or "longest" or "max");

    public static bool SaysMean(string name) => Words(name).Exists(word => word is "avg" or "average" or "mean" or "aht" or "alos");

    /// <summary>Names of what takes days or hours, and never seconds.</summary>
    public static bool SaysStay(string name) =>
        Words(name) is var words
        && (
            words.Exists(word => word is "stay" or "los" or "alos")
            || (words.Contains("time") && words is [.., "in", "department" or "dept" or "ed" or "er" or "hospital" or "ward" or "bed"])
        );

    /// <summary>Names that only a table of calls or chats has.</summary>
    public static bool SaysTelephone(string name) =>
        Words(name)
            .Exists(word =>
                word is "aht" or "handle" or "handling" or "talk" or "wrap" or "acw" or "acd" or "asa" or "billsec"
                || word is "call" or "calls" or "caller" or "offered" or "chats" or "contacts" or "agent" or "agents"
            );

    public static bool SaysStart(string name) =>
        Words(name).Exists(word => word is "start" or "started" or "starttime" or "from" or "arrival" or "arrived");

    public static bool SaysEnd(string name) =>
        Words(name)
            .Exists(word =>
                word is "end" or "ended" or "ending" or "endtime" or "finish" or "finished" or "completed" or "completion" or "done"
                || word is "closed" or "stop" or "stopped" or "to" or "until" or "outtime" or "hangup" or "disconnected"
            );

    public static bool SaysIdentifier(string name) => Words(name) is [.., "id" or "no" or "nr" or "sno" or "index" or "key" or "code"];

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
