using Kendall.ClosedForm;

namespace Kendall.Cli.Input.Options;

/// <summary>The options that choose between the sweep and the closed form.</summary>
internal static class MethodOptions
{
    public static readonly OptionSpec Method = OptionSpec.Choice(
            "method",
            ["sweep", "closed-form"],
            "The sweep (default) is fast. The closed form gives any number of digits."
        ),
        Digits = new("digits", OptionKind.Whole, "D", "Use the closed form, and print this many correct significant digits. Default: 17."),
        Verify = OptionSpec.Flag("verify", "Run both methods, and report their largest relative difference.");

    public static OptionSpec[] All => [Method, Digits, Verify];

    /// <summary>The digits that the closed form is to print, or null for the sweep.</summary>
    public static int? ReadDigits(Arguments arguments) =>
        (arguments.Choice(Method), arguments.Whole(Digits)) switch
        {
            ("sweep", not null) => throw Digits.Refuse(
                $"The sweep always works in doubles. To choose the digits, use {Method} closed-form."
            ),
            (_, int digits) => Precision.CheckDigits(digits),
            ("closed-form", _) => ClosedFormExtensions.DefaultDigits,
            _ => null,
        };
}
