using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Deflector;

/// <summary>What both methods need at a node before they solve it.</summary>
internal static class Balances
{
    /// <summary>Carries momentum and heat over the step from the node before.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Advance<T>(Span<Channel<T>> channels, bool givenTemperature)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            c.Head = GapEquations<T>.HeadAfterFriction(in c);
            T htcTimesStep = c.Htc * c.Step;
            if (!givenTemperature)
            {
                c.NextTemperature = GapEquations<T>.TemperatureAfterStep(in c, htcTimesStep);
            }

            c.NextHeat = T.Fma(htcTimesStep, c.WallTemperature - c.NextTemperature, c.Heat);
        }
    }

    /// <summary>Takes the air at the node's temperature, and finds α/(λ·Φ) with Φ = Pr^0.43·(T/Tb)^0.42.</summary>
    /// <remarks>
    /// As (α/λ)·Pr^−0.01·(Pr·T/Tb)^−0.42 it needs only one general power. That power is spread over three loops, which
    /// keeps each loop's chain of operations short.
    /// </remarks>
    [MethodImpl(Jit.Kernel)]
    public static void FindDemand<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            var air = new Air<T>(c.NextTemperature);
            c.Viscosity = air.Viscosity;
            c.HeatCapacity = air.HeatCapacity;
            c.Compressibility = GapEquations<T>.Compressibility(c.NextTemperature);
            T resistivity = 1 / air.Conductivity;
            T prandtl = c.Viscosity * c.HeatCapacity * resistivity;
            c.DemandFactor = c.Htc * resistivity * PrandtlToMinus001(prandtl);
            c.PowerBase = prandtl * c.NextTemperature / c.WallTemperature;
        }

        foreach (ref Channel<T> c in channels)
        {
            c.LogPowerBase = LogNormal(c.PowerBase);
        }

        foreach (ref Channel<T> c in channels)
        {
            c.Demand = c.DemandFactor * ExpModerate(-0.42 * c.LogPowerBase);
        }
    }

    /// <summary>Pr^−0.01, within 1e-13 for air, whose Pr stays within 0.698…0.745.</summary>
    [MethodImpl(Jit.Inline)]
    private static T PrandtlToMinus001<T>(T prandtl)
        where T : unmanaged, ILanes<T> => Polynomial<T>(
            prandtl - 0.72,
            1.0032904423291624, -0.013934589472363094, 0.009773564009978208,
            -0.009094885648414314, 0.009515788009421117, -0.010527107267253418);
}
