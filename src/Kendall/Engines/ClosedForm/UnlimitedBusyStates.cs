using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>Without a capacity, π′(c − 1 + m) = σᵐ. Every sum over m is taken in closed form, where the paper truncates.</summary>
internal sealed class UnlimitedBusyStates(BigFloat sigma) : BusyStates
{
    private readonly BigFloat rest = 1 - sigma;

    public BigFloat Sigma => sigma;

    public override BigFloat Waiting => sigma / rest;

    public override BigFloat Blocked => 0;

    public override BigFloat TotalWait => Waiting / rest;

    public override BigFloat TotalSquaredWait => 2 * TotalWait / rest;

    public override BigFloat At(int m) =>
        m * -sigma.Log2Bound > 1e18 && sigma.Sign > 0
            ? throw RefusalException.TooLarge(
                new(Subject.States, "customers"),
                $"The chance of this state is too small to write. Ask for a lower state."
            )
            : BigFloat.Pow(sigma, m);

    public override BigFloat[] FlowInto(Theorem31 theorem, int last)
    {
        var brackets = theorem.GeometricBrackets(sigma);
        return [.. Enumerable.Range(0, last + 1).Select(j => theorem.CaseIII(brackets, j))];
    }

    // A geometric number of exponential times is exponential, here with the rate 1 − σ.
    public override BigFloat StartedBy(BigFloat time, CancellationToken cancellation) => Waiting * (1 - BigFloat.Exp(-rest * time));

    public override BigFloat TimeUntil(BigFloat stillWaiting, CancellationToken cancellation) =>
        BigFloat.Log(Waiting / stillWaiting) / rest;
}
