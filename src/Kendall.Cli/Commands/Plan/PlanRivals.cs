using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Plan;

/// <summary>The plans that <c>--compare</c> sets beside one for classes. Each is null where there is none.</summary>
/// <param name="Fifo">That for one line without priority.</param>
/// <param name="Pools">That of each class by itself.</param>
/// <param name="Notices">Why one is missing.</param>
internal sealed record PlanRivals(StaffingPlan? Fifo, (string Name, StaffingPlan Plan)[]? Pools, Notice[] Notices)
{
    /// <summary>Null without classes.</summary>
    public static PlanRivals? Of(ForecastModel model, Targets targets, RunContext context)
    {
        if (model.Queue.Classes.Count < 2)
        {
            return null;
        }

        List<Notice> notices = [];
        T? Try<T>(string name, Func<IProgress<double>?, T?> find)
            where T : class =>
            Refusable.Try(
                () => find(context.Progress($"Comparing with {name}")),
                refusal => notices.Add(Notice.Note("left-out", $"The plan for {new Phrase(name)} is left out. {refusal.Words}", "compare"))
            );

        StaffingPlan Plan(ForecastModel other, Targets own, IProgress<double>? progress) =>
            (other with { Percentiles = [] }).LeastServers(own, progress, context.CancellationToken);
        var fifo = ClassRivals.InOneLine(model.Queue) is { } line
            ? Try("one line", progress => Plan(model with { Queue = line }, targets, progress))
            : null;
        var pools = Try(
            "a pool for each class",
            progress => ClassRivals.Pools(model.Queue, targets, (name, own) => Plan(model.WithOnly(name), own, progress))
        );
        return new(fifo, pools, [.. notices]);
    }

    public Fields ToFields() =>
        new()
        {
            ["fifo"] = Fifo is null ? null : Size([Fifo]),
            ["pools"] = Pools is null
                ? null
                : Size([.. Pools.Select(own => own.Plan)]).With("classes", Fields.Of(Pools.Select(own => (own.Name, Size([own.Plan]))))),
        };

    public void Describe(TextPage page, StaffingPlan own, string name)
    {
        List<(string Name, StaffingPlan[] Plans)> rows = [(name, [own])];
        rows.AddRange(Fifo is null ? [] : [("one line, without priority", [Fifo])]);
        rows.AddRange(Pools is null ? [] : [("a pool for each class", [.. Pools.Select(pool => pool.Plan)])]);
        rows.AddRange(Pools?.Select(pool => ($"the pool for {pool.Name}", new[] { pool.Plan })) ?? []);
        page.Heading("Against other ways to share the servers");
        page.Table(
            rows,
            [
                ("plan", row => row.Name),
                ("server-hours", row => Words.Number(Hours(row.Plans), 6)),
                ("most servers", row => Words.Number(Peak(row.Plans), 6)),
                ("", row => Array.TrueForAll(row.Plans, plan => plan.IsExact) ? null : "simulated"),
            ]
        );
    }

    private static double Hours(StaffingPlan[] plans) => plans.Sum(plan => plan.Total.ServerTime) / TimeSpan.SecondsPerHour;

    private static double Peak(StaffingPlan[] plans) =>
        plans[0].Total.Places.Max(place => plans.Sum(plan => plan.Intervals[place].MeanServers));

    private static Fields Size(StaffingPlan[] plans) =>
        new()
        {
            ["peakServers"] = Peak(plans),
            ["serverHours"] = Hours(plans),
            ["exactness"] = Readings.ExactnessOf(Array.TrueForAll(plans, plan => plan.IsExact)),
        };
}
