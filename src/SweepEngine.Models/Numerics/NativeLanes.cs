using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SweepEngine.Models.Numerics;

/// <summary>Two vectors of the runtime's own width: 256 bits with AVX2, 128 on Arm or without intrinsics.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct NativeLanes(Vector<double> low, Vector<double> high) : ILanes<NativeLanes>
{
    private readonly Vector<double> _low = low;
    private readonly Vector<double> _high = high;

    public static int Count => 2 * Vector<double>.Count;

    [MethodImpl(Jit.Inline)]
    public static implicit operator NativeLanes(double value) => new(Vector.Create(value), Vector.Create(value));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator +(NativeLanes a, NativeLanes b) => new(a._low + b._low, a._high + b._high);

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator -(NativeLanes a, NativeLanes b) => new(a._low - b._low, a._high - b._high);

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator *(NativeLanes a, NativeLanes b) => new(a._low * b._low, a._high * b._high);

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator /(NativeLanes a, NativeLanes b) => new(a._low / b._low, a._high / b._high);

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator -(NativeLanes a) => new(-a._low, -a._high);

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator &(NativeLanes a, NativeLanes b) => new(a._low & b._low, a._high & b._high);

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator |(NativeLanes a, NativeLanes b) => new(a._low | b._low, a._high | b._high);

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator ~(NativeLanes a) => new(~a._low, ~a._high);

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator <(NativeLanes a, NativeLanes b) =>
        new(Vector.LessThan<double>(a._low, b._low), Vector.LessThan<double>(a._high, b._high));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator >(NativeLanes a, NativeLanes b) =>
        new(Vector.GreaterThan<double>(a._low, b._low), Vector.GreaterThan<double>(a._high, b._high));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator <=(NativeLanes a, NativeLanes b) =>
        new(Vector.LessThanOrEqual<double>(a._low, b._low), Vector.LessThanOrEqual<double>(a._high, b._high));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator >=(NativeLanes a, NativeLanes b) =>
        new(Vector.GreaterThanOrEqual<double>(a._low, b._low), Vector.GreaterThanOrEqual<double>(a._high, b._high));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Equal(NativeLanes a, NativeLanes b) =>
        new(Vector.Equals<double>(a._low, b._low), Vector.Equals<double>(a._high, b._high));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Fma(NativeLanes a, NativeLanes b, NativeLanes c) =>
        new(Vector.FusedMultiplyAdd(a._low, b._low, c._low), Vector.FusedMultiplyAdd(a._high, b._high, c._high));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Sqrt(NativeLanes a) => new(Vector.SquareRoot(a._low), Vector.SquareRoot(a._high));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Abs(NativeLanes a) => new(Vector.Abs(a._low), Vector.Abs(a._high));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Floor(NativeLanes a) => new(Vector.Floor(a._low), Vector.Floor(a._high));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Min(NativeLanes a, NativeLanes b) =>
        new(Vector.MinNative(a._low, b._low), Vector.MinNative(a._high, b._high));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Max(NativeLanes a, NativeLanes b) =>
        new(Vector.MaxNative(a._low, b._low), Vector.MaxNative(a._high, b._high));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Select(NativeLanes mask, NativeLanes whereSet, NativeLanes elsewhere) => new(
        Select(mask._low, whereSet._low, elsewhere._low),
        Select(mask._high, whereSet._high, elsewhere._high));

    [MethodImpl(Jit.Inline)]
    public static bool Any(NativeLanes mask) => Bits(mask._low | mask._high) != Vector<long>.Zero;

    [MethodImpl(Jit.Inline)]
    public static NativeLanes FromBits(long bits) => new(Doubles(Vector.Create(bits)), Doubles(Vector.Create(bits)));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes AddBits(NativeLanes a, NativeLanes b) =>
        new(Doubles(Bits(a._low) + Bits(b._low)), Doubles(Bits(a._high) + Bits(b._high)));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes BitsToExponent(NativeLanes a) =>
        new(Doubles(Bits(a._low) << 52), Doubles(Bits(a._high) << 52));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes ExponentToBits(NativeLanes a) =>
        new(Doubles(Bits(a._low) >>> 52), Doubles(Bits(a._high) >>> 52));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Load(ref double first, int offset) => new(
        Vector.LoadUnsafe(ref first, (uint)offset),
        Vector.LoadUnsafe(ref first, (uint)offset + (nuint)Vector<double>.Count));

    [MethodImpl(Jit.Inline)]
    public static void Store(NativeLanes value, ref double first, int offset)
    {
        value._low.StoreUnsafe(ref first, (uint)offset);
        value._high.StoreUnsafe(ref first, (uint)offset + (nuint)Vector<double>.Count);
    }

    // The runtime cannot know that a mask's lanes are whole, and spends three instructions where one will do.
    [MethodImpl(Jit.Inline)]
    private static Vector<double> Select(Vector<double> mask, Vector<double> whereSet, Vector<double> elsewhere) =>
        Avx.IsSupported && Vector<double>.Count == Vector256<double>.Count
            ? Avx.BlendVariable(elsewhere.AsVector256(), whereSet.AsVector256(), mask.AsVector256()).AsVector()
            : Vector.ConditionalSelect(mask, whereSet, elsewhere);

    [MethodImpl(Jit.Inline)]
    private static Vector<long> Bits(Vector<double> values) => values.As<double, long>();

    [MethodImpl(Jit.Inline)]
    private static Vector<double> Doubles(Vector<long> bits) => bits.As<long, double>();
}
