using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Says, on the log's own clock, what makes the volumes of its profile too low or too high.</summary>
internal static class ProfileDoubts
{
    public static string Name(long? period) => period == Stamp.Day ? "day" : "week";

    public static void Check(Table table, LogProfile profile, LogSource source, long step, long? period)
    {
        if (profile.Trend is { } slope)
        {
            Phrase remedy = slope > 0 ? (Phrase)$"Give plan a --volume-margin, or profile" : $"Profile";
            table.Warn(
                "trend",
                $"The volume {(slope > 0 ? "grows" : "falls")} by about {Numerals.Number(100 * Math.Abs(slope), 2)}% a {Name(period)}, "
                    + $"and a mean lags behind that. {remedy} only the latest {Name(period)}s with --from.",
                "from"
            );
        }

        // A holiday, or a hole in the log, counts as a day of no demand.
        if (period is not null && step <= Stamp.Day && profile.Silences(86_400) is [var silent, ..] days)
        {
            string first = source.Clock.ShowDay(source.Moment(silent)) is { } date ? $", {(days.Count > 1 ? "from " : "")}{date}," : "";
            Phrase remedy =
                period == Stamp.Day
                    ? (Phrase)$"If they are weekends, {new Setting("repeat", "week"):give}."
                    : $"To leave a holiday out, choose other weeks with --from and --to.";
            table.Warn(
                "silent-days",
                $"{days.Count:count day} with no arrivals{first} lowered the means and raised the forecast error. {remedy}",
                "repeat"
            );
        }

        // Days begin and end empty by nature, and one short interval hardly moves the mean of many.
        bool weighs = step < Stamp.Day && profile.Rows.All(row => row.Occurrences < LogProfile.FewestTurns);
        (bool IsCut, string Verb, double Time, string Input)[] edges =
        [
            (profile.CutsFirstInterval, "starts", profile.FirstArrival, "from"),
            (profile.CutsLastInterval, "ends", profile.LastArrival, "to"),
        ];
        foreach (var (_, verb, time, input) in edges.Where(edge => weighs && edge.IsCut))
        {
            table.Warn(
                "short-interval",
                $"The log {verb} at {source.Show(time)}, inside an interval, whose volume is therefore too low. "
                    + $"{new Setting(input)} leaves it out.",
                input
            );
        }
    }
}
