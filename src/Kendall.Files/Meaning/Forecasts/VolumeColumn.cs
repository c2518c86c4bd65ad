using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Forecasts;

/// <summary>Finds the column that counts a forecast's customers, and tells what kind of number it holds.</summary>
internal static class VolumeColumn
{
    /// <summary>The column whose name fits best, or null if none has a usual name.</summary>
    public static int? Named(Table table, IEnumerable<int> free)
    {
        var names = table.Names;
        if (ColumnNames.AreOfPlan(names) && free.FirstOrNull(column => names[column] == "volume") is { } own)
        {
            return own;
        }

        var likely = free.Where(column => VolumeNames.Counts(names[column]) != Counted.Part && !VolumeNames.IsPlanned(names[column]))
            .ToList();
        var named = likely.FindAll(column => ColumnNames.SaysVolume(names[column]) || VolumeNames.Counts(names[column]) == Counted.Offered);
        if (named.Count == 0)
        {
            return null;
        }

        // A column that is only called "Forecast" yields to a usual name, but not to last year's figures or to the calls that were handled.
        var candidates = named.Union(likely.Where(column => VolumeNames.IsForecast(names[column]))).ToList();
        Counted Rank(int column) =>
            VolumeNames.Counts(names[column]) is var counts
            && counts == Counted.Unspecified
            && named.Contains(column)
            && VolumeNames.IsForecast(names[column])
                ? Counted.Offered
                : counts;
        var best = candidates
            .GroupBy(column => (VolumeNames.IsPast(names[column]), Rank(column), !named.Contains(column)))
            .MinBy(same => same.Key)!;
        int volume = TheOnly(table, [.. best], "volume");
        var rivals = candidates.FindAll(column => column != volume && VolumeNames.Counts(names[column]) != Counted.Handled);
        if (VolumeNames.IsPast(names[volume]) || rivals.Count > 0)
        {
            SayChoice(table, volume, rivals);
        }

        return volume;
    }

    public static int Guess(Table table, List<int> free)
    {
        var whole = free.FindAll(column => VolumeNames.Counts(table.Names[column]) != Counted.Part);
        if (StatisticOfMetric(table, whole) is { } statistic)
        {
            SayChoice(table, statistic, whole.FindAll(column => column != statistic && table.Says(column, "sum", "sample")));
            return statistic;
        }

        var hinted = whole.FindAll(column => ColumnNames.HintsVolume(table.Names[column]));
        hinted = hinted.Count > 0 ? hinted : whole.FindAll(column => VolumeNames.PeriodIn(table.Names[column]) is not null);
        if (hinted.Count > 0)
        {
            return TheOnly(table, hinted, "volume");
        }

        if (free is not [var only])
        {
            Phrase sum =
                free.Count > 1 ? (Phrase)$", or a sum such as {Excerpt.Quote($"{table.Name(free[0])}+{table.Name(free[1])}")}" : $"";
            throw table.Refuse($"has no column that looks like a volume. --volume-column takes {table.Choices()}{sum}.");
        }

        string name = table.Names[only];
        bool saysOtherwise = VolumeNames.Counts(name) != Counted.Handled && VolumeNames.RulesOutDemand(name);
        var level = saysOtherwise || TimeUnit.InName(name) is not null ? NoticeLevel.Warning : NoticeLevel.Note;
        Phrase taken = $"Column {table.Label(only)} was taken as the volume, since no other holds numbers. --volume-column picks another.";
        table.Notices.Add(new("assumed-column", level, taken) { Input = "volume-column" });
        return only;
    }

    /// <summary>Tests a column that was found, and not named by the user, against the others.</summary>
    public static void CheckFound(Table table, int volume, List<int> others)
    {
        var names = table.Names;
        if (VolumeNames.Counts(names[volume]) == Counted.Handled)
        {
            string doubt = $"counts only those who were served in column {table.Label(volume)}, but those who gave up are demand too.";
            static bool CountsLost(string name) =>
                VolumeNames.SaysAbandoned(name)
                && !(VolumeNames.IsShare(name) || ColumnNames.SaysTime(name) || ColumnNames.SaysLength(name));
            if (others.FirstOrNull(column => CountsLost(names[column])) is { } lost)
            {
                throw table.Refuse(
                    $"{doubt} To add them, {new Setting("volume-column", $"{table.Name(volume)}+{table.Name(lost)}").Give()}."
                );
            }

            table.Warn("served-only", $"The file {doubt} If any did, the plan is too small.", "volume-column");
        }

        bool IsRival(int column) =>
            !VolumeNames.RulesOutDemand(names[column])
            && table.Sample.Any(row => RateCell.Number(row[column]) > 0)
            && table.Sample.All(row => RateCell.Number(row[column]) is not { } number || number % 1 == 0);
        if (!VolumeNames.SaysDemand(names[volume]) && others.FindAll(IsRival) is [_, ..] rivals)
        {
            SayChoice(table, volume, rivals);
        }

        // Columns that add up to a total may be days, under names that are not known here.
        bool AddsUp(Row row) =>
            Math.Abs(others.Sum(column => RateCell.Number(row[column]) ?? 0) - (RateCell.Number(row[volume]) ?? 0)) < 0.51;
        bool areOutcomes = others.Exists(column => VolumeNames.Counts(names[column]) is Counted.Handled or Counted.Part);
        if (VolumeNames.IsTotal(names[volume]) && others.Count >= 2 && !areOutcomes && table.Sample.All(AddsUp))
        {
            string doubt =
                $"has a column {table.Label(volume)} that adds up {others.Count} others. If those are days, "
                + "head them with weekdays or dates.";
            if (others.Count >= 5 || others.TrueForAll(column => ColumnNames.Words(names[column]) is ["day" or "week", _]))
            {
                throw table.Refuse($"{doubt} If all arrive in the same interval, name it with --volume-column.");
            }

            table.Warn("summed-columns", $"The file {doubt} All were taken to arrive in the same interval.", "volume-column");
        }
    }

