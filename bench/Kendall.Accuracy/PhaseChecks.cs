using Kendall.Engines;
using Kendall.Questions;

namespace Kendall.Accuracy;

/// <summary>Ways to catch the solver for phases out: the sweep, classic formulas, and its own two quite different paths.</summary>
internal sealed class PhaseChecks(QueueModel model, Errors errors)
{
    private const int LongestListed = 20_000;

    private static readonly double[] Shares = [0.01, 0.6, 0.999];

    private readonly QueueMeasures measures = PhaseMethod.Method.Measures(model, default);
    private readonly StateDistribution states = PhaseMethod.Method.Distribution(model, default);

    public static bool IsQuick(QueueModel model, double mostSeconds) => PhaseCost.Of(model).Seconds <= mostSeconds;

    /// <param name="isExponential">Whether the service is exponential, although it has phases.</param>
    public void All(bool isExponential)
    {
        var exponential = model with { Service = TimeLaw.Exponential(1), GivenServiceRate = model.GivenServiceRate };
        if (isExponential || (model.Service.Shape.IsExponential && !model.Arrivals.IsCorrelated))
        {
            SameAs(exponential, Chooser.For(exponential), "with exponential service");
        }

        if (model.Arrivals.IsCorrelated || !model.Service.Shape.IsExponential)
        {
            Identities();
        }

        LargeCapacity();
        PollaczekKhinchine();
        Insensitivity();
    }

    /// <summary>Every measure, the laws of waits and responses, and both distributions.</summary>
    public void SameAs(QueueModel twin, SteadyMethod method, string what)
    {
        var (other, otherStates) = (method.Measures(twin, default), method.Distribution(twin, default));
        void Compare(Func<QueueMeasures, double> figure, string name) => errors.Compare(figure(measures), figure(other), $"{what}, {name}");

        Compare(each => each.WaitProbability, "waitProbability");
        Compare(each => each.BlockProbability, "blockProbability");
        Compare(each => each.AbandonProbability, "abandonProbability");
        Compare(each => each.MeanWait, "meanWait");
        Compare(each => each.MeanInSystem, "meanInSystem");
        Compare(each => each.Utilization, "utilization");
        Compare(each => each.Throughput, "throughput");
        Compare(each => each[Measure.MeanWaitOfServed], "mean wait of the served");
        Compare(each => each.WaitStandardDeviation, "waitStandardDeviation");
        foreach (double share in Shares)
        {
            // A percentile just above those who do not wait magnifies any error, so it is judged by the share that it gives back.
            double wait = measures.WaitPercentile(share),
                sooner = Math.Max(share * other.ServiceLevel(1e300), other.ServiceLevel(0));
            Compare(each => each.ServiceLevel(wait), "serviceLevel");
            errors.Compare(other.ServiceLevel(wait), sooner, $"{what}, percentile");
            if (model.FullStretch == 1)
            {
                double response = measures.ResponsePercentile(share);
                Compare(each => each.ResponseLevel(response), "responseLevel");
                Compare(each => each.ResponsePercentile(share), "responsePercentile");
            }
        }

        for (long n = 0; n <= Math.Min(20L * states.LastLikelyState, twin.Capacity ?? int.MaxValue); n += 1 + (n / 50))
        {
            errors.Compare(states.AtArrival((int)n), otherStates.AtArrival((int)n), $"{what}, atArrival", (int)n);
            errors.Compare(states.TimeAverage((int)n), otherStates.TimeAverage((int)n), $"{what}, timeAverage", (int)n);
        }
    }

    /// <summary>A capacity that is never reached changes nothing. That sets the limited path against the endless one.</summary>
    public void LargeCapacity()
    {
        // The capacity must be rare beside the queue, and chances below 1e-110 cannot show that.
        if (model.CanGrowForever && measures.WaitProbability > 1e-90 && states.LastLikelyState - model.Places < 300)
        {
            var limited = model with { WaitingRoom = 200 + (20 * Math.Max(states.LastLikelyState - model.Places, 0)) };
            if (IsQuick(limited, 1) && states.AtArrival(limited.Capacity!.Value) == 0)
            {
                SameAs(limited, PhaseMethod.Method, "with a large capacity");
            }
        }
    }

    /// <summary>With Poisson arrivals and one server, the mean wait is ρ(1 + scv)/(2μ(1 − ρ)).</summary>
    public void PollaczekKhinchine()
    {
        var single = Poisson() with { Servers = 1, Arrivals = ArrivalLaw.Exponential(Draws.Round(model.Load * model.ServiceRate, 11)) };
        if (single.IsStable)
        {
            double mean = single.Load * (1 + model.Service.Scv) / (2 * model.ServiceRate * single.Slack);
            errors.Compare(PhaseMethod.Method.Measures(single, default).MeanWait, mean, "Pollaczek-Khinchine");
        }
    }

    /// <summary>With Poisson arrivals and no waiting room, Erlang's formula B holds for every law of service.</summary>
    public void Insensitivity()
    {
        double blocked = 1;
        for (int servers = 1; servers <= model.Places; servers++)
        {
            blocked = model.OfferedLoad * blocked / (servers + (model.OfferedLoad * blocked));
        }

        errors.Compare(PhaseMethod.Method.Measures(Poisson() with { WaitingRoom = 0 }, default).BlockProbability, blocked, "Erlang B");
    }

    private void Identities()
    {
        var checks = new Checks(model, errors);
        checks.Conservation();
        errors.Compare(measures.ResponseLevel(1e300), measures.Throughput / model.Arrivals.Rate, "response level without a deadline");
        if (states.LastLikelyState < model.Places + LongestListed)
        {
            checks.Totals();
        }
    }

    private QueueModel Poisson() =>
        new()
        {
            Servers = model.Places,
            Arrivals = ArrivalLaw.Exponential(model.Arrivals.Rate),
            Service = model.Service,
        };
}
