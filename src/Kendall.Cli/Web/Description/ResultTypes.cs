using Kendall.Cli.Output;
using static Kendall.Cli.Web.Description.Schemas;

namespace Kendall.Cli.Web.Description;

/// <summary>The JSON of each command. A test holds it against real results, and against the record of the released fields.</summary>
internal static class ResultTypes
{
    private static readonly Fields Chances = ListOf(Typed("number")),
        Exactness = Typed("string").With("enum", (string[])["exact", "simulated"]);

    private static readonly ObjectType Measures = new ObjectType("Measures").Measures();

    private static readonly ObjectType Observed = new ObjectType("Observed")
        .Like(Measures)
        .Shares("atWork").Mean("The share of the given servers that was at work.")
        .Numbers("servers").Mean("The mean number at work. An interval in which nobody was there counts as 0.");

    private static readonly ObjectType Intervals = new ObjectType("Intervals")
        .Measures(ObjectType.Interval)
        .Has(ListOf(ObjectType.Interval), "atArrival", "timeAverage").Mean("The 95% interval of each, as `[low, high]`.");

    private static readonly ObjectType Notice = new ObjectType("Notice")
        .Texts("code").Mean("Its stable name.")
        .Has(Typed("string").With("enum", (string[])["note", "warning"]), "level").Mean("`note` or `warning`.")
        .Texts("text").Mean("Plain sentences, whose wording may change.")
        .Texts("option").Mean("The option that it concerns, without dashes.")
        .TextLists("try").Mean("Words to add to the command for the remedy or the other reading, unless they would be refused.");

    private static readonly ObjectType Report = new ObjectType("Report")
        .TextLists("guesses").Mean("The text of the warnings about the input.")
        .TextLists("notes").Mean("The text of every notice.")
        .Rows(Notice, "notices").Mean("The notes and warnings. The list may be empty.");

    private static readonly ObjectType Verdict = new ObjectType("Verdict")
        .Flags("meetsTargets").Mean("Whether the given servers meet every target.")
        .TextLists("missedTargets").Mean("The options that they miss.");

    private static readonly ObjectType OfClass = new ObjectType("ClassOutcome")
        .Like(Verdict, Measures)
        .Numbers("volume", "plannedVolume", "servers", "peakServers", "serverHours")
        .Texts("exactness")
        .Part(Intervals, "intervals", "confidenceIntervals").Mean("As for all customers.");

    /// <summary>Measures, with how sure they are and how they stand to the targets.</summary>
    private static readonly ObjectType Outcome = new ObjectType("Outcome")
        .Like(Verdict, Measures)
        .Has(Exactness, "exactness").Mean("`exact` or `simulated`.")
        .Part(Intervals, "intervals").Mean("Of simulated measures.")
        .Flags("stable").Mean("`false` if the servers are overloaded, and there is no steady state.")
        .Flags("unsure").Mean("A simulation could not tell, and took the safer answer.")
        .TextLists("missed").Mean("The targets that another model's count misses.")
        .TextLists("lastingClasses").Mean("In an overload, the classes that still have a long run.")
        .Texts("bindingClass").Mean("The class whose target binds.")
        .Part(
            new ObjectType("Storm")
                .Counts("runs", "tipped").Mean("The runs from an empty start, and those that fell into a storm.")
                .Times("runLength", "tippedAfter").Mean("How long each was to last, and the median time at which those tipped."),
            "storm"
        ).Mean("Of a steady queue whose retries can storm.")
        .Classes(OfClass);

    /// <summary>An outcome with its count of servers.</summary>
    private static readonly ObjectType Staffing = new ObjectType("Staffing")
        .Like(Outcome)
        .Numbers("servers").Mean("The count that was found or given.")
        .Numbers("fractionalServers").Mean("Where the binding target would just be met, on a line between that count and one fewer.")
        .Counts("needed").Mean("Beside given servers, the count that would meet the targets.")
        .Counts("scheduled")
        .Numbers("fractionalScheduled").Mean("Each count over 1 − `--shrinkage`. The first is rounded up.");

