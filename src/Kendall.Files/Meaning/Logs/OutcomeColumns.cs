using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Gathers what became of each arrival: how long it waited, whether it gave up, and how long it was served.</summary>
internal sealed class OutcomeColumns
{
    private static readonly HashSet<string> Nameless = new(StringComparer.OrdinalIgnoreCase)
    {
        "anonymous",
        "unknown",
        "withheld",
        "private",
        "restricted",
        "null",
        "n/a",
    };

    private readonly Table table;
    private readonly TimeCells? endCells;
    private readonly ChunkList<double> durations = new(),
        waits = new();
    private readonly ChunkList<bool> gaveUp = new();
    private readonly ChunkList<byte> ranks = new();
    private readonly ChunkList<int> users = new();
    private readonly Dictionary<string, int> knownUsers = [];
    private readonly UnfinishedRows? unfinished;

    // One who gave up has no stamp of an answer, and waited until the end.
    private readonly StampGap? untilEnd;
    private EndColumn? ends;
    private StampColumn? starts;
    private double longest;

    public OutcomeColumns(Table table, LogSettings settings)
    {
        this.table = table;
        var unit = TimeUnit.FromOption(settings.DurationUnit, "duration-unit");
        Phrase wanted = $"a time of 0 or more, such as 1.5, 250ms or 3:20",
            orMark = settings.Abandoned is null ? $"{wanted}; or mark rows that gave up with --abandoned" : wanted;
        Durations = settings.DurationColumn is { } served ? ColumnSum.OfLengths(table, served, "duration-column", unit, orMark) : null;
        Waits = settings.WaitColumn is { } waited ? ColumnSum.OfLengths(table, waited, "wait-column", unit, wanted) : null;
        if (unit is not null && Durations?.TakesUnit != true && Waits?.TakesUnit != true)
        {
            throw new ReadException($"--duration-unit needs a column of plain times, in --duration-column or --wait-column.");
        }

        endCells = settings.EndColumn is { } end ? TimeColumns.WithTimeOfDay(table, TimeColumns.Named(table, end, "end-column")) : null;
        unfinished = endCells is null ? null : new(table, endCells);
        untilEnd = (Waits?.Gap, Durations?.Gap) is ({ } wait, { } talk) && wait.End == talk.Start ? new(table, wait.Start, talk.End) : null;
        Abandoned = settings.Abandoned is { } condition ? Condition.Parse(table, condition, "abandoned") : null;
        Classes = RowClasses.For(table, settings);
        UserColumn = settings.UserColumn is { } name ? table.Column(name, "user-column") : null;
        Phrase? fault =
            settings.ServedBy is null ? null
            : settings.ServedBy < 1 ? (Phrase)$"--served-by is the number of places that served the log, so it must be 1 or more."
            : !HasDurations ? (Phrase)$"--served-by takes the wait out of logged durations. Give --duration-column or --end-column."
            : Waits is not null ? (Phrase)$"--served-by and --wait-column each give the waits. Leave out one of them."
            : null;
        if (fault is not null)
        {
            throw new ReadException(fault, "served-by");
        }
    }

    public ColumnSum? Durations { get; }

    public ColumnSum? Waits { get; }

    public Condition? Abandoned { get; }

    public RowClasses? Classes { get; }

    public int? UserColumn { get; }

    /// <summary>Whether there is anything to read but the stamps.</summary>
    public bool HasAny => HasDurations || Waits is not null || Abandoned is not null || Classes is not null || UserColumn is not null;

    public bool HasDurations => Durations is not null || endCells is not null;

    public IEnumerable<ColumnSum> Lengths => new[] { Durations, Waits }.OfType<ColumnSum>();

    /// <summary>The columns that cannot be the arrivals' stamps.</summary>
    public IEnumerable<int> Columns =>
        [
            .. Durations?.Columns ?? [],
            .. Waits?.Columns ?? [],
            .. endCells is null ? [] : new[] { endCells.Last },
            .. new[] { UserColumn }.OfType<int>(),
        ];

    public string? DurationWords => Durations?.Words ?? (endCells is null ? null : $"the ends in column {endCells.Label(table)}");

    /// <summary>Whether the rows so far are complete, so that they may be taken with <see cref="Drain"/>.</summary>
    public bool AreSettled => unfinished?.HasAny != true;

    /// <summary>That of the row that was added last; NaN if it has none.</summary>
    public double LastDuration { get; private set; } = double.NaN;

