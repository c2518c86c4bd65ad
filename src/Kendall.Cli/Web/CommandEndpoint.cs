using Kendall.Cli.Commands;
using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;

namespace Kendall.Cli.Web;

/// <summary>A command as the API offers it: with a choice of format, and with no option that names a path.</summary>
internal sealed class CommandEndpoint
{
    public CommandEndpoint(ICommand command)
    {
        Command = command;
        string[] formats = command.WritesWorkbook ? ["json", "csv", "xlsx", "html"] : ["json", "csv", "html"];
        Format = OptionSpec.Choice(Topic.Output, "format", formats, "The form of the result. Default: json.");
        Options = [.. command.Options, Format];
        File = Array.Find(Options, option => option.IsPositional) ?? Array.Find(Options, option => option.Kind == OptionKind.File);
    }

    public ICommand Command { get; }

    public string Path => $"/api/{Command.Name}";

    public OptionSpec Format { get; }

    public OptionSpec[] Options { get; }

    /// <summary>The option that an upload sets, if the command reads a file.</summary>
    public OptionSpec? File { get; }

    public OptionSpec Option(string name)
    {
        if (Array.Find(Options, option => option.Name == name) is OptionSpec known)
        {
            return known;
        }

        if (name is "options" or "save-options")
        {
            const string Remedy = "Send the saved JSON as the body, or as the part named options";
            throw new InputException($"--{name}: The API reads and writes no paths. {Remedy}.", name);
        }

        string suggestion = Spelling.Suggest(name, Options.Select(option => option.Name));
        throw name is "output" or "plot"
            ? new InputException($"--{name}: The API writes no files. Save its reply, which can be {Spelling.AnyOf(Format.Choices)}.", name)
            : new InputException(
                $"{Command.Name} has no option {Excerpt.Quote(name)}.{suggestion} /api/openapi.json lists the options.",
                name
            );
    }
}
