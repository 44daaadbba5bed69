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
            c.Temperature = givenTemperature
                ? c.GivenTemperature
                : GapEquations<T>.TemperatureAfterStep(in c, htcTimesStep);
            c.Heat = T.Fma(htcTimesStep, c.WallTemperature - c.Temperature, c.Heat);
        }
    }

    /// <summary>Takes the air at the node's temperature, and finds α/(λ·Φ) with Φ = Pr^0.43·(T/Tb)^0.42.</summary>
    /// <remarks>
    /// As (α/λ)·Pr^−0.01·(Pr·T/Tb)^−0.42 it needs only one general power. The work is spread over four loops, which
    /// keeps each loop's chain of operations short.
    /// </remarks>
    [MethodImpl(Jit.Kernel)]
    public static void FindDemand<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref Channel<T> c in channels)
        {
            var air = new Air<T>(c.Temperature);
            c.Viscosity = air.Viscosity;
            c.HeatCapacity = air.HeatCapacity;
            c.Conductivity = air.Conductivity;
        }

        foreach (ref Channel<T> c in channels)
        {
            // One division gives the reciprocals of T, λ and cp.
            T product = c.Conductivity * c.HeatCapacity;
            T inverseOfAll = 1 / (product * c.Temperature);
            T inverseProduct = inverseOfAll * c.Temperature;
            c.Resistivity = inverseProduct * c.HeatCapacity;
            c.Compressibility = GapEquations<T>.Compressibility(inverseOfAll * product);
            c.TwoOverGamma = GapEquations<T>.TwoOverGamma(inverseProduct * c.Conductivity);
        }

        foreach (ref Channel<T> c in channels)
        {
            T prandtl = c.Viscosity * c.HeatCapacity * c.Resistivity;
            c.LogPowerBase = QuickPowers.Log2OfRatio(prandtl * c.Temperature, c.WallTemperature);
            c.DemandFactor = c.Htc * c.Resistivity * PrandtlToMinus001(prandtl);
        }

        foreach (ref Channel<T> c in channels)
        {
            c.Demand = c.DemandFactor * QuickPowers.Exp2(-0.42 * c.LogPowerBase);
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
