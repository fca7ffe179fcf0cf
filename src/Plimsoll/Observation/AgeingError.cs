namespace Plimsoll.Observation;

/// <summary>How the ages of fish are misread.</summary>
/// <param name="Shares">For each of the stock's ages, the share that is read as each age. Each adds to 1.</param>
internal sealed record AgeingError(double[][] Shares)
{
    /// <summary>For each true age, the share that falls in each of some classes, whose ends hold any others.</summary>
    /// <param name="firstClass">The position of the first class among the ages.</param>
    /// <param name="classes">Their number.</param>
    public double[][] InClasses(int firstClass, int classes) => Array.ConvertAll(Shares, readings =>
    {
        var pooled = new double[classes];
        foreach (var (age, share) in readings.Index())
        {
            pooled[Math.Clamp(age - firstClass, 0, classes - 1)] += share;
        }

        return pooled;
    });
}
