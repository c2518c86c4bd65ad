namespace Kendall.Cli.Output;

/// <summary>
/// Named values in order: a JSON object, or a row of CSV. They are only for writing, and nothing reads a result back from them.
/// A value is a string, a bool, an int, a long, a double, a <see cref="RawNumber"/>,
/// further fields, or a sequence of these. What is null or not finite does not apply, and is left out.
/// </summary>
internal sealed class Fields
{
    private readonly List<Field> entries = [];

    public IReadOnlyList<Field> Entries => entries;

    /// <summary>Setting a name again replaces its value in place.</summary>
    public object? this[string name]
    {
        set
        {
            int index = IndexOf(name);
            if (value is null || (value is double number && !double.IsFinite(number)))
            {
                entries.RemoveRange(Math.Max(index, 0), index < 0 ? 0 : 1);
            }
            else if (index < 0)
            {
                entries.Add(new(name, value));
            }
            else
            {
                entries[index] = new(name, value);
            }
        }
    }

    /// <summary>In an initializer, <c>[..] = other</c> puts in all the other's fields, if there are any.</summary>
    public Fields? this[Range _]
    {
        init => value?.entries.ForEach(entry => this[entry.Name] = entry.Value);
    }

    /// <summary>The field for an option: <c>arrivalRate</c> for <c>arrival-rate</c>.</summary>
    public static string NameOf(string option) =>
        string.Concat(option.Split('-').Select((word, at) => at == 0 || word == "" ? word : char.ToUpperInvariant(word[0]) + word[1..]));

    public static Fields Of<TValue>(IEnumerable<(string Name, TValue Value)> entries) =>
        entries.Aggregate(new Fields(), (fields, entry) => fields.With(entry.Name, entry.Value));

    /// <summary>Sets one more field, and returns these.</summary>
    public Fields With(string name, object? value)
    {
        this[name] = value;
        return this;
    }

    /// <summary>
    /// The single values, with nested ones named like <c>waitPercentiles.95</c>. Sequences and the echo of the model are left out.
    /// </summary>
    public IEnumerable<(string Name, object Value)> Flatten(bool isNested = false) =>
        entries.SelectMany(entry =>
            entry switch
            {
                ("model", _) when !isNested => [],
                (var name, Fields nested) => nested.Flatten(isNested: true).Select(inner => ($"{name}.{inner.Name}", inner.Value)),
                (var name, Bounds bounds) => [($"{name}.low", bounds.Low), ($"{name}.high", (object)bounds.High)],
                (_, System.Collections.IEnumerable and not string) => [],
                _ => [(entry.Name, entry.Value)],
            }
        );

    // A plain loop, because a long plan sets millions of fields and a lambda would be allocated for each.
    private int IndexOf(string name)
    {
        int index = entries.Count - 1;
        while (index >= 0 && entries[index].Name != name)
        {
            index--;
        }

        return index;
    }
}

/// <summary>The ends of an interval: a list of two in JSON, and two columns in CSV.</summary>
internal sealed record Bounds(double Low, double High) : System.Collections.IEnumerable
{
    /// <summary>Null if an end is infinite, which JSON cannot hold.</summary>
    public static Bounds? Of(Estimate estimate) => double.IsFinite(estimate.High - estimate.Low) ? new(estimate.Low, estimate.High) : null;

    public System.Collections.IEnumerator GetEnumerator() => new[] { Low, High }.GetEnumerator();
}

internal sealed record Field(string Name, object Value);

/// <summary>A number that is already written out, because it has more digits than a double.</summary>
internal sealed record RawNumber(string Text)
{
    /// <summary>A cell of CSV says it in a word that programs read as a number too. JSON has no such word, and leaves it out.</summary>
    public static RawNumber Infinity { get; } = new("Infinity");

    /// <summary>The nearest double.</summary>
    public double Value => double.Parse(Text, System.Globalization.CultureInfo.InvariantCulture);
}
