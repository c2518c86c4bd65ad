using System.Collections.ObjectModel;

namespace Kendall;

/// <summary>A list that cannot be changed, and that equals any other with the same items. It lets a record compare by value.</summary>
internal sealed class ValueList<T>(IEnumerable<T> items) : ReadOnlyCollection<T>([.. items])
{
    public override bool Equals(object? obj) => obj is ValueList<T> other && this.SequenceEqual(other);

    public override int GetHashCode() => this.Aggregate(Count, HashCode.Combine);
}
