using static Kendall.Tests.Engines.ClosedForm.Models;

namespace Kendall.Tests.Engines.ClosedForm;

public class ClosedFormLimitTests
{
    private static readonly QueueModel Small = Queue(3, ArrivalLaw.Exponential(2));

    [Fact]
    public void Other_laws_and_variants_are_sent_to_the_sweep()
    {
        QueueModel[] models =
        [
            Small with
            {
                Arrivals = ArrivalLaw.Pareto(2, 3),
            },
            Small with
            {
                Arrivals = ArrivalLaw.Lognormal(2, 3),
            },
            Small with
            {
                Arrivals = ArrivalLaw.Weibull(2, 3),
            },
            Small with
            {
                Arrivals = ArrivalLaw.FromSamples([1, 2]),
            },
            Small with
            {
                Arrivals = ArrivalLaw.Deterministic(1e-13),
            },
            Small with
            {
                Patience = 1,
            },
            Small with
            {
                Batches = BatchLaw.Fixed(2),
                Capacity = 9,
            },
        ];
        Assert.All(models, model =>
        {
            AssertRefused("sweep", () => model.SolveClosedForm());
            AssertRefused("sweep", () => model.ClosedFormTransitionMatrix(3));
        });
    }

    [Fact]
    public void What_would_take_minutes_is_refused_before_any_work_with_its_cost_and_the_limit()
    {
        var progress = new Reports(_ => Assert.Fail("The work began."));
        const string Cost = @"about [\d,e]+ s and [\d,e]+ MB, and the limit is 60 s and 1,000 MB";
        AssertRefused(Cost, () => (Small with { Servers = 2000 }).SolveClosedForm(17, progress));
        AssertRefused(Cost, () => (Small with { Servers = 100_000_000, WaitingRoom = 1_000_000_000 }).SolveClosedForm(17, progress));
        AssertRefused(Cost, () => (Small with { Capacity = 5000 }).SolveClosedForm(1000, progress));
        AssertRefused(Cost, () => (Small with { Servers = 200 }).ClosedFormTransitionMatrix(4000, 1000, progress));
    }

    [Theory]
    [InlineData(400, null, 17)]
    [InlineData(200, null, 1000)]
    [InlineData(200, 2000, 17)]
    [InlineData(30, 2000, 1000)]
    [InlineData(2, 10_000, 17)]
    public void The_stated_sizes_are_taken_on(int servers, int? capacity, int digits)
    {
        var model = Queue(servers, ArrivalLaw.Deterministic(0.98 * servers), capacity);
        Assert.Throws<OperationCanceledException>(() => model.SolveClosedForm(digits, null, new CancellationToken(canceled: true)));
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        var solution = Small.SolveClosedForm();
        AssertRefused("digits", () => Small.SolveClosedForm(0));
        AssertRefused("digits", () => Small.ClosedFormTransitionMatrix(2, 10_001));
        AssertRefused("last state", () => Small.ClosedFormTransitionMatrix(-1));
        AssertRefused("column", () => Small.ClosedFormTransitionMatrix(2)[0, 3]);
        AssertRefused("overloaded", () => (Small with { Servers = 2 }).SolveClosedForm());
        AssertRefused("customers", () => solution.AtArrival(-1));
        AssertRefused("time", () => solution.ServiceLevel(double.NaN));
        AssertRefused("share", () => solution.WaitPercentile(1));
    }

    [Fact]
    public void Progress_rises_from_0_to_1()
    {
        List<double> shares = [];
        (Small with { Capacity = 100 }).SolveClosedForm(17, new Reports(shares.Add));
        Assert.Equal(shares.Order(), shares);
        Assert.Equal((0, 1), (shares[0], shares[^1]));
        Assert.InRange(shares.Count, 10, 202);
    }

    [Fact]
    public void Cancelling_stops_the_work_before_the_next_report()
    {
        using var cancellation = new CancellationTokenSource();
        var progress = new Reports(share =>
        {
            Assert.False(cancellation.IsCancellationRequested);
            if (share > 0.2)
            {
                cancellation.Cancel();
            }
        });
        Assert.Throws<OperationCanceledException>(() => (Small with { Capacity = 200 }).SolveClosedForm(17, progress, cancellation.Token));
    }

    private static void AssertRefused(string pattern, Func<object> call) =>
        Assert.Matches(pattern, Assert.ThrowsAny<ArgumentException>(call).Message);

    private sealed class Reports(Action<double> receive) : IProgress<double>
    {
        public void Report(double value) => receive(value);
    }
}
