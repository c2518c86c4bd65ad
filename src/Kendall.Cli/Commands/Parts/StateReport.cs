using Kendall.Cli.Commands.Solve;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>Both distributions of a model, listed and drawn.</summary>
internal sealed record StateReport
{
    public static readonly OptionSpec Distribution = OptionSpec.Flag(
            Topic.Output,
            "distribution",
            "Add the chance of each number of customers, as arrivals find it and over time."
        ),
        States = new(Topic.Output, "states", OptionKind.Whole, "N", "List the distributions from 0 to N customers.", Subject.States);

    private const int MostListed = 3_000_000,
        QueueAlwaysListed = 21,
        RoomAlwaysListed = 100_000,
        MostPoints = 1500;

    // The table and the chart leave out the two tails that each hold less than this.
    private const double UnshownInTable = 1e-6,
        UnshownInChart = 1e-4;

    // A heavy tail holds more than that however far it is shown. It ends where a chance is this many times that share of the highest.
    private const double HeavyTailFactor = 30;

    private readonly QueueModel model;
    private readonly int? asked;

    // The closed form's values, where they are listed in place of the sweep's.
    private readonly (RawNumber AtArrival, RawNumber TimeAverage)[]? precise;

    public StateReport(QueueModel model, int? asked, ClosedFormReport? closedForm, CancellationToken cancellationToken)
    {
        (this.model, this.asked, Solved) = (model, asked, model.SolveDistribution(cancellationToken));
        int likely = Solved.LastLikelyState;
        int usual =
            model.WaitingRoom <= RoomAlwaysListed ? model.Capacity / model.Lines ?? 0 : (model.Places / model.Lines) + QueueAlwaysListed;
        int most = closedForm?.LastAffordableState ?? Math.Min(Solved.LastAffordableState, MostListed);
        Last = asked ?? Math.Min(Math.Max(likely, usual <= MostListed ? usual : 0), most);
        precise = closedForm?.States(Last);
        if (asked is null && likely > Last)
        {
            string beyond = model
                is { CanGrowForever: true, Batches: null, Arrivals.IsCorrelated: false, Service.IsExponential: true }
                ? " Beyond them, each chance is sigma times the one before."
                : "";
            Notices.Add(Notice.Note("states-cut", $"The queue is often longer than the {Last:count} states that are listed.{beyond}"));
        }

        if (!Solved.IsExact)
        {
            Notices.Add(
                Notice.Note("simulated", $"The distributions are simulated too. kendall simulate gives an interval for each state.")
            );
        }

        if (model.Lines > 1)
        {
            Notices.Add(Notice.Note("own-line", $"Each server has its own line, so the distributions are of the customers at one server."));
        }
    }

    public int Last { get; }

    public List<Notice> Notices { get; } = [];

    public Fields Data => new() { ["atArrival"] = Listed.Select(AtArrival), ["timeAverage"] = Listed.Select(TimeAverage) };

    public IEnumerable<(string Path, double Value)> Numbers =>
        Listed
            .Select(n => ($"atArrival[{n}]", precise?[n].AtArrival.Value ?? Solved.AtArrival(n)))
            .Concat(Listed.Select(n => ($"timeAverage[{n}]", precise?[n].TimeAverage.Value ?? Solved.TimeAverage(n))));

    private StateDistribution Solved { get; init; }

    private IEnumerable<int> Listed => Enumerable.Range(0, Last + 1);

    public static bool IsAsked(Arguments arguments) => arguments.Flag(Distribution) || arguments.Has(States);

    public static int? ReadStates(Arguments arguments) =>
        arguments.Whole(States) is var last && last > MostListed
            ? throw States.Refuse($"The last state to list must be between 0 and {Words.Count(MostListed)}, not {Words.Count(last.Value)}.")
            : last;

    /// <summary>The same states, from another method.</summary>
    public StateReport With(StateDistribution other) => this with { Solved = other };

    public void WriteCsv(Stream stream)
    {
        string[] label = Solved.IsExact ? [] : [Readings.ExactnessOf(false)];
        CsvOutput.Write(
            stream,
            ["state", "atArrival", "timeAverage", .. label.Select(_ => "exactness")],
            Listed.Select(n => (object[])[n, AtArrival(n), TimeAverage(n), .. label])
        );
    }

    public void Describe(TextPage page)
    {
        var (first, last) = Bulk(UnshownInTable);
        page.Heading(asked is null ? "Customers present (rarer numbers are in the JSON and CSV)" : "Customers present");
        page.Table(
            ["customers", "found by arrivals", "share of time"],
            Enumerable.Range(first, last - first + 1).Select(n => new[] { Words.Count(n), Chance(AtArrival(n)), Chance(TimeAverage(n)) })
        );
    }

    public Chart Plot()
    {
        var (first, last) = Bulk(UnshownInChart);
        int stride = ((last - first) / MostPoints) + 1;
        int[] drawn = [.. Enumerable.Range(0, ((last - first) / stride) + 1).Select(step => first + (step * stride))];
        ChartSeries Curve(string name, Func<int, double> chance) =>
            new(name, [.. drawn.Select(n => ((double)n, chance(n)))], SeriesStyle.Dots);
        return new(
            $"{model.Notation}: the number of customers{(model.Lines > 1 ? " at one server" : "")}{(Solved.IsExact ? "" : ", simulated")}",
            new("customers waiting or in service") { IsWhole = true },
            ChartAxis.Shares("chance")
        )
        {
            Subtitle =
                $"{Words.Count(model.Servers, "server")}, {Words.Load(model.OfferedLoad)}, gaps with scv {Words.Number(model.Arrivals.Scv)}",
            Series = [Curve("found by arrivals", Solved.AtArrival), Curve("share of time", Solved.TimeAverage)],
        };
    }

    private static string Chance(object chance) => chance is RawNumber raw ? raw.Text : Chance((double)chance);

    private static string Chance(double chance) =>
        chance.ToString(chance is > 0 and < 1e-4 ? "0.00000e0" : "0.000000000", System.Globalization.CultureInfo.InvariantCulture);

    private object AtArrival(int n) => precise is null ? Solved.AtArrival(n) : precise[n].AtArrival;

    private object TimeAverage(int n) => precise is null ? Solved.TimeAverage(n) : precise[n].TimeAverage;

    private (int First, int Last) Bulk(double unshown)
    {
        int Inward(int n, int direction, int end)
        {
            for (double skipped = 0; n != end && (skipped += Math.Max(Solved.AtArrival(n), Solved.TimeAverage(n))) < unshown;)
            {
                n += direction;
            }

            return n;
        }

        if (asked is int all)
        {
            return (0, all);
        }

        int first = Inward(0, 1, Last),
            last = Inward(Last, -1, first);
        if (Solved.LastAffordableState < MostListed)
        {
            double least = HeavyTailFactor * unshown * Listed.Max(Solved.TimeAverage);
            last = Math.Min(last, Listed.Last(n => Solved.TimeAverage(n) >= least));
        }

        return (first, Math.Max(last, Math.Min(first + 1, Last)));
    }
}
