namespace Kendall.Files;

/// <summary>A cell of a table to write.</summary>
/// <param name="Text">As it is written in a CSV file.</param>
/// <param name="Value">
/// What a spreadsheet should hold: a <see cref="double"/>, <see cref="DateOnly"/>, <see cref="DateTime"/>, <see cref="TimeOnly"/> or
/// <see cref="TimeSpan"/>. Null if it is only text.
/// </param>
public readonly record struct Cell(string Text, object? Value = null);