    /// <summary>The sum of the durations that have been drained.</summary>
    public double Work { get; private set; }

    public int GaveUpCount { get; private set; }

    /// <summary>The rows that were skipped because their duration or their end is blank.</summary>
    public int SkippedBlanks { get; private set; }

    /// <summary>Gives the column of ends the stamps that it is measured from.</summary>
    public void StartFrom(TimeCells cells, StampColumn stamps) =>
        (starts, ends) = (stamps, endCells is null ? null : new(table, endCells, cells, stamps));

    /// <summary>Adds the outcome of the table's row, or rejects the row.</summary>
    public bool TryAdd()
    {
        var row = table.Row;
        bool left = Abandoned?.Holds(row) == true;
        double duration = double.NaN,
            wait = double.NaN;

        // Many exports time only the waits that ended in an answer, and have a blank or a word such as None for the others.
        if (Waits is not null && !Waits.TryRead(row, out wait))
        {
            wait = double.NaN;
            if (!left || HasDigits(row, Waits))
            {
                return Waits.Reject();
            }
        }

        if (!left && Durations is not null && !Durations.TryRead(row, out duration))
        {
            SkippedBlanks += Durations.IsBlank(row) && !TableLayout.IsTotals(row) ? 1 : 0;
            return Durations.Reject();
        }

        if (left && double.IsNaN(wait) && untilEnd is not null && untilEnd.Fault(row, out double waited) is null && waited >= 0)
        {
            wait = waited;
        }

        byte? rank = Classes is null ? 0 : Classes.Rank();
        if (rank is null || (!left && ends is not null && !TryReadEnd(ref duration)))
        {
            return false;
        }

        if (Classes is not null)
        {
            ranks.Add(rank.Value);
        }

        if (UserColumn is int column)
        {
            users.Add(UserOf(Accents.Composed(row[column])));
        }

        if (HasDurations)
        {
            durations.Add(LastDuration = duration);
        }

        if (Waits is not null)
        {
            waits.Add(wait);
        }

        if (Abandoned is not null)
        {
            gaveUp.Add(left);
            GaveUpCount += left ? 1 : 0;
        }

        return true;
    }

    /// <summary>Takes out the outcomes so far, which belong to these stamps.</summary>
    public LogRows Drain(long[] clocks)
    {
        double[]? served = HasDurations ? durations.Drain() : null;
        ends?.Mend(served!);
        unfinished?.Complete(clocks, served!);
        foreach (double duration in served ?? [])
        {
            Work += duration > 0 ? duration : 0;
            longest = duration > longest ? duration : longest;
        }

        return new(
            clocks,
            served,
            Waits is null ? null : waits.Drain(),
            Abandoned is null ? null : gaveUp.Drain(),
            Classes is null ? null : ranks.Drain(),
            UserColumn is null ? null : users.Drain()
        );
    }

    /// <summary>Says what only all the rows show, once they have been drained.</summary>
    public void SayDoubts(int count)
    {
        const int FewestRows = 50;

        Classes?.Say();
        if (count - GaveUpCount >= FewestRows && longest > Work / 2)
        {
            table.Warn(
                "long-duration",
                $"One duration of {longest:#,0.###} s holds {100 * longest / Work:0}% of all the work. "
                    + $"If it is a placeholder or a mistake, leave it out with --where."
            );
        }
    }

    private static bool HasDigits(Row row, ColumnSum sum) => sum.Columns.Any(column => row[column].ContainsAnyInRange('0', '9'));

    // A row that names nobody, or a caller who is withheld, is a user by itself.
    private int UserOf(ReadOnlySpan<char> name)
    {
        if (name is "" or "-" || Nameless.GetAlternateLookup<ReadOnlySpan<char>>().Contains(name))
        {
            return -1 - users.Count;
        }

        var known = knownUsers.GetAlternateLookup<ReadOnlySpan<char>>();
        return known.TryGetValue(name, out int user) ? user : known[name] = knownUsers.Count;
    }

    private bool TryReadEnd(ref double duration)
    {
        if (!unfinished!.LacksEnd(starts!.Last))
        {
            return ends!.TryRead(durations.Count, out duration);
        }

        if (table.Settings.SkipBadRows)
        {
            SkippedBlanks++;
            return !table.Skip("with no end");
        }

        unfinished.Add(durations.Count);
        return true;
    }
}
