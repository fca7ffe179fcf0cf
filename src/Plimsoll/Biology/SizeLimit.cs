namespace Plimsoll.Biology;

/// <summary>A minimum legal length. Shorter fish are still caught, and are then released.</summary>
/// <param name="Length">In the units of L_inf.</param>
/// <param name="ReleaseMortality">The share of the released fish that die.</param>
internal readonly record struct SizeLimit(double Length, double ReleaseMortality)
{
    /// <summary>The scale of the logistic curve of keeping, which stands for errors in measuring.</summary>
    public double Spread { get; init; } = Length / 100;

    /// <summary>The chance that a caught fish of this length is kept.</summary>
    public double Kept(double length) => 1 / (1 + Math.Exp((Length - length) / Spread));

    /// <summary>The chance that it is kept, or dies of its release.</summary>
    public double Dies(double length) => double.Lerp(ReleaseMortality, 1, Kept(length));
}
