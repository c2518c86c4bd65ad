using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Size;

/// <summary>The options of <c>size</c>. They are all read before the log, so that a slip need not wait for a long file.</summary>
internal sealed class SizeQuestion
{
    public static readonly OptionSpec Speedup =
            new(Topic.Arrivals, "speedup", OptionKind.Number, "FACTOR", "The same arrivals, so many times as fast.", Subject.Speedup),
        Window = new(
            Topic.Intervals, "window", OptionKind.Time, "TIME",
            "Also answer for each window of this length, such as 1h.", Subject.Window
        ),
        Ties = OptionSpec.Choice(
            Topic.LogColumns,
            "ties",
            ["spread", "keep"],
            "Spread equal stamps at random inside their tick (default), or keep them as true groups."
        ),
        Tick = new(
            Topic.LogColumns, "tick", OptionKind.Time, "TIME",
            "What the stamps were rounded to, such as 15s. Default: found from the stamps."
        ),
        GivenServers = ModelOptions.Servers with { Kind = OptionKind.Number },
        ObservedServers =
            OptionSpec.Flag(Topic.Rosters, "observed-servers", "Judge the servers that the log's own waits and durations show at work."),
        AtWork = RosterOptions.AtWork with
        {
            Kind = OptionKind.Text,
            Placeholder = "SHARE|observed",
            Help = "Only this share of the given servers is at work, such as 80%. observed takes it from the log's waits and durations.",
        },
        Find = OptionSpec.Choice(
            Topic.Question,
            "find",
            ["servers", "speedup", "autoscale"],
            "What to search for: the least servers (default), how much faster the log could run on the given --servers, or the cheapest --autoscale."
        ) with
        {
            Instead = text =>
                text is "population" or "users"
                    ? (Phrase)$" For the most users, give kendall staff --find population the think time that --user-column shows here."
                    : null,
        },
        Compare = OptionSpec.Flag(
            Topic.Question,
            "compare",
            "With --routing, add what one shared line would need or deliver. With classes, add one line for all, and a pool for each."
        ),
        Seed = MethodOptions.Seed with { Help = "Picks the random numbers for ties, and for whatever is simulated. Default: 1." },
        Curves = OptionSpec.Flag(Topic.Output, "curves", "Add to the JSON each model's measures over a range of servers.");

    private readonly CustomerClass[] classes;

