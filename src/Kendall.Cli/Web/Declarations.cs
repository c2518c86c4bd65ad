using Kendall.Cli.Commands;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Web;

/// <summary>
/// The tool's options, targets and sources as a script, so that a new one is on the page without a change to it.
/// Page/settings/declared.d.ts has its form.
/// </summary>
internal static class Declarations
{
    public static void Write(Stream script)
    {
        Fields all = new()
        {
            ["commands"] = Fields.Of(Catalog.Commands.Select(command => (command.Name, Of(command)))),
            ["targets"] = TargetKind.All.Select(Of),
            ["sources"] = KnownSource.Names.Select(name => new Fields
            {
                ["name"] = name,
                ["about"] = KnownSource.Describe(name),
                ["isForecast"] = KnownSource.GivesForecast(name),
            }),
        };
        script.Write("export default "u8);
        JsonOutput.Write(script, all);
    }

    private static Fields Of(ICommand command) =>
        Fields.Of(command.Options.DistinctBy(option => option.Name).Select(option => (option.Name, Of(option))));

    private static Fields Of(OptionSpec option) =>
        new()
        {
            ["kind"] = option.Kind.ToString().ToLowerInvariant(),
            ["help"] = option.Help,
            ["choices"] = option.Choices is [] ? null : option.Choices,
            ["keys"] = option.Keys is [] ? null : option.Keys.Select(key => key.Name).ToArray(),
        };

    private static Fields Of(TargetKind kind) =>
        new()
        {
            ["target"] = kind.Option,
            ["time"] =
                !kind.IsFloor ? null
                : kind.Measure == Measure.ResponseLevel ? MeasureOptions.ResponseWithin.Name
                : MeasureOptions.Within.Name,
            ["field"] = kind.Measure.Name,
            ["label"] = kind.Measure.Heading,
            ["help"] = kind.Help,
            ["isTime"] = kind.Measure.Kind == MeasureKind.Time,
            ["isFloor"] = kind.IsFloor,
        };
}
