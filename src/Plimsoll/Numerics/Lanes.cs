using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Plimsoll.Numerics;

/// <summary>
/// The machine's vector width, and functions of whole vectors. The framework's exponential and logarithm also handle
/// NaN, infinities and subnormals, which kernels never pass and can't afford to test for.
/// </summary>
internal static unsafe class Lanes
{
    /// <summary>The most lanes on any machine. Arrays that kernels read are padded to a multiple of it.</summary>
    public const int Most = 8;

    private const double Ln2 = 0.6931471805599453;

    public static bool Exist => Vector.IsHardwareAccelerated;

    public static bool AreWide => Vector512.IsHardwareAccelerated;

    /// <summary>The width in use, or 0 where there are no vector instructions.</summary>
    public static int Bits => AreWide ? 512 : Exist ? Vector<byte>.Count * 8 : 0;

    public static int Padded(int length, int multiple = Most) => (length + multiple - 1) / multiple * multiple;

    /// <summary>e^x = 2^k e^r with |r| at most ln(2)/2, good to 1 part in 10^13. x is held within 700 of 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp<T>(T x)
        where T : struct, ILanes<T>
    {
        const double Rounder = 1.5 * (1L << 52); // Adding it leaves the nearest whole number in the lowest bits.
        x = T.Clamp(x, T.All(-700), T.All(700));
        var rounded = T.MultiplyAdd(x, T.All(1 / Ln2), T.All(Rounder));
        var r = T.MultiplyAdd(rounded - T.All(Rounder), T.All(-Ln2), x);

        // Taylor's series to r^11, in pairs (Estrin's scheme), since a year's survival waits on it.
        var r2 = r * r;
        var r4 = r2 * r2;
        var low = T.MultiplyAdd(r2, Line(r, 1.0 / 2, 1.0 / 6), r + T.All(1));
        var middle = T.MultiplyAdd(r2, Line(r, 1.0 / 720, 1.0 / 5040), Line(r, 1.0 / 24, 1.0 / 120));
        var high = T.MultiplyAdd(r2, Line(r, 1.0 / 3628800, 1.0 / 39916800), Line(r, 1.0 / 40320, 1.0 / 362880));
        return T.AddBits(T.MultiplyAdd(r4, T.MultiplyAdd(r4, high, middle), low), T.ToExponent(rounded));
    }

    /// <summary>Replaces each value by its exponential. The length must be <see cref="Padded"/>.</summary>
    public static void Exp(Span<double> values)
    {
        if (AreWide)
        {
            ExpOfEach<WideLanes>(values);
        }
        else if (!Exist)
        {
            ExpOfEach<SingleLane>(values);
        }
        else
        {
            ExpOfEach<PortableLanes>(values);
        }
    }

    /// <summary>ln x = k ln 2 + 2 artanh((m - 1)/(m + 1)), for a positive, normal x = 2^k m with m within sqrt 2 of 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log<T>(T x)
        where T : struct, ILanes<T>
    {
        const double Whole = 1L << 52; // Its lowest bits count in ones.

        // Adding the bits of 1 less those of sqrt(1/2) carries into the exponent just where m would pass sqrt 2.
        var one = T.All(1);
        var exponent = T.FromExponent(T.AddBits(x, T.SubtractBits(one, T.All(0.7071067811865476))));
        var biased = T.AddBits(exponent, T.All(Whole));
        var m = T.SubtractBits(T.AddBits(x, one), T.ToExponent(exponent));
        var s = (m - one) / (m + one);
        var s2 = s * s;
        var s4 = s2 * s2;
        var low = T.MultiplyAdd(s4, Line(s2, 2.0 / 5, 2.0 / 7), Line(s2, 2, 2.0 / 3));
        var high = T.MultiplyAdd(s4, Line(s2, 2.0 / 13, 2.0 / 15), Line(s2, 2.0 / 9, 2.0 / 11));
        return T.MultiplyAdd(biased - T.All(Whole + 1023), T.All(Ln2), s * T.MultiplyAdd(s4 * s4, high, low));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot<T>(double* a, double* b, nint paddedLength)
        where T : struct, ILanes<T>
    {
        var sum = default(T);
        for (nint i = 0; i < paddedLength; i += T.Count)
        {
            sum = T.MultiplyAdd(T.Load(a + i), T.Load(b + i), sum);
        }

        return sum.Sum();
    }

    /// <summary>target += scale source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled<T>(double* target, double scale, double* source, nint paddedLength)
        where T : struct, ILanes<T>
    {
        var scales = T.All(scale);
        for (nint i = 0; i < paddedLength; i += T.Count)
        {
            T.MultiplyAdd(scales, T.Load(source + i), T.Load(target + i)).Store(target + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ExpOfEach<T>(Span<double> values)
        where T : struct, ILanes<T>
    {
        fixed (double* start = values)
        {
            for (var i = 0; i + T.Count <= values.Length; i += T.Count)
            {
                Exp(T.Load(start + i)).Store(start + i);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Line<T>(T x, double intercept, double slope)
        where T : struct, ILanes<T> => T.MultiplyAdd(x, T.All(slope), T.All(intercept));
}
