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

    private readonly List<ResultField> fields = [];
    private readonly List<ObjectType> bases = [];

    public string Name => name;

    /// <summary>Those that it declares itself.</summary>
    public IReadOnlyList<ResultField> OwnFields => fields;

    /// <summary>The types whose fields it has too. An own field takes the place of one of theirs with its name.</summary>
    public IReadOnlyList<ObjectType> Bases => bases;

    public Fields Schema => Object(AllFields.Select(each => (each.Name, each.Described)));

    /// <summary>This type, and every type inside it.</summary>
    public IEnumerable<ObjectType> WithParts => AllFields.SelectMany(each => each.Part?.WithParts ?? []).Prepend(this);

    /// <summary>A simulated figure's 95% interval.</summary>
    public static Fields Interval => ListOf(Typed("number")).With("minItems", 2).With("maxItems", 2);

    private IEnumerable<ResultField> AllFields => bases.SelectMany(other => other.AllFields).Concat(fields);

    public ObjectType Has(Fields schema, params string[] names) => Add(new("", schema), names);

    /// <summary>Explains the fields that were added since the last meaning, for the API's description and the reference.</summary>
    public ObjectType Mean(string meaning)
    {
        for (int at = fields.Count - 1; at >= 0 && fields[at].Meaning is null; at--)
        {
            fields[at] = fields[at] with { Meaning = meaning };
        }

        return this;
    }

    public ObjectType Counts(params string[] names) => Has(Typed("integer"), names);

    public ObjectType Numbers(params string[] names) => Has(Typed("number"), names);

    public ObjectType Times(params string[] names) => Add(new("", Typed("number")) { Unit = Time }, names);

    public ObjectType Rates(params string[] names) => Add(new("", Typed("number")) { Unit = Rate }, names);

    public ObjectType Shares(params string[] names) => Add(new("", Typed("number")) { Unit = Share }, names);

    public ObjectType Texts(params string[] names) => Has(Typed("string"), names);

    public ObjectType TextLists(params string[] names) => Has(ListOf(Typed("string")), names);

    public ObjectType Flags(params string[] names) => Has(Typed("boolean"), names);

    public ObjectType Part(ObjectType type, params string[] names) => Add(new("", Reference(type.Name), type), names);

    public ObjectType Rows(ObjectType type, params string[] names) => Add(new("", ListOf(Reference(type.Name)), type, "[]"), names);

    /// <summary>Adds <c>classes</c>, which has an object of a type under the name of each class.</summary>
    public ObjectType Classes(ObjectType type) =>
        Add(new("", MapOf(Reference(type.Name)), type, ".NAME"), ["classes"]).Mean("Each class, under its name.");

    /// <summary>Adds the fields of other types.</summary>
    public ObjectType Like(params ObjectType[] others)
    {
        bases.AddRange(others);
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

    private ObjectType Add(ResultField kind, string[] names)
    {
        fields.AddRange(names.Select(field => kind with { Name = field }));
        return this;
    }
}

/// <summary>A field of an <see cref="ObjectType"/>.</summary>
/// <param name="Name">As in JSON.</param>
/// <param name="Schema">Its type.</param>
/// <param name="Part">The type of the objects in it, if it holds any.</param>
/// <param name="Step">What leads from it to one of those in a path.</param>
internal sealed record ResultField(string Name, Fields Schema, ObjectType? Part = null, string Step = "")
{
    public string? Meaning { get; init; }

    public string? Unit { get; init; }

    public Fields Described =>
        $"{Meaning} {Unit}".Trim() is [_, ..] description ? new() { [..] = Schema, ["description"] = description } : Schema;
}
