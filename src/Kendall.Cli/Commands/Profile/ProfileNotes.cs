using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Profile;

/// <summary>Where a log has too little data for a figure, and what the plan command then leaves out.</summary>
internal sealed class ProfileNotes(ProfileResult result)
{
    private const int FewestGaps = 200;

    private readonly LogProfile profile = result.Profile;

    public IEnumerable<Notice> All() =>
        new[] { Turns(), Services(), ServiceLaw(), Patience(), Retries(), Unnamed(), Gaps() }.OfType<Notice>();

    private static Notice Little(Phrase words) => Notice.Note("little-data", words);

    private Notice? Turns()
    {
        int turns = profile.Rows.Max(row => row.Occurrences);
        string span = Words.Count(turns, result.Repeat);
        return !result.Repeats ? null
            : turns == 1
                ? Little($"The log covers no more than one {result.Repeat}, which is too little data for a mean or a forecast error.")
            : turns < LogProfile.FewestTurns
                ? Little($"The log covers only {span}, which is little data for a forecast error, and no forecast of a trend or a season.")
            : Notice.Note("mean-only", $"The mean of {span} is no forecast of a trend, a season or a holiday.");
    }

    private Notice? Services() =>
        result.Log.Source.DurationWords is null
            ? Notice.Note(
                "no-durations",
                $"The forecast has no service times. Name them with --duration-column or --end-column, or give plan a --service-time.",
                "duration-column"
            )
        : profile.ServedCount < LogProfile.FewestForMean
            ? Little($"Only {profile.ServedCount:count customer} had a service time, which is too little data for its mean and its scv.")
        : profile.RowsAreThin
            ? Little(
                $"Most rows have fewer than {LogProfile.FewestForMean} customers, which is too little data for a service time of their "
                    + $"own. The suggested plan uses that of the whole log."
            )
        : null;

    private Notice? ServiceLaw() =>
        NextCommand.LeavesOutLaw(profile) && NextCommand.ServiceLaw(profile) is { } law
            ? Notice.Note(
                "service-law",
                $"Service times vary {(profile.ServiceScv > 1 ? "more" : "less")} than the suggested plan takes them to, so it may ask for "
                    + $"too {(profile.ServiceScv > 1 ? "few" : "many")} servers. Add --service {law} for a closer plan, "
                    + $"which can take minutes."
            )
            : null;

    private Notice? Patience() =>
        (result.Reading.Abandoned, (object?)result.Reading.ServedBy ?? result.Reading.WaitColumn, profile.GaveUpCount) switch
        {
            (null, null, _) or (not null, _, 0) => null,
            (null, _, _) => Notice.Note(
                "no-patience",
                $"Everyone was taken to be served. If some gave up, mark them with --abandoned, which also gives their patience.",
                "abandoned"
            ),
            (_, null, _) => Notice.Note("no-patience", $"Patience needs the waits: name them with --wait-column.", "wait-column"),
            _ when profile.Patience is null => Notice.Note(
                "no-patience",
                $"Some who gave up have no wait in the log, so it shows neither the patience nor the mean wait."
            ),
            (_, _, < LogProfile.FewestLeavers and var few) => Little(
                $"Only {few:count} gave up, which is too little data for the patience. The suggested plan leaves it out."
            ),
            (_, _, < 100 and var some) => Little(
                $"Only {some:count} gave up, which is little data: the patience has an error of about "
                    + $"{Words.Number(100 / Math.Sqrt(some), 1)}%."
            ),
            _ => null,
        };

    private Notice? Retries() =>
        result.Log.Retries is { } found && found.LostCount - found.UnnamedCount is < 100 and var few
            ? Little($"Only {few:count} with a name gave up, which is little data for the share that tries again and its pause.")
            : null;

    private Notice? Unnamed() =>
        result.Log.Retries is { UnnamedCount: > 0 } found && (double)found.UnnamedCount / found.LostCount is > 0.01 and var share
            ? new(
                "unnamed-customers",
                share > 0.5 ? NoticeLevel.Warning : NoticeLevel.Note,
                $"{share:percent} of those who gave up have no name in --user-column, or one that many share. Their retries cannot be "
                    + $"seen, so they are taken to try again as the others do."
            )
            {
                Input = "user-column",
            }
            : null;

    private Notice? Gaps() =>
        profile.ArrivalCount <= FewestGaps ? Little($"{profile.ArrivalCount:count arrival} are too little data for the scv of the gaps.")
        : profile.RoundingScv > 0.05
            ? Notice.Note(
                "rounded-stamps", $"The stamps are rounded to {profile.Tick:time}, which is long for these gaps, and raises their scv."
            )
        : profile.IsBursty
            ? Notice.Note(
                "bursts",
                $"Arrivals come in bursts even within an interval. Real bursts run on for longer than the suggested plan has them, "
                    + $"and can need more servers: check the busiest hours with kendall size."
            )
        : null;
}
