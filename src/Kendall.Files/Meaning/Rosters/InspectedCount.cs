namespace Kendall.Files;

/// <summary>One count of a roster, once shifts that overlap have been added up.</summary>
/// <param name="Time">When it starts, with the parts that the roster has: "2025-03-14 09:00", "Fri 09:00" or "09:00".</param>
/// <param name="Length">The seconds until the next count. NaN for the last of a roster that does not come round.</param>
/// <param name="Servers">Those on duty.</param>
public sealed record InspectedCount(string Time, double Length, double Servers);
