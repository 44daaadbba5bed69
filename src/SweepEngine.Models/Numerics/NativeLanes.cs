using System.Numerics;
using System.Runtime.CompilerServices;

namespace SweepEngine.Models.Numerics;

/// <summary>The runtime's own width: four lanes with AVX2, two on Arm or without intrinsics.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct NativeLanes(Vector<double> value) : ILanes<NativeLanes>
{
    private readonly Vector<double> _v = value;

    public static int Count => Vector<double>.Count;

    [MethodImpl(Jit.Inline)]
    public static implicit operator NativeLanes(double value) => new(Vector.Create(value));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator +(NativeLanes a, NativeLanes b) => new(a._v + b._v);

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator -(NativeLanes a, NativeLanes b) => new(a._v - b._v);

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator *(NativeLanes a, NativeLanes b) => new(a._v * b._v);

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator /(NativeLanes a, NativeLanes b) => new(a._v / b._v);

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator -(NativeLanes a) => new(-a._v);

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator &(NativeLanes a, NativeLanes b) => new(a._v & b._v);

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator |(NativeLanes a, NativeLanes b) => new(a._v | b._v);

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator ~(NativeLanes a) => new(~a._v);

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator <(NativeLanes a, NativeLanes b) => new(Vector.LessThan<double>(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator >(NativeLanes a, NativeLanes b) => new(Vector.GreaterThan<double>(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator <=(NativeLanes a, NativeLanes b) => new(Vector.LessThanOrEqual<double>(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes operator >=(NativeLanes a, NativeLanes b) => new(Vector.GreaterThanOrEqual<double>(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Equal(NativeLanes a, NativeLanes b) => new(Vector.Equals<double>(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Fma(NativeLanes a, NativeLanes b, NativeLanes c) => new(Vector.FusedMultiplyAdd(a._v, b._v, c._v));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Sqrt(NativeLanes a) => new(Vector.SquareRoot(a._v));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Abs(NativeLanes a) => new(Vector.Abs(a._v));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Floor(NativeLanes a) => new(Vector.Floor(a._v));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Min(NativeLanes a, NativeLanes b) => new(Vector.MinNative(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Max(NativeLanes a, NativeLanes b) => new(Vector.MaxNative(a._v, b._v));

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Select(NativeLanes mask, NativeLanes whereSet, NativeLanes elsewhere) => new(Vector.ConditionalSelect(mask._v, whereSet._v, elsewhere._v));

    [MethodImpl(Jit.Inline)]
    public static bool Any(NativeLanes mask) => mask._v.As<double, long>() != Vector<long>.Zero;

    [MethodImpl(Jit.Inline)]
    public static NativeLanes FromBits(long bits) => new(Vector.Create(bits).As<long, double>());

    [MethodImpl(Jit.Inline)]
    public static NativeLanes AddBits(NativeLanes a, NativeLanes b) => new((a._v.As<double, long>() + b._v.As<double, long>()).As<long, double>());

    [MethodImpl(Jit.Inline)]
    public static NativeLanes BitsToExponent(NativeLanes a) => new((a._v.As<double, long>() << 52).As<long, double>());

    [MethodImpl(Jit.Inline)]
    public static NativeLanes ExponentToBits(NativeLanes a) => new((a._v.As<double, long>() >>> 52).As<long, double>());

    [MethodImpl(Jit.Inline)]
    public static NativeLanes Load(ref double first, int offset) => new(Vector.LoadUnsafe(ref first, (uint)offset));

    [MethodImpl(Jit.Inline)]
    public static void Store(NativeLanes value, ref double first, int offset) => value._v.StoreUnsafe(ref first, (uint)offset);
}
