using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>Targets in sentences and in charts.</summary>
internal static class TargetWords
{
    /// <summary>All the targets, such as "80% start service within 20 s and at most 85% of the servers are busy".</summary>
    public static string Describe(this Targets targets, Words words) =>
        ByClass(targets.Goals, goal => goal.Describe(words));

    /// <summary>Its option, with its class.</summary>
    public static string Name(this Goal goal) =>
        goal.Class is null ? $"{TargetOptions.For(goal.Target)}" : $"{goal.Kind.Option} of {goal.Class}";

    public static string Describe(this Goal goal, Words words) =>
        string.Format(null, goal.Kind.Phrase, Bound(goal.Kind, goal.Bound, words), words.Time(goal.Figure.Argument, 7));

    /// <summary>
    /// The targets with where they must hold, such as "over each day 80% start service within 20 s, and in every interval…".
    /// </summary>
    public static string Describe(this Targets targets, Words words, string noun, Arguments arguments)
    {
        string Own(Goal goal) =>
            goal.Measure != Measure.ServiceLevel || goal.Class is not null
                ? goal.Describe(words)
                : string.Format(
                    null,
                    goal.Kind.Phrase,
                    goal.Target == Target.ServiceLevel && arguments.Text(TargetOptions.LevelColumn) is string column
                        ? $"as many as column {Excerpt.Quote(column)} asks"
                        : Bound(goal.Kind, goal.Bound, words),
                    OwnTimes(arguments) ?? words.Time(goal.Figure.Argument, 7)
                );
        var scopes = targets.Goals.GroupBy(goal => goal.Over);
        string ignored = arguments.TimeOrAll(MeasureOptions.IgnoreAbandons) switch
        {
            double.PositiveInfinity => ", not counting those who give up",
            > 0 and double time => $", not counting those who give up in under {words.Time(time, 7)}",
            _ => "",
        };
        bool hasLevel = targets.Goals.Any(goal => goal.Measure == Measure.ServiceLevel),
            isAlone = targets.Goals.All(goal => goal.Measure == Measure.ServiceLevel);
        return string.Join(", and ", scopes.Select(same => $"{Where(same.Key, noun)} {ByClass(same, Own)}"))
            + (!hasLevel ? "" : isAlone ? ignored : ignored.Replace("not counting", "where the service level leaves out"));
    }

    public static string? OwnTimes(Arguments arguments) =>
        arguments.Text(TargetOptions.WithinColumn) is string column ? $"the time in column {Excerpt.Quote(column)}" : null;

    public static string Where(TargetScope? over, string noun) =>
        over == TargetScope.Day ? "over each day"
        : over == TargetScope.All ? $"over all {noun}s together"
        : $"in every {noun}";

    /// <summary>Where a plan misses its targets, such as "on 2 of 5 days and in 3 of 130 intervals"; empty if it does not.</summary>
    public static string Misses(StaffingPlan plan, string noun)
    {
        static bool MissesOwn(StaffedPeriod period) => period.Goals.Any(period.MissedGoals.Contains);
        int rows = plan.Intervals.Count(MissesOwn),
            days = plan.Days.Count(day => day.Goals is [{ Over: TargetScope.Day }, ..] && MissesOwn(day));
        string?[] places =
        [
            plan.Total.Goals is [{ Over: TargetScope.All }, ..] && MissesOwn(plan.Total) ? "as a whole" : null,
            days == 0 ? null : plan.Days.Count == 1 ? "over the day" : $"on {Words.Count(days)} of {Words.Count(plan.Days.Count, "day")}",
            rows == 0 ? null : $"in {Words.Count(rows)} of {Words.Count(plan.Intervals.Count, noun)}",
        ];
        return string.Join(" and ", places.OfType<string>());
    }

    /// <summary>For a plan whose periods meet their targets together: whether it is the best. A notice says so if it may not be.</summary>
    public static string? HowNear(StaffingPlan plan) =>
        plan.LeastServerTime >= plan.Total.ServerTime * (1 - 1e-12)
            ? $"No plan does that with fewer server-hours{(plan.IsExact ? "" : ", as far as a simulation can tell")}."
            : null;

    /// <summary>The targets as one period has them, so that none of its figures is rounded across its own bound.</summary>
    public static Targets In(this Targets targets, StaffedPeriod period) =>
        period.Goals.Where(goal => goal.Class is null).Aggregate(targets, (sofar, goal) => sofar.With(goal.Target, goal.Bound));

