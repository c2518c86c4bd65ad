namespace Kendall.Files.Meaning.Tables;

/// <summary>
/// Reads a file again in each way that a warning offers. Advice that would be refused is withdrawn. A doubt gets its consequence, or
/// becomes a note if it has none. A file that draws no such warning is read once.
/// </summary>
/// <param name="table">Has been read to its end.</param>
/// <param name="taken">What that came to.</param>
internal sealed class OtherReadings(Table table, Figures taken)
{
    private const double LeastChange = 0.02;

    // A long log should not take twice the time for want of a unit. Where so many rows show no change, all are read.
    private const int EnoughRows = 200_000;

    private readonly (InputFile File, TableSettings Settings, long Rows) first = (table.File, table.Settings, table.RowsRead);
    private readonly (List<Notice> Notices, Dictionary<Notice, (Phrase Taken, Phrase Premise)> Doubts) said = (table.Notices, table.Doubts);
    private readonly Trial trial = table.Trial!;

    public void Weigh()
    {
        if (first.Settings.TrialRows is not null)
        {
            return;
        }

        // The rivals of one reading are tried in turn, until one matters.
        var rivals = said.Notices.ToLookup(notice => said.Doubts.TryGetValue(notice, out var doubt) ? doubt.Taken : notice.Words);
        said.Notices.Clear();
        said.Notices.AddRange(rivals.Select(all => all.Aggregate<Notice, Notice?>(null, Stronger)!));
    }

    private Notice Stronger(Notice? sofar, Notice next) =>
        sofar is { Try.Count: > 0 } ? sofar
        : Weigh(next, EnoughRows) is var weighed && (sofar?.Level != NoticeLevel.Warning || weighed.Try.Count > 0) ? weighed
        : sofar;

    private Notice Weigh(Notice notice, long mostRows)
    {
        if (notice is not { Level: NoticeLevel.Warning, Try: [var other] } || first.Settings.With(other) is not { } settings)
        {
            return notice;
        }

        long rows = first.File.KeptShare < 1 ? (long)(first.Rows * first.File.KeptShare / 2) : first.Rows;
        rows = other.Input is "where" or "drop" or "unique" ? rows : Math.Min(rows, mostRows);
        bool isWhole = rows == first.Rows;
        var (before, after) = (isWhole ? taken : trial.Run(first.Settings, rows), trial.Run(settings, isWhole ? long.MaxValue : rows));
        if (!said.Doubts.TryGetValue(notice, out var doubt))
        {
            return after is null ? notice with { Try = [] } : notice;
        }

        return before is null || after is null
                ? notice with { Words = $"{doubt.Taken} If {doubt.Premise}, the answer does not hold.", Try = [] }
            : Consequence(before, after, isWhole, namesArrivals: notice.Code == "repeated-rows") is { } change
                ? notice with { Words = $"{doubt.Taken} If {doubt.Premise}, {change}. For that, {other.Give()}." }
            : isWhole ? Notice.Note(notice.Code, doubt.Taken, notice.Input)
            : rows == EnoughRows && mostRows == EnoughRows ? Weigh(notice, long.MaxValue)
            : notice;
    }

    /// <summary>How the figures change, if any does. Those of a part of the file are scaled to the whole.</summary>
    private Phrase? Consequence(Figures before, Figures after, bool isWhole, bool namesArrivals)
    {
        Phrase? Change(Func<Figures, double> of, Func<double, Phrase> say, Phrase lead, string noun = "") =>
            Math.Abs(of(after) - of(before)) <= LeastChange * of(before) ? null
            : isWhole || of(before) == 0 ? (Phrase)$"{lead} {say(of(after))}{noun}, not {say(of(before))}"
            : $"{lead} about {say(of(after) * of(taken) / of(before))}{noun}, not {say(of(taken))}";

        static Phrase Figure(double value) => $"{Numerals.Number(value, 3)}";
        static Phrase Time(double value) => $"{value:time}";
        var count =
            Change(each => each.Arrivals, value => $"{value:count}", $"there are", namesArrivals ? "" : " arrivals")
            ?? Change(each => each.Span, Time, $"the arrivals span")
            ?? Change(each => each.Peak, Figure, $"the highest volume is");
        var load =
            Change(each => each.Load, Figure, $"the load is")
            ?? Change(each => each.MeanWait, Time, $"the mean wait is")
            ?? Change(each => each.Servers, Figure, $"the servers average");
        return count is null || load is null ? count ?? load : $"{count}, and {load}";
    }
}
