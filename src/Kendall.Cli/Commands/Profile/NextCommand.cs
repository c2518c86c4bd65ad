using System.Globalization;
using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Profile;

/// <summary>The <c>plan</c> command for a profile. It holds the figures that the log shows clearly, and leaves out the others.</summary>
internal static class NextCommand
{
    /// <summary>The command for the file that --output names, or for one that is yet to be written.</summary>
    public static string For(ProfileResult result) => For(result, WrittenTable(result) ?? "forecast.csv");

    public static string For(ProfileResult result, string file) =>
        $"kendall plan {Quoted(file)} " + string.Join(' ', Options(result).Select(word => word is ['-', '-', ..] ? word : Quoted(word)));

    /// <summary>The words after the file.</summary>
    public static string[] Options(ProfileResult result)
    {
        var profile = result.Profile;

        // The target is only an example, of a size that suits the service.
        double within = result.Within
            ?? profile.ServiceTime switch
            {
                > 0 and < 60 and var brief => Math.Pow(10, Math.Round(Math.Log10(brief)) - 1),
                > 3600 => 1800,
                _ => 20,
            };
        string? serviceTime = profile.ServiceTime > 0 ? (profile.RowsAreThin ? Time(profile.ServiceTime.Value) : null) : "TIME";
        double? patience = profile is { GaveUpCount: >= LogProfile.FewestLeavers, Patience: > 0 } ? profile.Patience : null;

        // Work that spills into later rows must be carried over. So is a law beside an error, which steady rows take minutes for.
        bool isSlow = profile.ServiceTime > result.Interval / 2 && profile.Rows.Count > 1,
            carries =
                isSlow
                || (HasVolumeError(profile) && result.Log.Retries?.Share > 0)
                || (HasVolumeError(profile) && ServiceLaw(profile) is not null && !LeavesOutLaw(profile)),
            isCycle =
                result.Repeats
                && Math.Round(profile.Rows.Count * result.Interval) == (result.Repeat == "day" ? 1 : 7) * 86_400
                && (patience is not null || !HasVolumeError(profile));
        double? load = profile.Rows.Average(row => row.Volume) * profile.ServiceTime / result.Interval,
            growth = profile.Trend * (profile.Rows.Max(row => row.Occurrences) + 1) / 2;
        (string Option, string? Value)[] options =
        [
            (
                "interval",
                profile.Rows.Count == 1
                    ? result.Arguments.Text(ProfileCommand.Interval)!.Replace(" ", "", StringComparison.Ordinal)
                    : null
            ),
            .. result.Classes.Select(own => ("class", (string?)Class(own.Name, own.All, profile))),
            ("discipline", result.Classes.Length > 1 && result.Reading.Classes.Count < result.Classes.Length - 1 ? "fifo" : null),
            ("service-time", result.Classes.Length > 0 && profile.ServiceTime > 0 ? null : serviceTime),
            ("service", LeavesOutLaw(profile) || result.Classes.Length > 0 ? null : ServiceLaw(profile)),
            ("arrivals", profile.IsBursty ? $"hyperexp:scv={Number(profile.Scv!.Value)}" : null),
            ("patience", patience is null ? null : Time(patience.Value)),
            (
                "retry",
                patience is not null && result.Log.Retries is { Share: > 0 } again ? $"{Number(100 * Math.Min(again.Share, 0.999))}%" : null
            ),
            ("retry-after", patience is not null && result.Log.Retries?.Pause is double pause ? Time(pause) : null),
            ("volume-error", HasVolumeError(profile) ? $"{Number(100 * profile.VolumeError!.Value)}%" : null),
            ("volume-margin", growth > 0 ? $"{Number(Math.Round(100 * growth.Value, 1))}%" : null),
            ("carry-over", carries ? "" : null),
            ("start", !isSlow ? null : isCycle ? "cycle" : Number(Math.Round(load!.Value))),
            ("hold", isSlow && profile.ServiceTime > 8 * 3600 ? "all" : null),
            ("shrinkage", ObservedReport.Shrinkage(result.AtWork)),
            ("service-level", "80%"),
            ("within", string.Create(CultureInfo.InvariantCulture, $"{within}s")),
            ("ignore-abandons-under", patience is null || result.Ignored == 0 ? null : Ignored(result.Ignored)),
        ];
        var given = options.Where(each => each.Value is not null);
        return [.. given.SelectMany(each => new[] { $"--{each.Option}", each.Value! }).Where(word => word != "")];
    }

    /// <summary>The file that --output writes the forecast to, if it does.</summary>
    public static string? WrittenTable(ProfileResult result)
    {
        string? path = result.Arguments.Text(ProfileCommand.Output),
            format = result.Arguments.Text(ProfileCommand.Format);
        string? ending = Path.GetExtension(path)?.ToLowerInvariant();
        return path is not "-" && (ending is ".csv" or ".xlsx" || format is "csv" || (format is null && ending is not ".json"))
            ? path
            : null;
    }

    /// <summary>Whether a law of service and an error in the volume together would take too long, even to simulate.</summary>
    public static bool LeavesOutLaw(LogProfile profile) => HasVolumeError(profile) && profile.Rows.Sum(row => row.Volume) > 1e6;

    /// <summary>A law of phases with about the log's scv, since those are solved exactly.</summary>
    public static string? ServiceLaw(LogProfile profile)
    {
        const int MostPhases = 4;
        if (profile is not { ServiceIsNotExponential: true, ServiceScv: { } scv })
        {
            return null;
        }

        // Rounding down errs towards more variation, and so more servers.
        int phases = (int)Math.Min((1 / scv) + 0.25, MostPhases);
        return scv > 1 ? $"hyperexp:scv={Number(scv)}"
            : phases > 1 ? $"erlang:k={phases}"
            : null;
    }

    // A colon would end the name. The few customers of one row say little of a class's service time.
    private static string Class(string name, ProfileRow all, LogProfile profile)
    {
        bool isThin = profile.RowsAreThin || all.Volume < (double)LogProfile.FewestForMean * profile.Rows.Count(row => row.Volume > 0);
        string service =
            !(profile.ServiceTime > 0) ? ""
            : isThin ? $":service-time={Time(all.ServiceTime is > 0 and var own ? own : profile.ServiceTime.Value)}"
            : $":service-time-column={ProfileTable.Header(name, "serviceTime")}";
        return $"{name.Replace(':', ' ').Replace('=', ' ')}:volume-column={ProfileTable.Header(name, "volume")}{service}";
    }

    private static bool HasVolumeError(LogProfile profile) => profile is { IsVolumeErrorClear: true, VolumeError: >= 0.001 };

    private static string Number(double value) => Words.Number(value, 3).Replace(",", "", StringComparison.Ordinal);

    private static string Time(double seconds) => seconds < 1 ? $"{Number(1000 * seconds)}ms" : $"{Number(seconds)}s";

    private static string Ignored(double seconds) => double.IsFinite(seconds) ? FormattableString.Invariant($"{seconds}s") : "all";

    private static string Quoted(string path)
    {
        path = path is ['-', _, ..] ? $"./{path}" : path;
        return path.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '/' or '_' or '-' or ':' or '=' or '%')
            ? path
            : $"'{path.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }
}
