using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Plimsoll.Numerics;

/// <summary>Eight lanes, for processors with AVX-512.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct WideLanes(Vector512<double> lanes) : ILanes<WideLanes>
{
    private readonly Vector512<double> _v = lanes;

    public static int Count => Vector512<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator +(WideLanes a, WideLanes b) => new(a._v + b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator -(WideLanes a, WideLanes b) => new(a._v - b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator *(WideLanes a, WideLanes b) => new(a._v * b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator /(WideLanes a, WideLanes b) => new(a._v / b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes All(double value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Load(void* source) => new(Vector512.Load((double*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes MultiplyAdd(WideLanes a, WideLanes b, WideLanes c) => new(Vector512.FusedMultiplyAdd(a._v, b._v, c._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Clamp(WideLanes value, WideLanes low, WideLanes high) =>
        new(Vector512.MinNative(Vector512.MaxNative(value._v, low._v), high._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes AddBits(WideLanes a, WideLanes b) => new((a._v.As<double, long>() + b._v.As<double, long>()).As<long, double>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes SubtractBits(WideLanes a, WideLanes b) =>
        new((a._v.As<double, long>() - b._v.As<double, long>()).As<long, double>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes ShiftUp(WideLanes below, WideLanes value) => new(ShiftUp(below._v, value._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes ShiftDown(WideLanes value, WideLanes above) => new(ShiftDown(value._v, above._v));

    // The lane that would fall off one end is replaced by the neighbour's, and then all are rotated.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> ShiftUp(Vector512<double> below, Vector512<double> value)
    {
        var last = Vector512.Create(0, 0, 0, 0, 0, 0, 0, -1L).AsDouble();
        return Vector512.Shuffle(Vector512.ConditionalSelect(last, below, value), Vector512.Create(7L, 0, 1, 2, 3, 4, 5, 6));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> ShiftDown(Vector512<double> value, Vector512<double> above)
    {
        var first = Vector512.Create(-1L, 0, 0, 0, 0, 0, 0, 0).AsDouble();
        return Vector512.Shuffle(Vector512.ConditionalSelect(first, above, value), Vector512.Create(1L, 2, 3, 4, 5, 6, 7, 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes ToExponent(WideLanes value) => new(value._v << 52);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes FromExponent(WideLanes value) => new(value._v >>> 52);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(void* destination) => _v.Store((double*)destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => Vector512.Sum(_v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double First() => _v.ToScalar();
}
