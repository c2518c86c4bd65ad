using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands;

/// <summary>Every command, and the one way to run them.</summary>
internal static class Catalog
{
    public static IReadOnlyList<ICommand> Commands { get; } =
    [
        new SolveCommand(),
        new MatrixCommand(),
        new StaffCommand(),
        new SweepCommand(),
        new PlanCommand(),
        new SizeCommand(),
        new SimulateCommand(),
    ];

    /// <summary>Runs a command and hands its report on. Whatever the user can mend comes out as an <see cref="InputException"/>.</summary>
    /// <param name="command">The command.</param>
    /// <param name="arguments">Its options.</param>
    /// <param name="context">Progress and cancellation.</param>
    /// <param name="deliver">Writes the report. It runs inside the guard, since some forms of a report solve more.</param>
    public static void Run(ICommand command, Arguments arguments, RunContext context, Action<Report> deliver)
    {
        try
        {
            deliver(command.Run(arguments, context));
        }
        catch (RefusalException refusal)
        {
            throw Blame(refusal, command.Options, arguments);
        }
    }

    /// <summary>Turns the library's refusal into one that names the option which set the value.</summary>
    public static InputException Blame(RefusalException refusal, OptionSpec[] options, Arguments arguments)
    {
        var suspects = Array.FindAll(options, option => option.Parameters.Contains(refusal.ParamName) || option.Name == refusal.ParamName);
        return (Array.Find(suspects, arguments.Has) ?? suspects.FirstOrDefault())?.Refuse(refusal.Reason)
            ?? new InputException(refusal.Reason);
    }
}
