using System.Runtime.CompilerServices;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Numerics;

/// <summary>Circular functions in radians, each within 3 ULP, in which no lane affects another.</summary>
internal static class Trigonometry
{
    public const double RadiansPerDegree = Math.PI / 180;
    public const double DegreesPerRadian = 180 / Math.PI;

    // π/2 in three parts, enough to reduce an argument up to ReducibleLimit without losing digits.
    private const double HalfPi = 1.5707963267948966;
    private const double HalfPiSecond = 6.123233995736766e-17;
    private const double HalfPiThird = -1.4973849048591698e-33;
    private const double ReducibleLimit = 1e9;
    private const double TanEighthPi = 0.41421356237309503;

    [MethodImpl(Jit.Kernel)]
    public static void SinCos<T>(T x, out T sin, out T cos)
        where T : unmanaged, ILanes<T>
    {
        // x = n·π/2 + r with |r| ≤ π/4.
        T n = RoundProduct(x, 1 / HalfPi);
        T r = T.Fma(n, -HalfPiThird, T.Fma(n, -HalfPiSecond, T.Fma(n, -HalfPi, x)));
        T w = r * r;

        // Fits close to the series −1/3! + r²/5! − … and 1/4! − r²/6! + …
        T sinSeries = Polynomial<T>(
            w,
            -0.16666666666666666, 0.008333333333330948, -0.00019841269836758574,
            2.755731610255244e-06, -2.5051131845003624e-08, 1.5918129294866608e-10);
        T sinR = T.Fma(r * w, sinSeries, r);
        T cosSeries = Polynomial<T>(
            w,
            0.041666666666666664, -0.0013888888888887398, 2.480158729876569e-05,
            -2.7557317271729793e-07, 2.08761462684032e-09, -1.1382632425521717e-11);
        T cosR = T.Fma(w, T.Fma(w, cosSeries, -0.5), 1);

        T quadrant = T.Fma(T.Floor(n * 0.25), -4, n);
        T odd = T.Equal(T.Abs(quadrant - 2), 1);
        T sign = T.Select(quadrant >= 2, -1, 1);
        sin = sign * T.Select(odd, cosR, sinR);
        cos = sign * T.Select(odd, -sinR, cosR);
        if (T.Any(T.Abs(x) > ReducibleLimit))
        {
            MendHugeLanes(x, Lanes.Of(ref sin), Lanes.Of(ref cos));
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static T Atan<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // atan a = π/4 + atan((a − 1)/(a + 1)) = π/2 − atan(1/a) brings the argument within ±tan(π/8).
        T a = T.Abs(x);
        T middle = a > TanEighthPi;
        T steep = a > 1 / TanEighthPi;
        T r = T.Select(steep, -1, a - (middle & 1)) / T.Select(steep, a, (middle & a) + 1);
        T w = r * r;

        // A fit close to the series −1/3 + r²/5 − r⁴/7 + …
        T high = Polynomial<T>(
            w,
            0.07692183190826087, -0.06664511447381948, 0.0585814891280221,
            -0.0508544973794026, 0.03923165829558719, -0.01917688711906226);
        T series = Polynomial(
            w,
            -0.3333333333333333, 0.1999999999999552, -0.14285714284666542,
            0.11111111015256361, -0.09090904578123903, high);
        T quarters = T.Select(steep, 1, middle & 0.5);
        T angle = T.Fma(quarters, HalfPi, T.Fma(r * w, series, T.Fma(quarters, HalfPiSecond, r)));
        return T.Select(x < 0, -angle, angle);
    }

    private static void MendHugeLanes<T>(T x, Span<double> sin, Span<double> cos)
        where T : unmanaged, ILanes<T>
    {
        Span<double> angles = Lanes.Of(ref x);
        for (int lane = 0; lane < angles.Length; lane++)
        {
            if (Math.Abs(angles[lane]) > ReducibleLimit)
            {
                (sin[lane], cos[lane]) = Math.SinCos(angles[lane]);
            }
        }
    }
}
