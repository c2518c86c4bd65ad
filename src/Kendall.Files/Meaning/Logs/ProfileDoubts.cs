using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Says, on the log's own clock, what makes the volumes of its profile too low or too high.</summary>
internal static class ProfileDoubts
{
    public static string Name(long? period) => period == Stamp.Day ? "day" : "week";

    public static void Check(Table table, LogProfile profile, LogSource source, long step, long? period, Func<string[], bool> canSkip)
    {
        if (profile.Trend is { } slope)
        {
            Phrase remedy = slope > 0 ? (Phrase)$"Give plan a --volume-margin, or profile" : $"Profile";
            table.Warn(
                "trend",
                $"The volume {(slope > 0 ? "grows" : "falls")} by about {Numerals.Number(100 * Math.Abs(slope), 2)}% a {Name(period)}, "
                    + $"and a mean lags behind that. {remedy} only the latest {Name(period)}s with --from."
            );
        }

        // A holiday, or a hole in the log, counts as a day of no demand.
        if (period is not null && step <= Stamp.Day && profile.Silences(86_400) is [var silent, ..] days)
        {
            string first = source.Clock.ShowDay(source.Moment(silent)) is { } date ? $", {(days.Count > 1 ? "from " : "")}{date}," : "";
            Phrase weekends = period == Stamp.Day ? (Phrase)$" If they are weekends, {new Setting("repeat", "week"):give}." : $"";
            Phrase doubt = $"{days.Count:count day} with no arrivals{first} lowered the means and raised the forecast error.{weekends}";
            WarnOfDays(Notice.Warning("silent-days", doubt), "a holiday, or a day that the log lacks", days);
        }

        // Beside a weekend alone, any working day would stand out.
        if (profile.Outliers(86_400).Where(each => period == Stamp.Week || each.Others > 2).ToList() is [var worst, ..] outliers)
        {
            Phrase more = outliers.Count > 1 ? (Phrase)$" It is the worst of {outliers.Count:N0} such intervals." : $"";
            Phrase doubt =
                $"The interval from {source.Show(worst.Start)} has {worst.Count:count arrival}, where other {Name(period)}s have "
                + $"{Numerals.Number(worst.Usual, 3)} on average, and it raises its row and the forecast error.{more}";
            WarnOfDays(Notice.Warning("outlier", doubt), "the day, if that will not come again", outliers.Select(each => each.Start));
        }

        void WarnOfDays(Notice doubt, string what, IEnumerable<double> times)
        {
            string[] dates = [.. times.Order().Select(time => source.Clock.ShowDay(source.Moment(time))).OfType<string>().Distinct()];
            Setting[] skips = dates.Length > 0 && canSkip(dates) ? [.. dates.Select(date => new Setting("skip-day", date))] : [];
            Phrase remedy = skips is [] ? (Phrase)$"Choose other times with --from and --to to leave out" : $"--skip-day leaves out";
            table.Say(doubt with { Words = $"{doubt.Words} {remedy} {what}.", Input = remedy.Inputs()[0], Try = skips });
        }

        if (profile.PartialIntervals is [_, ..] partial)
        {
            table.Note(
                "partial-interval",
                $"The log covers only a part of {partial.Count:count interval} at its edges, the {(partial.Count > 1 ? "first" : "one")} "
                    + $"from {source.Show(partial[0])}. The rows and the forecast error go by the other {Name(period)}s there."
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
                    + $"{new Setting(input)} leaves it out."
            );
        }
    }
}
