namespace Kendall.Scheduling.Covering;

/// <summary>
/// What a row adds to a target over many rows, against its cover, in units of about what one more person brings. It is a broken
/// line that never falls, and never lies below the points that it was drawn from, so that it rules out no shifts that would do.
/// </summary>
internal sealed class Curve
{
    // Where the points sag below a straight line by less than this, the line stands for them.
    private const double Sag = 0.02;

    private readonly List<(double Cover, double Value)> corners = [];

    /// <param name="points">In rising order of cover. Beyond the last two, the line goes straight on.</param>
    public Curve(IEnumerable<(double Cover, double Value)> points)
    {
        double highest = double.NegativeInfinity;
        List<(double Cover, double Value)> rising = [.. points.Select(point => (point.Cover, highest = Math.Max(highest, point.Value)))];
        corners.Add(rising[0]);
        Outline(rising);
        if (rising is [.., var before, var last])
        {
            double far = (4 * last.Cover) + 100;
            corners.Add((far, last.Value + (Slope(before, last) * (far - last.Cover))));
        }
    }

    /// <summary>The least cover that it knows of.</summary>
    public int Least => (int)corners[0].Cover;

    public static double Slope((double Cover, double Value) from, (double Cover, double Value) to) =>
        (to.Value - from.Value) / (to.Cover - from.Cover);

    public static double At(List<(double Cover, double Value)> line, double cover) =>
        line.FindIndex(corner => corner.Cover >= cover) switch
        {
            < 0 => line[^1].Value,
            0 => line[0].Value,
            var next => line[next].Value - (Slope(line[next - 1], line[next]) * (line[next].Cover - cover)),
        };

    public double At(double cover) => At(corners, cover);

    /// <summary>Its corners from a cover on.</summary>
    /// <param name="least">That cover.</param>
    /// <param name="concaveFrom">The cover from which every sag is bridged, as a program without whole columns needs.</param>
    public List<(double Cover, double Value)> From(double least, double? concaveFrom) =>
        Cut(concaveFrom is double from ? Hull(Cut(corners, from)) : corners, least);

    private static List<(double Cover, double Value)> Cut(List<(double Cover, double Value)> line, double least) =>
        [(least, At(line, least)), .. line.Where(corner => corner.Cover > least + 1e-6)];

    private static List<(double Cover, double Value)> Hull(List<(double Cover, double Value)> points)
    {
        List<(double Cover, double Value)> hull = [];
        foreach (var point in points)
        {
            while (hull is [.., var before, var last] && Slope(before, last) <= Slope(last, point))
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(point);
        }

        return hull;
    }

    /// <summary>Adds the hull of some points, or those of the two sides of the point that sags most.</summary>
    private void Outline(List<(double Cover, double Value)> points)
    {
        var hull = Hull(points);
        var (deepest, sag) = points.Select((point, at) => (at, Sag: At(hull, point.Cover) - point.Value)).MaxBy(each => each.Sag);
        if (sag > Sag)
        {
            Outline(points[..(deepest + 1)]);
            Outline(points[deepest..]);
        }
        else
        {
            corners.AddRange(hull.Skip(1));
        }
    }
}
