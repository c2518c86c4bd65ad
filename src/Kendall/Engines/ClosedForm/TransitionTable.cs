using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>The rows of Theorem 3.1 up to a last one, in decimal digits. Case (ii) is the same in every row, and is kept once.</summary>
internal sealed class TransitionTable
{
    private readonly int servers;
    private readonly Precision precision;
    private readonly List<PreciseNumber[]> belowServers = [];
    private readonly PreciseNumber[] byDepartures;

    public TransitionTable(PreciseQueue queue, int lastRow, Attempt attempt)
    {
        (servers, precision) = (queue.Servers, attempt.Precision);
        var theorem = new Theorem31(queue, lastRow, attempt);
        byDepartures = Written(lastRow + 2 - servers, theorem.CaseII);
        belowServers.AddRange(theorem.Brackets().Select(brackets => Written(servers, j => theorem.CaseIII(brackets, j))));

        int freeRows = Math.Min(servers - 1, lastRow + 1);
        for (int i = 0; i < freeRows; i++)
        {
            attempt.Report(Stage.Sums, Math.Pow((double)i / freeRows, 3));
            belowServers.Insert(i, Written(i + 2, j => theorem.CaseI(i, j)));
        }
    }

    /// <summary>The fewest correct bits in any entry.</summary>
    public double CorrectBits { get; private set; } = double.PositiveInfinity;

    public PreciseNumber this[int i, int j] =>
        j > i + 1 ? default
        : j < servers ? belowServers[i][j]
        : byDepartures[i + 1 - j];

    private PreciseNumber[] Written(int count, Func<int, BigFloat> entry)
    {
        var numbers = new PreciseNumber[Math.Max(count, 0)];
        for (int k = 0; k < count; k++)
        {
            var value = entry(k);
            CorrectBits = Math.Min(CorrectBits, value.CorrectBits);
            numbers[k] = new(value, precision.Digits);
        }

        return numbers;
    }
}
