namespace Kendall.Files.Formats.Rows;

/// <summary>The group that a nested record belongs to, known by the labels of the objects around it.</summary>
/// <param name="Labels">Each label's column and value.</param>
/// <param name="IsMeasured">Whether its records are readings of one metric, which must not be mixed with another's.</param>
internal sealed record Series(IReadOnlyList<(string Name, string Value)> Labels, bool IsMeasured);
