using System.Text.RegularExpressions;

namespace Kendall.Cli.Tests.Releases;

/// <summary>Finds what a program written against a release would notice in today's result. README.md gives the rules.</summary>
internal static partial class Breaks
{
    public static List<string> Between(Pin pin, Version release, Printed now)
    {
        var then = pin.Recordings[release];
        if (then.ExitCode != now.ExitCode)
        {
            return [$"{release}: exit {then.ExitCode} became {now.ExitCode}"];
        }

        var differences = then
            .Values.Where(field => !Agrees(field.Key, then, now, pin.Allowances))
            .Select(field => (Path: field.Key, Then: field.Value, Now: now.Values.GetValueOrDefault(field.Key)))
            .ToList();
        string[] columns = [.. then.Header.Where(column => now.Header.Contains(column) || !Printed.IsInInterval(column))];
        if (!now.Header.Take(columns.Length).SequenceEqual(columns))
        {
            differences.Add(("header", string.Join(',', then.Header), string.Join(',', now.Header)));
        }

        // A change of meaning excuses another value, and never a field that is gone.
        var changes = pin.Allowances.FindAll(each => each.ChangedAfter >= release);
        return
        [
            .. differences
                .Where(each => each.Now is null || !changes.Exists(change => change.Fields.IsMatch(each.Path)))
                .Select(each => $"{release}: {each.Path} was {each.Then}, and is {each.Now ?? "gone"}"),
            .. changes
                .Where(change => change.ChangedAfter == release && !differences.Exists(each => change.Fields.IsMatch(each.Path)))
                .Select(change => $"{release}: {change.Fields} is listed as changed, and is not"),
        ];
    }

    private static bool Agrees(string path, Printed then, Printed now, List<Allowance> allowances)
    {
        bool becameExact = then.Exactness(path) == "simulated" && now.Exactness(path) == "exact";
        if (becameExact && (Printed.IsInInterval(path) || path.EndsWith("exactness", StringComparison.Ordinal)))
        {
            return true;
        }

        if (!now.Values.TryGetValue(path, out string? value))
        {
            return false;
        }

        if (then.Number(path) is not { } before || now.Number(path) is not { } after)
        {
            return value == then.Values[path] || Free().IsMatch(path);
        }

        // An interval's ends are judged with its figure.
        if (Printed.IsInInterval(path) || Free().IsMatch(path))
        {
            return true;
        }

        if (ManyDigits().IsMatch(then.Values[path]))
        {
            return value == then.Values[path];
        }

        double slack = allowances.Where(each => each.Fields.IsMatch(path)).Sum(each => each.Absolute + (each.Relative * Math.Abs(before)));
        return Math.Abs(after - before) <= (1e-9 * Math.Abs(before)) + 1e-13 + slack + Chance(path, then, now, before, after);
    }

    // How far two simulated figures may lie apart. A figure that was exact gets nothing, and a vague new interval cannot buy a pass.
    private static double Chance(string path, Printed then, Printed now, double before, double after)
    {
        if (then.Interval(path) is not var (low, high))
        {
            return 0;
        }

        var (newLow, newHigh) = now.Interval(path) ?? (after, after);
        var (reach, newReach) = after > before ? (high - before, after - newLow) : (before - low, newHigh - after);
        return 2 * (reach + (high > low ? Math.Min(newReach, high - low) : newReach));
    }

    [GeneratedRegex(@"(^|\.)(explanation|warmUpCustomers|customersNeeded|workingDigits|verify\.at)$")]
    private static partial Regex Free();

    // More than a double holds.
    [GeneratedRegex(@"[1-9]\d{20}")]
    private static partial Regex ManyDigits();
}
