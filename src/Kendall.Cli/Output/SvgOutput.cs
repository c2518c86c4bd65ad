using System.Text;
using System.Xml;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Kendall.Cli.Output;

/// <summary>Draws charts as one SVG picture, panel under panel.</summary>
internal static class SvgOutput
{
    private const int Width = 880,
        PanelHeight = 400,
        HeatMapHeight = 780,
        MostCells = 400;
    private const double FaintestPower = -12;

    // Okabe and Ito's colours, which stay apart for colour-blind readers.
    private static readonly string[] Colours =
    [
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#555555",
        "#8C510A",
        "#7B3294",
        "#A6A600",
    ];

    public static void Write(Stream stream, Chart[] charts) => stream.Write(Document(charts));

    /// <summary>One panel for a page of HTML. It scales with the page, and its number keeps its ids apart from the others'.</summary>
    public static string Element(Chart chart, int number) =>
        $"<svg viewBox=\"0 0 {Width} {Height(chart)}\" {Encoding.UTF8.GetString(Document([chart])).Split("<svg ", 2)[1]}"
            .Replace("<clipPath id=\"", $"<clipPath id=\"panel{number}", StringComparison.Ordinal)
            .Replace("<g clip-path=\"url(#", $"<g clip-path=\"url(#panel{number}", StringComparison.Ordinal);

    private static int Height(Chart chart) => chart.HeatMap is null ? PanelHeight : HeatMapHeight;

    private static byte[] Document(Chart[] charts)
    {
        // OxyPlot closes the stream that it writes to.
        var buffer = new MemoryStream();
        int total = charts.Sum(Height),
            top = 0;
        using var context = new SvgRenderContext(
            buffer,
            Width,
            total,
            isDocument: true,
            new TextMeasurer(),
            OxyColors.White,
            useVerticalTextAlignmentWorkaround: true
        );
        foreach (var chart in charts)
        {
            IPlotModel plot = Plot(chart);
            plot.Update(updateData: true);
            plot.Render(context, new(0, top, Width, Height(chart)));
            top += Height(chart);
        }

        context.Complete();
        context.Flush();
        return buffer.ToArray();
    }

    private static PlotModel Plot(Chart chart)
    {
        var plot = new PlotModel
        {
            Title = Plain(chart.Title),
            Subtitle = chart.Subtitle is null ? null : Plain(chart.Subtitle),
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            TitleFontSize = 16,
            SubtitleFontSize = 13,
            SubtitleColor = OxyColor.Parse("#555555"),
            DefaultColors = [.. Colours.Select(OxyColor.Parse)],
            PlotAreaBorderColor = OxyColor.Parse("#BBBBBB"),
            Padding = new(14, 14, 30, 14),
            PlotMargins = new(84, double.NaN, double.NaN, double.NaN),
            Culture = System.Globalization.CultureInfo.InvariantCulture,
            Axes = { Axis(chart.X, AxisPosition.Bottom), Axis(chart.Y, AxisPosition.Left) },
        };
        if (chart.Series.Count > 1 || chart.Bars.Count > 0)
        {
            plot.Legends.Add(
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomCenter,
                    LegendOrientation = LegendOrientation.Horizontal,
                }
            );
        }

        foreach (var series in chart.Series)
        {
            plot.Series.Add(Line(series));
        }

        foreach (var (place, (label, y)) in chart.Levels.Index())
        {
            // An annotation does not widen the axis, so an unseen point does.
            plot.Series.Add(
                new LineSeries
                {
                    Color = OxyColors.Transparent,
                    Points = { new(chart.Series.SelectMany(series => series.Points).FirstOrDefault().X, y) },
                }
            );
            plot.Annotations.Add(
                new LineAnnotation
                {
                    Type = LineAnnotationType.Horizontal,
                    Y = y,
                    Text = Plain(label),

                    // Near levels would write over each other.
                    TextLinePosition = 1 - (0.25 * (place % 4)),
                    Color = OxyColors.Black,
                    LineStyle = LineStyle.Dash,
                }
            );
        }

