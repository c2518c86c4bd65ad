using System.Globalization;
using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Plan;

/// <summary>A plan as a person reads it.</summary>
internal sealed class PlanView(PlanResult result)
{
    private readonly Words words = Words.Usual;
    private readonly Targets? targets = result.Targets;
    private readonly Arguments arguments = result.Question.Scenario.Arguments;
    private readonly PlanTotal total = result.Total;

    private Digest Digest => new(arguments, targets?.Goals[0]);

    private bool StaffsEach => !result.Question.IsRoster && targets!.Over is null or TargetScope.Interval;

    private bool JudgesRows => result.Plan.Intervals[0] is { MeetsTargets: not null, Goals.Count: > 0 };

    private string Owner => result.Question.Scaler is null ? "roster" : "autoscaled pool";

    private string AtPeak => result.Forecast.RepeatsTimes ? "in the busiest row" : "at the peak";

    public string Headline
    {
        get
        {
            string when = result.Forecast.Rows[result.Peak].Time is string time && total.Period.Servers > 0 ? $" ({time})" : "",
                servers = Words.Servers(total.PeakServers),
                size = result.Count > 1 && result.Plan.Intervals.All(each => each.MeanServers == total.PeakServers)
                    ? $"{Hours(total.ServerHours)}, with {servers} throughout"
                    : $"{Hours(total.ServerHours)}, with {servers} {AtPeak}{when}";
            string answer =
                !result.Question.IsRoster ? size
                : targets is null ? $"The {Owner} has {size}"
                : total.Period.MeetsTargets == true ? $"The {Owner} meets the targets {TargetWords.Where(targets.Over, "interval")}"
                : result.Plan.Notices.Any(notice => notice.Code == "unconfirmed-target")
                    ? $"The {Owner} cannot be shown to meet the targets"
                : $"The {Owner} misses the targets {TargetWords.Misses(result.Plan, "interval")}";
            return result.Plan.IsExact ? answer : $"{answer}, simulated";
        }
    }

    public string? Aim =>
        targets is null ? null
        : result.Question is { IsRoster: true, FindsShifts: false } ? $"The aim is that {targets.Describe(words, "interval", arguments)}."
        : $"Then {targets.Describe(words, "interval", arguments)}.";

    public void Describe(TextPage page)
    {
        page.Heading(Headline);
        page.Sentence(Aim);
        page.Sentence(result.Question.IsRoster ? null : TargetWords.HowNear(result.Plan));
        if (result.Question.Scaler is not null)
        {
            page.Sentence(
                $"It takes {Hours(total.ServerHours)}: {Words.Servers(result.Servers ?? 0)} at the start, and {Figure(total.PeakServers)} at the peak."
            );
            page.Sentence(result.Fixed?.Describe(total.ServerHours));
        }

        if (total.NeededHours is double needed)
        {
            string under = total.HoursUnder > 0
                    ? $" It is {Hours(total.HoursUnder.Value, "hour")} short of that plan in some intervals."
                    : "",
                over = total.HoursOver > 0
                    ? $" It is {Hours(total.HoursOver.Value, "hour")} over it in {(under.Length > 0 ? "others" : "some intervals")}."
                    : "";
            over += total is { HoursUnder: > 0, HoursOver: > 0, Period.MeetsTargets: true }
                ? " Those hours make up for the shortfall." : "";
            page.Sentence($"It has {Hours(total.ServerHours)}, and a plan that meets the targets has {Figure(needed)}.{under}{over}");
        }

        if (total.ScheduledHours is double hours && result.Scheduled(total.PeakServers) is int peak)
        {
            string shrinkage = TargetWords.WithShrinkage(result.Question.Scenario.Arguments),
                unrounded = result.Inflated(total.FractionalHours) is double least
                    ? $" Without rounding in each interval, it is {Hours(least, "hour", 4)}."
                    : "";
            string verb = result.Question.IsRoster ? "this roster takes" : "schedule";
            page.Sentence($"{shrinkage}, {verb} {Hours(hours, "hour")}, and {Words.Count(peak)} {AtPeak}.{unrounded}");
            if (result.Question is { IsRoster: true, AtWork: null } && result.Inflated(1) is > 1 and double people)
            {
                string share = Words.GivenPercent(Math.Round(1 / people, 9));
                page.Sentence($"The roster's counts were all taken to be at work. If they are people on shift, give --at-work {share}.");
            }
        }

        DescribeSteady(page);
        DescribeDetails(page);
    }

