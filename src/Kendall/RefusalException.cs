using System.Globalization;

namespace Kendall;

/// <summary>
/// An input that Kendall will not solve. Callers see an <see cref="ArgumentException"/>; the tool reads
/// <see cref="Reason"/> and turns the parameter into the option that set it.
/// </summary>
internal sealed class RefusalException : ArgumentException
{
    public RefusalException(string parameter, FormattableString reason)
        : base(reason.ToString(CultureInfo.InvariantCulture), parameter) => Reason = reason.ToString(CultureInfo.InvariantCulture);

    /// <summary>A sentence with the value, the rule that it broke, and what would work.</summary>
    public string Reason { get; }
}
