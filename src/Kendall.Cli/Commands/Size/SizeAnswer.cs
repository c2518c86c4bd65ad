using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Size;

/// <summary>What one model of a log says.</summary>
/// <param name="Basis">The model.</param>
/// <param name="Servers">Its count, or the given one. Under a roster it is the highest.</param>
/// <param name="Readings">What it expects there; null if it has no steady state.</param>
internal sealed record SizeAnswer(TraceBasis Basis, int Servers, Readings? Readings)
{
    /// <summary>Its key in the JSON.</summary>
    public string Name { get; init; } = NameOf(Basis);

    /// <summary>What its count would really deliver on the log, for a model that forgets the log's order.</summary>
    public Readings? Delivered { get; init; }

    public bool IsUnsure { get; init; }

    public static string NameOf(TraceBasis basis) => basis.ToString().ToLowerInvariant();

    public Fields ToFields() =>
        new()
        {
            ["servers"] = Servers,
            [..] = Readings?.ToFields() ?? new() { ["stable"] = false },
            ["delivered"] = Delivered?.ToFields(),
            ["exactness"] = Readings?.Exactness,
            ["unsure"] = IsUnsure ? true : null,
        };
}
