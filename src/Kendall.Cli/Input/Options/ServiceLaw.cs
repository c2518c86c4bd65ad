using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Cli.Input.Options;

/// <summary>The law of the service times, which only a simulation can vary.</summary>
/// <param name="Text">As it was typed.</param>
/// <param name="Law">Its shape.</param>
/// <param name="OwnRate">The service rate that it implies, if it has a scale of its own.</param>
/// <param name="Notes">What the output should say of it.</param>
internal sealed record ServiceLaw(string Text, ArrivalLaw Law, Given? OwnRate, string[] Notes)
{
    public static readonly OptionSpec Option = new(
        "service",
        OptionKind.Text,
        "LAW",
        "The shape of the service times: exponential (default), or any law "
            + "of --arrivals, such as deterministic or lognormal:scv=2. A law with its own scale needs no --service-time."
    );

    public bool IsExponential => Law.Shape is HyperexponentialShape { Scv: 1 } or WeibullShape { Shape: 1 };

    /// <summary>Its letter in Kendall's notation.</summary>
    public string Letter =>
        IsExponential ? "M"
        : Law.Scv == 0 ? "D"
        : "G";

    public static ServiceLaw Read(Arguments arguments)
    {
        string text = arguments.Text(Option) ?? "exponential";
        var (law, hasOwnScale) = LawParser.Gaps(Option, text);
        var mean = Array.Find([ModelOptions.ServiceTime, ModelOptions.ServiceRate], arguments.Has);
        return new(
            text.Trim().ToLowerInvariant(),
            law,
            hasOwnScale ? law.GivenRate : null,
            hasOwnScale && mean is not null ? [$"{Option} gives only the shape of the service times; they are rescaled to {mean}."] : []
        );
    }
}