    public void DescribeDetails(TextPage page)
    {
        DescribeClasses(page);
        DescribeDays(page);
        DescribeRows(page);
        DescribeInputs(page);
    }

    private static string Hours(double hours, string noun = "server-hour", int digits = 6) =>
        Words.Number(hours, digits) is not "1" and var count ? $"{count} {noun}s" : $"1 {noun}";

    private static string? Figure(double? value) => value is double number ? Words.Number(number, 6) : null;

    private static string Name(Goal goal) =>
        $"{goal.Class} {(goal.Target == Target.MinServiceLevel ? "floor" : goal.Measure.Heading)}".TrimStart();

    private static string Remark(StaffedPeriod period) =>
        !period.IsStable ? "overloaded"
        : period.Measures?.Storm is { Tipped: > 0 } ? "tips into a storm"
        : period.MissedTargets.Count > 0
            ? $"misses {string.Join(", ", period.MissedGoals.OrderBy(goal => goal.Target).Select(Name).Distinct())}"
        : "";

    private IEnumerable<(string, Func<TRow, string?>)> Measures<TRow>(IEnumerable<TRow> rows, Func<TRow, (StaffedPeriod, Readings?)> of) =>
        ReadingColumns.Of(rows, row => of(row).Item2, words, row => targets?.In(of(row).Item1));

    private void DescribeSteady(TextPage page)
    {
        if (result.Steady is not var (promised, delivered))
        {
            return;
        }

        (string Name, PlanTotal Total)[] rows =
        [
            (result.Question.IsRoster ? "the roster" : "this plan", total),
            ("steady, as promised", promised),
            ("steady, as delivered", delivered),
        ];
        page.Heading("Against a plan of steady intervals");
        page.Table(
            rows,
            [
                ("plan", row => row.Name),
                ("server-hours", row => Figure(row.Total.ServerHours)),
                ("most servers", row => Figure(row.Total.PeakServers)),
                .. Measures(rows, row => (row.Total.Period, row.Total.Readings)),
                ("intervals missed", row => Figure(row.Total.Missing.Length)),
            ]
        );
        page.Sentences(result.SteadyNotices.Select(notice => notice.Describe(result.Vocabulary)));
    }

    private void DescribeClasses(TextPage page)
    {
        ClassView.Describe(page, total.Readings, words, targets, total.Period.VolumeOf);
        result.Rivals?.Describe(page, result.Plan, result.Question.IsRoster ? "the roster" : "this plan");
    }

    public void DescribeDays(TextPage page)
    {
        string noun = result.Model.Forecast[0].Day is null && result.Days.Count > 1 ? "queue" : "day";
        if (result.Days.Count > 0)
        {
            void Table(int[] places) => DayTable(page, Array.ConvertAll(places, place => result.Days[place]));
            Digest.Describe(page, ($"By {noun}", noun), result.Plan.Days, Table, bySize: !result.Question.IsRoster);
        }
    }

    public void DescribeRows(TextPage page) =>
        Digest.Describe(
            page,
            ("By interval", "interval"),
            result.Plan.Intervals,
            places => RowTable(page, places),
            bySize: StaffsEach && result.Model.Hold is null
        );

    private string? Level(StaffedPeriod period, ForecastRow? row = null) =>
        result.OwnLevel(period, row) is double level ? Words.Percent(level) : null;

    private void DayTable(TextPage page, PlanTotal[] days)
    {
        var rows = result.Model.Forecast;
        page.Table(
            days,
            [
                ("day", day => rows[day.Places[0]].Day),
                ("queue", day => rows[day.Places[0]].Queue),
                ("volume", day => Figure(day.Volume)),
                ("most servers", day => Figure(day.PeakServers)),
                ("server-hours", day => Figure(day.ServerHours)),
                ("hours needed", day => Figure(day.NeededHours)),
                ("hours scheduled", day => Figure(day.ScheduledHours)),
                ("target", day => Level(day.Period)),
                .. Measures(days, day => (day.Period, day.Readings)),
                ("intervals missed", day => JudgesRows ? Figure(day.Missing.Length) : null),
                ("", day => targets?.Over == TargetScope.Day ? Remark(day.Period) : null),
            ]
        );
    }

