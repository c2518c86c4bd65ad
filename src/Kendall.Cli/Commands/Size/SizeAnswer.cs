using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Size;

/// <summary>What one model of a log says.</summary>
/// <param name="Basis">The model.</param>
/// <param name="Servers">Its count, or the given one. Under a roster it is the highest.</param>
/// <param name="Readings">What it expects there; null if it has no steady state.</param>
internal sealed record SizeAnswer(TraceBasis Basis, double Servers, Readings? Readings)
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

/// <summary>One window of a log, or one period of its roster.</summary>
/// <param name="Bin">Its times, on the model's clock, and its arrivals.</param>
/// <param name="Servers">Its count.</param>
/// <param name="Readings">How its arrivals fare; null if there are none.</param>
/// <param name="Observed">How they really fared.</param>
internal sealed record SizeWindow(TraceBin Bin, double Servers, Readings? Readings, ObservedService Observed)
{
    /// <summary>Null unless given servers are set against targets.</summary>
    public Judged? Judged { get; init; }

    public IReadOnlyList<Notice> WhySimulated { get; init; } = [];

    public int? Scheduled { get; init; }

    public Fields ToFields(SizedLog log) =>
        new()
        {
            [..] = log.Period(Bin),
            ["servers"] = Servers,
            ["scheduled"] = Scheduled,
            [..] = Readings?.ToFields(),
            [..] = Judged?.ToFields(),
            ["exactness"] = Readings?.Exactness,
            ["observed"] = Observed.ToFields(),
        };
}
