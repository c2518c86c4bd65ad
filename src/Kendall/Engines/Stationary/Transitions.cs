using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>The matrix p(i,j): an arrival lifts i to some n, and the gap takes n to j with chance F(n,j).</summary>
internal static class Transitions
{
    public static double[][] Of(QueueModel model, int states, CancellationToken cancellationToken)
    {
        CutMethod.Method.Knows.Require(model.Features, "The matrix of transitions", $"It belongs to the paper's queue.");
        var sizes = model.Sizes;
        int last = Math.Min(states, model.Capacity ?? states);
        double largestBatch = sizes.IsGeometric ? 1 - (Math.Log(Limits.Negligible) / sizes.Continuation.Decay) : sizes.LargestListed;
        int top = (int)Math.Min(last + largestBatch, model.Capacity ?? int.MaxValue);
        top = Limits.CheckStates(top, model.Arrivals.Shape.MostStates, Subject.Batches);
        bool whole = model.Rejection == Rejection.Whole;

        double[][] matrix = [.. Enumerable.Range(0, last + 1).Select(_ => new double[last + 1])];
        void Add(double[] target, double weight, ReadOnlySpan<double> row)
        {
            if (weight > 0)
            {
                Spans.AddMultiple(target.AsSpan(0, row.Length), weight, row);
            }
        }

        // Where a batch ends up once it has lifted the count to n and has no more listed customers. Only a geometric one goes on.
        double[] onward = new double[last + 1];
        var endings = new TopRow(model, Limits.Negligible, cancellationToken).Endings(top);
        for (int n = top; ; n--, endings.StepDown())
        {
            cancellationToken.ThrowIfCancellationRequested();
            endings.Values.GrowTo(0);
            var row = endings.Values.Between(0, Math.Min(n, last));
            bool absorbsOverflow = n == top && !whole;
            Spans.Scale(onward, sizes.Continuation.Sigma);
            Add(onward, absorbsOverflow ? 1 : sizes.Continuation.U, row);
            for (int i = Math.Max(0, n - sizes.LargestListed); i <= Math.Min(n, last); i++)
            {
                Add(matrix[i], sizes.Chances[n - i] + (absorbsOverflow ? sizes.ListedAbove(n - i) : 0), onward);
            }

            if (whole && n <= last)
            {
                Add(matrix[n], sizes.ChanceAbove(top - n), row);
            }

            if (n == 0)
            {
                Array.ForEach(matrix, Report);
                return matrix;
            }
        }
    }

    private static void Report(double[] row)
    {
        foreach (ref double chance in row.AsSpan())
        {
            chance = Limits.Reported(chance);
        }
    }
}
