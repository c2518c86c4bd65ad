using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>Sets what a model predicts beside what its log shows. It tries a remedy before it names one.</summary>
internal sealed class TraceMatcher(TraceModel model, LoggedService logged, double? within, LogClock clock, Effort effort)
{
    private const double Hour = 3600,
        NotableRest = 0.03;

    // A short log is cut finer than its hours, so that its scatter can be told.
    private const int FewestPieces = 20;

    public ServiceMatch Match(RosterEntry[] roster, QueueMeasures? known)
    {
        if (logged.Count != model.Trace.Count)
        {
            throw RefusalException.Invalid(new(Subject.Trace, nameof(logged)), $"The logged service must be that of the model's arrivals.");
        }

        // The whole log is matched at one time, whatever those of the entries are.
        known = Array.Exists(roster, entry => entry.Within is not null) ? null : known;
        roster = Array.ConvertAll(roster, entry => entry with { ServiceLevel = null, Within = null });
        var match = Under(model, roster, known);
        if (match.Compared == Measure.WaitProbability && logged.LeastWait is > 0 and var least)
        {
            Phrase words =
                $"Everyone in the log waited at least {least:time}, so the share that waits says nothing of the queue. "
                + $"To hold the model against the log, give a longer --within.";
            var hours = match.Hours.Select(hour => hour with { IsFarApart = false });
            return match with { IsFarApart = false, Hours = [.. hours], Notices = [Notice.Note("everyone-waits", words, "within")] };
        }

        return match.Holds ? match : match with { Notices = [Warning(match, roster)] };
    }

    private ServiceMatch Under(TraceModel rules, RosterEntry[] roster, QueueMeasures? known = null)
    {
        var (trace, last) = (model.Trace, model.Trace.Times[^1]);
        double[] hours = Stretch.Edges(model with { WindowLead = ((clock.Ahead(0) % Hour) + Hour) % Hour, WindowClock = null }, Hour);
        var finer = Enumerable.Range(0, hours.Length > FewestPieces ? 0 : FewestPieces).Select(piece => piece * last / FewestPieces);

        // A pause is cut only after an hour with arrivals, since an empty start of it would end the run.
        bool HasArrivals(double from, double to) => trace.CountBefore(from) < trace.CountBefore(to);
        var cut = RosterEntry.Cut(roster, hours.Concat(finer).Where(edge => edge < last), HasArrivals);
        var periods = new TracePeriods(rules, new() { Within = within ?? 0 }, effort).Roster([.. cut]).Periods;
        ObservedService Read(QueueMeasures measures) => ObservedService.From(measure => measures[measure.At(within ?? 0)]);

        // A replay has the log's own services, so far less of what it misses is chance.
        var (end, evidence) = (0, model.Service is null ? 4 : 1);
        ServiceMatch.Piece[] pieces =
        [
            .. from period in periods
            where period.ArrivalCount > 0
            let arrivals = end..(end += period.ArrivalCount)
            let first = trace.Times[arrivals.Start]
            let hour = (long)Math.Floor(((first + clock.Ahead(first)) / Hour) + 1e-9)
            let real = logged.Observed(arrivals, within, model.IgnoreAbandonsUnder)
            let own = new ServiceMatch(period.ArrivalCount, Read(period.Result!.Measures), real)
            select new ServiceMatch.Piece(
                own with { Hour = (int)(((hour % 24) + 24) % 24) },
                (long)Math.Floor(hour / 24.0),
                evidence * Math.Min(period.End - period.Start, Hour) / model.ServiceTime
            ),
        ];
        return ServiceMatch.Of(pieces, known is null ? null : Read(known));
    }

    private Notice Warning(ServiceMatch match, RosterEntry[] roster)
    {
        double? patience = model.PatienceLaw is null ? logged.Patience : null;
        var rules = patience is null ? model : model with { Patience = patience };
        string typed = Numerals.Number(patience ?? 0, 3).Replace(",", "", StringComparison.Ordinal);
        Setting[] leaving = patience is null ? [] : [new("patience", $"{typed}s")];
        double? atWork = logged.AtWork(roster, model.Concurrency);
        var own = logged.ObservedRoster(clock, model.Concurrency);
        bool isOwn = own?.SequenceEqual(roster) == true;
        (IEnumerable<RosterEntry>? Roster, Setting[] Settings, Phrase Why)[] remedies =
        [
            (
                !isOwn && Math.Abs(atWork - 1 ?? 0) > 0.01 ? roster.Select(entry => entry.Times(atWork!.Value)) : null,
                [new("at-work", "observed"), .. leaving],
                $"While customers waited, {atWork ?? 0:percent} of those servers were serving. "
            ),
            (leaving is [] ? null : roster, leaving, $"Some customers gave up, and in the model none do. "),
            (isOwn ? null : own, [new("observed-servers"), .. leaving], $"The servers at work were not those that are given. "),
        ];
        double? real = match.Worst.Observed[match.Compared],
            nearest = match.Worst.Predicted[match.Compared];
        Phrase rest = atWork is null
            ? (Phrase)$"The log's waits and durations together would show how many servers were at work."
            : $"No other count of servers comes nearer. The waits may hold ringing or a menu, or the line may not be served in order.";
        double? Of(ServiceMatch? tried) =>
            tried?.Hours.Append(tried).FirstOrDefault(each => each.Hour == match.Worst.Hour)?.Predicted[match.Compared];

        if (model.Rules.TriesAgain && Tried(model with { Retry = null }, roster) is { Holds: true } once)
        {
            Phrase twice = $"The log seems to hold its retries already, and the model adds them again.";
            return Notice.Warning(
                "log-mismatch",
                $"{match.Gap} {twice} Without --retry and --retries, it predicts about {Of(once):percent}.",
                "retry"
            );
        }

        foreach (var (other, settings, why) in remedies)
        {
            var tried = Tried(rules, other);
            double? predicted = Of(tried);
            var named = Phrase.Join(" and ", settings.Select(setting => (Phrase)$"{setting}"));
            if (tried is { Holds: true })
            {
                // A share of the roster errs on the safe side, where the log's own count may not.
                double? finer = Math.Abs(predicted - real ?? 0) > NotableRest && other != own && !isOwn ? Of(Tried(rules, own)) : null;
                Phrase more = Math.Abs(finer - real ?? 1) < Math.Abs(predicted - real ?? 0) / 2
                    ? (Phrase)$", and with --observed-servers too, about {finer:percent}"
                    : $"";
                Phrase words = $"{match.Gap} {why}With {named}, it predicts about {predicted:percent}{more}.";
                return Notice.Warning("log-mismatch", words, settings[0].Input, settings);
            }

            if (predicted is double share && Math.Abs(share - real!.Value) < Math.Abs(nearest!.Value - real.Value) - 0.01)
            {
                nearest = share;
                rest = $"Nothing that was tried matches the whole log. The nearest is about {share:percent}, with {named}.";
            }
        }

        return Notice.Warning("log-mismatch", $"{match.Gap} {rest}");
    }

    private ServiceMatch? Tried(TraceModel rules, IEnumerable<RosterEntry>? roster)
    {
        try
        {
            return roster is null ? null : Under(rules, [.. roster]);
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}
