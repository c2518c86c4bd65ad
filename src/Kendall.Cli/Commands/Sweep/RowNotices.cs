namespace Kendall.Cli.Commands.Sweep;

/// <summary>The notices of a sweep's rows. One that is not about all of them says which it is about.</summary>
internal sealed class RowNotices(SweepRow[] rows, Func<SweepRow, string> name)
{
    private const int Most = 5;

    /// <summary>The warning of the worst row stands for those of all.</summary>
    public IEnumerable<Notice> Storms
    {
        get
        {
            var stormy = Array.FindAll(rows, row => row.Readings?.Storm is not null);
            int tipped = stormy.Count(row => row.Readings!.Storm!.Tipped > 0);
            Phrase count = $"A storm is possible in {stormy.Length:count row}, and came in {tipped:count}.";
            return from worst in stormy.OrderByDescending(row => row.Readings!.Storm!.Tipped).Take(1)
                   from warning in worst.Readings!.Notices.Where(notice => notice.Code == "storm")
                   select warning with { Words = $"{count} At {name(worst)}: {warning.Words}", Try = [] };
        }
    }

    /// <summary>The warnings come first, so that none is lost among the notes of other rows.</summary>
    public IEnumerable<Notice> Few(Func<SweepRow, IEnumerable<Notice>?> of) =>
        rows.SelectMany(row => of(row)?.Distinct() ?? [], (row, notice) => (Row: row, Notice: notice))
            .GroupBy(each => each.Notice, each => each.Row)
            .OrderByDescending(same => same.Key.Level)
            .Take(Most)
            .Select(same => Placed(same.Key, [.. same]));

    private Notice Placed(Notice notice, SweepRow[] where)
    {
        Phrase others = where.Length > 1 ? (Phrase)$" and in {where.Length - 1:count other row}" : $"";
        return where.Length == rows.Length ? notice : notice with { Words = $"At {name(where[0])}{others}: {notice.Words}" };
    }
}
