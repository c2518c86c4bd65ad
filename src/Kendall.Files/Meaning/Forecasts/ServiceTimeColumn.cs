using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Forecasts;

/// <summary>Finds a forecast's mean service times, and tests that they are means and are in the unit that they were read in.</summary>
internal static class ServiceTimeColumn
{
    private const string Option = "service-time-column";

    private static readonly Phrase Wanted = $"a time above 0, such as 200, 3:20 or 0:03:20";

    // Few people are served in fewer seconds than this, and many in fewer minutes.
    private const double LeastUsualSeconds = 30;

    /// <summary>Null if an option gives the service time of all rows.</summary>
    public static ColumnSum? Find(Table table, ForecastSettings settings, IEnumerable<int> taken)
    {
        var unit = TimeUnit.FromOption(settings.ServiceTimeUnit, "service-time-unit");
        if (settings.ServiceTimeColumn is { } given)
        {
            return ColumnSum.OfLengths(table, given, Option, unit, Wanted) is var sum && (unit is null || sum.TakesUnit)
                ? sum
                : throw new ReadException($"Leave out --service-time-unit, since --service-time-column gives its own units.");
        }

        var names = table.Names;
        var usual = table.Columns.Except(taken).Where(column => IsNamed(names[column])).ToList();
        if (settings.HasServiceTime)
        {
            foreach (int column in usual.Take(1))
            {
                table.Note(
                    "unused-column",
                    $"Column {table.Label(column)} was not used, since an option gives the service time for all rows."
                );
            }

            return null;
        }

        usual = usual.Count > 0 ? usual : [.. table.Columns.Except(taken).Where(column => MayBeNamed(names[column]))];
        if (usual.Count == 0)
        {
            throw table.Refuse(
                $"has no column that looks like a service time. Give --service-time{", such as 3min":terminal}, "
                    + $"or give --service-time-column {table.Choices()}."
            );
        }

        // A mean goes before a total or a longest, and a whole handling time before its talk.
        bool MayBeTotal(int column) => IsNoMean(names[column]) || usual.Exists(other => IsMeanOf(names[other], names[column]));
        var best = usual.GroupBy(column => (MayBeTotal(column), IsTalk(names[column]))).MinBy(same => same.Key)!;
        int found = VolumeColumn.TheOnly(table, [.. best], "service-time");
        NoteMissingParts(table, found);
        return ColumnSum.OfLengths(table, found, unit, Wanted);
    }

    /// <summary>Talk will do where no column has a fuller name.</summary>
    public static bool MayBeNamed(string name) => IsNamed(name) || (IsTalk(name) && !VolumeNames.IsShare(name));

    public static bool IsNamed(string name)
    {
        bool isOther =
            VolumeNames.SaysAbandoned(name)
            || IsAfterTalk(name)
            || ColumnNames.Has(name, "wait", "waiting", "queue", "ring", "idle", "break", "shift", "interval");
        return ColumnNames.SaysServiceTime(name) && (!isOther || ColumnNames.Has(name, "aht", "handle", "handling", "service"));
    }

    /// <summary>Tests the service times for sense, against the volumes and the length of a row.</summary>
    public static void Check(Table table, ForecastSettings settings, ForecastColumns columns, List<ForecastRow> rows, double step)
    {
        var served = rows.Where(row => row is { Volume: > 0, ServiceTime: > 0 }).ToList();
        if (columns.ServiceTime is not { } column || served.Count == 0)
        {
            return;
        }

        CheckMeans(table, settings, columns, served, step);
        UnitDoubts.Check(table, column, "service-time-unit", mayTakeHours: step >= 3600);

        // A machine's times are seldom seconds if they are many, or longer than its rows.
        bool isOfMachine = step < 60 || column.Columns.Any(each => table.Says(each, "response", "latency", "elapsed", "taken"));
        string? likelier =
            UnitDoubts.Hinted(table, column.LackingUnits) is { } hinted ? hinted
            : isOfMachine ? (2 * served.Count(row => row.ServiceTime >= 1) > served.Count ? "ms" : null)
            : 2 * served.Count(row => row.ServiceTime < LeastUsualSeconds) > served.Count ? "min"
            : 2 * served.Count(row => row.ServiceTime > Math.Max(step, 3600)) > served.Count ? "ms"
            : null;
        if (column.LackingUnits.Count > 0 && likelier is not null)
        {
            UnitDoubts.Offer(table, column.LackingUnits, $"", new("service-time-unit", likelier));
        }
    }

