using System.Globalization;
using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Numerics;

namespace Kendall.Cli.Commands.Plan;

/// <summary>What <c>plan</c> is asked. All of it is checked before the file is read.</summary>
internal sealed class PlanQuestion
{
    public static readonly OptionSpec File = OptionSpec.File(
        "A forecast with a row for each interval, or a grid: one file or several, as CSV, XLSX or JSON. - is standard input.",
        Subject.Forecast
    );

    public static readonly OptionSpec VolumeMargin =
            new(
                Topic.Arrivals,
                "volume-margin",
                OptionKind.Share,
                "SHARE",
                "Plan for this much more than the forecast, such as 10%, or for less, such as -10%.",
                Subject.VolumeMargin
            )
            {
                MayBeNegative = true,
            },
        Servers = new(
            Topic.Service, "servers", OptionKind.Number, "N",
            "Judge this number of servers in every row, such as 12 or 7.4.", Subject.Roster
        ),
        ServersColumn = ForecastOptions.ServersColumn with { Subject = Subject.Roster },
        CarryOver =
            OptionSpec.Flag(Topic.Intervals, "carry-over", "Run one queue through all the rows. Without it, each row is a steady queue."),
        Start =
            new(
                Topic.Intervals,
                "start",
                OptionKind.Text,
                "N|cycle",
                "With --carry-over: the customers present at the start (default 0), or cycle for a table that repeats for ever.",
                Subject.Start
            ),
        Hold = new(
            Topic.Intervals, "hold", OptionKind.Text, "TIME|all",
            "Change the count only this often: 8h for shifts, all for beds.", Subject.Hold
        ),
        Compare = OptionSpec.Flag(
            Topic.Question,
            "compare",
            "With --carry-over: add the steady plan, and what it would really deliver. "
                + "With --class: add one line for all, and a pool for each."
        );

    // All but the rows and their length.
    private readonly ForecastModel blank;

    public PlanQuestion(Arguments arguments, bool findsShifts = false)
    {
        Input = arguments.File(File) ?? throw Arguments.Missing(File);
        arguments.AtMostOne(Servers, ServersColumn, "each gives the roster");
        Scaler = ReadScaler(arguments);
        (FindsShifts, IsRoster) = (
            findsShifts,
            findsShifts || Scaler is not null || arguments.Has(Servers) || arguments.Has(ServersColumn)
        );
        var (startCustomers, isCycle) = ReadStart(arguments.Text(Start)?.Trim());
        (CarriesOver, Compares) = (arguments.Flag(CarryOver), arguments.Flag(Compare));
        Classes = new(arguments);
        OptionSpec[] carried = Classes.Blank.Length > 1 ? [Start] : [Compare, Start];
        if (!CarriesOver && !(findsShifts && isCycle) && Array.Find(carried, arguments.Has) is { } lonely)
        {
            throw lonely.Refuse($"It needs {CarryOver}, since otherwise each row is a steady queue of its own.");
        }

        // A roster can be judged without targets, unless something has to be searched for too.
        Targets = IsRoster && !findsShifts ? TargetOptions.Read(arguments) : TargetOptions.Require(arguments);
        if (Targets is null && Array.Find([Compare, Hold], arguments.Has) is { } searching)
        {
            throw searching.Refuse(
                "It applies to a plan that is searched for, so it needs a target, such as --service-level 80% --within 20s."
            );
        }

        HasOneServiceTime = ModelReader.HasServiceTime(arguments);
        var queue = ModelReader.Assemble(arguments, 1, ModelReader.ReadArrivals(arguments).Law) with
        {
            Classes = Classes.Blank,
            Discipline = ClassReader.DisciplineOf(arguments),
            Autoscaler = Scaler,
        };
        Scenario = new(queue, arguments, null, Wanted.Read(arguments) with { OmitsSpread = CarriesOver });
        (Reading, Count) = (ForecastOptions.Read(arguments), arguments.Number(Servers));
        (AtWork, Shrinkage) = (ReadAtWork(arguments), arguments.Fraction(TargetOptions.Shrinkage));

        // The library has the rules for these values, and can apply them to a forecast without rows.
        TargetOptions.Scheduled(arguments, 1);
        blank = new()
        {
            Queue = queue,
            Forecast = [],
            Interval = 1,
            VolumeMargin = arguments.Number(VolumeMargin) ?? 0,
            CarriesOver = CarriesOver,
            StartCustomers = startCustomers,
            IsCycle = isCycle,
            Hold = arguments.TimeOrAll(Hold),
            Within = Scenario.Wanted.Within,
            ResponseWithin = Scenario.Wanted.ResponseWithin,
            Percentiles = Scenario.Wanted.Shares,
        };
    }

