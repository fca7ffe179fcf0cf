using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Plimsoll.Numerics;

/// <summary>The runtime's own width: four lanes with AVX2, two on Arm and on older processors.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct PortableLanes(Vector<double> lanes) : ILanes<PortableLanes>
{
    private readonly Vector<double> _v = lanes;

    public static int Count => Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator +(PortableLanes a, PortableLanes b) => new(a._v + b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator -(PortableLanes a, PortableLanes b) => new(a._v - b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator *(PortableLanes a, PortableLanes b) => new(a._v * b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes operator /(PortableLanes a, PortableLanes b) => new(a._v / b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes All(double value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Load(void* source) => new(Vector.Load((double*)source));

    // Without the instruction, a fused multiply-add is a slow call into the C library. The test is written out here, and
    // not named, so that the compiler drops the other branch at once: a kernel can hold only so much inlined code.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes MultiplyAdd(PortableLanes a, PortableLanes b, PortableLanes c) =>
        new(Fma.IsSupported || AdvSimd.Arm64.IsSupported ? Vector.FusedMultiplyAdd(a._v, b._v, c._v) : (a._v * b._v) + c._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Clamp(PortableLanes value, PortableLanes low, PortableLanes high) =>
        new(Vector.MinNative(Vector.MaxNative(value._v, low._v), high._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes AddBits(PortableLanes a, PortableLanes b) => new((a._v.As<double, long>() + b._v.As<double, long>()).As<long, double>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes SubtractBits(PortableLanes a, PortableLanes b) =>
        new((a._v.As<double, long>() - b._v.As<double, long>()).As<long, double>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes ShiftUp(PortableLanes below, PortableLanes value) => Vector<double>.Count switch
    {
        2 => new(Vector128.Create(below._v[1], value._v[0]).AsVector()),
        4 => new(Avx.Shuffle(Between(below, value), value._v.AsVector256(), 0b0101).AsVector()),
        _ => new(WideLanes.ShiftUp(below._v.AsVector512(), value._v.AsVector512()).AsVector()),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes ShiftDown(PortableLanes value, PortableLanes above) => Vector<double>.Count switch
    {
        2 => new(Vector128.Create(value._v[1], above._v[0]).AsVector()),
        4 => new(Avx.Shuffle(value._v.AsVector256(), Between(value, above), 0b0101).AsVector()),
        _ => new(WideLanes.ShiftDown(value._v.AsVector512(), above._v.AsVector512()).AsVector()),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes ToExponent(PortableLanes value) => new(value._v << 52);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes FromExponent(PortableLanes value) => new(value._v >>> 52);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(void* destination) => _v.Store((double*)destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => Vector.Sum(_v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double First() => _v.ToScalar();

    // Of four lanes: the last two of one vector, and the first two of the next.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Between(PortableLanes low, PortableLanes high) =>
        Avx.Permute2x128(low._v.AsVector256(), high._v.AsVector256(), 0x21);
}