    /// <summary>A series with short steps, and with fractions or no telling name, is as often a rate as a count.</summary>
    public static void CheckCounts(Table table, int? volumes, List<ForecastRow> rows, double step)
    {
        if (volumes is not { } column || step <= 1 || rows[0].Clock is null)
        {
            return;
        }

        // A forecast has fractions too, but is called one.
        string name = table.Names[column];
        bool isUnnamed = !ColumnNames.SaysVolume(name) && !ColumnNames.HintsVolume(name) && VolumeNames.Counts(name) != Counted.Offered,
            isForecast = VolumeNames.IsForecast(name) || ColumnNames.Has(name, "volume") || ColumnNames.SaysMean(name),
            hasFractions = 2 * rows.Count(row => row.Volume % 1 != 0) > rows.Count;
        if ((step <= 600 && (isUnnamed || (hasFractions && !isForecast))) || (hasFractions && VolumeNames.SaysCounter(name)))
        {
            Phrase taken = $"Each number in column {table.Label(column)} was read as the customers in {step:0.###} s.";
            table.Doubt("assumed-volume-kind", taken, $"it is a rate, say per second", new("volume-as", "per-second"));
        }
    }

    /// <summary>What the option, the cells or the names say the numbers are; null if nothing does.</summary>
    public static VolumeKind? Kind(Table table, ColumnSum volumes, VolumeKind? given)
    {
        if (volumes.Period is { } period)
        {
            return given is null || given.Period == period
                ? new(period)
                : throw table.Refuse($"has cells in {volumes.Words} that give it{new VolumeKind(period).Words}. Leave out --volume-as.");
        }

        string[] names = [.. volumes.Columns.Select(column => table.Names[column])];
        if (given is not null || !Array.Exists(names, VolumeNames.SaysRate))
        {
            return given;
        }

        if (names.Select(VolumeNames.PeriodIn).Distinct().ToList() is not [{ } named])
        {
            throw table.Refuse(
                $"has a rate in {volumes.Words}, but does not say per what. Give --volume-as per-second, per-minute, per-hour or per-day, or count if each is the customers in one interval."
            );
        }

        return new(named);
    }

    public static int TheOnly(Table table, List<int> columns, string what) =>
        columns is [var only]
            ? only
            : throw table.Refuse(
                $"has more than one likely {what} column: {Excerpt.List(columns.Select(table.OwnName))}. "
                    + $"Name one with {new Setting($"{what}-column")}."
            );

    /// <summary>A metric's sum counts its events, unless the metric is a time that each took. Then its number of samples does.</summary>
    private static int? StatisticOfMetric(Table table, List<int> columns)
    {
        int? sum = columns.FirstOrNull(column => ColumnNames.Words(table.Names[column]) is [.., "sum"]),
            samples = columns.FirstOrNull(column => ColumnNames.Words(table.Names[column]) is [.., "sample", "count"]);
        bool isTime = table.Sample[0].Cells().Any(cell => cell.EndsWith("seconds", StringComparison.OrdinalIgnoreCase));
        return sum is null || samples is null ? null : isTime ? samples : sum;
    }

    private static void SayChoice(Table table, int volume, List<int> rivals)
    {
        const int MostTried = 3;
        Phrase taken = $"Column {table.Label(volume)} was taken as the volume.";
        foreach (int rival in rivals.Take(MostTried))
        {
            table.Doubt("assumed-column", taken, $"it is column {table.Label(rival)}", new("volume-column", table.OwnName(rival)));
        }

        if (rivals.Count == 0)
        {
            table.Warn("assumed-column", $"{taken} --volume-column picks another.");
        }
    }
}
