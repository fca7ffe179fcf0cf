namespace Plimsoll.Numerics;

/// <summary>
/// A vector of doubles. Kernels are written once over this, and compiled for the width that the machine has.
/// <c>Vector&lt;T&gt;</c> alone won't do, because the runtime keeps it at 256 bits on machines that have 512.
/// </summary>
internal unsafe interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T All(double value);

    static abstract T Load(void* source);

    /// <summary>a b + c, rounded once where the processor can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    static abstract T Clamp(T value, T low, T high);

    /// <summary>The sum of the lanes' bits, as 64-bit integers.</summary>
    static abstract T AddBits(T a, T b);

    /// <summary>Their difference, likewise.</summary>
    static abstract T SubtractBits(T a, T b);

    /// <summary>Moves every lane up by one. The first comes from the last of the vector below.</summary>
    static abstract T ShiftUp(T below, T value);

    /// <summary>Moves every lane down by one. The last comes from the first of the vector above.</summary>
    static abstract T ShiftDown(T value, T above);

    /// <summary>Moves each lane's lowest 12 bits up into its sign and exponent.</summary>
    static abstract T ToExponent(T value);

    /// <summary>Moves each lane's sign and exponent down into its lowest 12 bits.</summary>
    static abstract T FromExponent(T value);

    void Store(void* destination);

    double Sum();

    double First();
}