    /// <summary>A total over a row's customers grows with their number, and a mean does not.</summary>
    private static void CheckMeans(Table table, ForecastSettings settings, ForecastColumns columns, List<ForecastRow> served, double step)
    {
        if (columns.ServiceTime!.Single is not { } index || ColumnNames.SaysMean(table.Names[index]))
        {
            return;
        }

        double asMeans = Scatter(served.Select(row => row.ServiceTime!.Value)),
            asTotals = Scatter(served.Select(row => row.ServiceTime!.Value / row.Volume)),
            mean = served.Average(row => row.ServiceTime!.Value);
        bool isNamedTotal = VolumeNames.IsTotal(table.Names[index]),
            growsWithVolume = served.Count >= 4 && 2 * asTotals < asMeans,
            isLong = mean > step / 2;
        bool isTotal = isNamedTotal
            ? growsWithVolume || (isLong && asTotals <= 2 * asMeans)
            : growsWithVolume && isLong && served.Count >= 6;
        if (!isTotal && !(isNamedTotal && asTotals <= 2 * asMeans))
        {
            return;
        }

        bool CountsHandled(string name) => VolumeNames.Counts(name) == Counted.Handled && !ColumnNames.SaysLength(name);
        var perCustomer = new Setting(Option, $"{table.Name(index)}/{table.Names.FirstOrDefault(CountsHandled, columns.Volume.Name)}");
        if (isTotal && settings.ServiceTimeColumn is null)
        {
            throw table.Refuse(
                $"seems to have totals over each row's customers in column {table.Label(index)}, and no means. "
                    + $"If so, {perCustomer.Give()}. If it does hold means, name the column alone."
            );
        }

        if (isTotal || settings.ServiceTimeColumn is null)
        {
            Phrase taken = $"Column {table.Label(index)} was read as the mean for one customer.";
            table.Doubt("assumed-mean", taken, $"it is the total for all", perCustomer);
        }
    }

    /// <summary>The standard deviation of the logarithms, which no unit changes.</summary>
    private static double Scatter(IEnumerable<double> values)
    {
        double[] logs = [.. values.Select(value => Math.Log(value))];
        double mean = logs.Average();
        return Math.Round(Math.Sqrt(logs.Average(log => (log - mean) * (log - mean))), 9);
    }

    private static void NoteMissingParts(Table table, int talk)
    {
        var names = table.Names;
        var parts = table.Columns.Where(column => column != talk && IsAfterTalk(names[column]) && !IsNoMean(names[column])).ToList();
        if (IsTalk(names[talk]) && parts.Count > 0)
        {
            Phrase taken = $"Column {table.Label(talk)} was taken as the whole service time.";
            var sum = new Setting(Option, string.Join('+', parts.Prepend(talk).Select(table.Name)));
            table.Doubt("assumed-column", taken, $"hold and wrap-up count too", sum);
        }
    }

    private static bool IsNoMean(string name) =>
        !ColumnNames.SaysMean(name)
        && (VolumeNames.IsTotal(name) || ColumnNames.Has(name, "max", "maximum", "longest"));

    private static bool IsMeanOf(string mean, string name) =>
        ColumnNames.Words(mean) is ["avg" or "average" or "mean", .. var rest] && rest.SequenceEqual(ColumnNames.Words(name));

    private static bool IsTalk(string name) => ColumnNames.Has(name, "talk");

    private static bool IsAfterTalk(string name) => ColumnNames.Has(name, "hold", "wrap", "acw");
}
