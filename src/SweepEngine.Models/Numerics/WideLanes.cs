using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SweepEngine.Models.Numerics;

/// <summary>Two 512-bit vectors, for processors with AVX-512.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct WideLanes(Vector512<double> low, Vector512<double> high) : ILanes<WideLanes>
{
    private readonly Vector512<double> _low = low;
    private readonly Vector512<double> _high = high;

    public static int Count => 2 * Vector512<double>.Count;

    [MethodImpl(Jit.Inline)]
    public static implicit operator WideLanes(double value) => new(Vector512.Create(value), Vector512.Create(value));

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator +(WideLanes a, WideLanes b) => new(a._low + b._low, a._high + b._high);

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator -(WideLanes a, WideLanes b) => new(a._low - b._low, a._high - b._high);

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator *(WideLanes a, WideLanes b) => new(a._low * b._low, a._high * b._high);

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator /(WideLanes a, WideLanes b) => new(a._low / b._low, a._high / b._high);

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator -(WideLanes a) => new(-a._low, -a._high);

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator &(WideLanes a, WideLanes b) => new(a._low & b._low, a._high & b._high);

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator |(WideLanes a, WideLanes b) => new(a._low | b._low, a._high | b._high);

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator ~(WideLanes a) => new(~a._low, ~a._high);

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator <(WideLanes a, WideLanes b) =>
        new(Vector512.LessThan<double>(a._low, b._low), Vector512.LessThan<double>(a._high, b._high));

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator >(WideLanes a, WideLanes b) =>
        new(Vector512.GreaterThan<double>(a._low, b._low), Vector512.GreaterThan<double>(a._high, b._high));

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator <=(WideLanes a, WideLanes b) =>
        new(Vector512.LessThanOrEqual<double>(a._low, b._low), Vector512.LessThanOrEqual<double>(a._high, b._high));

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator >=(WideLanes a, WideLanes b) => new(
        Vector512.GreaterThanOrEqual<double>(a._low, b._low),
        Vector512.GreaterThanOrEqual<double>(a._high, b._high));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Equal(WideLanes a, WideLanes b) =>
        new(Vector512.Equals<double>(a._low, b._low), Vector512.Equals<double>(a._high, b._high));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Fma(WideLanes a, WideLanes b, WideLanes c) =>
        new(Vector512.FusedMultiplyAdd(a._low, b._low, c._low), Vector512.FusedMultiplyAdd(a._high, b._high, c._high));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Sqrt(WideLanes a) => new(Vector512.Sqrt(a._low), Vector512.Sqrt(a._high));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Abs(WideLanes a) => new(Vector512.Abs(a._low), Vector512.Abs(a._high));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Floor(WideLanes a) => new(Vector512.Floor(a._low), Vector512.Floor(a._high));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Min(WideLanes a, WideLanes b) =>
        new(Vector512.MinNative(a._low, b._low), Vector512.MinNative(a._high, b._high));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Max(WideLanes a, WideLanes b) =>
        new(Vector512.MaxNative(a._low, b._low), Vector512.MaxNative(a._high, b._high));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Select(WideLanes mask, WideLanes whereSet, WideLanes elsewhere) => new(
        Vector512.ConditionalSelect(mask._low, whereSet._low, elsewhere._low),
        Vector512.ConditionalSelect(mask._high, whereSet._high, elsewhere._high));

    [MethodImpl(Jit.Inline)]
    public static bool Any(WideLanes mask) => Bits(mask._low | mask._high) != Vector512<long>.Zero;

    [MethodImpl(Jit.Inline)]
    public static WideLanes FromBits(long bits) =>
        new(Doubles(Vector512.Create(bits)), Doubles(Vector512.Create(bits)));

    [MethodImpl(Jit.Inline)]
    public static WideLanes AddBits(WideLanes a, WideLanes b) =>
        new(Doubles(Bits(a._low) + Bits(b._low)), Doubles(Bits(a._high) + Bits(b._high)));

    [MethodImpl(Jit.Inline)]
    public static WideLanes BitsToExponent(WideLanes a) =>
        new(Doubles(Bits(a._low) << 52), Doubles(Bits(a._high) << 52));

    [MethodImpl(Jit.Inline)]
    public static WideLanes ExponentToBits(WideLanes a) =>
        new(Doubles(Bits(a._low) >>> 52), Doubles(Bits(a._high) >>> 52));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Load(ref double first, int offset) => new(
        Vector512.LoadUnsafe(ref first, (uint)offset),
        Vector512.LoadUnsafe(ref first, (uint)offset + (nuint)Vector512<double>.Count));

    [MethodImpl(Jit.Inline)]
    public static void Store(WideLanes value, ref double first, int offset)
    {
        value._low.StoreUnsafe(ref first, (uint)offset);
        value._high.StoreUnsafe(ref first, (uint)offset + (nuint)Vector512<double>.Count);
    }

    [MethodImpl(Jit.Inline)]
    private static Vector512<long> Bits(Vector512<double> values) => values.As<double, long>();

    [MethodImpl(Jit.Inline)]
    private static Vector512<double> Doubles(Vector512<long> bits) => bits.As<long, double>();
}
