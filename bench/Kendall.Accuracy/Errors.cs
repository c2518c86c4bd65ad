namespace Kendall.Accuracy;

/// <summary>The worst relative error found so far, and where.</summary>
internal sealed class Errors
{
    public double Worst { get; private set; }

    public string Where { get; private set; } = "";

    public int Comparisons { get; private set; }

    /// <summary>Compares as the reference files do: a value below 1e-100 need only come out below 1e-99, and not negative.</summary>
    public void Compare(double actual, double expected, string what, int state = -1)
    {
        double error = expected is < 1e-100 and >= 0 && actual is < 1e-99 and >= 0 ? 0 : Math.Abs((actual - expected) / expected);
        Comparisons++;
        if (!(error <= Worst) && !double.IsPositiveInfinity(Worst))
        {
            Worst = double.IsNaN(error) ? double.PositiveInfinity : error;
            Where = FormattableString.Invariant($"{what}{(state < 0 ? "" : $"[{state}]")} is {actual:R}, not {expected:R}");
        }
    }
}
