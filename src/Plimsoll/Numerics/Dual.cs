using System.Runtime.CompilerServices;

namespace Plimsoll.Numerics;

/// <summary>A value with its slopes by two parameters, which arithmetic carries along exactly.</summary>
internal readonly record struct Dual(double Value, double ByFirst = 0, double BySecond = 0)
{
    public static implicit operator Dual(double value) => new(value);

    public static Dual operator +(Dual a, Dual b) => new(a.Value + b.Value, a.ByFirst + b.ByFirst, a.BySecond + b.BySecond);

    public static Dual operator -(Dual a, Dual b) => new(a.Value - b.Value, a.ByFirst - b.ByFirst, a.BySecond - b.BySecond);

    public static Dual operator *(double a, Dual b) => new(a * b.Value, a * b.ByFirst, a * b.BySecond);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator *(Dual a, Dual b) =>
        new(a.Value * b.Value, (a.ByFirst * b.Value) + (a.Value * b.ByFirst), (a.BySecond * b.Value) + (a.Value * b.BySecond));

    public static Dual operator /(Dual a, Dual b)
    {
        var inverse = 1 / b.Value;
        return a * b.Through(inverse, -inverse * inverse);
    }

    /// <summary>A function of this, given the function's value and slope here.</summary>
    public Dual Through(double value, double slope) => new(value, slope * ByFirst, slope * BySecond);
}
