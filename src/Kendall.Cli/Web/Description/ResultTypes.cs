using Kendall.Cli.Output;
using static Kendall.Cli.Web.Description.Schemas;

namespace Kendall.Cli.Web.Description;

/// <summary>The JSON of each command. A test holds it against real results, and against the record of the released fields.</summary>
internal static class ResultTypes
{
    private static readonly Fields Chances = ListOf(Typed("number"));

    private static readonly ObjectType Measures = new ObjectType("Measures").Measures();

    private static readonly ObjectType Observed = new ObjectType("Observed").Like(Measures).Shares("atWork").Numbers("servers");

    private static readonly ObjectType Intervals = new ObjectType("Intervals")
        .Measures(ObjectType.Interval)
        .Has(ListOf(ObjectType.Interval), "atArrival", "timeAverage");

    private static readonly ObjectType Notice = new ObjectType("Notice")
        .Texts("code", "text", "option")
        .Has(Typed("string").With("enum", (string[])["note", "warning"]), "level")
        .TextLists("try");

    private static readonly ObjectType Report = new ObjectType("Report").TextLists("guesses", "notes").Rows(Notice, "notices");

    private static readonly ObjectType OfClass = new ObjectType("ClassOutcome")
        .Flags("meetsTargets")
        .TextLists("missedTargets")
        .Numbers("volume", "plannedVolume", "servers", "peakServers", "serverHours")
        .Texts("exactness")
        .Like(Measures)
        .Part(Intervals, "intervals", "confidenceIntervals");

    /// <summary>Measures, with how sure they are and how they stand to the targets.</summary>
    private static readonly ObjectType Outcome = new ObjectType("Outcome")
        .Has(Typed("string").With("enum", (string[])["exact", "simulated"]), "exactness")
        .Flags("stable", "meetsTargets", "unsure")
        .TextLists("missedTargets", "missed", "lastingClasses")
        .Texts("bindingClass")
        .Part(new ObjectType("Storm").Counts("runs", "tipped").Times("runLength", "tippedAfter"), "storm")
        .Like(Measures)
        .Part(Intervals, "intervals")
        .Classes(OfClass);

    /// <summary>An outcome with its count of servers.</summary>
    private static readonly ObjectType Staffing = new ObjectType("Staffing")
        .Counts("needed", "scheduled")
        .Numbers("servers", "fractionalServers", "fractionalScheduled")
        .Like(Outcome);

    private static readonly ObjectType Source = new ObjectType("Source")
        .Texts("file", "form", "timeColumn", "timeFormat", "volumeColumn", "serviceTimeColumn", "serversColumn")
        .Counts("arrivalCount");

    private static readonly ObjectType Model = new ObjectType("Model")
        .Texts("notation", "arrivals", "service", "patienceLaw", "batch", "reject", "routing", "durationColumn", "ties", "repeat")
        .Numbers("servers")
        .Counts("capacity", "waitingRoom", "concurrency", "seed")
        .Rates("arrivalRate", "serviceRate")
        .Times("serviceTime", "patience", "within", "responseWithin", "interval", "window")
        .Numbers("scv", "serviceScv", "offeredLoad", "load", "meanBatchSize", "slowdown", "speedup")
        .Shares("volumeError", "volumeMargin", "shrinkage", "atWork")
        .Flags("carryOver")
        .Texts("targetOver", "serviceLevelColumn", "withinColumn")
        .Shares("minServiceLevel")
        .Has(Types("number", "string"), "start", "hold", "ignoreAbandonsUnder")
        .Texts("discipline", "lateWork", "retryLaw", "scaleOn", "userColumn")
        .Counts("population", "retries", "minServers", "maxServers")
        .Times("thinkTime", "deadline", "retryAfter", "scaleEvery", "scaleAverage", "startUp", "scaleDownAfter")
        .Shares("retry")
        .Numbers("retryBackoff", "autoscale")
        .Classes(
            new ObjectType("ClassModel")
                .Shares("share")
                .Texts("arrivals", "service")
                .Times("serviceTime", "patience", "within", "responseWithin")
        )
        .Part(Source, "trace", "forecast");