    private static readonly ObjectType Source = new ObjectType("Source")
        .Texts("file", "form", "timeColumn", "timeFormat", "volumeColumn", "serviceTimeColumn", "serversColumn")
        .Counts("arrivalCount").Mean("What was read, and from which columns.");

    private static readonly ObjectType Model = new ObjectType("Model")
        .Texts("arrivals", "service", "patienceLaw", "batch", "reject", "routing", "durationColumn", "ties", "repeat")
        .Numbers("servers", "load", "slowdown", "speedup")
        .Counts("capacity", "waitingRoom", "concurrency", "seed")
        .Rates("arrivalRate", "serviceRate")
        .Times("serviceTime", "patience", "within", "responseWithin", "interval", "window")
        .Shares("volumeError", "volumeMargin", "shrinkage", "atWork", "minServiceLevel", "retry")
        .Flags("carryOver")
        .Texts("targetOver", "serviceLevelColumn", "withinColumn")
        .Has(Types("number", "string"), "start", "hold", "ignoreAbandonsUnder")
        .Texts("discipline", "lateWork", "retryLaw", "scaleOn", "userColumn")
        .Counts("population", "retries", "minServers", "maxServers")
        .Times("thinkTime", "deadline", "retryAfter", "scaleEvery", "scaleAverage", "startUp", "scaleDownAfter")
        .Numbers("retryBackoff", "autoscale").Mean("The option of that name, as it was understood.")
        .Texts("notation").Mean("Kendall's notation, such as M/M/14.")
        .Numbers("scv", "serviceScv").Mean("The variance over the squared mean, of the gaps and of the service times.")
        .Numbers("offeredLoad", "meanBatchSize").Mean("The servers' worth of work that arrives, in erlangs; the customers in a batch.")
        .Classes(
            new ObjectType("ClassModel")
                .Shares("share")
                .Texts("arrivals", "service")
                .Times("serviceTime", "patience", "within", "responseWithin").Mean("The key of that name.")
        )
        .Part(Source, "trace", "forecast").Mean("The file that gave the arrivals.");

    /// <summary>What every result has that answers a question.</summary>
    private static readonly ObjectType Question = new ObjectType("Question").Part(Model, "model").Mean("The inputs.");

    private static readonly ObjectType OtherModel = new ObjectType("OtherModel")
        .Like(Staffing)
        .Part(Measures, "relativeError").Mean("Of each of its measures.")
        .Part(Outcome, "delivered").Mean("What its count would give in fact.");

    private static readonly ObjectType Comparison = new ObjectType("Comparison")
        .Part(OtherModel, "erlangC", "allenCunneen").Mean("What the usual formulas say.")
        .Part(OtherModel, "poisson").Mean("Poisson arrivals, with the same room and patience.")
        .Part(OtherModel, "shared").Mean("One shared line in place of `--routing`.")
        .Part(OtherModel, "fifo", "pools").Mean("All classes in order of arrival; a pool for each.");

    private static readonly ObjectType Distributions = new ObjectType("Distributions")
        .Like(Measures)
        .Has(Chances, "atArrival", "timeAverage").Mean("The chance of 0, 1, 2, … customers, as arrivals find it and over time.");

    private static readonly ObjectType Verification = new ObjectType("Verification")
        .Numbers("largestRelativeDifference")
        .Texts("at").Mean("The most that the two methods differ, and in which value.")
        .Texts("against")
        .Counts("valuesCompared").Mean("The second method, and how many values it gave.");

    private static readonly ObjectType Method = new ObjectType("Method")
        .Counts("workingDigits").Mean("The length of the closed form's longest numbers.")
        .Part(Verification, "verify").Mean("From `--verify`.");

    /// <summary>One queue's answer.</summary>
    private static readonly ObjectType Answer = new ObjectType("Answer")
        .Like(Question, Staffing)
        .Texts("bindingTarget").Mean("The target that is missed by most one step further.")
        .Rates("arrivalRate")
        .Times("serviceTime")
        .Counts("waitingRoom", "population").Mean("What `--find` found, or `--vary` set.")
        .Part(Comparison, "compare").Mean("From `--compare`.");

