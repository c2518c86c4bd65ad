using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>How a log was read.</summary>
/// <param name="Column">The time column, as --time-column would take it.</param>
/// <param name="Format">The format of the stamps and the form of the file, in words.</param>
/// <param name="Clock">What the stamps count from.</param>
/// <param name="DurationWords">Where the durations came from, such as "column 'talk'".</param>
/// <param name="Guesses">The readings that were guessed, and could change the answer.</param>
/// <param name="Notes">What else was assumed, and what was left out.</param>
internal sealed record LogSource(
    string Column,
    string Format,
    StampClock Clock,
    string? DurationWords,
    IReadOnlyList<string> Guesses,
    IReadOnlyList<string> Notes
);
