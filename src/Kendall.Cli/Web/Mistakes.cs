using Kendall.Cli.Commands;
using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;

namespace Kendall.Cli.Web;

/// <summary>A command stops at its first mistake, but a form marks them all. So each option is tried alone, in a plain queue.</summary>
internal static class Mistakes
{
    private static readonly Arguments PlainQueue = new Arguments([], [])
        .With(ModelOptions.Servers, "1")
        .With(ModelOptions.ArrivalRate, "1")
        .With(ModelOptions.ServiceTime, "1")
        .With(MeasureOptions.Within, "1");

    /// <summary>The refusals of those options that are wrong whatever the others say. Nothing is solved, and no file is read.</summary>
    public static IEnumerable<InputException> In(OptionSpec[] options, Arguments arguments) =>
        options
            .Select(option => arguments.Text(option) is string text ? Try(option, PlainQueue.With(option, text)) : null)
            .OfType<InputException>();

    private static InputException? Try(OptionSpec option, Arguments alone)
    {
        try
        {
            if (option.Kind is OptionKind.Whole or OptionKind.Number or OptionKind.Time or OptionKind.Rate or OptionKind.Share)
            {
                alone.Number(option);
            }

            ModelReader.Read(alone, trace: null);
            TargetOptions.Read(alone);
            TargetOptions.Scheduled(alone, servers: 1);
            return null;
        }
        catch (InputException error)
        {
            return OwnFault(error, option);
        }
        catch (RefusalException refusal)
        {
            return OwnFault(Catalog.Blame(refusal, [option], alone), option);
        }
    }

    // A refusal that names a second option may be the plain queue's doing.
    private static InputException? OwnFault(InputException error, OptionSpec option) =>
        error.Option == option.Name && error.Mentions().All(name => name == option.Name) ? error : null;
}
