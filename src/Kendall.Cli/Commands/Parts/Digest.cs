using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>What a person is shown of a long table of periods: none that is closed, and of very many only the worst.</summary>
/// <param name="arguments">May ask for every row.</param>
/// <param name="goal">What makes a period bad; null for the share that waits.</param>
internal sealed class Digest(Arguments arguments, Goal? goal)
{
    // A day of half hours is shown in full, and so is a month of days.
    private const int MostInFull = 50,
        Worst = 12;

    public static OptionSpec AllRows { get; } =
        OptionSpec.Flag("all-rows", "Print every row of a long table, not just the days and the worst rows. JSON and CSV have all.");

    /// <summary>Writes a heading, the table, and a sentence on what it leaves out.</summary>
    /// <param name="page">The page.</param>
    /// <param name="title">The heading of the whole table, and the noun for one of its rows.</param>
    /// <param name="periods">One for each row.</param>
    /// <param name="table">Writes the rows at some places.</param>
    /// <param name="bySize">Whether to pick the busiest, since each period was staffed for its targets.</param>
    public void Describe(TextPage page, (string All, string Noun) title, IReadOnlyList<StaffedPeriod> periods, Action<int[]> table, bool bySize)
    {
        bool showsAll = arguments.Flag(AllRows) || periods.All(IsClosed);
        int[] open = [.. Enumerable.Range(0, periods.Count).Where(place => showsAll || !IsClosed(periods[place]))];
        bool fits = showsAll || open.Length <= MostInFull;
        var ranked = open.OrderByDescending(place => (periods[place].MeetsTargets == false, bySize ? periods[place].Servers : Harm(periods[place])));
        string closed = Words.Count(periods.Count - open.Length, $"closed {title.Noun}"),
            which = bySize ? "busiest" : "worst";
        page.Heading(fits ? title.All : $"The {Worst} {which} of {Words.Count(periods.Count, title.Noun)}");
        table(fits ? open : [.. ranked.Take(Worst)]);
        page.Sentence(
            open.Length < periods.Count ? $"{(fits ? "Left out:" : "Among the others:")} {closed}. {AllRows} or --format csv gives every row."
            : fits ? null
            : $"{AllRows} or --format csv gives every row."
        );
    }

    private static bool IsClosed(StaffedPeriod period) => period is { Volume: 0, Servers: 0 };

    // By the customers who are affected, so that one late call at night does not come before a hundred at noon.
    private double Harm(StaffedPeriod period)
    {
        var own = period.Goals.FirstOrDefault(each => each.Target == goal?.Target) ?? goal;
        double value = own?.Measure == Measure.ServiceLevel ? period.ServiceLevel : period.Measures?[own?.Figure ?? Measure.WaitProbability] ?? 0;
        return period.Volume > 0 ? period.Volume * (own?.Kind.IsFloor == true ? own.Bound - value : value - (own?.Bound ?? 0)) : double.MinValue;
    }
}
