namespace Kendall.Scheduling.Covering;

/// <summary>What the integer program asks of the cover, which is the number of people at work in each row.</summary>
/// <param name="Floors">The least cover of each row.</param>
/// <param name="Pools">The targets that hold over several rows together.</param>
internal sealed record Needs(int[] Floors, Pool[] Pools);

/// <summary>A target over several rows. It is taken to hold where their curves add up to <see cref="Required"/>.</summary>
internal sealed class Pool(int[] rows, Curve[] curves)
{
    /// <summary>Far above the solver's own tolerance, and far below what one person brings.</summary>
    public const double Tolerance = 1e-5;

    public int[] Rows => rows;

    public Curve[] Curves => curves;

    public double Required { get; set; }

    /// <summary>By how much the curves together may lie below the truth. A program that gives a bound asks for so much less.</summary>
    public double Doubt { get; set; }

    public double Sum(double[] cover) => rows.Select((row, at) => curves[at].At(cover[row])).Sum();

    public bool HoldsAt(double[] cover) => Sum(cover) >= Required - Tolerance;
}
