using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Size;

/// <summary>The options of <c>size</c>. They are all read before the log, so that a slip need not wait for a long file.</summary>
internal sealed class SizeQuestion
{
    public static readonly OptionSpec Speedup =
            new("speedup", OptionKind.Number, "FACTOR", "The same arrivals, so many times as fast.", Subject.Speedup),
        Window = new("window", OptionKind.Time, "TIME", "Also answer for each window of this length, such as 1h.", Subject.Window),
        Ties = OptionSpec.Choice(
            "ties",
            ["spread", "keep"],
            "Spread equal stamps at random inside their tick (default), or keep them as true groups."
        ),
        Tick = new("tick", OptionKind.Time, "TIME", "What the stamps were rounded to, such as 15s. Default: found from the stamps."),
        Roster = new("roster", OptionKind.File, "FILE", "A table of times and servers: judge it against the log.", Subject.Roster),
        Find = OptionSpec.Choice(
            "find",
            ["servers", "speedup"],
            "What to search for: the least servers (default), or how much faster the log could run on the given --servers."
        ),
        Compare = OptionSpec.Flag("compare", "With --routing, add what one shared line would need or deliver."),
        Seed = MethodOptions.Seed with { Help = "Picks the random numbers for ties, and for whatever is simulated. Default: 1." },
        Curves = OptionSpec.Flag("curves", "Add to the JSON each model's measures over a range of servers.");

    private SizeQuestion(Arguments arguments)
    {
        Arguments = arguments;
        Log = arguments.File(ModelOptions.Log) ?? throw Arguments.Missing(ModelOptions.Log);
        (Servers, FindsSpeedup) = (arguments.Whole(ModelOptions.Servers), arguments.Choice(Find) == "speedup");
        Targets = SeeksServers || FindsSpeedup ? TargetOptions.Require(arguments) : TargetOptions.Read(arguments);
        Wanted = Wanted.Read(arguments);
        (GivenSpeed, WindowLength) = (arguments.Number(Speedup) ?? 1, arguments.Number(Window));
        SpreadsTies = arguments.Choice(Ties) != "keep";
        Pool = ModelReader.Assemble(arguments, Servers ?? 1, ArrivalLaw.Exponential(1));

        // The library has the rules for these values, and can apply them without the log.
        ArrivalTrace.FromTimes([0, 1]).SpeedUp(GivenSpeed);
        TargetOptions.Scheduled(arguments, 1);
        if (SeeksServers || FindsSpeedup)
        {
            Levels.CheckForTrace(Pool, IsReplay);
        }

        if (WindowLength == 0)
        {
            throw Window.Refuse("A window must be longer than 0, such as 1h.");
        }

        (GivenTick, Reading) = (arguments.Number(Tick), LogOptions.Read(arguments));
        if (GivenTick is < 1e-9 or > 86_400)
        {
            throw Tick.Refuse("A tick must be from a nanosecond to a day, such as 15s.");
        }

        if (GivenTick is not null && !SpreadsTies)
        {
            throw Tick.Refuse($"A tick is for spreading ties. Leave out {Tick} or {Ties} keep.");
        }
    }

    public static OptionSpec[] Options =>
        [
            ModelOptions.Log,
            ModelOptions.ServiceTime,
            ModelOptions.ServiceRate,
            .. LogOptions.ForOutcomes,
            .. TargetOptions.All,
            .. MeasureOptions.All,
            ModelOptions.Servers,
            Roster,
            ForecastOptions.ServersColumn with
            {
                Help = "The roster's column of servers, by name or number.",
            },
            TargetOptions.Check,
            Find,
            TargetOptions.Shrinkage,
            .. ModelOptions.OfPool,
            Compare,
            Window,
            Speedup,
            Ties,
            Tick,
            MethodOptions.FastMethod,
            Seed,
            Curves,
            .. ReadingOptions.ForLogs,
        ];

    public Arguments Arguments { get; }

    public InputFile Log { get; }

    /// <summary>The given servers; null if they are sought, or come from a roster.</summary>
    public int? Servers { get; }

    public bool SeeksServers => Servers is null && !Arguments.Has(Roster);

    public bool FindsSpeedup { get; }

    /// <summary>Null if none is given.</summary>
    public Targets? Targets { get; }

    public Wanted Wanted { get; }

