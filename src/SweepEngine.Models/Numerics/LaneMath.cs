using System.Runtime.CompilerServices;

namespace SweepEngine.Models.Numerics;

/// <summary>
/// Exponentials and logarithms without branches. The runtime's vector versions turn scalar when one lane is out of
/// range, which changes the last bits of its neighbours; these treat every lane alike. The polynomials are Chebyshev
/// fits on the stated intervals.
/// </summary>
internal static class LaneMath
{
    public const double Ln2 = 0.6931471805599453;
    public const double SmallestNormal = 2.2250738585072014e-308;
    public const int ExponentBias = 1023;
    public const long MantissaBits = 0x000F_FFFF_FFFF_FFFF;

    /// <summary>Adding this and taking it away again rounds to a whole number.</summary>
    public const double Rounder = 1.5 * TwoTo52;

    private const double Ln2Remainder = 2.3190468138462996e-17;
    private const double Log2E = 1.4426950408889634;
    private const double TwoTo52 = 4503599627370496;
    private const long OneBits = 0x3FF0_0000_0000_0000;
    private const long SqrtHalfBits = 0x3FE6_A09E_667F_3BCD;

    [MethodImpl(Jit.Inline)]
    public static T IsFinite<T>(T x)
        where T : unmanaged, ILanes<T> => T.Abs(x) < double.PositiveInfinity;

    /// <summary>The whole number nearest x·factor, for results below 2^51.</summary>
    [MethodImpl(Jit.Inline)]
    public static T RoundProduct<T>(T x, double factor)
        where T : unmanaged, ILanes<T> => T.Fma(x, factor, Rounder) - Rounder;

    /// <summary>⌊log₂ x⌋ for a positive normal x.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Exponent<T>(T x)
        where T : unmanaged, ILanes<T> => (T.ExponentToBits(x) | TwoTo52) - (TwoTo52 + ExponentBias);

    [MethodImpl(Jit.Inline)]
    public static T Polynomial<T>(T x, double c0, double c1, double c2, double c3, double c4, T c5)
        where T : unmanaged, ILanes<T>
    {
        // In pairs (Estrin), so that the processor can work on three at once.
        T square = x * x;
        return T.Fma(T.Fma(T.Fma(x, c5, c4), square, T.Fma(x, c3, c2)), square, T.Fma(x, c1, c0));
    }

    /// <summary>e^x for any x, within 2 ULP. Overflows to infinity, underflows gradually and keeps NaN.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // 2^n comes in two halves, each of which is a normal number.
        T mantissa = ExpParts(T.Select(x < -746, -746, T.Select(x > 710, 710, x)), out T n);
        T half = RoundProduct(n, 0.5);
        return mantissa * PowerOfTwo(half) * PowerOfTwo(n - half);
    }

    /// <summary>
    /// e^x for |x| ≤ 708, with the bits of <see cref="Exp"/> and two thirds of its work. It keeps NaN.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T ExpModerate<T>(T x)
        where T : unmanaged, ILanes<T> => ExpParts(x, out T n) * PowerOfTwo(n);

    /// <summary>ln x for any x, within 2 ULP: −∞ at zero and NaN below it.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Log<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T special = T.Select(T.Equal(x, 0), double.NegativeInfinity, x | (x < 0));
        return T.Select((x > 0) & (x < double.PositiveInfinity), LogPositive(x), special);
    }

    /// <summary>
    /// ln x for a positive finite x, with the bits of <see cref="Log"/>. Any other x gives a finite number that means
    /// nothing.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T LogPositive<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T subnormal = x < SmallestNormal;
        return LogScaled(T.Select(subnormal, x * TwoTo52, x), subnormal & 52);
    }

    /// <summary>The same for an x that is also known to be a normal number.</summary>
    [MethodImpl(Jit.Inline)]
    public static T LogNormal<T>(T x)
        where T : unmanaged, ILanes<T> => LogScaled<T>(x, 0);

    /// <summary>x^y for x ≥ 0. The relative error is about (2 + |y·ln x|)·2^−52.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Pow<T>(T x, T y)
        where T : unmanaged, ILanes<T> => Exp(y * Log(x));

    /// <summary>e^x = 2^n·e^r with |r| ≤ ln 2 / 2. Returns e^r.</summary>
    [MethodImpl(Jit.Inline)]
    private static T ExpParts<T>(T x, out T n)
        where T : unmanaged, ILanes<T>
    {
        n = RoundProduct(x, Log2E);
        T r = T.Fma(n, -Ln2Remainder, T.Fma(n, -Ln2, x));

        // (e^r − 1)/r, with coefficients close to those of its series: 1, 1/2!, 1/3!, …
        T high = Polynomial<T>(
            r,
            0.0013888888917196719, 0.00019841269863040545, 2.4801521322368692e-05,
            2.7557268480310024e-06, 2.7620075879983367e-07, 2.5100375832561234e-08);
        T series = Polynomial(
            r,
            1, 0.5000000000000001, 0.16666666666666669,
            0.041666666666624164, 0.008333333333330065, high);
        return T.Fma(series, r, 1);
    }

    /// <summary>ln(x/2^scale) for a positive normal x.</summary>
    [MethodImpl(Jit.Inline)]
    private static T LogScaled<T>(T x, T scale)
        where T : unmanaged, ILanes<T>
    {
        // x = 2^n·m with √½ ≤ m < √2, and ln m = 2·atanh s with s = (m − 1)/(m + 1).
        T shifted = T.AddBits(x, T.FromBits(OneBits - SqrtHalfBits));
        T n = Exponent(shifted) - scale;
        T f = T.AddBits(shifted & T.FromBits(MantissaBits), T.FromBits(SqrtHalfBits)) - 1;
        T s = f / (f + 2);
        T w = s * s;

        // (2·atanh s − 2s)/s³, with coefficients close to those of its series: 2/3, 2/5, 2/7, …
        T series = Polynomial(
            w,
            0.666666666666667, 0.39999999999899505, 0.28571428625975487,
            0.2222221113479508, 0.18182889125261723, T.Fma(w, 0.14616449685043406, 0.15331721600556042));

        // 2s = f − s·f, which keeps the exact f as the leading term.
        return T.Fma(n, Ln2, T.Fma(s, T.Fma(w, series, -f), T.Fma(n, Ln2Remainder, f)));
    }

    /// <summary>2^n for a whole n from −1022 to 1023.</summary>
    [MethodImpl(Jit.Inline)]
    private static T PowerOfTwo<T>(T n)
        where T : unmanaged, ILanes<T> => T.BitsToExponent(n + (TwoTo52 + ExponentBias));
}
