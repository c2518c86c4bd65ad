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
        OptionSpec.Flag(
            Topic.Output, "all-rows",
            "Print every row of a long table, not just the days and the worst rows. JSON and CSV have all."
        );

    /// <summary>Writes a heading, the table, and a sentence on what it leaves out.</summary>
    /// <param name="page">The page.</param>
    /// <param name="title">The heading of the whole table, and the noun for one of its rows.</param>
    /// <param name="periods">One for each row.</param>
    /// <param name="table">Writes the rows at some places.</param>
    /// <param name="bySize">Whether to pick the busiest, since each period was staffed for its targets.</param>
    public void Describe(TextPage page, (string All, string Noun) title, IReadOnlyList<StaffedPeriod> periods, Action<int[]> table,
        bool bySize)
    {
        bool showsAll = arguments.Flag(AllRows) || periods.All(IsClosed);
        int[] open = [.. Enumerable.Range(0, periods.Count).Where(place => showsAll || !IsClosed(periods[place]))];
        bool fits = showsAll || open.Length <= MostInFull;
        string? closed = open.Length < periods.Count ? Words.Count(periods.Count - open.Length, $"closed {title.Noun}") : null,
            all = $"{AllRows} or --format csv gives every row.";
        if (!fits)
        {
            page.Heading($"The {Worst} {(bySize ? "busiest" : "worst")} of {Words.Count(periods.Count, title.Noun)}");
            table(bySize ? [.. open.OrderByDescending(place => periods[place].Servers).Take(Worst)] : WorstOf(periods, open));
            string which =
                bySize ? "" : "These are the one with the worst figure, any that miss, and those where most customers fare badly. ";
            page.Sentence($"{which}{(page is HtmlPage ? "" : closed is null ? all : $"Among the others: {closed}. {all}")}".Trim());
        }

        // A report folds a long table, and so has room for it.
        if (fits || page is HtmlPage)
        {
            page.Heading(title.All);
            table(open);
            page.Sentence(closed is null ? null : $"Left out: {closed}.{(page is HtmlPage ? "" : $" {all}")}");
        }
    }

    private static bool IsClosed(StaffedPeriod period) => period is { Volume: 0, Servers: 0 };

    // They are picked by the customers who are affected, so that late calls at night do not crowd out a hundred at noon.
    private int[] WorstOf(IReadOnlyList<StaffedPeriod> periods, int[] open)
    {
        int worst = open.MaxBy(place => Beyond(periods[place]));
        double Harm(StaffedPeriod period) => Beyond(period) * (Beyond(period) > 0 ? period.Volume : 1);
        var picked = open.OrderByDescending(place => (place == worst, periods[place].MeetsTargets == false, Harm(periods[place])));
        return [.. picked.Take(Worst).OrderByDescending(place => Beyond(periods[place]))];
    }

    /// <summary>How far a period's figure lies on the bad side of its bound.</summary>
    private double Beyond(StaffedPeriod period)
    {
        var own = period.Goals.FirstOrDefault(each => (each.Target, each.Class) == (goal?.Target, goal?.Class)) ?? goal;
        double value =
            own is { Class: null } && own.Measure == Measure.ServiceLevel
                ? period.ServiceLevel
                : period.Measures?[own?.Figure ?? Measure.WaitProbability] ?? 0;
        return period.VolumeOf(own?.Class) == 0 && period.MeetsTargets != false ? double.MinValue
            : own?.Kind.IsFloor == true ? own.Bound - value
            : value - (own?.Bound ?? 0);
    }
}
