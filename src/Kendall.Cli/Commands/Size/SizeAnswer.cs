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

    /// <summary>The level and the time that a column gives it.</summary>
    public (double? Level, double? Within) Own { get; init; }

    public int? Scheduled { get; init; }

    public Fields ToFields(SizedLog log) =>
        new()
        {
            [..] = log.Period(Bin),
            ["servers"] = Servers,
            ["scheduled"] = Scheduled,
            ["targetServiceLevel"] = Own.Level,
            ["within"] = Own.Within,
            [..] = Readings?.ToFields(),
            [..] = Judged?.ToFields(),
            ["classes"] = Judged?.Classes(Readings) ?? Readings?.ByClass((_, own) => own.ToFields()),
            ["exactness"] = Readings?.Exactness,
            ["observed"] = Observed.ToFields(),
        };
}

/// <summary>The windows of one day, or all of them.</summary>
/// <param name="Period">The library's total.</param>
/// <param name="Sum">The same as a window, whose count is the highest.</param>
/// <param name="Day">Its date or its number; null for all windows.</param>
/// <param name="ServerHours">On the log's own clock.</param>
/// <param name="Missed">The windows that miss a target of their own; null unless they are judged by any.</param>
internal sealed record SizeTotal(StaffedPeriod Period, SizeWindow Sum, string? Day, double ServerHours, int? Missed)
{
    public Fields ToFields(SizedLog log) =>
        new()
        {
            ["day"] = Day,
            [..] = (Sum with { Judged = null }).ToFields(log).With("servers", null),
            [..] = Judged.ToFields(Sum.Judged is null ? null : Period.MeetsTargets, Period.MissedTargets),
            ["peakServers"] = Sum.Servers,
            ["serverHours"] = ServerHours,
            ["intervalsMissed"] = Missed,
        };
}
