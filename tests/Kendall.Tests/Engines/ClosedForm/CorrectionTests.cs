using Kendall.Engines;
using Kendall.Numerics;
using static Kendall.Tests.Engines.ClosedForm.Models;

namespace Kendall.Tests.Engines.ClosedForm;

/// <summary>
/// Results that the paper as printed gets wrong, numbered as in docs/method.md.
/// Corrections 6 and 8 are in <see cref="DeathProcessTests"/>, and 7 is the integrand that <see cref="Theorem31Tests"/> integrates.
/// </summary>
public class CorrectionTests
{
    private static readonly QueueModel Clockwork = Queue(3, ArrivalLaw.Deterministic(2.85), capacity: 6);

    [Fact]
    public void Correction_1_a_full_system_can_empty_in_one_gap()
    {
        // Erlang's formula gives L = 33/19. With p(i, 0) = 0 it would be 1.8046.
        var model = Queue(3, ArrivalLaw.Exponential(1.5));
        var matrix = model.ClosedFormTransitionMatrix(6);
        Assert.Equal(1, Enumerable.Range(0, 7).Sum(j => matrix[4, j].ToDouble()), 1e-15);
        Assert.Equal(33.0 / 19, model.SolveClosedForm().MeanInSystem.ToDouble(), 1e-15);
    }

    [Fact]
    public void Correction_2_the_last_row_repeats_the_one_before()
    {
        var matrix = Clockwork.ClosedFormTransitionMatrix(6);
        Assert.All(Enumerable.Range(0, 7), j => Assert.Equal(matrix[5, j], matrix[6, j]));
        Assert.Equal(1, Enumerable.Range(0, 7).Sum(j => matrix[6, j].ToDouble()), 1e-15);
    }

    [Fact]
    public void Correction_3_a_capacity_ends_the_geometric_law()
    {
        // Starting from σʲ would block 0.1377, with a π that the matrix does not leave unchanged.
        var (solution, matrix) = (Clockwork.SolveClosedForm(), Clockwork.ClosedFormTransitionMatrix(6));
        Assert.Equal(0.0782, solution.BlockProbability.ToDouble(), 5e-5);
        for (int j = 0; j <= 6; j++)
        {
            double next = Enumerable.Range(0, 7).Sum(i => solution.AtArrival(i).ToDouble() * matrix[i, j].ToDouble());
            Assert.Equal(next, solution.AtArrival(j).ToDouble(), 1e-15);
        }
    }

    [Fact]
    public void Correction_4_time_in_system_counts_only_those_let_in()
    {
        // Nobody waits, so W is one service time. L/λ is 1 − π(N).
        var solution = (Clockwork with { Capacity = 3 }).SolveClosedForm();
        Assert.Equal(1, solution.MeanTimeInSystem.ToDouble());
        Assert.InRange(solution.MeanInSystem.ToDouble() / 2.85, 0.5, 0.9);
    }

    [Fact]
    public void Correction_5_the_geometric_tail_is_not_cut_off() =>
        Assert.Equal(1001.49, Queue(5, ArrivalLaw.Exponential(4.995)).SolveClosedForm().MeanInSystem.ToDouble(), 0.005);

    [Fact]
    public void Correction_9_sigma_is_not_1_and_the_geometric_law_starts_one_state_early()
    {
        var solution = Queue(4, ArrivalLaw.Deterministic(3.999996)).SolveClosedForm();
        double sigma = solution.Sigma!.Value.ToDouble();
        Assert.Equal(2e-6, 1 - sigma, 1e-11);
        Assert.Equal(sigma, solution.AtArrival(4).ToDouble() / solution.AtArrival(3).ToDouble(), 1e-15);
    }

    [Fact]
    public void Correction_10_the_chance_of_an_empty_system_does_not_cancel()
    {
        // With Poisson arrivals p(0) = π(0). Here it is near 1e-600, and one minus the rest would have no digit left.
        var solution = Queue(3, ArrivalLaw.Exponential(300), capacity: 300).SolveClosedForm();
        Assert.Equal(solution.AtArrival(0), solution.TimeAverage(0));
        Assert.EndsWith("e-601", solution.TimeAverage(0).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Correction_11_form_5_has_no_correct_digit_in_double_precision()
    {
        var model = Queue(30, ArrivalLaw.Exponential(28.8));
        var (queue, doubles) = (PreciseQueue.Of(model), new Precision(Digits: 1, 53, 53, 53));
        var theorem = new Theorem31(queue, 60, new Attempt(doubles, Cost.OfMatrix(queue, 60, doubles), null, CancellationToken.None));
        BigFloat inDoubles = theorem.CaseIII(theorem.Brackets().Last(), 10);

        double right = model.TransitionMatrix(60)[60][10];
        Assert.Equal(0, inDoubles.CorrectBits);
        Assert.NotInRange(inDoubles.ToDouble(), right / 2, right * 2);
        Assert.Equal(right, model.ClosedFormTransitionMatrix(60)[60, 10].ToDouble(), 1e-12 * right);
    }
}