    private static readonly ObjectType Scaling = new ObjectType("Scaling")
        .Numbers("serverHours", "peakServers").Mean("What an autoscaler takes.")
        .Part(new ObjectType("FixedPool").Like(Staffing).Numbers("serverHours").Mean("What it takes."), "fixed")
        .Mean("One count throughout, beside it.");

    private static readonly ObjectType Log = new ObjectType("Log")
        .Texts("file", "timeColumn", "timeFormat", "start").Mean("What was read, and its first stamp.")
        .Times("span", "resolution").Mean("The time from the first stamp to the last, and their tick.")
        .Numbers("scv").Mean("The variance of the gaps over their squared mean. Poisson arrivals have 1.")
        .Numbers("gapCorrelation").Mean("Of each gap with the next. Long silences can hide it, so order may matter even near 0.")
        .Shares("tiedShare").Mean("The share of the gaps that are 0.")
        .Counts("silenceCount")
        .Shares("silentShare").Mean("Gaps of over 30 times the mean, and their share of the span.")
        .Times("longestGap", "longestGapStart").Mean("The longest gap, and when it began.");

    // Here "intervals" is the number of rows, in place of the outcome's.
    private static readonly ObjectType Totals = new ObjectType("PlanTotals")
        .Like(Outcome)
        .Texts("day", "queue").Mean("What is added up. Shares weigh by volume, and utilization by servers.")
        .Counts("intervals", "intervalsMissed").Mean("The number of rows, and of those that miss.")
        .Part(Intervals, "confidenceIntervals").Mean("Of simulated measures.")
        .Numbers("volume", "plannedVolume", "serverHours", "scheduledHours", "neededHours")
        .Numbers("fractionalServerHours", "fractionalScheduledHours").Mean("Sums over the rows.")
        .Numbers("peakServers")
        .Counts("peakScheduled", "peakNeeded").Mean("The highest of any row.")
        .Numbers("hoursOver", "hoursUnder").Mean("Of a roster, against what is needed.")
        .Numbers("leastServerHours").Mean("What no plan can go below, under `--target-over day` or `all`.")
        .Shares("targetServiceLevel").Mean("The mean of the rows' own targets.");

    private static readonly ObjectType Plan = new ObjectType("Forecast")
        .Like(Question, Verdict, Scaling)
        .Texts("exactness").Mean("`simulated` if any row is.")
        .Part(Totals, "totals").Mean("Of the whole table.")
        .Rows(Totals, "days").Mean("Of each day and queue, if there are several, or under `--target-over day`.")
        .Rows(
            new ObjectType("PlanRow")
                .Like(Staffing)
                .Texts("time", "day", "queue")
                .Numbers("volume")
                .Times("serviceTime", "within")
                .Shares("targetServiceLevel").Mean("As the table gives it.")
                .Numbers("plannedVolume", "offeredLoad")
                .Rates("arrivalRate").Mean("With any `--volume-margin`."),
            "rows"
        ).Mean("Every interval.")
        .Part(
            new ObjectType("PlanComparison").Part(
                new ObjectType("SteadyPlan").Like(Totals).Part(Totals, "delivered").Mean("What its counts would give in fact."),
                "steady", "fifo", "pools"
            ).Mean("The plan without carry-over; without priorities; with a pool for each class."),
            "compare"
        ).Mean("From `--compare`.");

    /// <summary>Null for a command that is not listed here.</summary>
    public static ObjectType? Of(string command)
    {
        var result = new ObjectType($"{char.ToUpperInvariant(command[0])}{command[1..]}Result");
        var typed = command switch
        {
            "solve" => result.Like(Answer, Distributions, Method),
            "staff" => result.Like(Answer),
            "matrix" => Matrix(result),
            "sweep" => Sweep(result),
            "plan" => result.Like(Plan),
            "schedule" => Schedule(result),
            "size" => Size(result),
            "profile" => Profile(result),
            "simulate" => Simulate(result),
            "inspect" => Inspect(result),
            _ => null,
        };
        return typed?.Like(Report);
    }

