using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Input;

/// <summary>Something that the user can mend: exit 2 on the command line, a 4xx problem in the API.</summary>
/// <param name="words">The whole message: the option, or the row and column, and what would work.</param>
/// <param name="option">The option at fault, without its dashes, so that the page can show the message beside that field.</param>
internal sealed class InputException(Phrase words, string? option = null) : Exception
{
    public InputException(string message, string? option = null)
        : this(new Phrase(message), option) { }

    public Phrase Words { get; } = words;

    public string? Option { get; } = option;

    /// <summary>The two options, if the fault is that they were both given.</summary>
    public OptionSpec[] Rivals { get; init; } = [];

    /// <summary>Whether it says that a roster which was to be checked cannot serve its customers, which is exit 1.</summary>
    public bool FailsCheck { get; init; }

    /// <summary>Adds the names that depend on which options were given.</summary>
    public Func<Vocabulary, Vocabulary> Naming { get; init; } = vocabulary => vocabulary;

    public override string Message => Describe(Report.OptionNames);

    public static InputException Of(ReadException refusal) => new(refusal.Words, refusal.Input);

    public string Describe(Vocabulary vocabulary) => Words.Describe(Naming(vocabulary));

    /// <summary>The options and the commands that the message names, in its order.</summary>
    public List<string> Mentions()
    {
        List<string> names = [];
        string Record(string name)
        {
            names.Add(name);
            return name;
        }

        Describe(new() { Input = Record, Command = Record, Value = (value, _) => value is OptionSpec named ? Record(named.Name) : null });
        return names;
    }
}