    private SizeQuestion(Arguments arguments)
    {
        Arguments = arguments;
        Log = arguments.File(ModelOptions.Log) ?? throw Arguments.Missing(ModelOptions.Log);
        (Count, FindsSpeedup) = (arguments.Number(GivenServers), arguments.Choice(Find) == "speedup");
        Servers = RosterOption(arguments) is null || Count > int.MaxValue ? arguments.Whole(ModelOptions.Servers) : null;
        (FindsShare, Scaler) = (
            arguments.Choice(Find) == "autoscale",
            AutoscaleOptions.Read(arguments, arguments.Choice(Find) == "autoscale")
        );
        GivenAtWork = RosterOptions.IsObserved(arguments) ? null : RosterOptions.ReadAtWork(arguments);
        Targets = SeeksServers || FindsSpeedup || FindsShare ? TargetOptions.Require(arguments) : TargetOptions.Read(arguments);
        Wanted = Wanted.Read(arguments);
        (GivenSpeed, WindowLength) = (arguments.Number(Speedup) ?? 1, arguments.Number(Window));
        SpreadsTies = arguments.Choice(Ties) != "keep";
        Pool = ModelReader.Assemble(arguments, Servers ?? 1, ArrivalLaw.Exponential(1));
        classes = Array.ConvertAll(TypedClass.All(arguments), ReadClass);

        // The library has the rules for these values, and can apply them without the log.
        ArrivalTrace.FromTimes([0, 1]).SpeedUp(GivenSpeed);
        TargetOptions.Scheduled(arguments, 1);
        if ((SeeksServers || FindsSpeedup || FindsShare) && classes.Length == 0)
        {
            Levels.CheckForTrace(Pool, IsReplay);
        }

        bool hasIntervals = WindowLength is not null || RosterOption(arguments) is not null;
        if (!hasIntervals && Targets is { Over: TargetScope.Interval } or { MinServiceLevel: not null })
        {
            var option = Targets.MinServiceLevel is null ? TargetOptions.Over : TargetOptions.Floor;
            throw option.Refuse($"A log has no intervals of its own. Give {Window} too, such as 30min, or a --roster.");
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
            TargetOptions.Over with
            {
                Help =
                    "Where the targets must hold: in every window, over each day, or over all. Default: all, and every window that is sought.",
            },
            TargetOptions.Floor,
            TargetOptions.LevelColumn with { Help = "The roster's column of each row's own --service-level." },
            TargetOptions.WithinColumn with { Help = "The roster's column of each row's own --within." },
            .. MeasureOptions.All,
            GivenServers,
            RosterOptions.File,
            RosterOptions.Column,
            RosterOptions.Shift,
            ObservedServers,
            AtWork,
            TargetOptions.Check,
            Find,
            TargetOptions.Shrinkage,
            .. ModelOptions.OfPool,
            .. AutoscaleOptions.All,
            .. ClassOptions.OfLog,
            Compare,
            Window,
            Speedup,
            Ties,
            Tick,
            MethodOptions.FastMethod,
            Seed,
            MethodOptions.Effort,
            Curves,
            Digest.AllRows,
            .. ReadingOptions.ForLogs,
        ];

    public Arguments Arguments { get; }

    public InputFile Log { get; }

    /// <summary>That of <c>--servers</c>.</summary>
    public double? Count { get; }

    /// <summary>The share of <c>--at-work</c>, unless that is to be observed.</summary>
    public double? GivenAtWork { get; }

    /// <summary>The one whole count that serves throughout; null if it is sought, or there is a roster.</summary>
    public int? Servers { get; }

    public bool SeeksServers => Servers is null && RosterOption(Arguments) is null && Scaler is null;

    /// <summary>Null unless a controller sets the count. Its share may yet be sought.</summary>
    public Autoscaler? Scaler { get; }

    public bool FindsShare { get; }

    public bool ObservesServers => Arguments.Has(ObservedServers);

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
    public bool IsReplay => !GivesServiceTimes(Arguments);

    public static SizeQuestion Read(Arguments arguments)
    {
        CheckWhatIsSought(arguments);
        bool isGiven = GivesServiceTimes(arguments);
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
                $"Give {ModelOptions.ServiceTime}{", such as 8s":terminal}, or name the column of logged service times with "
                    + $"{LogOptions.DurationColumn}, or the program that wrote them with --source.",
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
            IgnoreAbandonsUnder = Pool.IgnoreAbandonsUnder,
            Concurrency = Pool.Concurrency,
            Slowdown = Pool.Slowdown,
            Routing = Pool.Routing,
            Deadline = Pool.Deadline,
            LateWork = Pool.LateWork,
            Retry = Pool.Retry,
            Method = Pool.Method,
            Seed = Pool.Seed,
            Effort = Pool.Effort,
            Classes = classes,
            Discipline = ClassReader.DisciplineOf(Arguments),
        };

    /// <summary>The JSON's <c>model</c>.</summary>
    public Fields Echo(SizedLog log) =>
        new()
        {
            ["servers"] = Count ?? log.Servers,
            ["userColumn"] = Reading.UserColumn,
            ["atWork"] = log.Share,
            ["serviceTime"] = log.ServiceTime,
            ["durationColumn"] = Reading.DurationColumn,
            ["waitingRoom"] = Pool.WaitingRoom,
            ["within"] = Wanted.Within,
            ["responseWithin"] = Wanted.ResponseWithin,
            ["window"] = WindowLength,
            [..] = TargetOptions.Echo(Arguments),
            ["speedup"] = log.Speed,
            ["ties"] = SpreadsTies ? "spread" : "keep",
            ["seed"] = Pool.Seed,
            [..] = IsReplay ? log.Parts.Echo.With("service", "logged").With("serviceScv", null) : log.Parts.Echo,
        };

    /// <summary>The option that makes the servers a roster, as a count does that is not whole; null if there is none.</summary>
    private static OptionSpec? RosterOption(Arguments arguments) =>
        Array.Find([RosterOptions.File, ObservedServers, AtWork], arguments.Has)
        ?? (arguments.Number(GivenServers) % 1 > 0 ? GivenServers : null);

    // A column of classes may hold more of them than are named.
    private static bool GivesServiceTimes(Arguments arguments) =>
        ModelReader.HasServiceTime(arguments)
        || (
            ClassReader.AllHave(arguments, ModelReader.HasServiceTime)
            && !LogOptions.SourcesOfDurations.Append(ClassOptions.Column).Any(arguments.Has)
        );

    private static void CheckWhatIsSought(Arguments arguments)
    {
        arguments.AtMostOne(GivenServers, RosterOptions.File, "each gives the servers");
        CheckReactions(arguments);
        bool areGiven = Array.Exists([GivenServers, RosterOptions.File, ObservedServers, AutoscaleOptions.Autoscale], arguments.Has);
        if (arguments.Has(AtWork) && !areGiven)
        {
            throw AtWork.Refuse(
                $"It multiplies given servers, so it needs --roster or --servers. To allow for breaks in a search, give --shrinkage."
            );
        }

        if (RosterOption(arguments) is { } roster)
        {
            bool isCount = roster == GivenServers;
            arguments.AtMostOne(roster, Find, isCount ? "a search needs a whole count" : "a roster is judged as it is");
            arguments.AtMostOne(roster, Curves, isCount ? "a curve is of whole counts" : "a curve is of one count throughout");
        }

        if (arguments.Has(ObservedServers) || RosterOptions.IsObserved(arguments))
        {
            RosterOptions.NeedOutcomes(arguments, arguments.Has(ObservedServers) ? ObservedServers : AtWork);
        }

        foreach (var column in Array.FindAll([TargetOptions.LevelColumn, TargetOptions.WithinColumn], arguments.Has))
        {
            arguments.AtMostOne(column, ObservedServers, "the log's own count has no rows with targets");
            _ = arguments.File(RosterOptions.File) ?? throw column.Refuse($"It names a column of the --roster, so give one.");
        }

        RosterOptions.ReadShift(arguments);
        if (arguments.Choice(Find) == "autoscale")
        {
            arguments.AtMostOne(Find, AutoscaleOptions.Autoscale, "the share is what the search finds");
            arguments.AtMostOne(Find, TargetOptions.Check, "the share that is found always meets the targets");
        }
        else if (arguments.Choice(Find) == "speedup")
        {
            arguments.Needs(Find, ModelOptions.Servers);
            arguments.AtMostOne(Find, Speedup, "the speed is what the search finds");
            arguments.AtMostOne(Find, TargetOptions.Check, "the speed that is found always meets the targets");
        }
        else
        {
            arguments.AtMostOne(Find, ModelOptions.Servers, "the servers are what the search finds");
            arguments.AtMostOne(Find, AutoscaleOptions.Autoscale, "the autoscaler sets the count");
        }

        if (arguments.Flag(TargetOptions.Check) && !areGiven)
        {
            throw TargetOptions.Check.Refuse(
                $"There is nothing to check, since the count that is found meets the targets. Give {ModelOptions.Servers} or --roster."
            );
        }
    }

    private static void CheckReactions(Arguments arguments)
    {
        var scaling = arguments.Choice(Find) == "autoscale" ? Find : AutoscaleOptions.Autoscale;
        foreach (var rival in new[] { RosterOption(arguments), Curves, TargetOptions.Shrinkage }.OfType<OptionSpec>())
        {
            arguments.AtMostOne(rival, scaling, rival == GivenServers ? "it starts from a whole count" : "the autoscaler sets the count");
        }

        var byClock = arguments.Choice(TargetOptions.Over) == "day" ? TargetOptions.Over : null;
        foreach (var rival in new[] { RosterOption(arguments), Window, byClock }.OfType<OptionSpec>())
        {
            arguments.AtMostOne(rival, LogOptions.UserColumn, "a closed loop does not keep the log's clock, and so has no periods");
        }
    }

    private CustomerClass ReadClass(TypedClass own) =>
        IsReplay && own.Own.Has(ModelOptions.Service) && !own.Read(ModelReader.HasServiceTime)
            ? throw own.Refuse($"The logged durations have a law of their own. To draw from another, give the class a service-time too.")
            : ClassReader.Of(own, Arguments, share: 0);
}
