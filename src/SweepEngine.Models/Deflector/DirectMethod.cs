using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using static SweepEngine.Models.Deflector.HeatTransferLaw;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Deflector;

/// <summary>The closed form of a node, which holds when ν is taken at the node's own pressure.</summary>
internal static class DirectMethod
{
    [MethodImpl(Jit.Inline)]
    public static void Solve<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        FindX(channels);
        FindGap(channels);
        FindPressureAndVelocity(channels);
    }

    /// <summary>X = Re^0.8·Φ·λ/α.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void FindX<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            c.X = Pow<T>(GapEquations<T>.Reynolds(in c), 0.8) / c.Demand;
        }
    }

    /// <summary>The entry region's gap if it has s/(2δ) &lt; 15 (12), and otherwise that of developed flow.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void FindGap<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            T entryDiameter = EntryDiameter(c.X, c.S);
            c.Entry = c.S < EntryDiameters * entryDiameter;
            c.InverseGap = 2 / T.Select(c.Entry, entryDiameter, DevelopedDiameter(c.X));
        }
    }

    /// <summary>By (3), p·v = Q with Q = K/δ.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void FindPressureAndVelocity<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            T q = GapEquations<T>.K(in c) * c.InverseGap;
            c.Pressure = SubsonicPressure(c.Head, q, c.Compressibility);
            c.Velocity = q / c.Pressure;
            c.HeadRatio = GapEquations<T>.HeadRatio(in c, c.Velocity);
        }
    }

    /// <summary>(8) solved for the gap: 2δ = (0.03036·X·s^−0.12)^(1/0.88) = s·(0.03036·X/s)^(1/0.88).</summary>
    [MethodImpl(Jit.Inline)]
    private static T EntryDiameter<T>(T x, T s)
        where T : unmanaged, ILanes<T> => s * Pow<T>(EntryFactor * x / s, 1 / 0.88);

    /// <summary>(9) solved for the gap: 2δ = 0.022·X.</summary>
    [MethodImpl(Jit.Inline)]
    private static T DevelopedDiameter<T>(T x)
        where T : unmanaged, ILanes<T> => DevelopedFactor * x;

    /// <summary>
    /// p·v = Q and p·(1 + v²/(2RT)) = P make a quadratic. Its subsonic root is (P + √(P² − 2Q²/(RT)))/2.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T SubsonicPressure<T>(T head, T q, T compressibility)
        where T : unmanaged, ILanes<T> => 0.5 * (head + T.Sqrt((head * head) - (4 * q * q * compressibility)));
}
