namespace Kendall;

/// <summary>What an engine looks out for as it goes through time, beyond its sums.</summary>
/// <param name="Within">The wait that the service level counts up to.</param>
/// <param name="ResponseWithin">The wait plus service that the response level counts up to, if that is wanted.</param>
/// <param name="KeepsDelays">Whether it must keep the whole law of its delays, whatever that costs.</param>
internal readonly record struct Watch(double Within, double? ResponseWithin = null, bool KeepsDelays = false)
{
    public Watch InFull => this with { KeepsDelays = true };

    public static Watch For(Targets targets) =>
        new(targets.Within, targets is { ResponseLevel: null, ResponseWithin: 0 } ? null : targets.ResponseWithin);
}
