using Kendall.Engines;

namespace Kendall;

/// <summary>The transition probabilities p(i, j) of Theorem 3.1, with every digit correct.</summary>
public sealed class ClosedFormMatrix
{
    private readonly TransitionTable table;
    private readonly int lastRow;

    internal ClosedFormMatrix(PreciseQueue queue, int states, int digits, IProgress<double>? progress, CancellationToken cancellation)
    {
        // An arrival that finds N is turned away, so row N is row N − 1.
        (States, lastRow) = (states, Math.Min(states, queue.Capacity - 1 ?? states));
        (table, var precision) = Attempt.UntilCorrect(
            Precision.ForMatrix(queue, lastRow, digits),
            bits => Cost.OfMatrix(queue, lastRow, bits),
            attempt =>
            {
                var rows = new TransitionTable(queue, lastRow, attempt);
                return (rows, rows.CorrectBits);
            },
            progress,
            cancellation
        );
        WorkingDigits = precision.WorkingDigits;
    }

    /// <summary>The last state: rows and columns run from 0 to this.</summary>
    public int States { get; }

    /// <summary>The length of the longest numbers in the calculation, in decimal digits.</summary>
    public int WorkingDigits { get; }

    /// <summary>
    /// The chance that an arrival finds <paramref name="to"/> customers when the one before it found <paramref name="from"/>.
    /// </summary>
    public PreciseNumber this[int from, int to] =>
        table[
            Math.Min(Require.Between(from, 0, States, new(Subject.States, nameof(from)), "The row"), lastRow),
            Require.Between(to, 0, States, new(Subject.States, nameof(to)), "The column")
        ];

    /// <summary>Refuses digits that are out of range, and a matrix up to a state whose text would take minutes or gigabytes.</summary>
    /// <exception cref="RefusalException">It is past a limit.</exception>
    public static void CheckPrintable(int states, int digits)
    {
        // Half of the entries are 0. The limit on the states is named when the matrix is asked for.
        double size = Math.Min(states, Limits.MatrixStates);
        Cost.OfText(size * size / 2, Precision.CheckDigits(digits)).Check();
    }
}