    /// <summary>The targets, or without any, just the times that the levels count up to.</summary>
    public Targets Levels => Targets ?? new() { Within = Wanted.Within ?? 0, ResponseWithin = Wanted.ResponseWithin ?? 0 };

    /// <summary>Holds the service and the rules, as checked. Its arrivals mean nothing, and in a replay neither does its service.</summary>
    public QueueModel Pool { get; }

    public bool ComparesLines => Arguments.Flag(Compare) && Pool.Routing != Routing.Shared;

    public double GivenSpeed { get; }

    /// <summary>In seconds on the log's own clock.</summary>
    public double? WindowLength { get; }

    public bool SpreadsTies { get; }

    public double? GivenTick { get; }

    public LogSettings Reading { get; }

    /// <summary>Whether the log is to give the service times. A source's yield to one that is given.</summary>
    public bool IsReplay => !ModelReader.HasServiceTime(Arguments);

    public static SizeQuestion Read(Arguments arguments)
    {
        CheckWhatIsSought(arguments);
        bool isGiven = ModelReader.HasServiceTime(arguments);
        var logging = isGiven ? LogOptions.SourcesOfDurations : [.. LogOptions.SourcesOfDurations, ReadingOptions.Source];
        foreach (var logged in logging)
        {
            arguments.AtMostOne(ModelOptions.ServiceTime, logged, "the logged durations have a mean of their own");
            arguments.AtMostOne(ModelOptions.ServiceRate, logged, "the logged durations have a mean of their own");
            arguments.AtMostOne(ModelOptions.Service, logged, "the logged durations have a law of their own");
        }

        return isGiven || logging.Any(arguments.Has) || !arguments.Has(ModelOptions.Log)
            ? new(arguments)
            : throw new InputException(
                $"Give {ModelOptions.ServiceTime}, such as 8s, or name the column of logged service times with "
                    + $"{LogOptions.DurationColumn}, or the program that wrote them with {ReadingOptions.Source}.",
                ModelOptions.ServiceTime.Name
            );
    }

    public TraceModel ModelOf(ArrivalTrace trace) =>
        new()
        {
            Trace = trace,
            Service = IsReplay ? null : Pool.Service,
            WaitingRoom = Pool.WaitingRoom,
            PatienceLaw = Pool.PatienceLaw,
            Concurrency = Pool.Concurrency,
            Slowdown = Pool.Slowdown,
            Routing = Pool.Routing,
            Method = Pool.Method,
            Seed = Pool.Seed,
        };

    /// <summary>The JSON's <c>model</c>.</summary>
    public Fields Echo(SizedLog log) =>
        new()
        {
            ["servers"] = Servers,
            ["serviceTime"] = log.ServiceTime,
            ["durationColumn"] = Reading.DurationColumn,
            ["waitingRoom"] = Pool.WaitingRoom,
            ["within"] = Wanted.Within,
            ["responseWithin"] = Wanted.ResponseWithin,
            ["window"] = WindowLength,
            ["speedup"] = log.Speed,
            ["ties"] = SpreadsTies ? "spread" : "keep",
            ["seed"] = Pool.Seed,
            [..] = IsReplay ? log.Parts.Echo.With("service", "logged").With("serviceScv", null) : log.Parts.Echo,
        };

    private static void CheckWhatIsSought(Arguments arguments)
    {
        arguments.AtMostOne(ModelOptions.Servers, Roster, "each gives the servers");
        arguments.AtMostOne(Roster, Find, "a roster is judged as it is");
        arguments.AtMostOne(Roster, Curves, "a curve is of one count throughout");
        arguments.Needs(ForecastOptions.ServersColumn, Roster);
        if (arguments.Choice(Find) == "speedup")
        {
            arguments.Needs(Find, ModelOptions.Servers);
            arguments.AtMostOne(Find, Speedup, "the speed is what the search finds");
            arguments.AtMostOne(Find, TargetOptions.Check, "the speed that is found always meets the targets");
        }
        else
        {
            arguments.AtMostOne(Find, ModelOptions.Servers, "the servers are what the search finds");
        }

        if (arguments.Flag(TargetOptions.Check) && !arguments.Has(ModelOptions.Servers) && !arguments.Has(Roster))
        {
            throw TargetOptions.Check.Refuse(
                $"There is nothing to check, since the count that is found meets the targets. Give {ModelOptions.Servers} or {Roster}."
            );
        }
    }
}
