namespace Kendall;

/// <summary>A kind of shift that people can be given. Times are in seconds. Kendall.Scheduling finds how many of each.</summary>
/// <param name="Name">What results and refusals call it.</param>
/// <param name="Length">From its start to its end, with the break.</param>
public sealed record ShiftKind(string Name, double Length)
{
    private readonly double? cost;

    /// <summary>The length of its one unpaid break; 0 for none.</summary>
    public double Break { get; init; }

    /// <summary>How long after the shift's start the break may begin at the earliest; null for after one row.</summary>
    public double? BreakFrom { get; init; }

    /// <summary>The same at the latest; null for as late as leaves one row of work.</summary>
    public double? BreakTo { get; init; }

    /// <summary>The earliest time of day at which it may start. If that is after <see cref="Latest"/>, the two span midnight.</summary>
    public double? Earliest { get; init; }

    /// <summary>The latest time of day at which it may start.</summary>
    public double? Latest { get; init; }

    /// <summary>The days on which it may start; null for all. It is copied.</summary>
    public IReadOnlyList<DayOfWeek>? Days
    {
        get;
        init => field = value is null ? null : new ValueList<DayOfWeek>(value);
    }

    /// <summary>What one shift costs. Unless it is set, that is its <see cref="PaidHours"/>.</summary>
    public double Cost
    {
        get => cost ?? PaidHours;
        init => cost = value;
    }

    /// <summary>How many may start in one day; null for any number.</summary>
    public int? Most { get; init; }

    /// <summary>Its length less its break, in hours.</summary>
    public double PaidHours => (Length - Break) / TimeSpan.SecondsPerHour;
}
