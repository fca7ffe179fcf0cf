namespace Plimsoll.Numerics;

/// <summary>Locally weighted linear regression (Cleveland 1979), as R's loess with degree 1 and its usual span.</summary>
internal static class Loess
{
    private const double Span = 0.75;

    /// <summary>
    /// The smooth at x: a line through the nearest three quarters of the points, each weighted by (1 - d^3)^3, with d its
    /// distance over the farthest one's. It needs at least four points, each at its own x.
    /// </summary>
    public static double At(double x, ReadOnlySpan<double> xs, ReadOnlySpan<double> ys)
    {
        var reach = Reach(x, xs);
        double weights = 0, sumX = 0, sumY = 0, sumXx = 0, sumXy = 0;
        for (var i = 0; i < xs.Length; i++)
        {
            var offset = xs[i] - x;
            var weight = Cube(1 - Cube(Math.Min(Math.Abs(offset) / reach, 1)));
            weights += weight;
            sumX += weight * offset;
            sumY += weight * ys[i];
            sumXx += weight * offset * offset;
            sumXy += weight * offset * ys[i];
        }

        // Where only one point has any weight, there is no slope.
        var spread = (weights * sumXx) - (sumX * sumX);
        var slope = spread > 1e-10 * weights * weights ? ((weights * sumXy) - (sumX * sumY)) / spread : 0;
        return (sumY - (slope * sumX)) / weights;
    }

    private static double Reach(double x, ReadOnlySpan<double> xs)
    {
        var distances = new double[xs.Length];
        for (var i = 0; i < xs.Length; i++)
        {
            distances[i] = Math.Abs(xs[i] - x);
        }

        Array.Sort(distances);
        return distances[(int)(Span * xs.Length) - 1];
    }

    private static double Cube(double value) => value * value * value;
}