    public static OptionSpec[] Options =>
        [
            .. ForecastOptions.ForDemand,
            ModelOptions.ServiceTime,
            ModelOptions.ServiceRate,
            VolumeMargin,
            ServersColumn,
            Servers,
            RosterOptions.AtWork,
            CarryOver,
            Start,
            Hold,
            Compare,
            .. ModelOptions.Variants,
            .. AutoscaleOptions.All,
            .. ClassOptions.OfForecast,
            .. TargetOptions.All,
            .. TargetOptions.OfIntervals,
            TargetOptions.Check,
            .. MeasureOptions.All,
            TargetOptions.Shrinkage,
            Digest.AllRows,
            .. MethodOptions.ForMany,
            .. ReadingOptions.ForTables,
            File,
        ];

    /// <summary>The options that give the counts or constrain them, and so mean nothing beside shifts.</summary>
    public static OptionSpec[] OnCounts => [ServersColumn, Servers, RosterOptions.AtWork, Hold, Compare, .. AutoscaleOptions.All];

    public InputFile Input { get; }

    public ForecastSettings Reading { get; }

    public ClassColumns Classes { get; }

    /// <summary>What all rows share.</summary>
    public Scenario Scenario { get; }

    /// <summary>Null only for a roster.</summary>
    public Targets? Targets { get; }

    public bool IsRoster { get; }

    /// <summary>Whether the roster will be that of shifts which are searched for.</summary>
    public bool FindsShifts { get; }

    /// <summary>Null unless a controller sets the count, which then starts from <see cref="Count"/>.</summary>
    public Autoscaler? Scaler { get; }

    /// <summary>The servers of every row, if they were given as one number.</summary>
    public double? Count { get; }

    /// <summary>The share of the roster that is at work, if one was given.</summary>
    public double? AtWork { get; }

    public bool CarriesOver { get; }

    public bool Compares { get; }

    public bool HasOneServiceTime { get; }

    public Rational? Shrinkage { get; }

    /// <summary>Reads the file.</summary>
    public (Forecast Forecast, ForecastModel Model, Notice[] OfClasses) Read(CancellationToken token)
    {
        var (forecast, parts, notices) = Classes.Read(Input, Reading, token);
        var model = Model(forecast);
        model = model with
        {
            Queue = Classes.Of(model.Queue, parts, model.Interval),
            Forecast = parts is null ? model.Forecast : [.. model.Forecast.Zip(parts, (row, own) => row with { Classes = own })],
        };
        return (forecast, model, notices);
    }

    private ForecastModel Model(Forecast forecast)
    {
        double? hold = blank.Hold;
        if (CarriesOver || hold is not null)
        {
            forecast.RequireOneQueue(CarriesOver ? CarryOver.Name : Hold.Name);
        }

        if (hold < forecast.Interval * (1 - 1e-9))
        {
            throw Hold.Refuse(
                $"That was read as {Words.Usual.Time(hold.Value)}, which is less than an interval of {Words.Usual.Time(forecast.Interval)}. "
                    + "Give a longer time with its unit, such as 8h."
            );
        }

        var rows = forecast.Demand;
        TargetOptions.CheckBlanks(Scenario.Arguments, rows, forecast.Place);

        // Rows without dates make a day of every 24 hours from the first.
        int DayOf(int place) =>
            1 + (int)(((rows[place].Start - rows[0].Start ?? place * forecast.Interval) + 1e-3) / TimeSpan.SecondsPerDay);
        bool isInTime = rows[0].Start is not null || rows.All(row => row.Queue == rows[0].Queue),
            needsDays = Targets?.Over == TargetScope.Day && rows[0].Day is null && DayOf(rows.Count - 1) > 1 && isInTime;
        return blank with
        {
            Forecast = needsDays ? [.. rows.Select((row, place) => row with { Day = $"day {DayOf(place)}" })] : rows,
            Interval = forecast.Interval,
            IntervalName = forecast.Place,
        };
    }

    private static Autoscaler? ReadScaler(Arguments arguments)
    {
        foreach (var rival in new[] { ServersColumn, RosterOptions.AtWork, Hold, Compare, TargetOptions.Shrinkage })
        {
            arguments.AtMostOne(rival, AutoscaleOptions.Autoscale, "the autoscaler sets the count");
        }

        arguments.Needs(AutoscaleOptions.Autoscale, CarryOver);
        return AutoscaleOptions.Read(arguments);
    }

    private double? ReadAtWork(Arguments arguments) =>
        arguments.Has(RosterOptions.AtWork) && !IsRoster
            ? throw RosterOptions.AtWork.Refuse(
                $"It multiplies a roster, so it needs --servers-column or --servers. To allow for breaks in a plan, give --shrinkage."
            )
        : RosterOptions.IsObserved(arguments)
            ? throw RosterOptions.AtWork.Refuse($"A forecast does not show who was at work. Give the share that kendall size finds.")
        : RosterOptions.ReadAtWork(arguments);

    private static (int Customers, bool IsCycle) ReadStart(string? text) =>
        text is null ? (0, false)
        : text.Equals("cycle", StringComparison.OrdinalIgnoreCase) ? (0, true)
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int customers) ? (customers, false)
        : throw Start.Refuse($"Give a whole number of customers, such as 30, or cycle, not {Excerpt.Quote(text)}.");
}
