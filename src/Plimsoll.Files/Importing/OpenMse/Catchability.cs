using MathNet.Numerics.RootFinding;

namespace Plimsoll.Files.Importing.OpenMse;

/// <summary>What turns an operating model's effort into F.</summary>
/// <param name="Value">Within openMSE's own bounds, where it was searched for.</param>
/// <param name="IsReached">Whether it gives the depletion that the model asks for.</param>
internal readonly record struct Catchability(double Value, bool IsReached)
{
    private const double Least = 1e-4, Most = 15;

    /// <summary>The one that ends history at a depletion, or as near to it as any does.</summary>
    public static Catchability For(double depletion, Func<double, double> depletionAt)
    {
        double Excess(double logQ) => Math.Log(depletionAt(Math.Exp(logQ)) / depletion);
        if (Brent.TryFindRoot(Excess, Math.Log(Least), Math.Log(Most), 1e-7, 100, out var root))
        {
            return new(Math.Exp(root), IsReached: true);
        }

        return new(Excess(Math.Log(Most)) > 0 ? Most : Least, IsReached: false);
    }
}
