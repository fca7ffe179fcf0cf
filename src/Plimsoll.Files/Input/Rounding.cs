namespace Plimsoll.Files.Input;

/// <summary>How far a total that a table states may be from the sum of its rounded parts.</summary>
internal static class Rounding
{
    /// <param name="stated">The total as it is written.</param>
    /// <param name="computed">The sum of the parts.</param>
    /// <param name="parts">How many there are.</param>
    public static bool Agree(double stated, double computed, int parts)
    {
        // Each part may be out by half a unit. But a small number was not rounded to whole units.
        const double Least = 0.002, Most = 0.02;
        var slack = Math.Clamp(0.5 * (parts + 1), Least * Math.Abs(stated), Most * Math.Abs(stated));
        return Math.Abs(stated - computed) <= slack + 1e-9;
    }
}