    private static ObjectType Matrix(ObjectType result) =>
        result
            .Like(Question, Method)
            .Texts("exactness").Mean("`exact`.")
            .Has(ListOf(Chances), "transitions").Mean("The chance p(i,j) that an arrival finds j customers, if the one before found i.");

    private static ObjectType Sweep(ObjectType result) =>
        result
            .TextLists("vary").Mean("The fields in which each row has the varied values, such as `arrivals.scv` or `targetServiceLevel`.")
            .Texts("exactness").Mean("`simulated` if any row is.")
            .Rows(Answer, "rows").Mean("Every combination.");

    private static ObjectType Schedule(ObjectType result)
    {
        var totals = new ObjectType("ScheduleTotals")
            .Like(Totals)
            .Numbers("cost", "paidHours")
            .Counts("shiftCount").Mean("Of all shifts.")
            .Numbers("lowerBound")
            .Shares("gap")
            .Flags("boundIsProven").Mean("The bound on the cost, how far the cost is above it, and whether it is certain.");
        var shift = new ObjectType("Shift")
            .Texts("name", "start", "end", "breakStart")
            .Counts("count").Mean("Its kind, its times, and the people on it.");
        return result.Like(Plan).Part(totals, "totals").Mean("Of the whole table.").Rows(shift, "shifts").Mean("The shifts.");
    }

    private static ObjectType Size(ObjectType result)
    {
        var hour = new ObjectType("MatchedHour")
            .Counts("hour", "arrivalCount").Mean("An hour of the day, from 0 to 23, and its arrivals.")
            .Part(Measures, "predicted", "observed").Mean("What the model gives, and what the log shows.")
            .Flags("farApart").Mean("Whether they disagree.");
        string[] models = ["replay", "trace", "renewal", "poisson"];
        var period = new ObjectType("Period")
            .Like(Staffing)
            .Texts("time").Mean("Its start, if the stamps have dates.")
            .Times("start", "end").Mean("From the first stamp. With `--from`, the first start may be negative.")
            .Counts("arrivalCount")
            .Numbers("attemptCount", "lostCount").Mean("Its arrivals; with retries, all its tries, and those that were lost.")
            .Times("within")
            .Shares("targetServiceLevel").Mean("Its own target, from a roster.")
            .Part(Measures, "observed").Mean("What really happened.");
        var total = new ObjectType("LogTotals")
            .Like(period)
            .Texts("day")
            .Counts("intervalsMissed")
            .Numbers("peakServers", "serverHours", "leastServerHours").Mean("As in a plan's totals.");
        var roster = new ObjectType("LogRoster")
            .Texts("source")
            .Numbers("serverHours", "meanServers").Mean("Where it came from, and its size during the log.");
        return result
            .Like(Question, Staffing, Scaling)
            .Texts("recommended", "explanation").Mean("The model that gave the answer, and why the models differ.")
            .Counts("arrivalCount")
            .Rates("arrivalRate").Mean("The arrivals, and one fewer than those over their span.")
            .Numbers("speedup", "autoscale").Mean("What `--find` found.")
            .Part(Log, "log").Mean("What the log looks like.")
            .Part(Observed, "observed").Mean("What really happened, as far as the log shows it.")
            .Part(new ObjectType("Match").Like(hour).Rows(hour, "hours").Mean("By the hour."), "match").Mean("The model beside the log.")
            .Part(Comparison, "compare").Mean("From `--compare`.")
            .Part(roster, "roster").Mean("With one, `servers` is its highest count.")
            .Part(new ObjectType("LogModels").Part(OtherModel, models).Mean("Its answer."), "models").Mean("Each model.")
            .Part(new ObjectType("LogCurves").Rows(Staffing, models).Mean("Its measures over a range of servers."), "curves")
            .Mean("From `--curves`. Each count is one more pass.")
            .Part(total, "totals")
            .Rows(total, "days").Mean("Of all windows of a search; of each day, if there are several, or under `--target-over day`.")
            .Rows(period, "windows", "timeline").Mean("The windows, and up to 300 equal steps for a chart; or a roster's periods.");
    }

