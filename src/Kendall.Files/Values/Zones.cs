namespace Kendall.Files.Values;

/// <summary>The short names of time zones, as systems print them. The runtime knows only names such as Europe/Paris.</summary>
internal static class Zones
{
    /// <param name="name">In capitals, so that no word of a log's text passes for one.</param>
    /// <param name="offset">Minutes ahead of UTC, or null for a name such as ET, which holds in summer and winter alike.</param>
    /// <param name="isVague">Whether other zones go by the same name.</param>
    public static bool TryFind(ReadOnlySpan<char> name, out short? offset, out bool isVague)
    {
        double hours = name switch
        {
            "Z" or "z" or "UTC" or "utc" or "UT" or "GMT" or "gmt" or "WET" => 0,
            "BST" or "CET" or "MEZ" or "WEST" or "WAT" => 1,
            "CEST" or "MESZ" or "EET" or "SAST" or "CAT" => 2,
            "EEST" or "MSK" or "EAT" or "IDT" => 3,
            "PKT" => 5,
            "IST" => 5.5,
            "WIB" or "ICT" => 7,
            "HKT" or "SGT" or "PHT" or "AWST" => 8,
            "JST" or "KST" => 9,
            "ACST" => 9.5,
            "AEST" => 10,
            "ACDT" => 10.5,
            "AEDT" => 11,
            "NZST" => 12,
            "NZDT" => 13,
            "NDT" => -2.5,
            "ADT" or "BRT" => -3,
            "NST" => -3.5,
            "AST" or "EDT" => -4,
            "EST" or "CDT" => -5,
            "CST" or "MDT" => -6,
            "MST" or "PDT" => -7,
            "PST" or "AKDT" => -8,
            "AKST" or "HDT" => -9,
            "HST" => -10,
            _ => double.NaN,
        };
        offset = double.IsNaN(hours) ? null : (short)(60 * hours);
        isVague = name is "IST" or "CST" or "AST";
        return offset is not null || name is "ET" or "CT" or "MT" or "PT";
    }

    /// <summary>Whether any place west of Greenwich keeps a clock so many minutes from UTC.</summary>
    public static bool IsWesternOffset(short? minutes) =>
        minutes is -150 or -210 or -570 || (minutes is <= 0 and >= -720 && minutes % 60 == 0);
}
