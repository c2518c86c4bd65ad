namespace Kendall.Cli.Input;

/// <summary>Something that the user can mend: exit 2 on the command line, a 4xx problem in the API.</summary>
/// <param name="message">The whole message: the option, or the row and column, and what would work.</param>
/// <param name="option">The option at fault, without its dashes, so that the page can show the message beside that field.</param>
internal sealed class InputException(string message, string? option = null) : Exception(message)
{
    public string? Option { get; } = option;

    public static InputException Of(ReadException refusal) => new(refusal.Words.Describe(Output.Report.OptionNames), refusal.Input);
}
