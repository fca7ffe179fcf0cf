using System.Runtime.CompilerServices;
using Plimsoll.Numerics;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Assessment.StateSpace.Terms;

/// <summary>How a quantity of one age depends on that age's F.</summary>
internal enum Fate
{
    /// <summary>As exp(-t F), for a share t of the year's fishing.</summary>
    Alive,

    /// <summary>As F exp(-t F).</summary>
    Fishable,

    /// <summary>As F (1 - exp(-Z)) / Z.</summary>
    Caught,
}

/// <summary>
/// The log of a quantity of one age in one year: one state, plus a constant, plus a curve in one log F.
/// </summary>
/// <param name="State">Usually that of its numbers.</param>
/// <param name="Fishing">The state of its F, if it depends on any.</param>
/// <param name="Fate">Which curve.</param>
/// <param name="Rate">The share t; or for the catch, M.</param>
/// <param name="Constant">Such as the log of a weight.</param>
internal readonly record struct AgeQuantity(
    int State, int Fishing = StateSpaceSettings.None, Fate Fate = Fate.Alive, double Rate = 0, double Constant = 0)
{
    /// <summary>Its value, with its derivatives by log F.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet At(Point point)
    {
        var level = point.States[State] + Constant;
        if (Fishing < 0)
        {
            return new(level);
        }

        var f = point.Exps[Fishing];
        if (Fate == Fate.Alive)
        {
            var deaths = -Rate * f;
            return new(level + deaths, deaths, deaths, deaths);
        }

        var curve = Fate == Fate.Caught ? DyingOverZ(f + Rate) : new(-Rate * f, -Rate);
        return new Jet(level + point.States[Fishing], First: 1) + new Jet(f, f, f, f).Within(curve);
    }

    // ln((1 - exp(-Z)) / Z), with its derivatives by Z.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Jet DyingOverZ(double z)
    {
        var surviving = Math.Exp(-z);
        var dying = z > 1e-5 ? 1 - surviving : z * (1 - (z / 2));
        var odds = surviving / dying;
        var inverse = 1 / z;
        return new(
            Math.Log(dying * inverse),
            odds - inverse,
            (inverse * inverse) - (odds * (1 + odds)),
            (odds * (1 + odds) * (1 + (2 * odds))) - (2 * inverse * inverse * inverse));
    }
}
