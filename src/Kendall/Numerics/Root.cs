namespace Kendall.Numerics;

/// <summary>Finds where a function of a positive number turns from negative to positive, at any order of magnitude.</summary>
internal static class Root
{
    public const double FullAccuracy = 2.3e-16;

    /// <summary>
    /// The last point found at which the function is not positive, within a relative tolerance of the crossing.
    /// It is <paramref name="least"/> or <paramref name="most"/> where the crossing lies beyond that end.
    /// </summary>
    public static double Find(Func<double, double> function, double guess, double least, double most, double tolerance = FullAccuracy)
    {
        Point At(double x) => new(x, function(x));

        Point near = At(Math.Clamp(guess, least, most)),
            far = near;
        double end = near.IsPast ? least : most;
        for (double factor = 1.25; far.IsPast == near.IsPast; factor *= factor)
        {
            if (far.X == end)
            {
                return end;
            }

            near = far;
            far = At(Math.Clamp(near.IsPast ? near.X / factor : near.X * factor, least, most));
        }

        while (Math.Max(near.X / far.X, far.X / near.X) > 4)
        {
            var middle = At(Math.Sqrt(near.X) * Math.Sqrt(far.X));
            (near, far) = middle.IsPast == near.IsPast ? (middle, far) : (near, middle);
        }

        // Chandrupatla's method: inverse quadratic interpolation where that is safe, and bisection elsewhere.
        for (double share = 0.5; near.Y != 0;)
        {
            double leastShare = tolerance * near.X / Math.Abs(far.X - near.X);
            if (leastShare >= 0.5)
            {
                break;
            }

            var next = At(near.X + (Math.Clamp(share, leastShare, 1 - leastShare) * (far.X - near.X)));
            (var dropped, far) = next.IsPast == near.IsPast ? (near, far) : (far, near);
            near = next;
            share = Interpolate(near, far, dropped);
        }

        return near.IsPast ? far.X : near.X;
    }

    private static double Interpolate(Point a, Point b, Point c)
    {
        double across = (a.X - b.X) / (c.X - b.X),
            up = (a.Y - b.Y) / (c.Y - b.Y);
        double share = (a.Y / (b.Y - a.Y) * (c.Y / (b.Y - c.Y))) + ((c.X - a.X) / (b.X - a.X) * (a.Y / (c.Y - a.Y)) * (b.Y / (c.Y - b.Y)));
        return up * up < across && (1 - up) * (1 - up) < 1 - across && double.IsFinite(share) ? share : 0.5;
    }

    private readonly record struct Point(double X, double Y)
    {
        public bool IsPast => Y > 0;
    }
}
