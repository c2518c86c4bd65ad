namespace Kendall.Tests.Model;

public class ValueTests
{
    private static Func<double, ArrivalLaw>[] Families =>
        [
            x => ArrivalLaw.Exponential(x),
            x => ArrivalLaw.Gamma(2, x),
            x => ArrivalLaw.Hyperexponential(2, x),
            x => ArrivalLaw.Uniform(0.1, x),
            x => ArrivalLaw.Pareto(2, x),
            x => ArrivalLaw.Lognormal(2, x),
            x => ArrivalLaw.Weibull(2, x),
            x => ArrivalLaw.Discrete([1, x], [1, 2]),
            x => ArrivalLaw.PhaseType([1, 0], [-5, x, 0, -3]),
            x => ArrivalLaw.FromSamples([1, x, 7]),
            x => ArrivalLaw.FromDensity(t => x * Math.Pow(t, x - 1), max: 1),
            x => ArrivalLaw.Bursts(2, x, 0.1, 30),
            x => ArrivalLaw.Markovian([-x - 1, 1, 1, -2], [x, 0, 0, 1]),
        ];

    [Fact]
    public void Models_that_were_built_alike_are_equal_and_no_others()
    {
        static QueueModel Model(ArrivalLaw arrivals) =>
            new()
            {
                Servers = 9,
                Arrivals = arrivals,
                Service = TimeLaw.Erlang(1, 2),
                Patience = 3,
                Batches = BatchLaw.Discrete([1, 4], [3, 1]),
            };

        foreach (var family in Families)
        {
            Assert.True(Model(family(2)) == Model(family(2)), $"{family(2)}");
            Assert.Equal(Model(family(2)).GetHashCode(), Model(family(2)).GetHashCode());
            Assert.NotEqual(Model(family(2)), Model(family(3).WithRate(family(3).Name == "exponential" ? 3 : family(2).Rate)));
        }

        Assert.NotEqual(BatchLaw.Discrete([1, 3], [1, 1]), BatchLaw.Discrete([1, 2, 3], [1, 1, 1]));
    }

    [Fact]
    public void The_shorthands_and_the_laws_are_one_and_the_same()
    {
        var model = new QueueModel
        {
            Servers = 3,
            Arrivals = ArrivalLaw.Exponential(1),
            ServiceRate = 0.5,
            Patience = 49,
        };
        Assert.Equal(model, model with { Service = TimeLaw.Exponential(2), PatienceLaw = TimeLaw.Exponential(49) });
        Assert.Equal(49, model.Patience);

        var shaped = model with
        {
            Service = TimeLaw.Erlang(7, 2),
            PatienceLaw = TimeLaw.Deterministic(1),
        } with
        {
            ServiceRate = 4,
            Patience = 5,
        };
        Assert.Equal((TimeLaw.Erlang(0.25, 2), TimeLaw.Deterministic(5)), (shaped.Service, shaped.PatienceLaw));
        Assert.Equal(
            Subject.ServiceRate,
            Assert.Throws<RefusalException>(() => new QueueModel { Servers = 1, Arrivals = model.Arrivals }.Solve()).Subject
        );
    }

    [Fact]
    public void A_law_has_one_letter_in_every_role()
    {
        var law = TimeLaw.Weibull(1, shape: 1);
        Assert.Equal(
            "M/M/2+M",
            new QueueModel
            {
                Servers = 2,
                Arrivals = ArrivalLaw.FromGaps(law),
                Service = law,
                PatienceLaw = law,
            }.Notation
        );
    }

    [Fact]
    public void Measures_compare_by_value_and_print_their_figures()
    {
        var model = new QueueModel
        {
            Servers = 1,
            Arrivals = ArrivalLaw.Exponential(0.5),
            ServiceRate = 1,
        };
        Assert.Equal(model.Solve(), model.Solve());
        Assert.NotEqual(model.Solve(), (model with { Servers = 2 }).Solve());
        Assert.StartsWith("exact: waitProbability 0.5, ", model.Solve().ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_percentile_can_be_cancelled_and_asked_for_again()
    {
        var measures = new QueueModel
        {
            Servers = 10,
            Arrivals = ArrivalLaw.Exponential(11),
            ServiceRate = 1,
            Patience = 100,
        }.Solve();
        Assert.Throws<OperationCanceledException>(() => measures.WaitPercentile(0.9, new(canceled: true)));
        Assert.Throws<OperationCanceledException>(() => measures.ResponsePercentile(0.9, new(canceled: true)));
        Assert.True(measures.WaitPercentile(0.9) > 0);
    }

    [Fact]
    public void Forecasts_and_their_plans_compare_by_value()
    {
        static ForecastModel Morning(double spike) =>
            new()
            {
                Queue = new() { Servers = 1, Arrivals = ArrivalLaw.Exponential(1), ServiceRate = 1 / 180.0 },
                Forecast = [new(100), new(spike)],
                Interval = 1800,
                Percentiles = [0.9],
                CarriesOver = true,
            };

        Targets targets = new() { ServiceLevel = 0.8, Within = 20 };
        Assert.Equal((Morning(190), Morning(190).GetHashCode()), (Morning(190), Morning(190).GetHashCode()));
        Assert.NotEqual(Morning(190), Morning(191));
        Assert.Equal(Morning(190).LeastServers(targets), Morning(190).LeastServers(targets with { }));
        Assert.NotEqual(Morning(190).LeastServers(targets), Morning(191).LeastServers(targets));
        Assert.Equal(Morning(190).Queue.LeastServers(targets), Morning(190).Queue.LeastServers(targets));
    }

    [Fact]
    public void Allen_and_Cunneen_read_the_law_of_service()
    {
        var model = new QueueModel { Servers = 1, Arrivals = ArrivalLaw.Exponential(0.8), Service = TimeLaw.Erlang(1, 4) };
        Assert.Equal(2.5, model.AllenCunneenMeanWait(), 1e-12);
        Assert.Equal(4, model.AllenCunneenMeanWait(serviceScv: 1), 1e-12);
    }
}