        AddBars(plot, chart);
        if (chart.HeatMap is double[][] cells)
        {
            AddHeatMap(plot, cells);
        }

        if (chart.Tiles is var (title, rows))
        {
            AddTiles(plot, chart, title, rows);
        }

        return plot;
    }

    private static LinearAxis Axis(ChartAxis axis, AxisPosition position) =>
        new()
        {
            Position = position,
            Title = Plain(axis.Title),
            Minimum = axis.Least ?? double.NaN,
            Maximum = axis.Most ?? double.NaN,
            MajorStep = axis.Step ?? double.NaN,
            MinimumMajorStep = axis.IsWhole ? 1 : 0,
            MaximumPadding = 0.01,
            MaximumDataMargin = position == AxisPosition.Left ? 10 : 0,
            MinorTickSize = 0,
            IntervalLength = position == AxisPosition.Left ? 45 : 70,
            AxisTitleDistance = position == AxisPosition.Left ? 18 : 8,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColor.Parse("#E8E8E8"),
            TicklineColor = OxyColor.Parse("#BBBBBB"),
            LabelFormatter = value => Plain(axis.Label?.Invoke(value) ?? Words.Number(value, 8)),
        };

    private static LineSeries Line(ChartSeries series)
    {
        LineSeries line = series.Style switch
        {
            SeriesStyle.Steps => new StairStepSeries(),
            SeriesStyle.Area => new AreaSeries { Color2 = OxyColors.Transparent },
            SeriesStyle.Dashed => new LineSeries { LineStyle = LineStyle.Dash },
            SeriesStyle.Dots when series.Points.Count <= 80 => new LineSeries { MarkerType = MarkerType.Circle },
            _ => new LineSeries(),
        };
        line.Title = Plain(series.Name);
        line.Points.AddRange(series.Points.Select(point => new DataPoint(point.X, point.Y)));
        return line;
    }

    private static void AddBars(PlotModel plot, Chart chart)
    {
        double highest = chart.Bars.SelectMany(named => named.Bars).Max(bar => (double?)bar.High) ?? 0;
        bool Fits(ChartBar bar) => 26 * (bar.High - bar.Low) >= highest && 30 * (bar.Right - bar.Left) >= chart.X.Most - chart.X.Least;
        foreach (var (name, bars) in chart.Bars)
        {
            RectangleBarSeries series = new()
            {
                Title = Plain(name),
                StrokeColor = OxyColors.White,
                StrokeThickness = highest <= 100 ? 1 : 0,
                TextColor = OxyColors.White,
                FontSize = 10,
            };
            bars.ForEach(bar => series.Items.Add(new(bar.Left, bar.Low, bar.Right, bar.High) { Title = Fits(bar) ? bar.Label : null }));
            plot.Series.Add(series);
        }
    }

    // Each pixel takes the largest entry of its block, so that a thin diagonal survives in a large matrix.
    private static void AddHeatMap(PlotModel plot, double[][] cells)
    {
        int size = cells.Length,
            pixels = size <= MostCells ? size * Math.Max(1, MostCells / size) : MostCells;
        Range Block(int pixel) => (pixel * size / pixels)..Math.Max((pixel * size / pixels) + 1, (pixel + 1) * size / pixels);

        var powers = new double[pixels, pixels];
        for (int y = 0; y < pixels; y++)
        {
            double[][] rows = cells[Block(y)];
            for (int x = 0; x < pixels; x++)
            {
                powers[x, y] = Math.Max(Math.Log10(rows.Max(row => row[Block(x)].Max())), FaintestPower - 1);
            }
        }

        (plot.Axes[1].StartPosition, plot.Axes[1].EndPosition, plot.Axes[1].MaximumPadding, plot.Axes[0].MaximumPadding) = (1, 0, 0, 0);
        (plot.Axes[0].MinimumPadding, plot.Axes[1].MinimumPadding, plot.Axes[1].MaximumDataMargin) = (0, 0, 0);
        plot.Axes.Add(
            new LinearColorAxis
            {
                Position = AxisPosition.Right,
                Title = "probability",
                Palette = OxyPalettes.Viridis(96).Reverse(),
                Minimum = FaintestPower,
                Maximum = 1e-9,
                LowColor = OxyColors.White,
                MajorStep = 2,
                MinorTickSize = 0,
                LabelFormatter = power => Words.Number(Math.Pow(10, Math.Round(power))),
            }
        );
        plot.Series.Add(
            new HeatMapSeries
            {
                Data = powers,
                CoordinateDefinition = HeatMapCoordinateDefinition.Edge,
                X0 = -0.5,
                X1 = size - 0.5,
                Y0 = -0.5,
                Y1 = size - 0.5,
                Interpolate = false,
            }
        );
    }

    private static void AddTiles(PlotModel plot, Chart chart, string title, double[][] rows)
    {
        (plot.Axes[1].StartPosition, plot.Axes[1].EndPosition, plot.Axes[1].MaximumDataMargin) = (1, 0, 0);
        (plot.Axes[0].MajorGridlineStyle, plot.Axes[1].MajorGridlineStyle) = (LineStyle.None, LineStyle.None);
        plot.Axes.Add(
            new LinearColorAxis
            {
                Position = AxisPosition.Right,
                Title = Plain(title),
                Palette = OxyPalette.Interpolate(96, OxyColor.Parse("#F2F7FB"), OxyColor.Parse(Colours[5]), OxyColor.Parse("#003A5D")),
                Minimum = 0,
                MinorTickSize = 0,
                LabelFormatter = amount => Words.Number(amount),
            }
        );
        double X(int column) => (chart.X.Least + ((chart.X.Most - chart.X.Least) * column / rows[0].Length)) ?? column;
        double Y(int row) => (chart.Y.Least + ((chart.Y.Most - chart.Y.Least) * row / rows.Length)) ?? row;
        var tiles = new RectangleSeries();
        foreach (var (row, amounts) in rows.Index())
        {
            var known = amounts.Index().Where(cell => !double.IsNaN(cell.Item));
            tiles.Items.AddRange(known.Select(cell => new RectangleItem(X(cell.Index), X(cell.Index + 1), Y(row), Y(row + 1), cell.Item)));
        }

        plot.Series.Add(tiles);
    }

    // OxyPlot reads ^{ and _{ as markup, and XML holds neither every character nor the half of an emoji that shortening may leave.
    private static string Plain(string text) =>
        string.Concat(Excerpt.Printable(text).EnumerateRunes().Select(rune => IsDrawable(rune) ? rune.ToString() : " "))
            .Replace("^{", "^\u200B{", StringComparison.Ordinal)
            .Replace("_{", "_\u200B{", StringComparison.Ordinal);

    private static bool IsDrawable(Rune rune) => rune != Rune.ReplacementChar && (!rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value));

    /// <summary>With no font at hand, text is measured by a generous estimate, so that legends are not clipped.</summary>
    private sealed class TextMeasurer : ClippingRenderContext
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new((text?.Length ?? 0) * fontSize * 0.58, fontSize * 1.15);

        public override void DrawLine(
            IList<ScreenPoint> points,
            OxyColor stroke,
            double thickness,
            EdgeRenderingMode edgeRenderingMode,
            double[] dashArray,
            LineJoin lineJoin
        ) => throw new NotSupportedException();

        public override void DrawPolygon(
            IList<ScreenPoint> points,
            OxyColor fill,
            OxyColor stroke,
            double thickness,
            EdgeRenderingMode edgeRenderingMode,
            double[] dashArray,
            LineJoin lineJoin
        ) => throw new NotSupportedException();

        public override void DrawText(
            ScreenPoint p,
            string text,
            OxyColor fill,
            string fontFamily,
            double fontSize,
            double fontWeight,
            double rotate,
            HorizontalAlignment halign,
            VerticalAlignment valign,
            OxySize? maxSize
        ) => throw new NotSupportedException();

        protected override void ResetClip() => throw new NotSupportedException();

        protected override void SetClip(OxyRect clippingRectangle) => throw new NotSupportedException();
    }
}
