namespace Kendall.Files.Values;

/// <summary>A cell as a dashboard formats it, such as <c>190 req/s</c> or <c>1.2K</c>.</summary>
/// <param name="Digits">How many characters its number has.</param>
/// <param name="Scale">1,000 for K.</param>
/// <param name="Period">The seconds that it is for, if it says.</param>
internal readonly record struct RateCell(int Digits, double Scale, double? Period)
{
    public static RateCell? Split(ReadOnlySpan<char> cell)
    {
        int end = cell.IndexOfAnyExcept(NumberText.DigitsAndMarks);
        if (end <= 0 || cell.Length > 40)
        {
            return null;
        }

        string unit = cell[end..].Trim().ToString();
        double scale = unit.Split(' ')[0] switch
        {
            "K" or "k" => 1e3,
            "M" or "Mil" => 1e6,
            _ => 1,
        };

        // In "1.2 kreq/s" the thousands would be lost.
        string rest = scale == 1 ? unit : string.Concat(unit.Split(' ').Skip(1));
        double? period = rest is ['k' or 'K' or 'M', ..] ? null : VolumeNames.PeriodIn(rest);
        return period is not null || (scale > 1 && rest.Length == 0) ? new(end, scale, period) : null;
    }

    /// <summary>The number in a plain or a formatted cell, roughly.</summary>
    public static double? Number(ReadOnlySpan<char> cell) => NumberText.Read(Split(cell) is { } split ? cell[..split.Digits] : cell);
}
