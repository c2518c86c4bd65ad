namespace Kendall.Numerics;

/// <summary>
/// An input as it was given: a double for the sweep, and on demand the exact fraction behind it, which the closed form
/// needs throughout and the sweep needs for 1 − ρ in heavy traffic.
/// </summary>
internal readonly struct Given : IEquatable<Given>
{
    // Boxed, because the runtime has Lazy ready only for classes, and compiling another would slow the tool's start.
    private readonly Lazy<object>? exact;

    /// <summary>A number whose exact value is costly, and is worked out only if it is asked for.</summary>
    public Given(double value, Func<Rational> exact) => (Value, this.exact) = (value, new(() => exact()));

    private Given(double value, Lazy<object>? exact) => (Value, this.exact) = (value, exact);

    public double Value { get; }

    public Rational Fraction => (Rational?)exact?.Value ?? Rational.FromDouble(Value);

    public static implicit operator Given(double value) => new(value, (Lazy<object>?)null);

    public static implicit operator Given(Rational exact) => new(exact.ToDouble(), new Lazy<object>(exact));

    public static Given[] All(IEnumerable<double> values) => [.. values.Select(value => (Given)value)];

    public static Given[] All(IEnumerable<Rational> values) => [.. values.Select(value => (Given)value)];

    public Given Reciprocal()
    {
        var self = this;
        return exact is { IsValueCreated: true } && Value != 0 ? 1 / Fraction : new Given(1 / Value, () => 1 / self.Fraction);
    }

    public bool Equals(Given other) => Value.Equals(other.Value);

    public override bool Equals(object? obj) => obj is Given other && Equals(other);

    public override int GetHashCode() => Value.GetHashCode();
}
