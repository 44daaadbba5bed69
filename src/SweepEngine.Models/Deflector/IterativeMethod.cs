using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Deflector.HeatTransferLaw;

namespace SweepEngine.Models.Deflector;

/// <summary>
/// Solves C·(1 + v²/(2RT)) = P·vⁿ at a node, with n = 11 in the entry region and 5 in developed flow.
/// </summary>
/// <remarks>
/// With H = α/(0.03036·λΦ), K = G·R·T/Δz, ν = μRT/p′ and the velocity u = ν·H·(s·H)^¼, the paper's C is
/// <code>
///   entry (8)      C = 2K·(H·s^0.12·ν^0.8)^12.5 = 2K·u^10/s
///   developed (9)  C = 2K·(1.38·H·ν^0.8)^5      = 2K·u^4/s·1.38^5
/// </code>
/// So in z = v/u the equation needs no power of u. It is b·(1 + a·z²) = zⁿ, with a = u²/(2RT) and b = C/(P·uⁿ), which
/// is 2K/(P·s·u) in the entry region and 1.38^5 times that in developed flow.
/// </remarks>
internal static class IterativeMethod
{
    private const double EntryExponent = 11;
    private const double DevelopedExponent = 5;

    // (5 − n)/(2n²), which is zero in developed flow.
    private const double EntrySecondTerm = (5 - EntryExponent) / (2 * EntryExponent * EntryExponent);

    // 1.38^5.
    private const double DevelopedOverEntry = 5.0049003168;

    // 15^−0.1, the z at which the entry region ends.
    private const double EntryEnd = 0.7627652057826759;

    // Outside these b has overflowed or underflowed, and no start can be guessed from it.
    private const double LeastB = 1e-300;
    private const double MostB = 1e300;

    // Below these u^10 and u^4 underflow, and with them the paper's C.
    private const double LeastEntryU = 1e-30;
    private const double LeastDevelopedU = 1e-75;

    [MethodImpl(Jit.Inline)]
    public static void Solve<T>(Span<Channel<T>> channels, double tolerance, int maxIterations)
        where T : unmanaged, ILanes<T>
    {
        FindU(channels);
        ChooseRegion(channels);
        Guess(channels);
        bool unconverged = true;
        for (int iteration = 0; unconverged && iteration < maxIterations; iteration++)
        {
            unconverged = Iterate(channels, tolerance);
        }

        FindPressureAndGap(channels);
    }

    /// <summary>Whether the node's equation is within the range of a double.</summary>
    [MethodImpl(Jit.Inline)]
    public static T IsRepresentable<T>(in Channel<T> c)
        where T : unmanaged, ILanes<T> =>
        (c.B > LeastB) & (c.B < MostB) & (c.U > T.Select(c.Entry, LeastEntryU, LeastDevelopedU));

    /// <summary>u = ν·H·(s·H)^¼, from (8).</summary>
    [MethodImpl(Jit.Kernel)]
    private static void FindU<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            T h = c.Demand * (1 / EntryFactor);
            T nu = c.Viscosity * Air.R * (c.Temperature * c.InversePressure);
            c.U = nu * h * T.Sqrt(T.Sqrt(c.S * h));
        }
    }

    /// <summary>Settles the region first, so that only one equation has to be solved, and finds its a and b.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void ChooseRegion<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            T su = c.S * c.U;
            T inverse = 1 / (c.Head * su);
            T entryB = 2 * GapEquations<T>.K(in c) * inverse;
            T a = GapEquations<T>.HeadRatio(in c, c.U);
            T entry = IsInEntryRegion(a, entryB);
            c.A = a;
            c.B = T.Select(entry, entryB, DevelopedOverEntry * entryB);
            c.Entry = entry;
            c.InverseHead = inverse * su;
        }
    }

    /// <summary>
    /// Starts at b^(1/n), the root for incompressible flow, times its series in w = a·z²: 1 + w/n + (5 − n)·w²/(2n²).
    /// Up to Mach 0.3 one step then meets the default tolerance.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void Guess<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            T exponent = T.Select(c.Entry, 1 / EntryExponent, 1 / DevelopedExponent);
            T z = QuickPowers.RoughPow(c.B, exponent);
            T w = z * z * c.A;
            T correction = w * T.Fma(c.Entry & EntrySecondTerm, w, exponent);

            // The root is above z, so from w = 1 on it is supersonic. Below that the equation is rising and convex
            // from z upwards, and Newton's method converges. A mask that is set is a NaN.
            T solvable = IsRepresentable(in c) & (w < 1);
            c.Z = T.Fma(z, correction, z) | ~solvable;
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
            T z = c.Z;
            T n = T.Select(c.Entry, EntryExponent, DevelopedExponent);
            T change = RelativeStep(in c, z, n);

            // A converged lane is frozen, so that its bits do not depend on how long its neighbours take.
            c.Z = T.Fma(change & c.Unconverged, z, z);
            c.Unconverged &= ErrorAfter(change, n) > allowed;
            any |= c.Unconverged;
        }

        return T.Any(any);
    }

    /// <summary>v = u·z, p = P/(1 + v²/(2RT)), and the gap by (3).</summary>
    [MethodImpl(Jit.Kernel)]
    private static void FindPressureAndGap<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            c.Velocity = c.U * c.Z;
            c.HeadRatio = GapEquations<T>.HeadRatio(in c, c.Velocity);
            T headOverPressure = 1 + c.HeadRatio;
            c.Pressure = c.Head / headOverPressure;
            c.InversePressure = c.InverseHead * headOverPressure;
            c.InverseGap = GapEquations<T>.InverseGap(in c);
        }
    }

    /// <summary>
    /// (12): the entry solution stands if s/(2δ) &lt; 15. There δ = K·v^10/C, so the test is z &gt; z* = 15^−0.1.
    /// The equation has one root, so z &gt; z* exactly when b·(1 + a·z*²) &gt; z*^11, which is z*/15.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T IsInEntryRegion<T>(T a, T entryB)
        where T : unmanaged, ILanes<T> => entryB * T.Fma(a, EntryEnd * EntryEnd, 1) > EntryEnd / EntryDiameters;

    /// <summary>
    /// (13, 19) with the relaxation factor (14) renewed at z, which is Newton's method: −f/(z·f′) for
    /// f = zⁿ − b·(1 + a·z²).
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T RelativeStep<T>(in Channel<T> c, T z, T n)
        where T : unmanaged, ILanes<T>
    {
        T square = z * z;
        T fourth = square * square;
        T fifth = fourth * z;
        T power = T.Select(c.Entry, fifth * (fourth * square), fifth);
        T compression = c.B * (c.A * square);
        return (c.B + compression - power) / ((n * power) - (compression + compression));
    }

    /// <summary>For (17): after a step of Newton's method here, the relative error is below n·change².</summary>
    [MethodImpl(Jit.Inline)]
    private static T ErrorAfter<T>(T change, T n)
        where T : unmanaged, ILanes<T> => n * change * change;
}
