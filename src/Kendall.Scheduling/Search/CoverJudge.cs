namespace Kendall.Scheduling.Search;

/// <summary>
/// Says what a cover delivers, as a plan judges any roster. A steady row is judged by itself. Where the queue carries over, all rows are
/// judged in one pass, and a row's figures hold only beside covers like those around it.
/// </summary>
internal sealed class CoverJudge
{
    private readonly Targets targets;
    private readonly double atWork;
    private readonly CancellationToken cancellationToken;
    private bool hasSimulated;

    public CoverJudge(ForecastModel model, Targets targets, StaffingPlan need, double shrinkage, CancellationToken cancellationToken)
    {
        (Model, this.targets, Need, atWork, this.cancellationToken) = (model, targets, need, 1 - shrinkage, cancellationToken);
        var all = model.Requirements(targets);
        var byRow = all.SelectMany(each => each.Places, (each, row) => (each, row)).ToLookup(pair => pair.row, pair => pair.each);
        (OfRow, Pooled) = ([.. Rows.Select(row => byRow[row].ToArray())], [.. all.Where(IsPooled)]);
    }

    public ForecastModel Model { get; }

    /// <summary>For each row, whether any shift can work in it.</summary>
    public required bool[] IsCovered { get; init; }

    /// <summary>The plan that could change its count in every row.</summary>
    public StaffingPlan Need { get; }

    /// <summary>The requirements that each row is in.</summary>
    public Requirement[][] OfRow { get; }

    public Requirement[] Pooled { get; }

    public IEnumerable<int> Rows => Enumerable.Range(0, Model.Forecast.Count);

    /// <summary>Whether all that it has said of a row is true under any shifts.</summary>
    public bool IsExact => !Model.CarriesOver && Need.IsExact && !hasSimulated;

    /// <summary>No more fit in the places of a fixed capacity.</summary>
    public int MostServers => Model.Queue.FixedCapacity / Model.Queue.Concurrency ?? int.MaxValue;

    public static bool IsPooled(Requirement requirement) => requirement.Places.Count > 1;

    /// <summary>The least cover that gives so many servers.</summary>
    public int People(double servers) => (int)Math.Min(Math.Ceiling((servers / atWork) - 1e-9), int.MaxValue / 16);

    /// <summary>With every figure and verdict.</summary>
    public StaffingPlan Deliver(int[] cover) => Model.Judge(cover.Select(Servers), targets, Need, null, cancellationToken);

    /// <summary>About how many seconds that takes where the queue carries over, by a count that is the same on any machine.</summary>
    public double Work(IEnumerable<int> cover) => Model.ExpectedWork(null, cover.Select(Servers)).TotalSeconds;

    /// <summary>Whether a row fails by itself. As in a plan, no total can make up for a row that is left overloaded.</summary>
    public bool Misses(int row, StaffedPeriod? period) =>
        period is null or { IsStable: false, WaitProbability: 1 }
        || Array.Exists(OfRow[row], each => !(each.Surplus(row, period) >= (IsPooled(each) ? double.MinValue : 0)));

    /// <summary>What some rows get at some covers; null where customers would wait for ever.</summary>
    /// <param name="tries">With carry-over, no row may come twice.</param>
    /// <param name="around">The cover of the other rows.</param>
    public StaffedPeriod?[] Try((int Row, int Cover)[] tries, int[] around)
    {
        var plain = Model with { Percentiles = [] };
        if (!Model.CarriesOver)
        {
            // Without targets, nothing is searched for.
            plain = plain with
            {
                Forecast = [.. tries.Select(each => Model.Forecast[each.Row] with { ServiceLevel = null })],
                Within = targets.Within,
                ResponseWithin = targets.ResponseLevel is null ? Model.ResponseWithin : targets.ResponseWithin,
                IntervalName = at => Model.IntervalName?.Invoke(tries[at].Row) ?? $"interval {tries[at].Row + 1}",
            };
            var judged = plain.SolveRoster(tries.Select(each => Servers(each.Cover)), null, null, cancellationToken);
            hasSimulated |= !judged.IsExact;
            return [.. judged.Intervals];
        }

        int[] cover = [.. around];
        Array.ForEach(tries, each => cover[each.Row] = each.Cover);
        try
        {
            var plan = plain.Judge(cover.Select(Servers), targets, Need, null, cancellationToken);
            return [.. tries.Select(each => plan.Total.IsStable ? plan.Intervals[each.Row] : null)];
        }
        catch (RefusalException refusal) when (refusal.Kind == RefusalKind.Unstable)
        {
            return new StaffedPeriod?[tries.Length];
        }
    }

    private double Servers(int cover) => Math.Min(cover * atWork, MostServers);
}
