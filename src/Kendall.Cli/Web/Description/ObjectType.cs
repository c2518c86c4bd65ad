using System.Globalization;
using Kendall.Cli.Output;
using static Kendall.Cli.Web.Description.Schemas;

namespace Kendall.Cli.Web.Description;

/// <summary>An object in a result, by the names and kinds of its fields. Any field may be left out where it does not apply.</summary>
/// <param name="name">What a generated client calls the type.</param>
internal sealed class ObjectType(string name)
{
    private const string Time = "In seconds.",
        Rate = "Per second.",
        Share = "A fraction, where 1 is 100%.";

    private readonly List<(string Name, Fields Schema)> fields = [];
    private readonly List<ObjectType> parts = [];

    public string Name => name;

    public Fields Schema => Object(fields);

    /// <summary>This type, and every type inside it.</summary>
    public IEnumerable<ObjectType> WithParts => parts.SelectMany(part => part.WithParts).Prepend(this);

    /// <summary>A simulated figure's 95% interval.</summary>
    public static Fields Interval => ListOf(Typed("number")).With("minItems", 2).With("maxItems", 2);

    public ObjectType Has(Fields schema, params string[] names)
    {
        fields.AddRange(names.Select(field => (field, schema)));
        return this;
    }

    public ObjectType Counts(params string[] names) => Has(Typed("integer"), names);

    public ObjectType Numbers(params string[] names) => Has(Typed("number"), names);

    public ObjectType Times(params string[] names) => Has(Typed("number", Time), names);

    public ObjectType Rates(params string[] names) => Has(Typed("number", Rate), names);

    public ObjectType Shares(params string[] names) => Has(Typed("number", Share), names);

    public ObjectType Texts(params string[] names) => Has(Typed("string"), names);

    public ObjectType TextLists(params string[] names) => Has(ListOf(Typed("string")), names);

    public ObjectType Flags(params string[] names) => Has(Typed("boolean"), names);

    public ObjectType Part(ObjectType type, params string[] names)
    {
        parts.Add(type);
        return Has(Reference(type.Name), names);
    }

    public ObjectType Rows(ObjectType type, params string[] names)
    {
        parts.Add(type);
        return Has(ListOf(Reference(type.Name)), names);
    }

    /// <summary>Adds <c>classes</c>, which has an object of a type under the name of each class.</summary>
    public ObjectType Classes(ObjectType type)
    {
        parts.Add(type);
        return Has(MapOf(Reference(type.Name)), "classes");
    }

    /// <summary>Adds the fields of another type.</summary>
    public ObjectType Like(ObjectType other)
    {
        fields.AddRange(other.fields);
        parts.AddRange(other.parts);
        return this;
    }

    /// <summary>Adds a field for each row of the table of measures: its value, or whatever else is given for each.</summary>
    public ObjectType Measures(Fields? each = null)
    {
        foreach (var measure in Measure.All)
        {
            var value = each ?? Typed("number", Describe(measure));
            Has(measure.IsPercentile ? MapOf(value) : value, measure.Name);
        }

        return this;
    }

    private static string Describe(Measure measure)
    {
        string argument = measure.IsPercentile ? "By percentile P: P" : "the given time";
        string unit = measure.Kind switch
        {
            MeasureKind.Time => Time,
            MeasureKind.Rate => Rate,
            MeasureKind.Share => Share,
            _ => "",
        };
        return $"{string.Format(CultureInfo.InvariantCulture, measure.Label, argument)}. {unit}".TrimEnd();
    }
}
