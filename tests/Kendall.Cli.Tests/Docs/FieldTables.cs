using Kendall.Cli.Commands;
using Kendall.Cli.Web.Description;
using static Kendall.Cli.Tests.Docs.Markdown;

namespace Kendall.Cli.Tests.Docs;

/// <summary>The JSON of each command. A type that is used once is written out in place, and any other has a section of its own.</summary>
internal static class FieldTables
{
    private static readonly (string Title, ObjectType Type)[] Results =
        [.. Catalog.Commands.Select(command => (command.Name, ResultTypes.Of(command.Name)!))];

    private static readonly ObjectType[] Shared =
    [
        .. from type in Results.SelectMany(result => Reachable(result.Type)).Distinct()
           from used in Used(type)
           group used by used into uses
           where uses.Count() > 1
           orderby uses.Key.Name
           select uses.Key,
    ];

    public static string Measures() =>
        Table(
            ["field", "printed as", "taken over"],
            from measure in Measure.All
            where measure.IsReported
            select (string[])[Code(measure.Name), measure.Label.Replace("{0}", "…"), Over(measure.Basis)]
        );

    // The measures have the table above.
    public static IEnumerable<string> Blocks() =>
        [
            "## Results",
            .. Results.SelectMany(result => Section(result.Title, result.Type)),
            "## Shared parts",
            .. Shared.Where(type => type.Name != "Measures").SelectMany(type => Section(type.Name, type)),
        ];

    private static string Over(Basis basis) =>
        basis switch
        {
            Basis.Arrivals => "all who arrive",
            Basis.Admitted => "all who are let in",
            Basis.Served => "those who are served",
            Basis.Time => "time",
            Basis.ServerTime => "the time of all places in service",
            _ => "",
        };

    private static IEnumerable<ObjectType> Used(ObjectType type) =>
        type.Bases.Concat(type.OwnFields.Select(field => field.Part).OfType<ObjectType>());

    private static IEnumerable<ObjectType> Reachable(ObjectType type) => Used(type).SelectMany(Reachable).Prepend(type);

    private static IEnumerable<string> Section(string title, ObjectType type)
    {
        var rows = Rows(type, "").ToArray();
        yield return $"### {title}";
        if (Links(type) is [_, ..] links)
        {
            yield return $"Has {links}.";
        }

        if (rows.Length > 0)
        {
            yield return Glossary(rows);
        }
    }

    private static IEnumerable<ObjectType> Written(ObjectType type) => type.Bases.Except(Shared).SelectMany(Written).Append(type);

    private static string Links(ObjectType type) =>
        string.Join(", ", Written(type).SelectMany(each => each.Bases).Intersect(Shared).Select(Link));

    private static string Link(ObjectType type) => $"[{type.Name}](#{Anchor(type.Name)})";

    private static string Names(ResultField[] fields, string path)
    {
        var others = Array.FindAll(fields, field => !Measure.All.Any(measure => measure.Name == field.Name));
        bool hasMeasures = fields.Length - others.Length == Measure.All.Count;
        var names = (hasMeasures ? others : fields).Select((field, at) =>
            Code((at == 0 ? path : path == "" ? "" : ".") + field.Name + field.Step)
        );
        return (hasMeasures ? "every measure, " : "") + string.Join(", ", names);
    }

    private static IEnumerable<(string, string)> Rows(ObjectType type, string path)
    {
        foreach (var alike in Written(type).SelectMany(each => each.OwnFields).GroupBy(field => field.Meaning))
        {
            Assert.True(alike.Key is not null, $"{type.Name}.{alike.First().Name} has no meaning.");
            var parts = alike.Where(field => field.Part is not null).DistinctBy(field => field.Part).ToList();
            string has = string.Join(", ", parts.Select(field => Shared.Contains(field.Part) ? Link(field.Part!) : Links(field.Part!)));
            yield return (Names([.. alike], path), $"{alike.Key} {has}".TrimEnd());
            foreach (var inner in parts.Where(field => !Shared.Contains(field.Part)))
            {
                foreach (var row in Rows(inner.Part!, $"{path}{inner.Name}{inner.Step}."))
                {
                    yield return row;
                }
            }
        }
    }
}