    private static ObjectType Profile(ObjectType result)
    {
        var own = new ObjectType("ProfileClass")
            .Numbers("volume")
            .Counts("arrivalCount")
            .Times("serviceTime")
            .Part(Observed, "observed").Mean("As for all customers.");
        var row = new ObjectType("ProfileRow")
            .Texts("time")
            .Numbers("volume")
            .Times("serviceTime").Mean("The forecast.")
            .Counts("occurrences").Mean("The days or weeks that it is the mean of.")
            .Part(Observed, "observed").Mean("What really happened.")
            .Classes(own);
        return result
            .Like(Question)
            .Part(Log, "log").Mean("What the log looks like.")
            .Counts("arrivalCount").Mean("All who arrived, with those who gave up.")
            .Times("serviceTime")
            .Numbers("serviceScv").Mean("The mean service of those who were served, and its variance over its squared mean.")
            .Times("patience").Mean("All the time waited, by everyone, over the number who gave up.")
            .Counts("retryCount")
            .Shares("retry")
            .Times("retryAfter").Mean("The rows that are retries, the share of those who gave up that tried again, and their mean pause.")
            .Numbers("scv").Mean("Of the gaps, each scaled by its interval's rate, so that the daily cycle does not count as bursts.")
            .Shares("volumeError").Mean("The scatter from one day or week to the next, beyond chance.")
            .Numbers("trend").Mean("The share by which the volume grows each day or week.")
            .Part(Observed, "observed").Mean("What really happened. One who gave up was not in time.")
            .Classes(own)
            .Texts("command").Mean("The `plan` command with these figures.")
            .TextLists("planOptions").Mean("Its words after the file.")
            .Rows(row, "rows").Mean("Every interval.");
    }

    private static ObjectType Simulate(ObjectType result) =>
        result
            .Like(Question, Outcome, Distributions)
            .Counts("customers", "warmUpCustomers", "seed").Mean("The run.")
            .Counts("customersNeeded").Mean("About how many customers this queue needs for its intervals to hold.")
            .Part(Distributions, "exact").Mean("What `solve` gives, if the model is exact and within its limits.")
            .Part(Distributions, "exponentialService").Mean("The same for exponential service, if it is not.")
            .Part(Comparison, "compare").Mean("From `--compare`.");

    private static ObjectType Inspect(ObjectType result)
    {
        var column = new ObjectType("InspectedColumn")
            .Counts("number")
            .Texts("name", "part", "first").Mean("Its place and name, what it was used for, and its first value.");
        var row = new ObjectType("InspectedRow")
            .Texts("time", "shown")
            .Times("since").Mean("Its moment: as a stamp, in words, and after the first.")
            .Texts("queue")
            .Times("duration", "wait", "serviceTime", "length")
            .Numbers("volume", "servers")
            .Flags("gaveUp").Mean("As it was read.");
        return result
            .Texts("kind", "file", "form", "format", "start")
            .Times("span").Mean("What was read. `format` and `start` are of a log's stamps.")
            .Texts("source")
            .TextLists("sourceOptions").Mean("What `--source` stood for.")
            .Rates("arrivalRate")
            .Times("serviceTime")
            .Numbers("offeredLoad").Mean("The means of a log or a forecast.")
            .Counts("arrivalCount", "abandonedCount")
            .Times("meanWait").Mean("Of a log.")
            .Counts("intervals")
            .Times("interval")
            .Numbers("volume").Mean("Of a forecast. A roster has `intervals` too.")
            .Numbers("peakServers", "serverHours")
            .Flags("repeats").Mean("Of a roster. The last count of one that does not repeat adds no hours.")
            .Rows(column, "columns").Mean("Every column.")
            .Rows(row, "rows").Mean("The first 5 arrivals or intervals, or 24 counts.");
    }
}
