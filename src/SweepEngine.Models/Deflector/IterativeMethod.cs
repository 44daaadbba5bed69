using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Deflector.Balances;

namespace SweepEngine.Models.Deflector;

/// <summary>
/// Solves C·(1 + v²/(2RT)) = P·vⁿ at a node, with n = 11 in the entry region and 5 in developed flow. Numbers in brackets
/// are the paper's equations.
/// </summary>
internal static class IterativeMethod
{
    // 15^−0.1, for the velocity at which the entry region ends.
    private const double EntryEndFactor = 0.7627652057826759;

    [MethodImpl(Jit.Inline)]
    public static void Solve<T>(Span<Channel<T>> channels, double tolerance, int maxIterations)
        where T : unmanaged, ILanes<T>
    {
        ChooseRegion(channels);
        Guess(channels);
        for (int iteration = 0; iteration < maxIterations && Iterate(channels, tolerance); iteration++)
        {
        }

        FindPressureAndGap(channels);
    }

    /// <summary>
    /// With H = α/(λΦ) over the region's factor, K = G·R·T/Δz and ν = μRT/p′:
    /// <code>
    ///   entry (8)      C = 2K·(H·s^0.12·ν^0.8)^12.5 = 2K·u^10/s,  where u = ν·H·(s·H)^¼
    ///   developed (9)  C = 2K·(H·ν^0.8)^5           = 2K·H·(ν·H)^4
    /// </code>
    /// The paper solves the entry region and keeps it if s/(2δ) &lt; 15 (12). There δ = K·v^10/C, so that test is
    /// v &gt; v* = u·15^−0.1. The equation has one root, so v &gt; v* exactly when its left side is the greater at v*.
    /// The region is thus known beforehand, and only one equation has to be solved.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void ChooseRegion<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            T rt = Air.R * c.NextTemperature;
            T twoK = 2 * c.FlowPerHeight * rt;
            T viscousDemand = c.Viscosity * rt * c.Demand / c.Pressure;
            T u = viscousDemand * (1 / EntryFactor) * T.Sqrt(T.Sqrt(c.S * c.Demand * (1 / EntryFactor)));
            T end = u * EntryEndFactor;
            T entry = c.Head * end * c.S < EntryDiameters * twoK * T.Fma(end * end, c.Compressibility, 1);

            T root = T.Select(entry, u, viscousDemand * (1 / DevelopedFactor));
            T rest = T.Select(entry, 1, c.Demand * (1 / DevelopedFactor));
            c.Drive = twoK * rest * PowerBelow(root, entry) / (c.Head * T.Select(entry, c.S, 1));
            c.Entry = entry;
        }
    }

    /// <summary>Starts at (C/P)^(1/n), the root for incompressible flow, with the first term of its correction.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Guess<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            T exponent = T.Select(c.Entry, 1.0 / 11, 1.0 / 5);
            T v = LaneMath.RoughPow(c.Drive, exponent);
            T headRatio = v * v * c.Compressibility;

            // The root is above v, so from v² = 2RT on it is supersonic. Below that the equation is rising and convex from v
            // upwards, and Newton's method converges.
            T solvable = (c.Drive > 1e-300) & (c.Drive < 1e300) & (headRatio < 1);
            c.NextVelocity = T.Select(solvable, T.Fma(v * exponent, headRatio, v), double.NaN);
            c.Unconverged = c.Marching & solvable;
        }
    }

    /// <summary>One step of (13, 19), with the relaxation factor (14) renewed. Says whether any case needs another.</summary>
    [MethodImpl(Jit.Kernel)]
    private static bool Iterate<T>(Span<Channel<T>> channels, double tolerance)
        where T : unmanaged, ILanes<T>
    {
        T any = 0, allowed = tolerance;
        foreach (ref Channel<T> c in channels)
        {
            T v = c.NextVelocity;
            T n = T.Select(c.Entry, 11, 5);
            T power = v * PowerBelow(v, c.Entry);
            T compression = c.Drive * v * v * c.Compressibility;
            T change = (power - c.Drive - compression) / T.Fma(n, power, -2 * compression);

            // A converged lane is frozen, so that its bits do not depend on how long its neighbours take. After a step of
            // Newton's method here, the relative error is below n·change² (17).
            c.NextVelocity = T.Select(c.Unconverged, T.Fma(-change, v, v), v);
            c.Unconverged &= n * change * change > allowed;
            any |= c.Unconverged;
        }

        return T.Any(any);
    }

    /// <summary>p = P/(1 + v²/(2RT)) and δ = K/(p·v) (3).</summary>
    [MethodImpl(Jit.Kernel)]
    private static void FindPressureAndGap<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            T headOverPressure = T.Fma(c.NextVelocity * c.NextVelocity, c.Compressibility, 1);
            c.NextPressure = c.Head / headOverPressure;
            c.NextGap = c.FlowPerHeight * Air.R * c.NextTemperature * headOverPressure / (c.Head * c.NextVelocity);
        }
    }

    /// <summary>x^(n − 1): the tenth power in the entry region, the fourth in developed flow.</summary>
    [MethodImpl(Jit.Inline)]
    private static T PowerBelow<T>(T x, T entry)
        where T : unmanaged, ILanes<T>
    {
        T square = x * x, fourth = square * square;
        return T.Select(entry, fourth * fourth * square, fourth);
    }
}