    private void RowTable(TextPage page, int[] places)
    {
        // The last line is the total, which has no row of its own.
        List<(string Label, PlanRow? Row)> rows = [.. places.Select(place => (result.Label(place), result.Row(place))), ("all", null)];
        double[] times = [.. rows.Select(each => each.Row?.Given.ServiceTime).OfType<double>().Order().DefaultIfEmpty(1)];
        var unit = words.UnitFor(times[times.Length / 2]);
        var judged = targets?.Goals[0].Measure ?? result.Wanted.Usual;
        Readings? Of((string Label, PlanRow? Row) each) => each.Row is null ? total.Readings : each.Row.Readings;
        bool hasOwnTimes = result.Question.Reading.WithinColumn is not null;
        string Remarks(PlanRow row) => $"{Remark(row.Period)} {(row.IsUnsure ? "(unsure)" : "")}".Trim();
        page.Table(
            rows,
            [
                ("interval", each => each.Label),
                ("queue", each => each.Row?.Given.Queue),
                ("volume", each => Figure(each.Row?.Given.Volume ?? total.Volume)),
                ("with margin", each => result.Model.VolumeMargin != 0 ? Figure((each.Row?.Period ?? total.Period).Volume) : null),
                ("service time", each => each.Row?.Given.ServiceTime is double time ? unit.Show(time) : null),
                ("servers", each =>
                    each.Row?.Period.MeanServers is double count ? Words.Number(count, result.Question.Scaler is null ? 6 : 3) : null
                ),
                ("needed", each => Figure(each.Row?.Period.Needed)),
                ("over", each =>
                    (each.Row?.Period.MeanServers - each.Row?.Period.Needed)?.ToString("+#,0.##;-#,0.##;0", CultureInfo.InvariantCulture)
                ),
                ("scheduled", each => Figure(each.Row?.Scheduled)),
                ("target", each => Level(each.Row?.Period ?? total.Period, each.Row?.Given)),
                ("within", each => hasOwnTimes && each.Row is { } row ? words.Time(row.Period.Within) : null),
                .. Measures(rows, each => (each.Row?.Period ?? total.Period, Of(each))),
                ($"95% interval of {judged.Heading}", each => Of(each)?[judged]?.FormatInterval(words)),
                ("class that binds", each => each.Row?.Period.BindingGoal?.Class),
                ("left waiting", each => each.Row?.Readings?[Measure.QueueAtEnd]?.Value.ToString("N1", CultureInfo.InvariantCulture)),
                ("", each => each.Row is null ? (targets?.Over == TargetScope.All ? Remark(total.Period) : "") : Remarks(each.Row)),
            ],
            result.Question.IsRoster ? -1 : Array.IndexOf(places, result.Peak)
        );
    }

    private void DescribeInputs(TextPage page)
    {
        var (source, scenario, model) = (result.Forecast.Source, result.Scenario, result.Model);
        string intervals = $"{Words.Count(result.Count, "interval")} of {words.Time(model.Interval, 7)}",
            sign = model.VolumeMargin > 0 ? "plus" : "less",
            margin = model.VolumeMargin == 0 ? "" : $" {sign} {Words.GivenPercent(Math.Abs(model.VolumeMargin))}",
            service =
                source.ServiceTime?.Words
                ?? (result.Question.Classes.HaveServiceTimes ? "each class's own" : null)
                ?? $"{words.Time(model.Queue.Service.Mean, 7)} on average",
            start = model.IsCycle ? "as it ends, since the table repeats for ever"
            : model.StartCustomers == 0 ? "empty"
            : Words.Count(model.StartCustomers, "customer");
        page.Heading(model.CarriesOver ? "One queue, carried over from each interval to the next" : "Each interval as a steady queue");
        page.Facts([
            ("Forecast", $"{source.File}: {intervals}, in {source.Form}"),
            ("Times", source.Time?.Words),
            ("Arrivals", $"{source.Volume.Words}{margin}, {scenario.GapWords}"),
            ("Batches", scenario.Parts.Batches),
            ("Service", service == scenario.Parts.ServiceLaw ? service : $"{service}, {scenario.Parts.ServiceLaw}"),
            (
                "Roster",
                source.Servers?.Words
                    ?? (result.Question is { Count: double count, Scaler: null } ? $"{Words.Servers(count)} throughout" : null)
            ),
            ("At work", result.Question.AtWork is double share ? $"{Words.GivenPercent(share)} of the roster" : null),
            ("Start", model.CarriesOver ? start : null),
            (
                "Count held",
                model.Hold is not double hold ? null
                : double.IsFinite(hold) ? $"for {words.Time(hold, 7)}"
                : "throughout"
            ),
            ("Capacity", model.Queue.FixedCapacity is int places ? Words.Count(places, "place") : null),
            ("Waiting room", model.Queue is { FixedCapacity: null, WaitingRoom: int room } ? Words.Count(room, "place") : null),
            .. scenario.Parts.Facts,
        ]);
    }
}
