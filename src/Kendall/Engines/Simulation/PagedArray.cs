using System.Runtime.CompilerServices;

namespace Kendall.Engines;

/// <summary>An endless array of zeros, which takes memory only around the places that were written.</summary>
internal sealed class PagedArray<T>
    where T : struct, IEquatable<T>
{
    private const int PageBits = 10,
        PageSize = 1 << PageBits;

    private T[]?[] pages = [];

    /// <summary>Every index that holds something else than zero, in ascending order.</summary>
    public IEnumerable<int> Used
    {
        get
        {
            for (int page = 0; page < pages.Length; page++)
            {
                for (int place = 0; pages[page] is T[] values && place < PageSize; place++)
                {
                    if (!values[place].Equals(default))
                    {
                        yield return (page * PageSize) + place;
                    }
                }
            }
        }
    }

    public T this[int index] => PageOf(index) is T[] page ? page[index & (PageSize - 1)] : default;

    /// <summary>The place itself, for writing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(int index) => ref (PageOf(index) ?? NewPage(index >> PageBits))[index & (PageSize - 1)];

    public PagedArray<T> Copy() => new() { pages = Array.ConvertAll(pages, page => page?.ToArray()) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T[]? PageOf(int index) => index >> PageBits < pages.Length ? pages[index >> PageBits] : null;

    private T[] NewPage(int page)
    {
        if (page >= pages.Length)
        {
            Array.Resize(ref pages, 2 * (page + 1));
        }

        return pages[page] = new T[PageSize];
    }
}