    private static readonly ObjectType OtherModel = new ObjectType("OtherModel")
        .Like(Staffing)
        .Part(Measures, "relativeError")
        .Part(Outcome, "delivered");

    private static readonly ObjectType Comparison = new ObjectType("Comparison").Part(
        OtherModel,
        "erlangC",
        "allenCunneen",
        "poisson",
        "shared",
        "fifo",
        "pools"
    );

    private static readonly ObjectType Distributions = new ObjectType("Distributions")
        .Like(Measures)
        .Has(Chances, "atArrival", "timeAverage");

    private static readonly ObjectType Verification = new ObjectType("Verification")
        .Numbers("largestRelativeDifference")
        .Texts("at", "against")
        .Counts("valuesCompared");

    private static readonly ObjectType Method = new ObjectType("Method").Counts("workingDigits").Part(Verification, "verify");

    /// <summary>One queue's answer.</summary>
    private static readonly ObjectType Answer = new ObjectType("Answer")
        .Part(Model, "model")
        .Like(Staffing)
        .Texts("bindingTarget")
        .Rates("arrivalRate")
        .Times("serviceTime")
        .Counts("waitingRoom", "population")
        .Part(Comparison, "compare");

    /// <summary>What an autoscaler costs, beside one count throughout.</summary>
    private static readonly ObjectType Scaling = new ObjectType("Scaling")
        .Numbers("serverHours", "peakServers")
        .Part(new ObjectType("FixedPool").Like(Staffing).Numbers("serverHours"), "fixed");

    private static readonly ObjectType Log = new ObjectType("Log")
        .Texts("file", "timeColumn", "timeFormat", "start")
        .Times("span", "resolution", "longestGap", "longestGapStart")
        .Shares("tiedShare", "silentShare")
        .Numbers("scv", "gapCorrelation")
        .Counts("silenceCount");

    /// <summary>Null for a command that is not listed here.</summary>
    public static ObjectType? Of(string command)
    {
        var result = new ObjectType($"{char.ToUpperInvariant(command[0])}{command[1..]}Result");
        var typed = command switch
        {
            "solve" => result.Like(Answer).Like(Distributions).Like(Method),
            "staff" => result.Like(Answer),
            "matrix" => result.Part(Model, "model").Texts("exactness").Has(ListOf(Chances), "transitions").Like(Method),
            "sweep" => result.TextLists("vary").Texts("exactness").Rows(Answer, "rows"),
            "plan" => Plan(result),
            "schedule" => Schedule(result),
            "size" => Size(result),
            "profile" => Profile(result),
            "simulate" => Simulate(result),
            "inspect" => Inspect(result),
            _ => null,
        };
        return typed?.Like(Report);
    }

    private static ObjectType Schedule(ObjectType result)
    {
        var totals = new ObjectType("ScheduleTotals").Numbers("cost", "paidHours", "lowerBound").Shares("gap").Flags("boundIsProven");
        var shift = new ObjectType("Shift").Texts("name", "start", "end", "breakStart").Counts("count");
        return Plan(result, totals.Counts("shiftCount")).Rows(shift, "shifts");
    }

    private static ObjectType Plan(ObjectType result, ObjectType? ownTotals = null)
    {
        var row = new ObjectType("PlanRow")
            .Texts("time", "day", "queue")
            .Numbers("volume", "plannedVolume", "offeredLoad")
            .Times("serviceTime", "within")
            .Shares("targetServiceLevel")
            .Rates("arrivalRate")
            .Like(Staffing);

        // Here "intervals" is the number of rows, in place of the outcome's.
        var totals = new ObjectType("PlanTotals")
            .Like(Outcome)
            .Part(Intervals, "confidenceIntervals")
            .Texts("day", "queue")
            .Counts("intervals", "intervalsMissed", "peakScheduled", "peakNeeded")
            .Numbers("volume", "plannedVolume", "serverHours", "scheduledHours", "neededHours", "hoursOver", "hoursUnder")
            .Numbers("peakServers", "fractionalServerHours", "fractionalScheduledHours", "leastServerHours")
            .Shares("targetServiceLevel");
        var steady = new ObjectType("SteadyPlan").Like(totals).Part(totals, "delivered");
        return result
            .Part(Model, "model")
            .Texts("exactness")
            .Flags("meetsTargets")
            .TextLists("missedTargets")
            .Like(Scaling)
            .Part(ownTotals?.Like(totals) ?? totals, "totals")
            .Rows(totals, "days")
            .Rows(row, "rows")
            .Part(new ObjectType("PlanComparison").Part(steady, "steady", "fifo", "pools"), "compare");
    }

