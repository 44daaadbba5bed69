using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Deflector;

/// <summary>What both methods need at a node before they solve it. Numbers in brackets are the paper's equations.</summary>
internal static class Balances
{
    /// <summary>The factor of the heat-transfer law in developed flow (9).</summary>
    public const double DevelopedFactor = 0.022;

    /// <summary>The factor in the entry region (8): 0.022·1.38.</summary>
    public const double EntryFactor = 0.03036;

    /// <summary>The entry region ends at this many hydraulic diameters, s/(2δ) (12).</summary>
    public const double EntryDiameters = 15;

    /// <summary>Carries momentum and heat over the step from the node before.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Advance<T>(Span<Channel<T>> channels, bool givenTemperature)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            // (11): P = p′ + p′v′²/(2RT′)·(1 − λf·Δs/(2δ′)).
            T velocityHead = c.Pressure * c.Velocity * c.Velocity * c.Compressibility;
            c.Head = T.Fma(velocityHead, 1 - (c.HalfFriction * c.Step / c.Gap), c.Pressure);

            // T = (T′ + N·Tb)/(1 + N) with N = α·Δs·Δz/(G·cp(T′)).
            T conductance = c.Htc * c.Step;
            if (!givenTemperature)
            {
                T capacity = c.FlowPerHeight * c.HeatCapacity;
                c.NextTemperature = T.Fma(c.WallTemperature - c.Temperature, conductance / (capacity + conductance), c.Temperature);
            }

            c.NextHeat = T.Fma(conductance, c.WallTemperature - c.NextTemperature, c.Heat);
        }
    }

    /// <summary>Takes the air at the node's temperature, and finds α/(λ·Φ) with Φ = Pr^0.43·(T/Tb)^0.42.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void FindDemand<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        // 1/Φ = Pr^−0.01·(Tb/(Pr·T))^0.42 has one power in place of two: air's Pr stays within 0.698…0.745, where a short
        // polynomial gives the first factor to 1e-13. The power is split over two loops to keep their chains short.
        foreach (ref Channel<T> c in channels)
        {
            var air = new Air<T>(c.NextTemperature);
            c.Viscosity = air.Viscosity;
            c.HeatCapacity = air.HeatCapacity;
            c.Compressibility = 0.5 / Air.R / c.NextTemperature;
            T resistivity = 1 / air.Conductivity;
            T prandtl = c.Viscosity * c.HeatCapacity * resistivity;
            c.Demand = c.Htc * resistivity * Polynomial<T>(prandtl - 0.72, 1.0032904423291624,
                -0.013934589472363094, 0.009773564009978208, -0.009094885648414314, 0.009515788009421117, -0.010527107267253418);
            c.Drive = prandtl * c.NextTemperature / c.WallTemperature;
        }

        foreach (ref Channel<T> c in channels)
        {
            c.Drive = LogNormal(c.Drive);
        }

        foreach (ref Channel<T> c in channels)
        {
            c.Demand *= ExpModerate(-0.42 * c.Drive);
        }
    }
}
