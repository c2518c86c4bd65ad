namespace Kendall.Cli.Input.Options;

/// <summary>What an option's value is. The help, the API's description and <c>--vary</c> all go by this.</summary>
internal enum OptionKind
{
    Text,
    Flag,
    Whole,
    Number,
    Time,
    Rate,
    Share,

    /// <summary>Text that may be given more than once.</summary>
    Repeated,

    /// <summary>A path on the command line, and an upload in the API.</summary>
    File,
}

/// <summary>One option of a command, declared once for the terminal and the API.</summary>
/// <param name="Topic">Where the help lists it.</param>
/// <param name="Name">Without the dashes.</param>
/// <param name="Kind">What its value is.</param>
/// <param name="Placeholder">What the help shows for the value.</param>
/// <param name="Help">One or two sentences.</param>
/// <param name="Subject">The input of the library that it sets, so that a refusal can name it.</param>
internal sealed record OptionSpec(Topic Topic, string Name, OptionKind Kind, string Placeholder, string Help, Subject? Subject = null)
{
    /// <summary>The words that it takes, where there is a fixed list.</summary>
    public string[] Choices { get; private init; } = [];

    /// <summary>For a value that is refused: the sentence that says what was probably meant, if any.</summary>
    public Func<string, Phrase?> Instead { get; init; } = _ => null;

    public bool MayBeNegative { get; init; }

    /// <summary>For an option whose value is a name with keys: the options that those may be.</summary>
    public OptionSpec[] Keys { get; init; } = [];

    /// <summary>Whether the command line takes it by position, as the FILE of <c>plan FILE</c>.</summary>
    public bool IsPositional { get; init; }

    /// <summary>How it is typed, as in <c>--servers N</c>.</summary>
    public string Usage => IsPositional || Kind == OptionKind.Flag ? ToString() : $"{this} {Placeholder}";

    public static OptionSpec Flag(Topic topic, string name, string help) => new(topic, name, OptionKind.Flag, "", help);

    /// <summary>The FILE that a command takes by position.</summary>
    public static OptionSpec File(string help, Subject? subject = null) =>
        new(Topic.Reading, "file", OptionKind.File, "FILE", help, subject) { IsPositional = true };

    public static OptionSpec Choice(Topic topic, string name, string[] choices, string help, Subject? subject = null) =>
        new(topic, name, OptionKind.Text, string.Join('|', choices), help, subject) { Choices = choices };

    /// <summary>An error in this option's value.</summary>
    public InputException Refuse(Phrase reason) => new($"{this}: {reason}", Name);

    public InputException Refuse(string reason) => Refuse(new Phrase(reason));

    /// <summary>A note that this option was given in vain.</summary>
    public Notice HasNoEffect(Phrase why) => Notice.Note("no-effect", $"{this} has no effect: {why}.", Name);

    /// <summary>What a caller calls it.</summary>
    public string NameIn(Vocabulary vocabulary) => IsPositional ? Placeholder : vocabulary.Input(Name);

    public override string ToString() => IsPositional ? Placeholder : $"--{Name}";
}
