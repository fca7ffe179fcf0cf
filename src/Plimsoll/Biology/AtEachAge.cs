using Plimsoll.Numerics;

namespace Plimsoll.Biology;

/// <summary>Arithmetic on schedules, age by age. Each result is a new array.</summary>
internal static class AtEachAge
{
    public static double[] Product(double[] first, double[] second)
    {
        var product = new double[first.Length];
        Vectors.Multiply(first, second, product);
        return product;
    }

    public static double[] Product(double[] values, double multiplier)
    {
        var product = new double[values.Length];
        Vectors.AddScaled(values, multiplier, product);
        return product;
    }

    /// <summary>It is 0 at an age whose denominator is 0.</summary>
    public static double[] Ratio(double[] numerator, double[] denominator) =>
        [.. numerator.Zip(denominator, (above, below) => below > 0 ? above / below : 0)];
}
