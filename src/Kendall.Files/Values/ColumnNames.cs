using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace Kendall.Files.Values;

/// <summary>What a column's name says, in any letter case and with any punctuation between its words.</summary>
internal static class ColumnNames
{
    public static bool SaysTime(string name) =>
        !SaysDuration(name)
        && Has(
            name, "time", "times", "timestamp", "timestamps", "stamp", "ts", "t", "date", "datetime", "epoch", "at", "when", "arrival",
            "arrived", "start", "started", "created", "received", "interval", "period", "slot", "hour", "day"
        );

    public static bool SaysDuration(string name) =>
        SaysServiceTime(name)
        || Has(name, "latency", "elapsed", "wait", "waiting", "response", "taken", "talk", "hold", "wrap", "acw", "asa");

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
        && Has(
            name, "calls", "volume", "requests", "contacts", "arrivals", "offered", "chats", "tickets", "customers", "patients",
            "admissions", "admits", "attendances", "presentations", "orders", "jobs", "visits", "emails", "transactions", "demand"
        );

    /// <summary>Names that mean a volume only where no column has a plainer one.</summary>
    public static bool HintsVolume(string name) =>
        !SaysDuration(name) && Has(name, "forecast", "count", "vol", "call", "request", "load");

    public static bool SaysDate(string name) =>
        Has(name, "date", "datum", "day", "yyyymmdd", "yymmdd", "dt");

    /// <summary>Names under which 00:00:17 is a length of time and no time of day, such as "Answer speed (avg)".</summary>
    public static bool SaysLength(string name) =>
        SaysDuration(name) || SaysMean(name) || Has(name, "speed", "length", "delay", "longest", "max");

    public static bool SaysMean(string name) => Has(name, "avg", "average", "mean", "aht", "alos");

    /// <summary>Names of what takes days or hours, and never seconds.</summary>
    public static bool SaysStay(string name) =>
        Words(name) is var words
        && (
            words.Exists(word => word is "stay" or "los" or "alos")
            || (words.Contains("time") && words is [.., "in", "department" or "dept" or "ed" or "er" or "hospital" or "ward" or "bed"])
        );

    /// <summary>Names that only a table of calls or chats has.</summary>
    public static bool SaysTelephone(string name) =>
        Has(name, "aht", "handle", "handling", "talk", "wrap", "acw", "acd", "asa", "billsec")
        || Has(name, "call", "calls", "caller", "offered", "chats", "contacts", "agent", "agents");

    public static bool SaysStart(string name) => Has(name, "start", "started", "starttime", "from", "arrival", "arrived");

    public static bool SaysEnd(string name) =>
        Has(name, "end", "ended", "ending", "endtime", "finish", "finished", "completed", "completion", "done")
        || Has(name, "closed", "stop", "stopped", "to", "until", "outtime", "hangup", "disconnected");

    public static bool SaysIdentifier(string name) => Words(name) is [.., "id" or "no" or "nr" or "sno" or "index" or "key" or "code"];

    /// <summary>Whether they are those of a plan's data frame, so that what each column holds is known.</summary>
    public static bool AreOfPlan(IReadOnlyList<string> names) =>
        Array.TrueForAll(["volume", "arrival_rate", "offered_load", "servers"], names.Contains);

    public static bool IsUsual(string name) => SaysTime(name) || SaysDuration(name) || SaysVolume(name);

    /// <summary>
    /// The place of a name, or of a number from 1. An exact match comes first, then one that differs only in case and punctuation.
    /// </summary>
    public static int? Find(IReadOnlyList<string> names, string given)
    {
        string letters = Letters(given);
        var places = Enumerable.Range(0, names.Count);
        return places.FirstOrNull(place => names[place] == given.Trim())
            ?? places.FirstOrNull(place => letters.Length > 0 && Letters(names[place]) == letters)
            ?? Numbered(names, given);
    }

    /// <summary>The place that a number from 1 stands for.</summary>
    public static int? Numbered(IReadOnlyList<string> names, string given) =>
        int.TryParse(given, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= names.Count ? number - 1 : null;

    public static bool Has(string name, params ReadOnlySpan<string> any) => any.ContainsAny(CollectionsMarshal.AsSpan(Words(name)));

    public static string Letters(string name) => string.Concat(Words(name));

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
