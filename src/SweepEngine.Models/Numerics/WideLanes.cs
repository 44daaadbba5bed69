using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SweepEngine.Models.Numerics;

/// <summary>Eight lanes, for processors with AVX-512.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct WideLanes(Vector512<double> value) : ILanes<WideLanes>
{
    private readonly Vector512<double> _v = value;

    public static int Count => Vector512<double>.Count;

    [MethodImpl(Jit.Inline)]
    public static implicit operator WideLanes(double value) => new(Vector512.Create(value));

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator +(WideLanes a, WideLanes b) => new(a._v + b._v);

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator -(WideLanes a, WideLanes b) => new(a._v - b._v);

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator *(WideLanes a, WideLanes b) => new(a._v * b._v);

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator /(WideLanes a, WideLanes b) => new(a._v / b._v);

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator -(WideLanes a) => new(-a._v);

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator &(WideLanes a, WideLanes b) => new(a._v & b._v);

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator |(WideLanes a, WideLanes b) => new(a._v | b._v);

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator ~(WideLanes a) => new(~a._v);

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator <(WideLanes a, WideLanes b) => new(Vector512.LessThan<double>(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator >(WideLanes a, WideLanes b) => new(Vector512.GreaterThan<double>(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator <=(WideLanes a, WideLanes b) => new(Vector512.LessThanOrEqual<double>(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static WideLanes operator >=(WideLanes a, WideLanes b) => new(Vector512.GreaterThanOrEqual<double>(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Equal(WideLanes a, WideLanes b) => new(Vector512.Equals<double>(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Fma(WideLanes a, WideLanes b, WideLanes c) => new(Vector512.FusedMultiplyAdd(a._v, b._v, c._v));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Sqrt(WideLanes a) => new(Vector512.Sqrt(a._v));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Abs(WideLanes a) => new(Vector512.Abs(a._v));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Floor(WideLanes a) => new(Vector512.Floor(a._v));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Min(WideLanes a, WideLanes b) => new(Vector512.MinNative(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Max(WideLanes a, WideLanes b) => new(Vector512.MaxNative(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static WideLanes Select(WideLanes mask, WideLanes whereSet, WideLanes elsewhere) => new(Vector512.ConditionalSelect(mask._v, whereSet._v, elsewhere._v));

    [MethodImpl(Jit.Inline)]
    public static bool Any(WideLanes mask) => mask._v.As<double, long>() != Vector512<long>.Zero;

    [MethodImpl(Jit.Inline)]
    public static WideLanes FromBits(long bits) => new(Vector512.Create(bits).As<long, double>());

    [MethodImpl(Jit.Inline)]
    public static WideLanes AddBits(WideLanes a, WideLanes b) => new((a._v.As<double, long>() + b._v.As<double, long>()).As<long, double>());

    [MethodImpl(Jit.Inline)]
    public static WideLanes BitsToExponent(WideLanes a) => new((a._v.As<double, long>() << 52).As<long, double>());

    [MethodImpl(Jit.Inline)]
    public static WideLanes ExponentToBits(WideLanes a) => new((a._v.As<double, long>() >>> 52).As<long, double>());

    [MethodImpl(Jit.Inline)]
    public static WideLanes Load(ref double first, int offset) => new(Vector512.LoadUnsafe(ref first, (uint)offset));

    [MethodImpl(Jit.Inline)]
    public static void Store(WideLanes value, ref double first, int offset) => value._v.StoreUnsafe(ref first, (uint)offset);
}
