using Plimsoll.Numerics;

namespace Plimsoll.Biology;

/// <summary>Arithmetic on schedules, age by age. No argument is changed.</summary>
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

    /// <summary>The very same array where there are no multipliers.</summary>
    public static double[] Times(double[] values, double[]? multipliers) =>
        multipliers is null ? values : Product(values, multipliers);

    /// <summary>One multiplier for every age; or null where it is 1.</summary>
    public static double[]? Multiplier(int ages, double multiplier)
    {
        if (multiplier == 1)
        {
            return null;
        }

        var multipliers = new double[ages];
        Array.Fill(multipliers, multiplier);
        return multipliers;
    }

    /// <summary>It is 0 at an age whose denominator is 0.</summary>
    public static double[] Ratio(double[] numerator, double[] denominator) =>
        [.. numerator.Zip(denominator, (above, below) => below > 0 ? above / below : 0)];
}
