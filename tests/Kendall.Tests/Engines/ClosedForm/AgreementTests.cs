using System.Runtime.CompilerServices;
using static Kendall.Tests.Engines.ClosedForm.Models;

namespace Kendall.Tests.Engines.ClosedForm;

/// <summary>The closed form and the sweep share no arithmetic, so each is a witness for the other.</summary>
public class AgreementTests
{
    private static readonly double[] StableLoads = [0.001, 0.1, 0.5, 0.75, 0.9, 0.99, 0.999999];
    private static readonly double[] AnyLoads = [.. StableLoads, 1, 1.5, 20];

    public static TheoryData<int> Families => [.. Enumerable.Range(0, 9)];

    [Theory]
    [MemberData(nameof(Families))]
    public void Both_methods_give_the_same_steady_state(int family)
    {
        foreach (var model in RandomModels(family, count: 24))
        {
            var (exact, measures, states) = (model.SolveClosedForm(), model.Solve(), model.SolveDistribution());
            Assert.Equal(measures.Sigma is null, exact.Sigma is null);
            Agree(model, exact.Sigma ?? default, measures.Sigma ?? 0);
            Agree(model, exact.WaitProbability, measures.WaitProbability);
            Agree(model, exact.BlockProbability, measures.BlockProbability);
            Agree(model, exact.MeanInQueue, measures.MeanInQueue);
            Agree(model, exact.MeanInSystem, measures.MeanInSystem);
            Agree(model, exact.MeanWait, measures.MeanWait);
            Agree(model, exact.MeanTimeInSystem, measures.MeanTimeInSystem);
            Agree(model, exact.WaitStandardDeviation, measures.WaitStandardDeviation);
            Agree(model, exact.Utilization, measures.Utilization);
            Agree(model, exact.Throughput, measures.Throughput);
            Agree(model, exact.ServiceLevel(0.3), measures.ServiceLevel(0.3));
            Agree(model, exact.WaitPercentile(0.937), measures.WaitPercentile(0.937));
            for (int n = 0; n < model.Servers + 25; n++)
            {
                Agree(model, exact.AtArrival(n), states.AtArrival(n));
                Agree(model, exact.TimeAverage(n), states.TimeAverage(n));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Both_methods_give_the_same_matrix(int family)
    {
        foreach (var model in RandomModels(family, count: 10))
        {
            var (exact, rows) = (model.ClosedFormTransitionMatrix(10), model.TransitionMatrix(10));
            Assert.Equal(rows.Length - 1, exact.States);
            foreach (var (i, row) in rows.Index())
            {
                Assert.All(row, (chance, j) => Agree(model, exact[i, j], chance));
            }
        }
    }

    private static IEnumerable<QueueModel> RandomModels(int family, int count)
    {
        var random = new Random(family);
        for (int trial = 0; trial < count; trial++)
        {
            int servers = random.Next(1, 14);
            int? capacity = trial % 2 == 0 ? null : servers + random.Next(20);
            double load = random.GetItems(capacity is null ? StableLoads : AnyLoads, 1)[0];
            yield return Queue(servers, RandomLaw(family, random).WithRate(2.5 * load * servers), capacity) with
            {
                ServiceRate = 2.5,
            };
        }
    }

    private static void Agree(
        QueueModel model,
        PreciseNumber exact,
        double swept,
        [CallerArgumentExpression(nameof(exact))] string what = ""
    )
    {
        double value = exact.ToDouble();
        bool agree = value < 1e-100 ? swept is >= 0 and < 1e-99 : Math.Abs(swept - value) <= 1e-12 * value;
        Assert.True(agree, $"{model.Notation}, {model.Arrivals}: {what} is {exact}, and the sweep gives {swept}.");
    }
}
