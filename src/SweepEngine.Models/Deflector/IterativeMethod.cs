using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Deflector.HeatTransferLaw;

namespace SweepEngine.Models.Deflector;

/// <summary>
/// Solves C·(1 + v²/(2RT)) = P·vⁿ at a node, with n = 11 in the entry region and 5 in developed flow.
/// </summary>
/// <remarks>
/// With H = α/(λΦ) over the region's factor, K = G·R·T/Δz and ν = μRT/p′, the paper's C needs no general power:
/// <code>
///   entry (8)      C = 2K·(H·s^0.12·ν^0.8)^12.5 = 2K·u^10/s,  where u = ν·H·(s·H)^¼
///   developed (9)  C = 2K·(H·ν^0.8)^5           = 2K·H·u^4,   where u = ν·H
/// </code>
/// </remarks>
internal static class IterativeMethod
{
    /// <summary>Below this C/P has underflowed, and no start can be guessed from it.</summary>
    public const double LeastCOverP = 1e-300;

    private const double MostCOverP = 1e300;
    private const double EntryExponent = 11;
    private const double DevelopedExponent = 5;

    // 15^−0.1, for the velocity at which the entry region ends.
    private const double EntryEndFactor = 0.7627652057826759;

    [MethodImpl(Jit.Inline)]
    public static void Solve<T>(Span<Channel<T>> channels, double tolerance, int maxIterations)
        where T : unmanaged, ILanes<T>
    {
        ChooseRegion(channels);
        Guess(channels);
        bool unconverged = true;
        for (int iteration = 0; unconverged && iteration < maxIterations; iteration++)
        {
            unconverged = Iterate(channels, tolerance);
        }

        FindPressureAndGap(channels);
    }

    /// <summary>Settles the region first, so that only one equation has to be solved, and finds its C/P.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void ChooseRegion<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            T rt = Air.R * c.NextTemperature;
            T twoK = 2 * c.FlowPerHeight * rt;
            T viscousDemand = c.Viscosity * rt * c.Demand / c.Pressure;
            T entryU = EntryU(viscousDemand, c.Demand, c.S);
            T entry = IsInEntryRegion(in c, entryU, twoK);

            T u = T.Select(entry, entryU, DevelopedU(viscousDemand));
            T numerator = T.Select(entry, 1, c.Demand * (1 / DevelopedFactor));
            T denominator = T.Select(entry, c.S, 1);
            c.COverP = twoK * numerator * PowerBelow(u, entry) / (c.Head * denominator);
            c.Entry = entry;
        }
    }

    /// <summary>
    /// Starts at (C/P)^(1/n), the root for incompressible flow, with the first term of its correction.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void Guess<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            T exponent = T.Select(c.Entry, 1 / EntryExponent, 1 / DevelopedExponent);
            T v = LaneMath.RoughPow(c.COverP, exponent);
            T headRatio = v * v * c.Compressibility;

            // The root is above v, so from v² = 2RT on it is supersonic. Below that the equation is rising and convex
            // from v upwards, and Newton's method converges.
            T solvable = (c.COverP > LeastCOverP) & (c.COverP < MostCOverP) & (headRatio < 1);
            c.NextVelocity = T.Select(solvable, T.Fma(v * exponent, headRatio, v), double.NaN);
            c.Unconverged = c.Marching & solvable;
        }
    }

    /// <summary>Improves each velocity once, and says whether any case needs another step.</summary>
    [MethodImpl(Jit.Kernel)]
    private static bool Iterate<T>(Span<Channel<T>> channels, double tolerance)
        where T : unmanaged, ILanes<T>
    {
        T any = 0;
        T allowed = tolerance;
        foreach (ref Channel<T> c in channels)
        {
            T v = c.NextVelocity;
            T n = T.Select(c.Entry, EntryExponent, DevelopedExponent);
            T change = RelativeStep(in c, v, n);

            // A converged lane is frozen, so that its bits do not depend on how long its neighbours take.
            c.NextVelocity = T.Select(c.Unconverged, T.Fma(-change, v, v), v);
            c.Unconverged &= ErrorAfter(change, n) > allowed;
            any |= c.Unconverged;
        }

        return T.Any(any);
    }

    /// <summary>p = P/(1 + v²/(2RT)), and δ = K/(p·v) by (3).</summary>
    [MethodImpl(Jit.Kernel)]
    private static void FindPressureAndGap<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            T headOverPressure = HeadOverPressure(in c, c.NextVelocity);
            c.NextPressure = c.Head / headOverPressure;
            c.NextGap = GapEquations<T>.K(in c) * headOverPressure / (c.Head * c.NextVelocity);
        }
    }

    /// <summary>The u of (8), from ν·α/(λΦ) and α/(λΦ).</summary>
    [MethodImpl(Jit.Inline)]
    private static T EntryU<T>(T viscousDemand, T demand, T s)
        where T : unmanaged, ILanes<T> =>
        viscousDemand * (1 / EntryFactor) * T.Sqrt(T.Sqrt(s * demand * (1 / EntryFactor)));

    /// <summary>The u of (9).</summary>
    [MethodImpl(Jit.Inline)]
    private static T DevelopedU<T>(T viscousDemand)
        where T : unmanaged, ILanes<T> => viscousDemand * (1 / DevelopedFactor);

    /// <summary>
    /// (12): the entry solution stands if s/(2δ) &lt; 15. There δ = K·v^10/C, so the test is v &gt; v* = u·15^−0.1.
    /// The equation has one root, so v &gt; v* exactly when its left side is the greater at v*.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T IsInEntryRegion<T>(in Channel<T> c, T entryU, T twoK)
        where T : unmanaged, ILanes<T>
    {
        T end = entryU * EntryEndFactor;
        return c.Head * end * c.S < EntryDiameters * twoK * HeadOverPressure(in c, end);
    }

    /// <summary>
    /// (13, 19) with the relaxation factor (14) renewed at v, which is Newton's method: f/(v·f′) for
    /// f = vⁿ − (C/P)·(1 + v²/(2RT)).
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T RelativeStep<T>(in Channel<T> c, T v, T n)
        where T : unmanaged, ILanes<T>
    {
        T power = v * PowerBelow(v, c.Entry);
        T compression = c.COverP * v * v * c.Compressibility;
        return (power - c.COverP - compression) / T.Fma(n, power, -2 * compression);
    }

    /// <summary>For (17): after a step of Newton's method here, the relative error is below n·change².</summary>
    [MethodImpl(Jit.Inline)]
    private static T ErrorAfter<T>(T change, T n)
        where T : unmanaged, ILanes<T> => n * change * change;

    /// <summary>P/p = 1 + v²/(2RT).</summary>
    [MethodImpl(Jit.Inline)]
    private static T HeadOverPressure<T>(in Channel<T> c, T v)
        where T : unmanaged, ILanes<T> => T.Fma(v * v, c.Compressibility, 1);

    /// <summary>x^(n − 1): the tenth power in the entry region, the fourth in developed flow.</summary>
    [MethodImpl(Jit.Inline)]
    private static T PowerBelow<T>(T x, T entry)
        where T : unmanaged, ILanes<T>
    {
        T square = x * x;
        T fourth = square * square;
        return T.Select(entry, fourth * fourth * square, fourth);
    }
}
