using Kendall.Cli.Input.Options;
using static Kendall.Cli.Input.Options.ForecastOptions;

namespace Kendall.Cli.Commands.Plan;

/// <summary>The classes of a forecast: those with a share of its volume, and those with a column of their own on top of that.</summary>
internal sealed class ClassColumns
{
    private readonly TypedClass[] typed;
    private readonly Dictionary<string, double> shares;

    public ClassColumns(Arguments arguments)
    {
        typed = TypedClass.All(arguments);
        Array.ForEach(typed, own => own.Read(keys => Check(keys)));
        shares = ClassReader
            .Shares(Array.FindAll(typed, own => !own.Own.Has(VolumeColumn)), VolumeColumn)
            .ToDictionary(own => own.Key, own => own.Value.ToDouble());
        if (typed.Length > 0 && shares.Count == 0 && arguments.Has(VolumeColumn))
        {
            throw VolumeColumn.Refuse($"Every class has a column of its own, so leave this out, or give a class a share of it.");
        }

        if (arguments.Has(TargetOptions.WithinColumn) && Array.Find(typed, own => !own.Own.Has(MeasureOptions.Within)) is { } timeless)
        {
            throw timeless.Refuse($"{TargetOptions.WithinColumn} is the time of all customers together, so give the class its own within.");
        }

        Blank = [.. typed.Select(own => ClassReader.Of(own, arguments, 1.0 / typed.Length) with { Arrivals = ClassReader.PatternOf(own) })];
    }

    /// <summary>The classes before their shares are known.</summary>
    public CustomerClass[] Blank { get; }

    /// <summary>Whether every class has a service time of its own, so that the rows need none.</summary>
    public bool HaveServiceTimes =>
        typed.Length > 0 && typed.All(own => own.Own.Has(ServiceTimeColumn) || ModelReader.HasServiceTime(own.Own));

    /// <summary>Reads the file once for all customers together, and once more for each class that has a column.</summary>
    /// <returns>The second is null without such classes, and otherwise has the classes of each row.</returns>
    public (Forecast All, Demand[][]? Classes, Notice[] Notices) Read(InputFile file, ForecastSettings settings, CancellationToken token)
    {
        settings = settings with { HasServiceTime = settings.HasServiceTime || (HaveServiceTimes && settings.ServiceTimeColumn is null) };
        if (!typed.Any(own => own.Own.Has(VolumeColumn) || own.Own.Has(ServiceTimeColumn)))
        {
            return (Forecast.Read(file, settings, token), null, []);
        }

        var common = shares.Count > 0 ? Forecast.Read(file, settings, token) : null;
        string? volume = common?.Source.Volume.Name;
        Forecast Of(TypedClass own) =>
            Forecast.Read(
                file,
                settings with
                {
                    VolumeColumn = own.Own.Text(VolumeColumn) ?? volume,
                    ServiceTimeColumn = own.Own.Text(ServiceTimeColumn),
                    ServiceTimeUnit = own.Own.Has(ServiceTimeColumn) ? settings.ServiceTimeUnit : null,
                    HasServiceTime = !own.Own.Has(ServiceTimeColumn),
                },
                token
            );

        var parts = Array.ConvertAll(typed, own => own.Read(_ => Of(own)));
        var columns = typed.Select(own => own.Own.Text(VolumeColumn)).Prepend(volume).OfType<string>();
        var all =
            shares.Count == typed.Length ? common! : Forecast.Read(file, settings with { VolumeColumn = string.Join('+', columns) }, token);
        Demand[] Row(ForecastRow row, int place)
        {
            Demand[] own = [.. typed.Zip(parts, (each, part) => Part(each, part.Rows.Count == all.Rows.Count ? part.Rows[place] : null))];
            return Math.Abs(own.Sum(each => each.Volume) - row.Volume) <= 1e-9 * row.Volume
                ? own
                : throw ClassOptions.Class.Refuse(
                    $"The classes' volumes do not add up in {all.Place(place)}. Give each a number in every row."
                );
        }

        var warnings = parts.SelectMany(part => part.Notices).Where(notice => notice.Level == NoticeLevel.Warning);
        return (all, [.. all.Rows.Select(Row)], [.. warnings, .. OfColumns(file, settings, [.. columns], token)]);
    }

    /// <summary>
    /// A column that counts twice, and those with numbers that no class has, since one may be a class that was forgotten.
    /// </summary>
    private IEnumerable<Notice> OfColumns(InputFile file, ForecastSettings settings, string[] volumes, CancellationToken token)
    {
        if (volumes.CountBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(name => name.Value > 1).Key is string twice)
        {
            yield return Notice.Warning(
                "column-twice",
                $"Column {Excerpt.Quote(twice)} gives the volume of two classes, so its customers count twice.",
                "class"
            );
        }

        var columns = Inspection
            .Read(file, FileKind.Forecast, null, settings with { VolumeColumn = string.Join('+', volumes) }, null, token)
            .Columns;
        string?[] times = [.. typed.Select(own => own.Own.Text(ServiceTimeColumn))];
        bool IsOwn(string name) =>
            columns is [_, { Name: "volume" }, ..]
            && !(name.StartsWith("classes.", StringComparison.Ordinal) && name.EndsWith(".volume", StringComparison.Ordinal));
        string[] unused =
        [
            .. from column in columns
            where
                column is { Parts: [], Name: not "" }
                && Quantity.TryNumber(column.First, out _)
                && !times.Contains(column.Name)
                && !IsOwn(column.Name)
            select column.Name,
        ];
        if (unused.Length > 0)
        {
            yield return Notice.Note(
                "unused-column",
                $"No class has its volume from {Excerpt.List(unused)}. If those are customers too, add a --class for them.",
                "class"
            );
        }
    }

    /// <summary>The queue with each class's share of the whole forecast, and with appointments at the start of each interval.</summary>
    public QueueModel Of(QueueModel queue, Demand[][]? rows, double interval)
    {
        ArrivalLaw? Booked(ArrivalLaw? law) => law?.Every is null ? law : ArrivalLaw.Scheduled(law.Rate, interval);
        double all = rows?.Sum(row => row.Sum(own => own.Volume)) ?? 0;
        double Share(CustomerClass own, int rank) =>
            all > 0 ? rows!.Sum(row => row[rank].Volume) / all
            : rows is null ? shares[own.Name]
            : own.Share;
        return queue with
        {
            Arrivals = Booked(queue.Arrivals)!,
            Classes = [.. Blank.Select((own, rank) => own with { Share = Share(own, rank), Arrivals = Booked(own.Arrivals) })],
        };
    }

    private static bool Check(Arguments keys)
    {
        keys.AtMostOne(ClassOptions.Share, VolumeColumn, "a class has a share of the volume, or a column of its own");
        keys.AtMostOne(ModelOptions.ServiceTime, ServiceTimeColumn, "each gives the service time");
        keys.AtMostOne(ModelOptions.ServiceRate, ServiceTimeColumn, "each gives the service time");
        return true;
    }

    private Demand Part(TypedClass own, ForecastRow? row) =>
        new(shares.GetValueOrDefault(own.Name, 1) * row?.Volume ?? double.NaN, own.Own.Has(ServiceTimeColumn) ? row?.ServiceTime : null);
}
