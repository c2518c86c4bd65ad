using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Grassmann-Taksar-Heyman elimination for batches, from the top state down and in step with the sweep. It never subtracts.
/// The matrix is never formed: with the states above m eliminated, all that is kept is, for each count n that a batch can reach from
/// below m, where the chain is next seen at m or below.
/// </summary>
internal sealed class BatchElimination
{
    // Bounds on multiply-adds, about a minute of them, and on stored numbers.
    private const double MostWork = 3e11,
        MostCells = 4e7;

    private readonly BatchLaw sizes;
    private readonly bool whole;
    private readonly int top,
        width;
    private readonly double floor;
    private readonly StateVector[] returns;
    private readonly StateVector row;
    private readonly double[]?[] visits;
    private readonly double[]? settled;

    /// <param name="model">The queue.</param>
    /// <param name="top">The highest state.</param>
    /// <param name="lastKept">The highest state whose <see cref="Visits"/> differ from those above it.</param>
    /// <param name="settled">The visits of the states above that, if they are known. Then no column above it is needed.</param>
    /// <param name="floor">The smallest chance that is kept.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public BatchElimination(QueueModel model, int top, int lastKept, double[]? settled, double floor, CancellationToken cancellationToken)
    {
        (sizes, whole, this.top) = (model.Sizes, model.RejectsWholeAt(top), top);
        width = Math.Min(sizes.LargestListed, top);
        (this.settled, this.floor) = (settled, floor);
        int lastColumn = settled is null ? top : lastKept;
        CheckCost((double)lastColumn * width, MostCells, "numbers in memory");
        var endings = new TopRow(model, floor, cancellationToken).Endings(top);
        double band = top - endings.Low;
        CheckCost(((2.0 * width * Math.Min(band, lastColumn)) + band) * (top - (band / 2)), MostWork, "operations");

        returns = [.. Enumerable.Range(0, width + 1).Select(_ => Columns(lastColumn))];
        (row, visits) = (Columns(lastColumn), new double[]?[lastKept + 1]);
        int low = top;
        for (Lowest = top; Lowest > 0; Lowest--, endings.StepDown())
        {
            cancellationToken.ThrowIfCancellationRequested();
            low = Math.Min(low, StateVector.BlockStart(endings.Low));
            endings.Values.GrowTo(low);
            int high = Math.Min(Lowest, lastColumn);
            if (low <= high && !Eliminate(Lowest, low, high, endings.Values.Between(low, high)))
            {
                break;
            }
        }
    }

    /// <summary>The lowest state with any chance. It is above 0 in an overload that practically never falls further.</summary>
    public int Lowest { get; }

    /// <summary>For a batch that lifts the count from below m to m, m + 1, …: how often m is seen before any state below it.</summary>
    public double[] Visits(int m) => (m < visits.Length ? visits[m] : settled ?? visits[^1]) ?? [];

    private static StateVector Columns(int last)
    {
        var columns = new StateVector(last);
        columns.GrowTo(0);
        return columns;
    }

    private void CheckCost(double cost, double limit, string unit)
    {
        if (cost > limit)
        {
            throw RefusalException.TooLarge(
                Subject.Batches,
                $"Batches of up to {width} over {top:N0} states would take {cost:G2} {unit}, and the limit is {limit:G2}. Use smaller batches, a lower load or a smaller capacity."
            );
        }
    }

    private bool Eliminate(int m, int low, int high, ReadOnlySpan<double> endings)
    {
        Span<double> Returns(int n) => returns[n % returns.Length].Between(low, high);

        // A geometric batch that has reached m stops there or goes on. At the top, one that is accepted in part must stop.
        var own = Returns(m);
        own.Clear();
        Spans.AddMultiple(own, m == top && !whole ? 1 : sizes.Continuation.U, endings);
        if (sizes.IsGeometric && m < top)
        {
            Spans.AddMultiple(own, sizes.Continuation.Sigma, Returns(m + 1));
        }

        var next = row.Between(low, high);
        int room = top - m;
        next.Clear();
        for (int size = 0; size <= Math.Min(width, room); size++)
        {
            double chance = sizes.Chances[size] + (size == room && !whole ? sizes.ListedAbove(room) : 0);
            if (chance > 0)
            {
                Spans.AddMultiple(next, chance, Returns(m + size));
            }
        }

        if (whole && sizes.ChanceAbove(room) is var rejected && rejected > floor)
        {
            Spans.AddMultiple(next, rejected, endings);
        }

        if (settled is not null && m >= visits.Length)
        {
            for (int i = 0; i < Math.Min(width, room + 1); i++)
            {
                Spans.AddMultiple(Returns(m + i), settled[i], next);
            }

            return true;
        }

        var below = next[..^1];
        double falls = CompensatedSum.Of(below);
        if (falls < floor * 1e5)
        {
            return false;
        }

        double[] counts = new double[Math.Min(width, room + 1)];
        for (int i = 0; i < counts.Length; i++)
        {
            var target = Returns(m + i);
            counts[i] = target[^1] / falls;
            if (target[^1] > floor)
            {
                Spans.AddMultiple(target[..^1], counts[i], below);
            }
        }

        if (m < visits.Length)
        {
            visits[m] = counts;
        }

        return true;
    }
}
