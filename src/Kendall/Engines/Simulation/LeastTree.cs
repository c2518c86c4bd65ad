using System.Numerics;
using System.Runtime.CompilerServices;

namespace Kendall.Engines;

/// <summary>
/// Numbers that change one at a time, and which of them is least. It is a tournament: unlike in a heap, the way up from a change is known
/// beforehand, so the processor has no branch to guess.
/// </summary>
internal readonly struct LeastTree
{
    // From index 1, each node holds the lesser of its two children. The second half holds the numbers themselves.
    private readonly (double Value, int Index)[] nodes;

    /// <summary>At least so many numbers, which are all infinite.</summary>
    public LeastTree(int count)
    {
        nodes = new (double, int)[2 * BitOperations.RoundUpToPowerOf2((uint)count)];
        Array.Fill(nodes, (double.PositiveInfinity, 0));
    }

    private LeastTree((double, int)[] nodes) => this.nodes = nodes;

    public int Count => nodes.Length / 2;

    public (double Value, int Index) Least => nodes[1];

    public double this[int index]
    {
        get => nodes[Count + index].Value;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            var tree = nodes;
            for (int node = (tree.Length >> 1) + index; node > 1; node >>= 1)
            {
                tree[node] = (value, index);
                var rival = tree[node ^ 1];
                index ^= (index ^ rival.Index) & -(rival.Value < value ? 1 : 0);
                value = double.MinNative(rival.Value, value);
            }

            tree[1] = (value, index);
        }
    }

    public LeastTree Copy() => new([.. nodes]);
}
