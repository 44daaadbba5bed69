using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Deflector.Balances;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Deflector;

/// <summary>The closed form of a node, which holds when ν is taken at the node's own pressure.</summary>
internal static class DirectMethod
{
    [MethodImpl(Jit.Kernel)]
    public static void Solve<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            // X = Re^0.8·Φ·λ/α. In developed flow 2δ = 0.022·X.
            c.Drive = Pow<T>(2 * c.FlowPerHeight / c.Viscosity, 0.8) / c.Demand;
        }

        foreach (ref Channel<T> c in channels)
        {
            // In the entry region 2δ = (0.03036·X·s^−0.12)^(1/0.88) = s·(0.03036·X/s)^(1/0.88).
            T diameter = c.S * Pow<T>(EntryFactor * c.Drive / c.S, 1 / 0.88);
            c.Entry = c.S < EntryDiameters * diameter;
            c.NextGap = 0.5 * T.Select(c.Entry, diameter, DevelopedFactor * c.Drive);
        }

        foreach (ref Channel<T> c in channels)
        {
            // p·v = Q = K/δ and p·(1 + v²/(2RT)) = P make a quadratic in v; this is its subsonic root.
            T q = c.FlowPerHeight * Air.R * c.NextTemperature / c.NextGap;
            c.NextPressure = 0.5 * (c.Head + T.Sqrt((c.Head * c.Head) - (4 * q * q * c.Compressibility)));
            c.NextVelocity = q / c.NextPressure;
        }
    }
}
