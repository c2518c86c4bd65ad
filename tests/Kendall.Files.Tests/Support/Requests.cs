using System.Globalization;
using System.Text.RegularExpressions;

namespace Kendall.Files.Tests.Support;

/// <summary>The same four made-up requests, written out through a template of a line or a record.</summary>
internal static partial class Requests
{
    private static readonly DateTime Start = new(2025, 3, 9, 23, 59, 0, DateTimeKind.Utc);
    private static readonly double[] Times = [0, 1, 61, 75];
    private static readonly double[] Durations = [0.25, 0.5, 12, 1.5];

    /// <summary>
    /// Fills in «iso», «web», «syslog», «epoch», any .NET pattern such as «HH:mm», the duration as «s» or «ms», and «a¦b» by turns.
    /// </summary>
    public static string Write(string template, string between = "\n") =>
        string.Join(between, Times.Index().Select(request => Slot().Replace(template, slot => Fill(slot.Groups[1].Value, request.Index))));

    public static void AssertRead(ArrivalLog log)
    {
        Assert.Equal(Times, log.Times);
        Assert.Equal(Durations, log.Durations ?? Durations);
    }

    private static string Fill(string slot, int index)
    {
        var moment = Start.AddSeconds(Times[index]);
        return FormattableString.Invariant(
            slot switch
            {
                "iso" => $"{moment:yyyy-MM-ddTHH:mm:ss.fff}Z",
                "web" => $"{moment:dd/MMM/yyyy:HH:mm:ss}",
                "syslog" => $"{moment:MMM} {moment.Day,2} {moment:HH:mm:ss}",
                "epoch" => $"{new DateTimeOffset(moment).ToUnixTimeSeconds()}",
                "s" => $"{Durations[index]}",
                "ms" => $"{1000 * Durations[index]}",
                _ when slot.Split('¦') is { Length: > 1 } turns => $"{turns[index % turns.Length]}",
                _ => (FormattableString)$"{moment.ToString(slot, CultureInfo.InvariantCulture)}",
            }
        );
    }

    [GeneratedRegex("«(.*?)»")]
    private static partial Regex Slot();
}
