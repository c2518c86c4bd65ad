namespace Kendall.Cli.Output;

/// <summary>One panel of a picture, in terms that do not depend on what draws it.</summary>
internal sealed record Chart(string Title, ChartAxis X, ChartAxis Y)
{
    public string? Subtitle { get; init; }

    public IReadOnlyList<ChartSeries> Series { get; init; } = [];

    /// <summary>Filled rectangles, in a colour for each name.</summary>
    public IReadOnlyList<(string Name, List<ChartBar> Bars)> Bars { get; init; } = [];

    /// <summary>Horizontal lines, such as a target.</summary>
    public IReadOnlyList<(string Label, double Y)> Levels { get; init; } = [];

    /// <summary>Probabilities by row and column, drawn as colours on a logarithmic scale.</summary>
    public double[][]? HeatMap { get; init; }

    /// <summary>Amounts by row from the top and by column, drawn as coloured tiles that fill both axes. NaN leaves a gap.</summary>
    public (string Title, double[][] Rows)? Tiles { get; init; }
}

/// <summary>An axis. Its title names the unit.</summary>
internal sealed record ChartAxis(string Title)
{
    public double? Least { get; init; }

    public double? Most { get; init; }

    /// <summary>Whether ticks fall on whole numbers only.</summary>
    public bool IsWhole { get; init; }

    /// <summary>The distance between ticks, where round decimal numbers would not do.</summary>
    public double? Step { get; init; }

    public Func<double, string>? Label { get; init; }

    public static ChartAxis Shares(string title) => new(title) { Least = 0, Label = Words.GivenPercent };
}

internal enum SeriesStyle
{
    Line,
    Dashed,

    /// <summary>A line with a dot at each point.</summary>
    Dots,

    /// <summary>Level from each point to the next.</summary>
    Steps,

    /// <summary>A line with the area under it filled.</summary>
    Area,
}

/// <summary>A rectangle. Its label is shown if it fits inside.</summary>
internal sealed record ChartBar(double Left, double Right, double Low, double High, string? Label = null);

/// <summary>A named curve. A Y of NaN leaves a gap.</summary>
internal sealed record ChartSeries(string Name, IReadOnlyList<(double X, double Y)> Points, SeriesStyle Style = SeriesStyle.Line);
