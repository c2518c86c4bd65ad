using System.Globalization;

namespace Kendall;

/// <summary>Numbers as people say them. Notices write their values so.</summary>
public static class Numerals
{
    // Each unit is used from so many of it: 200 s reads better than 3.333 min.
    private static readonly (string Name, double Seconds, double From)[] Units =
    [
        ("ns", 1e-9, 0),
        ("us", 1e-6, 1),
        ("ms", 1e-3, 1),
        ("s", 1, 1),
        ("min", 60, 5),
        ("h", 3600, 2),
        ("d", 86400, 2),
    ];

    /// <summary>"1,200".</summary>
    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>"1 server", "2 servers".</summary>
    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>So many significant digits, or the whole number where that has more.</summary>
    public static string Number(double value, int digits = 4)
    {
        double size = Math.Abs(value);
        string format =
            size == 0 ? "0"
            : size is < 1e-4 or >= 1e12 ? $"0.{new string('#', digits - 1)}e0"
            : $"#,0.{new string('#', Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size))))}";
        return double.IsFinite(value) ? value.ToString(format, CultureInfo.InvariantCulture) : "infinite";
    }

    /// <summary>Three digits and any extra ones, and more where fewer would round a share up to 100%.</summary>
    public static string Percent(double share, int extraDigits = 0)
    {
        if (share is <= 0 or >= 1 or < 0.001)
        {
            return $"{Number(100 * share, 3 + extraDigits)}%";
        }

        int decimals = share > 0.5 ? (int)Math.Clamp(-Math.Floor(Math.Log10(1 - share)) - 1, 1, 6) : -(int)Math.Floor(Math.Log10(share));
        return Math.Min(100 * share, 100 - Math.Pow(10, -6 - extraDigits))
                .ToString($"F{decimals + extraDigits}", CultureInfo.InvariantCulture) + "%";
    }

    /// <summary>A time in the unit in which it reads best: "250 ms", "30 min".</summary>
    public static string Time(double seconds, int digits = 4) =>
        $"{Number(seconds / UnitFor(seconds).Seconds, digits)} {UnitFor(seconds).Name}";

    /// <summary>The unit in which a time reads best.</summary>
    public static (string Name, double Seconds) UnitFor(double seconds)
    {
        var unit = seconds < 1e-12 ? Units[3] : Units.LastOrDefault(each => seconds >= each.Seconds * each.From, Units[0]);
        return (unit.Name, unit.Seconds);
    }
}
