using System.Numerics;
using System.Runtime.CompilerServices;

namespace Plimsoll.Numerics;

/// <summary>
/// Arithmetic on short lists of any length, such as a stock's ages. The framework's takes longer to start than these take
/// in all. Each works over the length of its first list.
/// </summary>
internal static unsafe class Vectors
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    private static int Width => Vector<double>.Count;

    [MethodImpl(Hot)]
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        fixed (double* a = first, b = second[..first.Length])
        {
            // Two sums don't wait for each other.
            PortableLanes even = default, odd = default;
            nint i = 0;
            for (var end = InWholeVectors(first.Length) - Width; i < end; i += 2 * Width)
            {
                even = PortableLanes.MultiplyAdd(PortableLanes.Load(a + i), PortableLanes.Load(b + i), even);
                odd = PortableLanes.MultiplyAdd(PortableLanes.Load(a + i + Width), PortableLanes.Load(b + i + Width), odd);
            }

            var rest = 0.0;
            for (; i < first.Length; i++)
            {
                rest += a[i] * b[i];
            }

            return Lanes.Exist ? (even + odd).Sum() + rest : rest;
        }
    }

    [MethodImpl(Hot)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        fixed (double* from = values)
        {
            var sums = default(PortableLanes);
            nint i = 0;
            for (var end = InWholeVectors(values.Length); i < end; i += Width)
            {
                sums += PortableLanes.Load(from + i);
            }

            var rest = 0.0;
            for (; i < values.Length; i++)
            {
                rest += from[i];
            }

            return Lanes.Exist ? sums.Sum() + rest : rest;
        }
    }

    /// <summary>The largest absolute value, or NaN if there is one.</summary>
    public static double Largest(ReadOnlySpan<double> values)
    {
        var largest = 0.0;
        foreach (var value in values)
        {
            if (!(Math.Abs(value) <= largest))
            {
                largest = Math.Max(largest, Math.Abs(value));
            }
        }

        return largest;
    }

    /// <summary>target += scale source.</summary>
    [MethodImpl(Hot)]
    public static void AddScaled(ReadOnlySpan<double> source, double scale, Span<double> target)
    {
        var whole = InWholeVectors(source.Length);
        fixed (double* from = source, to = target[..source.Length])
        {
            Lanes.AddScaled<PortableLanes>(to, scale, from, whole);
            for (var i = whole; i < source.Length; i++)
            {
                to[i] += scale * from[i];
            }
        }
    }

    [MethodImpl(Hot)]
    public static void Multiply(ReadOnlySpan<double> first, ReadOnlySpan<double> second, Span<double> products)
    {
        fixed (double* a = first, b = second[..first.Length], to = products[..first.Length])
        {
            nint i = 0;
            for (var end = InWholeVectors(first.Length); i < end; i += Width)
            {
                (PortableLanes.Load(a + i) * PortableLanes.Load(b + i)).Store(to + i);
            }

            for (; i < first.Length; i++)
            {
                to[i] = a[i] * b[i];
            }
        }
    }

    /// <summary>As <see cref="Lanes.Exp{T}"/>. The two lists may be the same.</summary>
    [MethodImpl(Hot)]
    public static void Exp(ReadOnlySpan<double> values, Span<double> exponentials)
    {
        fixed (double* from = values, to = exponentials[..values.Length])
        {
            nint i = 0;
            for (var end = InWholeVectors(values.Length); i < end; i += Width)
            {
                Lanes.Exp(PortableLanes.Load(from + i)).Store(to + i);
            }

            for (; i < values.Length; i++)
            {
                to[i] = Math.Exp(from[i]);
            }
        }
    }

    /// <summary>As <see cref="Lanes.Log{T}"/>, so the values must be positive. The two lists may be the same.</summary>
    [MethodImpl(Hot)]
    public static void Log(ReadOnlySpan<double> values, Span<double> logarithms)
    {
        fixed (double* from = values, to = logarithms[..values.Length])
        {
            nint i = 0;
            for (var end = InWholeVectors(values.Length); i < end; i += Width)
            {
                Lanes.Log(PortableLanes.Load(from + i)).Store(to + i);
            }

            for (; i < values.Length; i++)
            {
                to[i] = Math.Log(from[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint InWholeVectors(int length) => Lanes.Exist ? length & -Width : 0;
}
