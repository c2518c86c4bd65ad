using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// The upper states of a wide band, set aside for a while. As long as none of them can empty the queue, all move alike, so the narrow
/// course of one stands for all, and two convolutions at the end give what they have become and what arrivals have found in them.
/// </summary>
internal sealed class FarPart
{
    // The cut lies this far up the queue, and pays only in a band that reaches so many times as far.
    private const int Margin = 192,
        WideInMargins = 4;

    private readonly LineRules rules;
    private readonly Spread far;
    private readonly Band course;

    // The sum of what arrivals have found of that one. Unlike other spreads, it is added to in place.
    private Spread found = Spread.None;

    /// <summary>Takes the upper states out of a band, and scales the rest up to a total of 1.</summary>
    public FarPart(Band band, LineRules rules)
    {
        int cut = Math.Max(band.Low, rules.Places) + Margin;
        var all = band.ToSpread();
        (this.rules, far, course) = (rules, all.From(cut), new(rules.Rates, rules.Floor, cut, [1]));
        var near = all.Below(cut);
        NearMass = near.Mass;
        band.Replace(near.Low, near.Chances);
        band.Normalize();
    }

    /// <summary>The chance of the states that stayed in the band.</summary>
    public double NearMass { get; }

    public static bool Pays(Band band, LineRules rules) => band.High - Math.Max(band.Low, rules.Places) > WideInMargins * Margin;

    /// <summary>Whether all its states still have a queue after so much more time.</summary>
    public bool Lasts(double time) => course.Low - (rules.Drain * time) - Spread.Reach(rules.Drain * time, rules.Floor) > rules.Places;

    /// <summary>Lets a gap pass, and takes the arrival at its end.</summary>
    public void Arrive(double gap)
    {
        course.Advance(gap);
        if (course.Low < found.Low || course.High > found.High)
        {
            found = found.Plus(1, new(course.Low - Margin, new double[course.Chances.Length + (2 * Margin)]));
        }

        Spans.AddMultiple(found.Chances.AsSpan(course.Low - found.Low, course.Chances.Length), 1, course.Chances);
        course.Admit(int.MaxValue);
    }

    public void Rejoin(Band band, Findings findings)
    {
        if (!found.IsEmpty)
        {
            findings.Add(Moved(found.Trimmed(double.Epsilon)));
        }

        var all = Moved(course.ToSpread()).Plus(NearMass, band.ToSpread()).Trimmed(rules.Floor);
        band.Replace(all.Low, all.Chances);
    }

    private Spread Moved(Spread lowest) => far.Less(new(far.Low - lowest.High, [.. lowest.Chances.AsEnumerable().Reverse()]));
}
