namespace Kendall.Cli.Input.Options;

/// <summary>The options that choose how a model is solved.</summary>
internal static class MethodOptions
{
    private const int UsualDigits = 17;
    private const string Usual =
        "auto (default) is exact where a method exists, and simulates elsewhere. sweep takes only the paper's queue.";

    /// <summary>For a command that solves one model, and so can afford the closed form.</summary>
    public static readonly OptionSpec Method = OptionSpec.Choice(
        Topic.Method,
        "method",
        ["auto", "sweep", "closed-form", "simulation"],
        $"{Usual} closed-form gives any number of digits.",
        Subject.Method
    );

    /// <summary>For a command that solves many.</summary>
    public static readonly OptionSpec FastMethod =
        OptionSpec.Choice(Topic.Method, "method", ["auto", "sweep", "simulation"], Usual, Subject.Method);

    public static readonly OptionSpec Seed = new(
        Topic.Method,
        "seed",
        OptionKind.Whole,
        "N",
        "Picks the random numbers of a simulation. The same seed gives the same result. Default: 1."
    );

    public static readonly OptionSpec Effort = new(
        Topic.Method,
        "effort",
        OptionKind.Number,
        "N",
        "Multiplies the work that a simulated answer may take. 4 halves its intervals. Default: 1.",
        Subject.Effort
    );

    public static readonly OptionSpec Digits = new(
        Topic.Method,
        "digits",
        OptionKind.Whole,
        "D",
        "Use the closed form, and print this many correct significant digits. Default: 17.",
        Subject.Digits
    );

    public static readonly OptionSpec Verify = OptionSpec.Flag(
        Topic.Method,
        "verify",
        "Run a second exact method too, and report the largest relative difference."
    );

    /// <summary>For a command that solves many models.</summary>
    public static OptionSpec[] ForMany => [FastMethod, Seed, Effort];

    public static SolveMethod Read(Arguments arguments) =>
        arguments.Choice(Method) switch
        {
            "closed-form" => SolveMethod.Exact,
            "sweep" => SolveMethod.Sweep,
            "simulation" => SolveMethod.Simulation,
            _ => SolveMethod.Auto,
        };

    /// <summary>The digits that the closed form is to print, or null for a method that works in doubles.</summary>
    public static int? ReadDigits(Arguments arguments) =>
        (arguments.Choice(Method), arguments.Whole(Digits)) switch
        {
            ("sweep" or "simulation", not null) => throw Digits.Refuse(
                $"The {arguments.Choice(Method)} always works in doubles. "
                    + $"To choose the digits, {new Setting(Method.Name, "closed-form"):use}."
            ),
            (_, int digits) => Checked(digits),
            ("closed-form", _) => UsualDigits,
            _ => null,
        };

    /// <summary>Says so if a seed or an effort was given for an answer that draws no random numbers.</summary>
    public static Notice[] OnSeed(Arguments arguments, bool isExact) =>
        [
            .. from option in new[] { Seed, Effort }
            where isExact && arguments.Has(option)
            select option.HasNoEffect($"the answer is exact, and draws no random numbers"),
        ];

    private static int Checked(int digits)
    {
        ClosedFormMatrix.CheckPrintable(states: 0, digits);
        return digits;
    }
}