    private static ObjectType Size(ObjectType result)
    {
        var hour = new ObjectType("MatchedHour").Counts("hour", "arrivalCount").Part(Measures, "predicted", "observed").Flags("farApart");
        string[] models = ["replay", "trace", "renewal", "poisson"];
        var period = new ObjectType("Period")
            .Texts("time")
            .Times("start", "end", "within")
            .Counts("arrivalCount")
            .Shares("targetServiceLevel")
            .Numbers("attemptCount", "lostCount")
            .Like(Staffing)
            .Part(Measures, "observed");
        var total = new ObjectType("LogTotals")
            .Like(period)
            .Texts("day")
            .Counts("intervalsMissed")
            .Numbers("peakServers", "serverHours", "leastServerHours");
        return result
            .Part(Model, "model")
            .Like(Staffing)
            .Texts("recommended", "explanation")
            .Counts("arrivalCount")
            .Rates("arrivalRate")
            .Numbers("speedup", "autoscale")
            .Like(Scaling)
            .Part(Log, "log")
            .Part(Observed, "observed")
            .Part(new ObjectType("Match").Like(hour).Rows(hour, "hours"), "match")
            .Part(Comparison, "compare")
            .Part(new ObjectType("LogRoster").Texts("source").Numbers("serverHours", "meanServers"), "roster")
            .Part(new ObjectType("LogModels").Part(OtherModel, models), "models")
            .Part(new ObjectType("LogCurves").Rows(Staffing, models), "curves")
            .Part(total, "totals")
            .Rows(total, "days")
            .Rows(period, "windows", "timeline");
    }

    private static ObjectType Profile(ObjectType result)
    {
        var own = new ObjectType("ProfileClass").Numbers("volume").Counts("arrivalCount").Times("serviceTime").Part(Observed, "observed");
        var row = new ObjectType("ProfileRow")
            .Classes(own)
            .Texts("time")
            .Numbers("volume")
            .Counts("occurrences")
            .Times("serviceTime")
            .Part(Observed, "observed");
        return result
            .Part(Model, "model")
            .Part(Log, "log")
            .Counts("arrivalCount", "retryCount")
            .Shares("retry")
            .Times("serviceTime", "patience", "retryAfter")
            .Numbers("serviceScv", "scv", "trend")
            .Shares("volumeError")
            .Part(Observed, "observed")
            .Classes(own)
            .Texts("command")
            .Rows(row, "rows");
    }

    private static ObjectType Simulate(ObjectType result) =>
        result
            .Part(Model, "model")
            .Counts("customers", "warmUpCustomers", "customersNeeded", "seed")
            .Like(Outcome)
            .Like(Distributions)
            .Part(Distributions, "exact", "exponentialService")
            .Part(Comparison, "compare");

    private static ObjectType Inspect(ObjectType result)
    {
        var row = new ObjectType("InspectedRow")
            .Texts("time", "shown", "queue")
            .Times("since", "duration", "wait", "serviceTime", "length")
            .Numbers("volume", "servers")
            .Flags("gaveUp");
        return result
            .Texts("kind", "file", "form", "format", "source", "start")
            .TextLists("sourceOptions")
            .Counts("arrivalCount", "abandonedCount", "intervals")
            .Times("span", "interval", "serviceTime", "meanWait")
            .Rates("arrivalRate")
            .Numbers("volume", "offeredLoad", "peakServers", "serverHours")
            .Flags("repeats")
            .Rows(new ObjectType("InspectedColumn").Counts("number").Texts("name", "part", "first"), "columns")
            .Rows(row, "rows");
    }
}
