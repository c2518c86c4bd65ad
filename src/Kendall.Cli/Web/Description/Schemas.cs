using Kendall.Cli.Output;

namespace Kendall.Cli.Web.Description;

/// <summary>The pieces that JSON schemas are made of.</summary>
internal static class Schemas
{
    public static Fields Typed(string type, string? description = null) => new() { ["type"] = type, ["description"] = description };

    public static Fields Types(params string[] types) => Holding("type", types);

    public static Fields ListOf(Fields items) => Typed("array").With("items", items);

    public static Fields Object(IEnumerable<(string Name, Fields Schema)> properties) =>
        Typed("object").With("properties", Fields.Of(properties));

    /// <summary>An object whose names are not known ahead.</summary>
    public static Fields MapOf(Fields values) => Typed("object").With("additionalProperties", values);

    public static Fields Reference(string component) => Holding("$ref", $"#/components/schemas/{component}");

    public static Fields Holding(string name, object value) => new() { [name] = value };
}
