namespace Kendall;

/// <summary>A caller's own words for what notices and refusals speak of. By default, inputs go by the names of their properties.</summary>
/// <example>
/// <code>
/// string text = notice.Describe(new() { Server = "agent", Customer = "call", Input = name => labels[name] });
/// </code>
/// </example>
public sealed record Vocabulary
{
    // Where a property is not named after its option.
    private static readonly Dictionary<string, string> Properties = new()
    {
        ["carry-over"] = nameof(ForecastModel.CarriesOver),
        ["timeout"] = nameof(QueueModel.PatienceLaw),
    };

    /// <summary>The noun for a server. Its plural adds an s.</summary>
    public string Server { get; init; } = "server";

    /// <summary>The noun for a customer. Its plural adds an s.</summary>
    public string Customer { get; init; } = "customer";

    /// <summary>The word for a variance over the squared mean.</summary>
    public string Scv { get; init; } = "scv";

    /// <summary>Your name for an input such as <c>time-column</c>.</summary>
    public Func<string, string> Input { get; init; } = PropertyName;

    /// <summary>Your name for a part of a model, which several of your inputs may set.</summary>
    public Func<Subject, string> Subject { get; init; } = subject => subject.ToString();

    /// <summary>Your name for a command such as <c>plan</c>; null leaves it as the tool has it.</summary>
    public Func<string, string?> Command { get; init; } = _ => null;

    /// <summary>Your text for a value with its format, such as the label of a <c>row</c>; null leaves it to <see cref="Phrase"/>.</summary>
    public Func<object?, string?, string?> Value { get; init; } = (_, _) => null;

    private static string PropertyName(string input)
    {
        string name = string.Concat(input.Split('-').Select(Phrase.Capital));

        // The options of targets leave out a last "probability".
        return Enum.TryParse($"{name}Probability", out Target target) ? target.ToString() : Properties.GetValueOrDefault(input, name);
    }
}