    public static string WithShrinkage(Arguments arguments) =>
        $"With {Words.GivenPercent(arguments.Number(TargetOptions.Shrinkage) ?? 0)} shrinkage";

    /// <summary>A chart of one curve for each target.</summary>
    public static Chart[] Plot(this Targets all, ChartAxis x, (string, IEnumerable<(double, Readings?)>) curve, Words words, string note) =>
        [.. all.Goals.DistinctBy(goal => goal.Target).Select(goal => Plot(goal.Target, x, [curve], all, words) with { Subtitle = note })];

    /// <summary>The measure of a target against something else, one curve for each named set of rows, with the bound drawn in.</summary>
    /// <param name="target">The target whose measure is drawn. It need not be set.</param>
    /// <param name="across">The other axis.</param>
    /// <param name="curves">A row without measures leaves a gap.</param>
    /// <param name="targets">The targets, if they are the same in all rows.</param>
    /// <param name="words">The user's units.</param>
    public static Chart Plot(
        Target target,
        ChartAxis across,
        IEnumerable<(string Name, IEnumerable<(double X, Readings? Row)> Rows)> curves,
        Targets? targets,
        Words words
    )
    {
        var goal = TargetKind.Of(target);
        curves = [.. curves.SelectMany(curve => WithClasses(curve, goal.Measure, isAlone: curves.Count() == 1))];
        double Value(Readings? row) => row?[goal.Measure] is { } reading && double.IsFinite(reading.Value) ? reading.Value : double.NaN;
        Reading[] all = [.. curves.SelectMany(curve => curve.Rows).Select(point => point.Row?[goal.Measure]).OfType<Reading>()];
        bool isTime = goal.Measure.Kind == MeasureKind.Time;
        var (unit, seconds) = isTime
            ? words.UnitFor(all.Select(each => each.Value).Where(double.IsFinite).DefaultIfEmpty(1).Max())
            : new("", 1);
        string limit = all.Select(each => each.Figure.Argument).Distinct().ToArray() is [var time] ? words.Time(time, 7)
            : all.Any(each => each.Figure.Class is not null) ? "the time of their class"
            : "the time given";
        return new(
            string.Format(null, goal.Title, limit) + (Array.Exists(all, each => each.Interval is not null) ? ", simulated" : ""),
            across,
            isTime ? new($"{goal.Measure.Heading} ({unit})") { Least = 0 } : ChartAxis.Shares(goal.Measure.Heading)
        )
        {
            Series =
            [
                .. curves.Select(curve => new ChartSeries(
                    curve.Name,
                    [.. curve.Rows.Select(point => (point.X, Value(point.Row) / seconds))],
                    SeriesStyle.Dots
                )),
            ],
            Levels =
            [
                .. from own in targets?.Goals ?? []
                where own.Measure == goal.Measure
                let label = $"{own.Class} {(own.Target == Target.MinServiceLevel ? "floor" : "target")} {Bound(goal, own.Bound, words)}"
                select (label.TrimStart(), own.Bound / seconds),
            ],
        };
    }

    private static string ByClass(IEnumerable<Goal> goals, Func<Goal, string> describe) =>
        string.Join(
            ", and ",
            goals
                .GroupBy(goal => goal.Class, describe)
                .Select(own => $"{string.Join(" and ", own)}{(own.Key is null ? "" : $" ({own.Key})")}")
        );

    /// <summary>A curve of all customers, where they have the measure, and one of each class that has.</summary>
    private static IEnumerable<(string, IEnumerable<(double, Readings?)>)> WithClasses(
        (string Name, IEnumerable<(double X, Readings? Row)> Rows) curve,
        Measure measure,
        bool isAlone
    )
    {
        var names = curve.Rows.Select(point => point.Row).FirstOrDefault(row => row is not null)?.Classes.Select(own => own.Name) ?? [];
        string Label(string? name) => !names.Any() ? curve.Name : isAlone ? name ?? "all" : $"{name ?? "all"}, {curve.Name}";
        return from name in names.Prepend(null)
               let rows = curve.Rows.Select(point => (point.X, Row: point.Row?.OfClass(name)))
               where !names.Any() || rows.Any(point => point.Row?[measure] is not null)
               select (Label(name), rows.Select(point => (point.X, (Readings?)point.Row)));
    }

    private static string Bound(TargetKind kind, double bound, Words words) =>
        kind.Measure.Kind == MeasureKind.Time ? words.Time(bound, 7) : Words.GivenPercent(bound);
}
