using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Profile;

/// <summary>Where a log has too little data for a figure, or its mean is a poor forecast.</summary>
internal sealed class ProfileDoubts(ProfileResult result)
{
    private const int FewestTurns = 4,
        FewestGaps = 200;

    private readonly LogProfile profile = result.Profile;
    private readonly ProfileQuestion question = result.Question;

    /// <summary>What makes the volumes themselves too low or too high.</summary>
    public IEnumerable<string> Guesses() =>
        new[] { Trend(), SilentDays(), CutInterval(isFirst: true), CutInterval(isFirst: false) }.OfType<string>();

    public IEnumerable<string> Notes() => new[] { Turns(), Services(), ServiceLaw(), Patience(), Gaps() }.OfType<string>();

    private static string Error(double count) => $"about {Words.Number(100 / Math.Sqrt(count), 1)}%";

    private string? Trend() =>
        profile.Trend is { } slope
            ? $"The volume {(slope > 0 ? "grows" : "falls")} by about {Words.Number(100 * Math.Abs(slope), 2)}% a {question.Repeat}, "
                + "and a mean lags "
                + $"behind that. {(slope > 0 ? "Give plan a --volume-margin, or profile" : "Profile")} only the latest {question.Repeat}s "
                + "with --from."
            : null;

    /// <summary>A holiday, or a hole in the log, counts as a day of no demand.</summary>
    private string? SilentDays()
    {
        if (question.Period is not { } period || question.Step > Stamp.Day)
        {
            return null;
        }

        var days = profile
            .Counts.Index()
            .GroupBy(each => Stamp.Floor(result.IntervalStart(each.Index), Stamp.Day), each => each.Item)
            .Select(day => (Start: day.Key, Count: day.Sum()))
            .ToList();
        var silent = days.GroupBy(day => day.Start - Stamp.Floor(day.Start, period))
            .Where(like => like.Average(day => day.Count) >= 10)
            .SelectMany(like => like.Where(day => day.Count == 0))
            .OrderBy(day => day.Start)
            .ToList();
        if (silent.Count == 0)
        {
            return null;
        }

        string first = result.Source.Clock.ShowDay(silent[0].Start) is { } date ? $", {(silent.Count > 1 ? "from " : "")}{date}," : "";
        string remedy =
            period == Stamp.Day
                ? "If they are weekends, give --repeat week."
                : "To leave a holiday out, choose other weeks with --from and --to.";
        return $"{Words.Count(silent.Count, "day")} with no arrivals{first} lowered the means and raised the forecast error. {remedy}";
    }

    /// <summary>A log that starts or stops in the middle of a busy interval leaves that interval short.</summary>
    private string? CutInterval(bool isFirst)
    {
        int place = isFirst ? 0 : profile.Counts.Length - 1;
        long start = result.IntervalStart(place);
        double before = (double)(result.First - start) / question.Step,
            after = (double)(start + question.Step - result.Last) / question.Step,
            empty = isFirst ? before : after - (result.Tick / question.Interval),
            filled = profile.Counts.Length == 1 ? 1 - before - after : 1 - empty;

        // At the rate of the rest, so many would have come in the empty part. Days begin and end empty by nature.
        bool isCut = empty > 0.1 && (profile.Counts[place] - 1) * empty > 10 * filled && question.Step < Stamp.Day;
        bool weighs = profile.Rows.All(row => row.Occurrences < FewestTurns);
        return isCut && weighs
            ? $"The log {(isFirst ? "starts" : "ends")} at {result.Source.Clock.Show(isFirst ? result.First : result.Last)}, "
                + "inside an interval, whose "
                + $"volume is therefore too low. {(isFirst ? "--from" : "--to")} leaves it out."
            : null;
    }

    private string? Turns()
    {
        if (question.Period is null)
        {
            return null;
        }

        int turns = profile.Rows.Max(row => row.Occurrences);
        string span = Words.Count(turns, question.Repeat);
        return turns == 1 ? $"The log covers no more than one {question.Repeat}, which is too little data for a mean or a forecast error."
            : turns < FewestTurns
                ? $"The log covers only {span}, which is little data for a forecast error, and no forecast of a trend or a season."
            : $"The mean of {span} is no forecast of a trend, a season or a holiday.";
    }

    private string? Services()
    {
        if (result.Source.DurationWords is null)
        {
            return "The forecast has no service times. Name them with --duration-column or --end-column, or give plan a --service-time.";
        }

        if (profile.ServedCount < ProfileResult.FewestCustomers)
        {
            return $"Only {Words.Count(profile.ServedCount, "customer")} had a service time, "
                + "which is too little data for its mean and its scv.";
        }

        return result.RowsAreThin
            ? $"Most rows have fewer than {ProfileResult.FewestCustomers} customers, "
                + "which is too little data for a service time of their own. "
                + "The plan command uses that of the whole log."
            : null;
    }

    private string? ServiceLaw() =>
        NextCommand.HasVolumeError(profile) && NextCommand.ServiceLaw(profile) is { } law
            ? $"Service times vary {(profile.ServiceScv > 1 ? "more" : "less")} than the plan command takes them to, so it may ask for "
                + $"too {(profile.ServiceScv > 1 ? "few" : "many")} servers. Add --service {law} for a closer plan, which can take minutes."
            : null;

    private string? Patience() =>
        (question.Reading.Abandoned, question.Reading.WaitColumn, profile.GaveUpCount) switch
        {
            (null, null, _) or (not null, _, 0) => null,
            (null, _, _) =>
                "Everyone was taken to be served. If some gave up, mark them with --abandoned, which also gives their patience.",
            (_, null, _) => "Patience needs the waits: name them with --wait-column.",
            _ when profile.Patience is null =>
                "Some who gave up have no wait in the log, so it shows neither the patience nor the mean wait.",
            (_, _, < NextCommand.FewestLeavers) =>
                $"Only {Words.Count(profile.GaveUpCount)} gave up, which is too little data for the patience. "
                    + "The plan command leaves it out.",
            (_, _, < 100) => $"Only {Words.Count(profile.GaveUpCount)} gave up, which is little data: "
                + $"the patience has an error of {Error(profile.GaveUpCount)}.",
            _ => null,
        };

    private string? Gaps()
    {
        if (profile.ArrivalCount <= FewestGaps)
        {
            return $"{Words.Count(profile.ArrivalCount, "arrival")} are too little data for the scv of the gaps.";
        }

        if (result.RoundingScv > 0.05)
        {
            return $"The stamps are rounded to {Words.Usual.Time(result.Tick)}, which is long for these gaps, and raises their scv.";
        }

        return NextCommand.IsBursty(result)
            ? "Arrivals come in bursts even within an interval. Real bursts run on for longer than the plan command's law has them, "
                + "and can need "
                + "more servers: check the busiest hours with kendall size."
            : null;
    }
}
