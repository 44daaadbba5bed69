using System.Runtime.CompilerServices;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Numerics;

/// <summary>
/// Powers and logarithms in base two, for the inner loop of a march. They give up the last digits and the special
/// values that <see cref="LaneMath"/> keeps. The polynomials are Chebyshev fits.
/// </summary>
internal static class QuickPowers
{
    private const long ExponentBits = 0x7FF0_0000_0000_0000;
    private const long OneAndAHalfBits = 0x3FF8_0000_0000_0000;

    /// <summary>
    /// log₂(a/b) to within 3e-13, with one division and not two, for positive normal a and b below 1e307. It is NaN
    /// where a/b would overflow or underflow.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T Log2OfRatio<T>(T a, T b)
        where T : unmanaged, ILanes<T>
    {
        // The difference of the bits is nearly the bits of a/b. Its exponent is an n with a/(b·2^n) within ⅔…1½.
        T roughRatio = T.AddBits(T.AddBits(a, ~b), T.FromBits(OneAndAHalfBits));
        T scaled = b * (roughRatio & T.FromBits(ExponentBits));
        T s = (a - scaled) / (a + scaled);

        // log₂(a/scaled) = 2·atanh(s)/ln 2, and this is that over s.
        T series = Polynomial<T>(
            s * s,
            2.885390081777426, 0.9617966948248783, 0.577077755483458,
            0.4122261966181781, 0.31928393284313594, 0.29084674065255217);
        return T.Fma(s, series, Exponent(roughRatio)) | (roughRatio < SmallestNormal);
    }

    /// <summary>2^x within 1e-15, for |x| ≤ 1022. It keeps NaN.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Exp2<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T scale = NearestPowerOfTwo(x, out T rest);
        T high = Polynomial<T>(
            rest,
            0.0013333558230164974, 0.0001540353044173605, 1.5252657260200837e-05,
            1.321544258792169e-06, 1.0208690299958306e-07, 7.072585949269224e-09);
        return scale * Polynomial(
            rest,
            1, 0.69314718055995, 0.24022650695910097,
            0.05550410866444772, 0.009618129107606888, high);
    }

    /// <summary>x^y within 2.5e-6, for a positive normal x and 0 &lt; y ≤ 0.2: a start for an iteration.</summary>
    [MethodImpl(Jit.Inline)]
    public static T RoughPow<T>(T x, T y)
        where T : unmanaged, ILanes<T>
    {
        T mantissa = (x & T.FromBits(MantissaBits)) | 1;
        T log2 = Exponent(x) + Polynomial<T>(
            mantissa, -2.787926207, 5.047855413, -3.489878551, 1.589474295, -0.4025133936, 0.04300495779);
        T scale = NearestPowerOfTwo(y * log2, out T rest);
        return scale * Polynomial<T>(
            rest, 1.000000075, 0.693147188, 0.2402210749, 0.05550357114, 0.009676031918, 0.001339086336);
    }

    /// <summary>2^n for the whole number n nearest x. The rest is x − n.</summary>
    [MethodImpl(Jit.Inline)]
    private static T NearestPowerOfTwo<T>(T x, out T rest)
        where T : unmanaged, ILanes<T>
    {
        // The sum is rounded to a whole number, whose lowest bits are the exponent of 2^n.
        T biased = x + (Rounder + ExponentBias);
        rest = x - (biased - (Rounder + ExponentBias));
        return T.BitsToExponent(biased);
    }
}
