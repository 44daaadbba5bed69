namespace SweepEngine.Models.Numerics;

/// <summary>
/// A vector of doubles, a case in each lane. Formulas are written once against this and compiled for each width.
/// Every operation is correctly rounded and no lane looks at another, so a case has the same bits at any width and
/// beside any neighbour. A comparison gives a mask: all bits set in the lanes where it holds, and never for NaN.
/// </summary>
/// <remarks>
/// Each implementation is a pair of the processor's vectors. A formula is mostly one chain of dependent operations,
/// and a second chain beside it fills the waits: the kernels are up to twice as fast for it.
/// </remarks>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator -(T a);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator ~(T a);

    static abstract T operator <(T a, T b);

    static abstract T operator >(T a, T b);

    static abstract T operator <=(T a, T b);

    static abstract T operator >=(T a, T b);

    static abstract T Equal(T a, T b);

    /// <summary>a·b + c, rounded once.</summary>
    static abstract T Fma(T a, T b, T c);

    static abstract T Sqrt(T a);

    static abstract T Abs(T a);

    static abstract T Floor(T a);

    /// <summary>The smaller value. What a NaN lane gives depends on the processor.</summary>
    static abstract T Min(T a, T b);

    /// <summary>The larger value. What a NaN lane gives depends on the processor.</summary>
    static abstract T Max(T a, T b);

    /// <summary>Each lane of the mask must have all of its bits set, or none.</summary>
    static abstract T Select(T mask, T whereSet, T elsewhere);

    static abstract bool Any(T mask);

    static abstract T FromBits(long bits);

    /// <summary>Adds the lanes' bit patterns as integers.</summary>
    static abstract T AddBits(T a, T b);

    /// <summary>Moves the lowest twelve bits into the sign and exponent.</summary>
    static abstract T BitsToExponent(T a);

    /// <summary>Moves the sign and exponent into the lowest twelve bits.</summary>
    static abstract T ExponentToBits(T a);

    static abstract T Load(ref double first, int offset);

    static abstract void Store(T value, ref double first, int offset);
}
