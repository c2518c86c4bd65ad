namespace Kendall.Cli.Input.Options;

/// <summary>The options that say what the columns of a forecast mean.</summary>
internal static class ForecastOptions
{
    public static readonly OptionSpec Interval =
            new(
                Topic.Intervals,
                "interval",
                OptionKind.Time,
                "TIME",
                "The length of an interval, such as 30min. Shorter rows are added up. Default: their step."
            ),
        Hours = new(
            Topic.Intervals, "hours", OptionKind.Text, "FROM-TO",
            "Keep only the intervals in these hours of each day, such as 07:00-19:00."
        ),
        VolumeColumn =
            new(
                Topic.ForecastColumns, "volume-column", OptionKind.Text, "COLUMN",
                "The column of customers per interval, or a sum such as answered+abandoned."
            ),
        VolumeAs = OptionSpec.Choice(
            Topic.ForecastColumns,
            "volume-as",
            ["count", "counter", "per-second", "per-minute", "per-hour", "per-day"],
            "What the volumes are: customers in each interval, a running total, or a rate. Default: what the column's name says."
        ),
        AddUp = OptionSpec.Flag(
            Topic.ForecastColumns, "add-up",
            "Add up the rows of the same time, such as those of several pods, as the load of one pool."
        ),
        ServiceTimeColumn =
            new(
                Topic.ForecastColumns,
                "service-time-column",
                OptionKind.Text,
                "COLUMN",
                "The column of mean service times, or a sum such as talk+wrap or total/calls."
            ),
        ServiceTimeUnit = new(
            Topic.ForecastColumns, "service-time-unit", OptionKind.Text, "UNIT",
            "The unit of plain numbers in that column, such as s or min."
        ),
        ServersColumn =
            new(Topic.Rosters, "servers-column", OptionKind.Text, "COLUMN", "The column of the servers that you have: judge this roster.");

    /// <summary>What the rows ask for. <see cref="ReadingOptions.ForTables"/> say how the file itself is read.</summary>
    public static OptionSpec[] ForDemand => [Interval, Hours, VolumeColumn, VolumeAs, AddUp, ServiceTimeColumn, ServiceTimeUnit];

    public static ForecastSettings Read(Arguments arguments)
    {
        OptionSpec[] means = [ModelOptions.ServiceTime, ModelOptions.ServiceRate];
        Array.ForEach(means, mean => arguments.AtMostOne(mean, ServiceTimeColumn, "each gives the service time"));
        Array.ForEach(means, mean => arguments.AtMostOne(mean, ServiceTimeUnit, "the unit is that of a column"));
        return ReadingOptions.Table<ForecastSettings>(arguments) with
        {
            VolumeColumn = arguments.Text(VolumeColumn),
            VolumeAs = arguments.Choice(VolumeAs) is { } kind ? Enum.Parse<VolumeAs>(kind.Replace("-", ""), ignoreCase: true) : null,
            ServiceTimeColumn = arguments.Text(ServiceTimeColumn),
            ServiceTimeUnit = arguments.Text(ServiceTimeUnit),
            ServersColumn = arguments.Text(ServersColumn),
            ServiceLevelColumn = arguments.Text(TargetOptions.LevelColumn),
            WithinColumn = arguments.Text(TargetOptions.WithinColumn),
            HasServiceTime = means.Any(arguments.Has),
            Interval = ReadInterval(arguments),
            Hours = arguments.Text(Hours),
            AddUp = arguments.Flag(AddUp),
        };
    }

    public static double? ReadInterval(Arguments arguments) =>
        arguments.Number(Interval) is var length && length == 0 ? throw Interval.Refuse("Give a length above 0, such as 30min.") : length;
}
