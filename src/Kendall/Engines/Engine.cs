namespace Kendall.Engines;

/// <summary>
/// A way to answer the one question: the measures of each period, under a roster. A steady queue is one period without memory, and so is
/// each row of a steady plan. A whole log is one period too.
/// </summary>
/// <param name="periods">In the order of time.</param>
/// <param name="rules">Gives the limit, the patience and what a server can do. Its servers are not read.</param>
internal abstract class Engine(Period[] periods, QueueModel rules)
{
    public Period[] Periods => periods;

    public QueueModel Rules => rules;

    /// <summary>The greatest count that a search may try.</summary>
    public int MostServers
    {
        get => Math.Min(field, Math.Max(rules.MostServers, 1));
        init;
    } = int.MaxValue;

    /// <summary>What a refusal calls a period.</summary>
    public Func<int, string> Name { get; init; } = period => $"interval {period + 1}";

    /// <summary>A sentence on why it simulates; null if it does not, or was asked to.</summary>
    public string? WhySimulated { get; init; }

    /// <summary>By how many times its reach an interval must clear a bound, which allows for how often a search will look.</summary>
    public virtual double Caution => 1;

    /// <summary>What each period gets. The work may be done as they are enumerated.</summary>
    /// <param name="roster">The servers of each period.</param>
    /// <param name="effort">Shows, stops and limits the work.</param>
    public abstract IEnumerable<Delivered> Deliver(int[] roster, Effort effort);

    /// <summary>The same, for counts that need not be whole. An engine with memory must have been made for the roster's parts.</summary>
    public virtual IEnumerable<Delivered> Deliver(Roster roster, Effort effort) => Deliver(roster.Whole, effort);

    /// <summary>The same, with one count throughout.</summary>
    public IEnumerable<Delivered> Deliver(int servers, Effort effort) => Deliver(Array.ConvertAll(periods, _ => servers), effort);
}

/// <summary>What one period gets. An engine derives from this to add what only it knows.</summary>
/// <param name="Measures">Null where there is nobody to measure.</param>
internal record Delivered(QueueMeasures? Measures)
{
    /// <summary>For a period that was given up, since a goal that it was to be judged by was beyond saving.</summary>
    public static Delivered GivenUp { get; } = new(Measures: null);

    /// <summary>Whether a greater <see cref="Effort.Depth"/> would narrow its intervals.</summary>
    public bool CanRunLonger { get; init; }

    /// <summary>Whether the run can settle a verdict, but is too short for its figures to be reported.</summary>
    public bool IsTooBrief { get; init; }

    /// <summary>The share of a search's budget that it took.</summary>
    public double Cost { get; init; }

    /// <summary>How many customers were simulated.</summary>
    public long Customers { get; init; }
}

/// <summary>What a period without memory gets.</summary>
/// <param name="Measures">Null where nobody comes.</param>
internal sealed record Solved(QueueMeasures? Measures) : Delivered(Measures)
{
    /// <summary>The period as a steady queue; null where it has no volume or no servers.</summary>
    public QueueModel? Model { get; init; }

    public bool IsStable { get; init; } = true;
}
