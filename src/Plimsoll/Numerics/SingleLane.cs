using System.Runtime.CompilerServices;
using static System.BitConverter;

namespace Plimsoll.Numerics;

/// <summary>Plain arithmetic, for where there are no vector instructions. The runtime's imitation of them is many times slower.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct SingleLane(double lane) : ILanes<SingleLane>
{
    private readonly double _v = lane;

    public static int Count => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SingleLane operator +(SingleLane a, SingleLane b) => new(a._v + b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SingleLane operator -(SingleLane a, SingleLane b) => new(a._v - b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SingleLane operator *(SingleLane a, SingleLane b) => new(a._v * b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SingleLane operator /(SingleLane a, SingleLane b) => new(a._v / b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SingleLane All(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SingleLane Load(void* source) => new(*(double*)source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SingleLane MultiplyAdd(SingleLane a, SingleLane b, SingleLane c) => new((a._v * b._v) + c._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SingleLane Clamp(SingleLane value, SingleLane low, SingleLane high) => value._v < low._v ? low : value._v > high._v ? high : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SingleLane AddBits(SingleLane a, SingleLane b) => new(Int64BitsToDouble(DoubleToInt64Bits(a._v) + DoubleToInt64Bits(b._v)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SingleLane SubtractBits(SingleLane a, SingleLane b) =>
        new(Int64BitsToDouble(DoubleToInt64Bits(a._v) - DoubleToInt64Bits(b._v)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SingleLane ShiftUp(SingleLane below, SingleLane value) => below;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SingleLane ShiftDown(SingleLane value, SingleLane above) => above;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SingleLane ToExponent(SingleLane value) => new(Int64BitsToDouble(DoubleToInt64Bits(value._v) << 52));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SingleLane FromExponent(SingleLane value) => new(Int64BitsToDouble(DoubleToInt64Bits(value._v) >>> 52));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(void* destination) => *(double*)destination = _v;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => _v;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double First() => _v;
}
