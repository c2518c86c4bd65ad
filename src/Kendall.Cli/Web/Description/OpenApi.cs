using Kendall.Cli.Commands;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Cli.Web.Requests;
using static Kendall.Cli.Web.Description.Schemas;

namespace Kendall.Cli.Web.Description;

/// <summary>The API's description, made from the options that the commands declare and the types of their results.</summary>
internal static class OpenApi
{
    public static Fields Describe(IEnumerable<ICommand> commands) =>
        new()
        {
            ["openapi"] = "3.1.0",
            ["info"] = new Fields
            {
                ["title"] = "Kendall",
                ["version"] = Report.Version,
                ["description"] =
                    "Each route takes the options of the kendall command of its name, without the dashes, and returns its result.",
            },
            ["paths"] = Fields.Of(
                commands
                    .Select(command => new CommandEndpoint(command))
                    .Select(endpoint => (endpoint.Path, Holding("post", Operation(endpoint))))
            ),
            ["components"] = Holding("schemas", Components(commands)),
        };

    private static Fields Components(IEnumerable<ICommand> commands)
    {
        (string, Fields)[] mistake =
        [
            ("detail", Typed("string", "The cause and what would work, in the command line's words.")),
            ("option", Typed("string", "The option at fault, where there is one.")),
        ];
        var problem = Object([
            ("title", Typed("string", "The name of the HTTP status.")),
            ("status", Typed("integer", "The HTTP status.")),
            .. mistake,
            ("others", ListOf(Object(mistake)).With("description", "Further options that are wrong in themselves.")),
        ]);
        var types = commands.SelectMany(command => ResultTypes.Of(command.Name)?.WithParts ?? []).Distinct();
        return Fields.Of([("Problem", problem), .. types.Select(type => (type.Name, type.Schema))]);
    }

    private static (string MediaType, Fields Content) Content(ICommand command, string format)
    {
        var json = ResultTypes.Of(command.Name) is ObjectType type ? Reference(type.Name) : Typed("object");
        return (Reply.MediaTypeOf(format), Holding("schema", format == "json" ? json : Typed("string")));
    }

    private static Fields Operation(CommandEndpoint endpoint) =>
        new()
        {
            ["operationId"] = endpoint.Command.Name,
            ["summary"] = endpoint.Command.Summary,
            ["requestBody"] = new Fields { ["required"] = true, ["content"] = Bodies(endpoint) },
            ["responses"] = new Fields
            {
                ["200"] = new Fields
                {
                    ["description"] = "In JSON, times are in seconds, shares are fractions, and a field that does not apply is left out.",
                    ["content"] = Fields.Of(endpoint.Format.Choices.Select(format => Content(endpoint.Command, format))),
                },
                ["4XX"] = new Fields
                {
                    ["description"] =
                        "400 for what is exit 2 on the command line; 403, 413, 415 and 429 for the server's guards and limits.",
                    ["content"] = Holding(ProblemException.MediaType, Holding("schema", Reference("Problem"))),
                },
            },
        };

    private static Fields Bodies(CommandEndpoint endpoint)
    {
        var values = endpoint
            .Options.Where(option => option.Kind != OptionKind.File)
            .Select(option => (option.Name, Schema(option)))
            .ToArray();
        var json = Object(values).With("additionalProperties", false);
        if (endpoint.File is not OptionSpec file)
        {
            return Holding("application/json", Holding("schema", json));
        }

        var options = Typed("object", "Options as one JSON object, in place of fields.");
        var form = Object([.. endpoint.Options.Select(option => (option.Name, Schema(option))), (RequestReader.OptionsPart, options)]);
        form["required"] = file.IsPositional ? new[] { file.Name } : null;
        return new()
        {
            ["application/json"] = file.IsPositional ? null : Holding("schema", json),
            ["multipart/form-data"] = Holding("schema", form),
        };
    }

    private static Fields Schema(OptionSpec option) =>
        (
            option.Kind switch
            {
                OptionKind.Flag => Typed("boolean"),

                // A part is repeated for each file. One file is the same request, so clients made for a single part still work.
                OptionKind.File => ListOf(Typed("string").With("format", "binary")),
                OptionKind.Whole => Types("integer", "string"),
                OptionKind.Repeated => Types("array", "string").With("items", Typed("string")),
                OptionKind.Text when option.Choices.Length > 0 => Typed("string").With("enum", option.Choices),
                OptionKind.Text => Types("string", "number", "array").With("items", Types("string", "number")),
                _ => Types("string", "number"),
            }
        ).With("description", option.Help);
}
