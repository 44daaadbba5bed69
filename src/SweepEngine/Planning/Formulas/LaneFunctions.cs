using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Planning.Formulas;

/// <summary>
/// The functions that formulas have and no model needs. Each is within a few ULP, keeps NaN, and lets no lane affect
/// another. A study has no negative zero, so the sign of a zero is ignored.
/// </summary>
internal static class LaneFunctions<T>
    where T : unmanaged, ILanes<T>
{
    // From here on every double is whole.
    private const double TwoTo52 = 4503599627370496;

    // From here on tanh is 1 to the last bit.
    private const double FlatTanh = 20;

    // A little below the x at which e^x overflows.
    private const double LargeExponent = 700;

    [MethodImpl(Jit.Inline)]
    public static T Asin(T x) => Trigonometry.Atan(x / T.Sqrt((1 - x) * (1 + x)));

    [MethodImpl(Jit.Inline)]
    public static T Acos(T x) => 2 * Trigonometry.Atan(T.Sqrt((1 - x) / (1 + x)));

    [MethodImpl(Jit.Inline)]
    public static T Atan2(T y, T x)
    {
        T slope = T.Select(T.Equal(y, 0), x - x, T.Abs(y / x));
        T acute = Trigonometry.Atan(slope);
        return WithSignOf(y, T.Select(x < 0, Math.PI - acute, acute));
    }

    [MethodImpl(Jit.Kernel)]
    public static T Sinh(T x)
    {
        // Below 1 the two exponentials would cancel, so there it is the Taylor series, up to x^19/19!.
        T square = x * x;
        T high = LaneMath.Polynomial<T>(
            square, 1.0 / 362880, 1.0 / 39916800, 1.0 / 6227020800, 1.0 / 1307674368000, 1.0 / 355687428096000,
            1.0 / 121645100408832000);
        T series = T.Fma(T.Fma(T.Fma(high, square, 1.0 / 5040), square, 1.0 / 120), square, 1.0 / 6);
        T half = HalfExp(T.Abs(x));
        return T.Select(square < 1, T.Fma(x * square, series, x), WithSignOf(x, half - (0.25 / half)));
    }

    [MethodImpl(Jit.Kernel)]
    public static T Cosh(T x)
    {
        T half = HalfExp(T.Abs(x));
        return half + (0.25 / half);
    }

    [MethodImpl(Jit.Inline)]
    public static T Tanh(T x) => T.Select(T.Abs(x) > FlatTanh, WithSignOf(x, 1), Sinh(x) / Cosh(x));

    [MethodImpl(Jit.Inline)]
    public static T Ceil(T x) => -T.Floor(-x);

    /// <summary>The nearest whole number. A half goes to the even one.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Round(T x) => T.Select(T.Abs(x) < TwoTo52, WithSignOf(x, T.Abs(x) + TwoTo52 - TwoTo52), x);

    /// <summary>e^x/2 for x ≥ 0, even where e^x itself overflows.</summary>
    [MethodImpl(Jit.Inline)]
    private static T HalfExp(T x)
    {
        T large = x > LargeExponent;
        T power = LaneMath.Exp(T.Select(large, 0.5 * x, x));
        return 0.5 * power * T.Select(large, power, 1);
    }

    [MethodImpl(Jit.Inline)]
    private static T WithSignOf(T x, T size) => T.Select(x < 0, -size, size);
}
